// Locator: for each step of a span, finds the column of the row whose key each lane gets.
//
// A span's keys are in order of column, so the lane at place p in the span gets the column that
// is the number of ends at or below p. With 4 lanes, counts of 2, 0, 1 and 3, and a start in lane 1:
//
//     ends    2  2  3                lane       0  1  2  3  |  0  1  2  3
//                                    place         0  1  2  |  3  4  5  6
//                                    column        0  0  2  |  3  3  3  3
//
// A step locates its own beat and the next, since a span's last keys may wait in the next for
// the following span. Counts are compared here, never keys.
//
// Latency: 2 cycles. Takes a step every cycle.
module <{name}>_locator #(
    // Keys in a beat
    parameter integer LANES = 16,
    // A span stays within 2^SCAN_BITS columns
    parameter SCAN_BITS = 4,
    // Bits of an end
    parameter END_BITS  = 8,
    // Bits of a number of lanes; derived, so leave it alone
    parameter LANE_BITS = $clog2(LANES + 1)
) (
    input  wire                                   clk,

    // in_start is the lane of the span's first key, and counts only on its first step. Field j of
    // in_ends is the number of keys in columns 0 to j, for each column before in_column, the last.
    input  wire                                   in_valid,
    input  wire                                   in_first,
    input  wire [LANE_BITS-1:0]                   in_start,
    input  wire [SCAN_BITS-1:0]                   in_column,
    input  wire [((1<<SCAN_BITS)-1)*END_BITS-1:0] in_ends,

    // Bit n*2*LANES + i is bit n of the column of lane i, counting on into the next beat
    output reg  [SCAN_BITS*2*LANES-1:0]           out_columns
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANE_BITS != $clog2(LANES + 1)) begin : bad_lane_bits
            LANE_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam ENDS   = (1 << SCAN_BITS) - 1;
    localparam PLACES = 2 * LANES;
    // Bits of a distance in lanes, with its sign
    localparam BITS   = (END_BITS > LANE_BITS ? END_BITS : LANE_BITS) + 2;

    // From this beat's lane 0 to the span's first key. It stops falling once every end is behind.
    reg  [BITS-1:0] offset_reg;
    wire [BITS-1:0] offset = in_first ? {{(BITS-LANE_BITS){1'b0}}, in_start} : offset_reg;

    always @(posedge clk) begin
        if (in_valid && (in_first || offset_reg[BITS-1 -: 2] != 2'b10)) begin
            offset_reg <= offset - LANES[BITS-1:0];
        end
    end

    // Bit j*PLACES + i: lane i is at or past end j
    wire [ENDS*PLACES-1:0] past_s2;
    wire [ENDS-1:0]        inside_span = ~({ENDS{1'b1}} << in_column);

    genvar j;
    generate
        for (j = 0; j < ENDS; j = j + 1) begin : boundary
            reg              inside_s1;
            reg [BITS-1:0]   lane_s1;  // the first lane past this end; negative if in an earlier beat
            reg [PLACES-1:0] lanes_s2;

            always @(posedge clk) begin
                inside_s1 <= inside_span[j];
                lane_s1   <= offset + {{(BITS-END_BITS){1'b0}}, in_ends[j*END_BITS +: END_BITS]};
                lanes_s2  <= !inside_s1      ? {PLACES{1'b0}} :
                             lane_s1[BITS-1] ? {PLACES{1'b1}} : {PLACES{1'b1}} << lane_s1[BITS-2:0];
            end

            assign past_s2[j*PLACES +: PLACES] = lanes_s2;
        end
    endgenerate

    // A lane that is past one end is past all before it, so bit n of their number is the parity of
    // every 2^n-th.
    always @* begin : count
        integer n, e;
        out_columns = {SCAN_BITS*PLACES{1'b0}};
        for (n = 0; n < SCAN_BITS; n = n + 1) begin
            for (e = (1 << n) - 1; e < ENDS; e = e + (1 << n)) begin
                out_columns[n*PLACES +: PLACES] = out_columns[n*PLACES +: PLACES] ^ past_s2[e*PLACES +: PLACES];
            end
        end
    end

endmodule
