// Delay line, which keeps a side signal level with the pipeline that it belongs to.
//
// Latency: CYCLES.
module <{name}>_delay #(
    // Bits delayed
    parameter WIDTH  = 1,
    // The delay; 0 is a plain wire
    parameter CYCLES = 2
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] in_data,
    output wire [WIDTH-1:0] out_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (CYCLES < 0) begin : bad_cycles
            CYCLES_must_not_be_negative stop ();
        end
    endgenerate

    generate
        if (CYCLES == 0) begin : direct
            wire unused = clk;

            assign out_data = in_data;
        end else begin : stages
            reg  [CYCLES*WIDTH-1:0]     stages_reg;
            wire [(CYCLES+1)*WIDTH-1:0] taps = {stages_reg, in_data};

            always @(posedge clk) stages_reg <= taps[CYCLES*WIDTH-1:0];

            assign out_data = taps[CYCLES*WIDTH +: WIDTH];
        end
    endgenerate

endmodule
