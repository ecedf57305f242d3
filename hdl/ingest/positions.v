// Positions: puts above each lane's bin the key's position in its run, which is beat * LANES + lane.
//
// Latency: 2 cycles from a beat to its positions, as for its bins.
module <{name}>_positions #(
    // Keys in a beat
    parameter integer LANES = 16,
    // Bits of a bin
    parameter BIN_BITS      = 8,
    // Bits of a position
    parameter POSITION_BITS = 12
) (
    input  wire                                      clk,
    input  wire                                      rst,

    // A beat is taken in this cycle; it is the last of its run
    input  wire                                      in_valid,
    input  wire                                      in_ends,
    // From the lanes, 2 cycles later
    input  wire [LANES*BIN_BITS-1:0]                 in_bins,

    output wire [LANES*(POSITION_BITS+BIN_BITS)-1:0] out_items
);

    localparam WIDTH = POSITION_BITS + BIN_BITS;

    // The bits that a multiple of LANES can have. Synthesis cannot tell that the rest stay zero, and
    // would give each lane an adder.
    localparam [POSITION_BITS-1:0] MULTIPLE = {POSITION_BITS{1'b1}} << $clog2(LANES & -LANES);

    reg                      valid_s1, valid_s2, ends_s1, ends_s2;
    reg  [POSITION_BITS-1:0] first_reg;
    wire [POSITION_BITS-1:0] first = first_reg & MULTIPLE;  // the position of lane 0

    always @(posedge clk) begin
        valid_s1 <= in_valid;
        ends_s1  <= in_ends;
        valid_s2 <= valid_s1;
        ends_s2  <= ends_s1;

        if (valid_s2)       first_reg <= first + LANES[POSITION_BITS-1:0];
        if (ends_s2 || rst) first_reg <= {POSITION_BITS{1'b0}};
    end

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            localparam [POSITION_BITS-1:0] LANE = i;

            assign out_items[i*WIDTH +: WIDTH] = {first + LANE, in_bins[i*BIN_BITS +: BIN_BITS]};
        end
    endgenerate

endmodule
