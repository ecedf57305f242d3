// Crop: keeps the pixels of a beat that are inside a window. A picture keeps the window that it started with.
//
// Latency: 2 cycles.
module <{name}>_crop #(
    // Pixels in a beat, at most 128
    parameter LANES = 1,
    // Bits of a beat
    parameter WIDTH = 24
) (
    input  wire             clk,
    input  wire             rst,

    // The edges, which are inside it. A last_column of 65,535 is the end of a line of any length.
    input  wire [15:0]      first_column,
    input  wire [15:0]      last_column,
    input  wire [15:0]      first_line,
    input  wire [15:0]      last_line,
    // A picture that starts now has the window of the one before it
    input  wire             lock,
    // The beats after this cycle are of a new picture
    input  wire             starts,

    input  wire             in_valid,
    input  wire [WIDTH-1:0] in_data,
    input  wire             in_short,
    // Of lane 0
    input  wire [16:0]      in_column,
    input  wire [15:0]      in_line,

    output wire             out_valid,
    output wire [WIDTH-1:0] out_data,
    output wire             out_short,
    output wire [LANES-1:0] out_keep
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES > 128) begin : bad_lanes
            LANES_must_be_at_most_128 stop ();
        end
    endgenerate

    localparam LANE_BITS = LANES > 1 ? $clog2(LANES) : 1;
    localparam SIGN      = 17;

    reg [15:0] left_reg, top_reg, bottom_reg;
    reg [16:0] right_reg;

    always @(posedge clk) begin
        if ((starts && !lock) || rst) begin
            left_reg   <= first_column;
            right_reg  <= {&last_column, last_column};
            top_reg    <= first_line;
            bottom_reg <= last_line;
        end
    end

    // The last lane that is left of the window, and the last that is not right of it. Either may be negative.
    reg [SIGN:0] skip_s1, reach_s1;
    reg          above_s1, below_s1;

    always @(posedge clk) begin
        skip_s1  <= {2'b00, left_reg} + ~{1'b0, in_column};
        reach_s1 <= {1'b0, right_reg} - {1'b0, in_column};
        above_s1 <= in_line < top_reg;
        below_s1 <= in_line > bottom_reg;
    end

    // Bit i: lane i is above that number's low bits; it is not
    wire [LANES-1:0] past_skip  = {LANES{1'b1}} << skip_s1[LANE_BITS-1:0] << 1;
    wire [LANES-1:0] in_reach   = ~({LANES{1'b1}} << reach_s1[LANE_BITS-1:0] << 1);

    wire [LANES-1:0] from_left  = skip_s1[SIGN] ? {LANES{1'b1}} : |skip_s1[SIGN-1:LANE_BITS] ? {LANES{1'b0}} : past_skip;
    wire [LANES-1:0] upto_right = reach_s1[SIGN] ? {LANES{1'b0}} : |reach_s1[SIGN-1:LANE_BITS] ? {LANES{1'b1}} : in_reach;

    reg [LANES-1:0] keep_s2;

    always @(posedge clk) keep_s2 <= above_s1 || below_s1 ? {LANES{1'b0}} : from_left & upto_right;

    assign out_keep = keep_s2;

    <{name}>_delay #(
        .WIDTH  (WIDTH + 2),
        .CYCLES (2)
    ) beat_delay (
        .clk      (clk),
        .in_data  ({in_valid, in_short, in_data}),
        .out_data ({out_valid, out_short, out_data})
    );

endmodule
