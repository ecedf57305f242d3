// Feeder: gives the items of a beat that passed the filter, one a cycle, lowest lane first.
//
// A beat takes a cycle for each such item, and one if it has none. Meanwhile `advance` holds every
// stage before this one, back to the input port. It is worked out a cycle ahead, so that all those
// registers hang on a flip-flop, and there is no queue.
//
// Latency: 1 cycle, and a cycle for each level of a multiplexer of LANES items.
module <{name}>_feeder #(
    // Items in a beat
    parameter LANES     = 16,
    // Bits that number them
    parameter LANE_BITS = 4,
    // Bits of an item
    parameter WIDTH     = 16
) (
    input  wire                   clk,
    input  wire                   rst,

    // The beat on offer is taken in this cycle; one will be in the next
    output reg                    advance,
    output wire                   advance_next,
    input  wire                   in_beat,
    input  wire                   in_last,
    input  wire [LANES-1:0]       in_passed,
    input  wire [LANES*WIDTH-1:0] in_items,

    output wire                   out_valid,
    output wire [LANE_BITS-1:0]   out_lane,
    output wire [WIDTH-1:0]       out_item,
    // This cycle is the last of a beat; it is the last of a run. Either may come with no item.
    output wire                   out_step,
    output wire                   out_last
);

    reg [LANES*WIDTH-1:0] items_s1;
    reg [LANES-1:0]       left_s1;  // the lanes that wait behind lane_s1
    reg [LANE_BITS-1:0]   lane_s1;
    reg                   valid_s1, beat_s1, last_s1;

    wire [LANES-1:0] waiting = advance ? in_passed : left_s1;
    wire [LANES-1:0] left;  // all of those but the lowest

    genvar i, b;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            localparam [LANES-1:0] BELOW = ~({LANES{1'b1}} << i);

            assign left[i] = waiting[i] && |(waiting & BELOW);
        end

        for (b = 0; b < LANE_BITS; b = b + 1) begin : lane_bit
            wire [LANES-1:0] lowest;  // the lowest lane that waits, if its number has this bit

            for (i = 0; i < LANES; i = i + 1) begin : term
                assign lowest[i] = (i >> b) % 2 == 1 && waiting[i] && !left[i];
            end

            always @(posedge clk) lane_s1[b] <= |lowest;
        end
    endgenerate

    assign advance_next = ~|left;

    always @(posedge clk) begin
        advance  <= advance_next || rst;
        left_s1  <= left;
        valid_s1 <= |waiting;

        if (advance) begin
            items_s1 <= in_items;
            beat_s1  <= in_beat;
            last_s1  <= in_last;
        end
    end

    <{name}>_mux #(
        .INPUTS      (LANES),
        .SELECT_BITS (LANE_BITS),
        .WIDTH       (WIDTH),
        .TAG_BITS    (3 + LANE_BITS)
    ) mux (
        .clk       (clk),
        .advance   (1'b1),
        .in_data   (items_s1),
        .in_select (lane_s1),
        .in_tag    ({valid_s1, beat_s1 && advance, last_s1 && advance, lane_s1}),
        .out_data  (out_item),
        .out_tag   ({out_valid, out_step, out_last, out_lane})
    );

endmodule
