// Raster: follows the lines of a video input. It says which beat ends a picture, and where the last
// beat that was taken lies in its picture. A picture keeps the number of lines that it started with.
//
// Latency: none to `ends`, and 1 cycle to `column` and `line`. A change of `lines` counts 1 cycle later.
module <{name}>_raster #(
    // Pixels in a beat
    parameter integer LANES = 1
) (
    input  wire        clk,
    // 0 stands for 65,536
    input  wire [15:0] lines,

    input  wire        s_tvalid,
    input  wire        s_tready,
    input  wire        s_tuser,
    input  wire        s_tlast,

    // Of the beat on offer: it is its picture's last; it is being taken, and is its picture's first
    output wire        ends,
    output wire        starts,

    // Of lane 0. It stops once it is 65,536 or more.
    output reg  [16:0] column,
    output reg  [15:0] line
);

    // Decoded beforehand, since a picture's first beat can end it
    reg [15:0] lines_reg;
    reg        one_line_reg, two_lines_reg;

    always @(posedge clk) begin
        lines_reg     <= lines;
        one_line_reg  <= lines == 16'd1;
        two_lines_reg <= lines == 16'd2;
    end

    reg [15:0] own_lines_reg;  // of this picture
    reg [15:0] next_reg;       // the number of the line after this one, counting from 1
    reg        final_reg;      // this line is the last
    reg        new_line_reg;   // the last beat ended its line

    wire take = s_tvalid && s_tready;

    assign starts = take && s_tuser;
    assign ends   = s_tlast && (s_tuser ? one_line_reg : final_reg);

    always @(posedge clk) begin
        if (take) new_line_reg <= s_tlast;

        if (take && s_tlast) begin
            next_reg  <= next_reg + 1'b1;
            final_reg <= next_reg == own_lines_reg;
        end
        if (starts) begin
            own_lines_reg <= lines_reg;
            next_reg      <= s_tlast ? 16'd3 : 16'd2;
            final_reg     <= s_tlast ? two_lines_reg : one_line_reg;
        end

        if (take && !column[16])               column <= column + LANES[16:0];
        if (take && (s_tuser || new_line_reg)) column <= 17'd0;

        if (take && new_line_reg) line <= line + 1'b1;
        if (starts)               line <= 16'd0;
    end

endmodule
