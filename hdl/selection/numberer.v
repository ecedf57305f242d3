// Numberer: gives an item's position in its run, which is beat * LANES + lane.
//
// Latency: none.
module <{name}>_numberer #(
    // Keys in a beat
    parameter integer LANES = 16,
    // Bits that number them, at least 1
    parameter LANE_BITS     = 4,
    // Bits of a position. The gate ends a run before they wrap.
    parameter POSITION_BITS = 32
) (
    input  wire                     clk,
    input  wire                     rst,

    input  wire [LANE_BITS-1:0]     in_lane,
    // This cycle is the last of a beat; it is the last of a run
    input  wire                     in_step,
    input  wire                     in_last,

    output wire [POSITION_BITS-1:0] out_position
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (POSITION_BITS <= LANE_BITS) begin : bad_position_bits
            POSITION_BITS_must_be_above_LANE_BITS stop ();
        end
    endgenerate

    localparam [POSITION_BITS-1:0] STEP = {{(POSITION_BITS-LANE_BITS-1){1'b0}}, LANES[LANE_BITS:0]};
    // The bits that a multiple of LANES can have. Synthesis cannot tell that the rest stay zero.
    localparam [POSITION_BITS-1:0] MULTIPLE = {POSITION_BITS{1'b1}} << $clog2(LANES & -LANES);

    reg  [POSITION_BITS-1:0] first_reg;
    wire [POSITION_BITS-1:0] first = first_reg & MULTIPLE;  // the position of lane 0
    wire [POSITION_BITS-1:0] lane  = {{(POSITION_BITS-LANE_BITS){1'b0}}, in_lane};

    always @(posedge clk) begin
        if (in_step)        first_reg <= first + STEP;
        if (in_last || rst) first_reg <= {POSITION_BITS{1'b0}};
    end

    // With a power of two lanes, the two share no bit.
    assign out_position = (LANES & (LANES - 1)) == 0 ? first | lane : first + lane;

endmodule
