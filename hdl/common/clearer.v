// Holds the core in reset for long enough that its pipelines drain, so that they need no reset of
// their own.
//
// Latency: `clearing` rises 1 cycle after reset does, and `mute` at once.
module <{name}>_clearer #(
    // Cycles from the end of reset to the end of `clearing`
    parameter integer CYCLES = 32
) (
    input  wire clk,
    input  wire aresetn,
    output reg  clearing,
    // Holds a handshake low: high with `clearing`, and from the first cycle of reset
    output wire mute
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (CYCLES < 2) begin : bad_cycles
            CYCLES_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam BITS = $clog2(CYCLES);
    localparam integer LAST = CYCLES - 2;

    reg [BITS-1:0] count_reg;
    reg            restart_reg;  // a cycle late, which spares aresetn the counter's load

    assign mute = clearing || !aresetn;

    always @(posedge clk) begin
        restart_reg <= !aresetn;
        count_reg   <= restart_reg ? {BITS{1'b0}} : count_reg + 1'b1;
        clearing    <= !aresetn || restart_reg || (clearing && count_reg != LAST[BITS-1:0]);
    end

endmodule
