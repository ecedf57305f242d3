// Delay line, which keeps a side signal level with the pipeline that it belongs to.
//
// Latency: CYCLES.
module <{name}>_delay #(
    parameter WIDTH  = 1,
    // At least 1
    parameter CYCLES = 2
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in_data,
    output wire [WIDTH-1:0] out_data
);

    reg  [CYCLES*WIDTH-1:0]     stages_reg;
    wire [(CYCLES+1)*WIDTH-1:0] taps = {stages_reg, in_data};

    always @(posedge clk) stages_reg <= taps[CYCLES*WIDTH-1:0];

    assign out_data = taps[CYCLES*WIDTH +: WIDTH];

endmodule
