// A whole core of the selection engine at its ports, with `--universe 4 --bottom PLACES
// --payload-bits 8`. Any one run is watched, and counted as in list.v. Its beats out must be its
// lowest keys in order, with any one marked record at the place that counting gives it.
module selection #(
    parameter LANES  = 2,
    parameter PLACES = 2
) (
    input  wire               clk,
    input  wire               s_axis_tvalid,
    input  wire               s_axis_tlast,
    input  wire [2*LANES-1:0] keys,
    input  wire [LANES-1:0]   kept,
    // The key is out of range
    input  wire [LANES-1:0]   outside,
    input  wire               m_axis_tready,
    input  wire               watch,
    input  wire [LANES-1:0]   mark,

    output wire               bad_key,
    output wire               bad_stability,
    // TKEEP, TLAST or a flag is wrong, or a beat comes out that no run owes
    output wire               bad_flags,
    // The watched run ended behind another, and its marked record leaves last from a full list
    output wire               see_marked_last
);

    wire aresetn;
    past #(1, 1) reset (clk, 1'b1, aresetn);

    reg  [16*LANES-1:0] s_axis_tdata;
    reg  [2*LANES-1:0]  s_axis_tkeep;
    wire                s_axis_tready, m_axis_tvalid, m_axis_tlast;
    wire [15:0]         m_axis_tdata;
    wire [1:0]          m_axis_tkeep, m_axis_tuser;

    dialsort dut (.aclk(clk), .*);

    wire taken = aresetn && s_axis_tvalid && s_axis_tready;
    wire sent  = aresetn && m_axis_tvalid && m_axis_tready;

    localparam BEFORE = 0, COMING = 1, ENDED = 2;

    reg [1:0] phase = BEFORE;
    reg       open  = 1'b0;
    // The runs before the watched one that have ended and not left, and its own beats out so far
    reg [2:0] ahead = 0;
    reg [1:0] place = 0;

    // For each key, the records that are at least as low, as far as PLACES
    reg [7:0] totals = 0, totals_next;
    reg       marked = 1'b0, marked_next, dropped = 1'b0, queued = 1'b0;
    reg [1:0] marked_key = 0, marked_key_next, marked_place = 0, marked_place_next;

    wire watched = phase == COMING || (phase == BEFORE && !open && watch);

    always @* begin : count
        integer i, k;
        reg [1:0] key;
        reg       counts, marks;
        {totals_next, marked_next, marked_key_next, marked_place_next} = {totals, marked, marked_key, marked_place};
        for (i = 0; i < LANES; i = i + 1) begin
            key    = keys[2*i +: 2];
            counts = watched && kept[i] && !outside[i];
            marks  = counts && mark[i] && !marked_next;
            s_axis_tdata[16*i +: 16] = {7'd0, marks, 5'd0, outside[i], key};
            s_axis_tkeep[2*i +: 2]   = {2{kept[i]}};

            if (marks) begin
                {marked_next, marked_key_next, marked_place_next} = {1'b1, key, totals_next[2*key +: 2]};
            end else if (counts && marked_next && key < marked_key_next && marked_place_next < PLACES) begin
                marked_place_next = marked_place_next + 1'b1;
            end
            for (k = 0; k < 4; k = k + 1) begin
                if (counts && key <= k && totals_next[2*k +: 2] < PLACES) totals_next[2*k +: 2] = totals_next[2*k +: 2] + 1'b1;
            end
        end
    end

    wire [1:0] items   = totals[7:6];
    wire       leaving = sent && ahead == 0 && (place < items || place == 0) && phase == ENDED;

    always @(posedge clk) begin
        if (taken) open <= !s_axis_tlast;
        if (taken && watched) begin
            phase   <= s_axis_tlast ? ENDED : COMING;
            dropped <= dropped || |(kept & outside);
            queued  <= ahead != 0;
            {totals, marked, marked_key, marked_place} <= {totals_next, marked_next, marked_key_next, marked_place_next};
        end
        ahead <= ahead + (taken && s_axis_tlast && phase == BEFORE && !watched) - (sent && m_axis_tlast && ahead != 0);
        if (leaving) place <= place + 1'b1;
    end

    wire [1:0] key = (place >= totals[1:0]) + (place >= totals[3:2]) + (place >= totals[5:4]);

    assign bad_key       = leaving && items != 0 && m_axis_tdata[7:0] != key;
    assign bad_stability = leaving && items != 0 && m_axis_tdata[15:8] != (marked && marked_place == place);
    assign bad_flags     = (sent && ahead == 0 && phase != ENDED) || (leaving &&
        (m_axis_tkeep != {2{items != 0}} || m_axis_tlast != (place + 1 >= items) ||
         (m_axis_tlast && m_axis_tuser != dropped)));

    assign see_marked_last = leaving && queued && m_axis_tdata[8] && place == PLACES - 1;

endmodule
