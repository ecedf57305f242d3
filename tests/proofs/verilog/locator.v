// The locator against counting, for any one lane, the ends that its place in the span has passed.
module locator #(
    parameter LANES     = 4,
    parameter SCAN_BITS = 2,
    parameter END_BITS  = 4,
    parameter LANE_BITS = $clog2(LANES + 1),
    parameter ENDS      = (1 << SCAN_BITS) - 1
) (
    input  wire                     clk,
    input  wire                     in_valid,
    input  wire                     any_first,
    input  wire [LANE_BITS-1:0]     any_start,
    input  wire [SCAN_BITS-1:0]     in_column,
    input  wire [ENDS*END_BITS-1:0] any_ends,
    input  wire [LANE_BITS:0]       lane,

    output wire                     bad_column,
    output wire                     bad_lemma,
    // A lane of a later step gets a column that is neither the first nor the span's last
    output wire                     see_later_step
);

    localparam BITS = (END_BITS > LANE_BITS ? END_BITS : LANE_BITS) + 2;

    // The place in the span of the next step's lane 0. Any beyond the last is as good as the last.
    reg                 started = 1'b0;
    reg signed [BITS:0] next;

    wire                 in_first = any_first || !started;
    wire [LANE_BITS-1:0] in_start = any_start < LANES ? any_start : 0;
    wire signed [BITS:0] place    = in_first ? -$signed({1'b0, in_start}) : next;

    always @(posedge clk) begin
        if (in_valid) {started, next} <= {1'b1, place > 1 << (BITS - 2) ? place : place + LANES[BITS:0]};
    end

    reg [ENDS*END_BITS-1:0] in_ends;
    reg [SCAN_BITS-1:0]     column;

    always @* begin : count
        reg [END_BITS-1:0] highest;
        integer j;
        {highest, column} = 0;
        for (j = 0; j < ENDS; j = j + 1) begin
            // Running totals never fall.
            if (any_ends[j*END_BITS +: END_BITS] > highest) highest = any_ends[j*END_BITS +: END_BITS];
            in_ends[j*END_BITS +: END_BITS] = highest;
            if (j < in_column && $signed({1'b0, highest}) <= place + $signed({1'b0, lane})) column = j + 1;
        end
    end

    wire [SCAN_BITS*2*LANES-1:0] out_columns;

    dialsort_locator #(.LANES(LANES), .SCAN_BITS(SCAN_BITS), .END_BITS(END_BITS)) dut (.*);

    wire                 due;
    wire [LANE_BITS:0]   watched;
    wire [SCAN_BITS-1:0] expected, given;

    past #(2 + LANE_BITS + SCAN_BITS, 2) steps (
        clk, {in_valid && lane < 2*LANES, lane, column}, {due, watched, expected});

    genvar n;
    for (n = 0; n < SCAN_BITS; n = n + 1) assign given[n] = out_columns[n*2*LANES + watched];

    (* hierconn *) wire signed [BITS-1:0] \dut.offset_reg ;

    assign bad_column     = due && given != expected;
    assign bad_lemma      = started && (\dut.offset_reg != -next || next < 0 || next > (1 << (BITS - 2)) + LANES);
    assign see_later_step = in_valid && !in_first && column > 0 && column < in_column;

endmodule
