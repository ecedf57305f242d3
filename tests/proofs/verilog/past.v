// What `now` was CYCLES cycles ago, or zero if that is before the first cycle.
module past #(
    parameter WIDTH  = 1,
    parameter CYCLES = 1
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] now,
    output wire [WIDTH-1:0] then
);

    if (CYCLES == 0) begin : direct
        assign then = now;
    end else begin : delayed
        reg [CYCLES*WIDTH-1:0] history = 0;
        always @(posedge clk) history <= {history, now};
        assign then = history[(CYCLES-1)*WIDTH +: WIDTH];
    end

endmodule
