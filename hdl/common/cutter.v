// Cutter: cuts a stream into pieces, each of which ends at in_last or after BEATS beats, whichever
// comes first. The first starts at reset.
//
// Latency: none.
module <{name}>_cutter #(
    // Most beats in a piece
    parameter [31:0] BEATS = 32'd1024
) (
    input  wire clk,
    input  wire rst,

    // High in the cycle in which a beat is accepted
    input  wire in_valid,
    input  wire in_last,
    // The beat that is on offer would end its piece
    output wire out_last
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BEATS < 1) begin : bad_beats
            BEATS_must_be_at_least_1 stop ();
        end
    endgenerate

    localparam        BITS        = BEATS > 2 ? $clog2(BEATS) : 1;
    localparam [31:0] BEFORE_LAST = BEATS - 32'd2;

    reg [BITS-1:0] beats_reg;  // beats of this piece so far
    reg            limit_reg;  // the next beat is the last that fits

    assign out_last = in_last || limit_reg;

    always @(posedge clk) begin
        if (in_valid) begin
            beats_reg <= beats_reg + 1'b1;
            limit_reg <= beats_reg == BEFORE_LAST[BITS-1:0];
        end
        if ((in_valid && out_last) || rst) begin
            beats_reg <= {BITS{1'b0}};
            limit_reg <= BEATS == 1;
        end
    end

endmodule
