// Comparator: says whether bin a is better than bin b. Equal bins are not.
//
// Floats are compared as they are, by sign and magnitude, in IEEE totalOrder. To give them ranks
// first would take a LUT for each bit of each lane.
//
// Latency: none.
module <{name}>_comparator #(
    // Bits of a bin
    parameter BIN_BITS   = 16,
    // 1 if a bin is the bits of an IEEE float, and 0 if it is an unsigned number
    parameter FLOAT      = 0,
    // 1 if the highest is the best
    parameter DESCENDING = 0
) (
    input  wire [BIN_BITS-1:0] a,
    input  wire [BIN_BITS-1:0] b,
    output wire                better
);

    localparam SIGN = BIN_BITS - 1;

    // a is better if `low` is below `high`.
    wire [BIN_BITS-1:0] low  = DESCENDING != 0 ? b : a;
    wire [BIN_BITS-1:0] high = DESCENDING != 0 ? a : b;

    generate
        if (FLOAT == 0) begin : integers
            assign better = low < high;
        end else begin : floats
            // Of two negative numbers the lower has the larger magnitude. So for those, the extra
            // bit makes this "at most", which is then inverted. As a subtraction, all of it stays on the
            // carry chain.
            wire [BIN_BITS:0] excess  = {1'b0, low[SIGN-1:0], 1'b0} - {1'b0, high[SIGN-1:0], high[SIGN]};
            wire              smaller = |(excess >> BIN_BITS);

            assign better = low[SIGN] == high[SIGN] ? smaller != high[SIGN] : low[SIGN];
        end
    endgenerate

endmodule
