// Stopwatch: counts cycles in 64 bits, for a bus that reads 32.
//
// The high half is a cycle behind the low one, which shortens the carry. `latch` comes a cycle after the bus
// has sampled `low`, so `high` is then of the same moment.
//
// Latency: 1 cycle.
module <{name}>_stopwatch #(
    // Bits of each half
    parameter BITS = 32
) (
    input  wire            clk,
    input  wire            rst,
    input  wire            clear,
    input  wire            counting,

    input  wire            latch,
    output reg  [BITS-1:0] low,
    output reg  [BITS-1:0] high
);

    reg [BITS-1:0] high_reg;
    reg            carry_reg, cleared_reg;

    wire [BITS:0] low_next = {1'b0, low} + {{BITS{1'b0}}, counting};

    always @(posedge clk) begin
        low         <= clear ? {BITS{1'b0}} : low_next[BITS-1:0];
        carry_reg   <= low_next[BITS];
        cleared_reg <= clear;
        high_reg    <= cleared_reg ? {BITS{1'b0}} : high_reg + {{(BITS-1){1'b0}}, carry_reg};

        if (latch) high <= high_reg;
        if (rst)   high <= {BITS{1'b0}};
    end

endmodule
