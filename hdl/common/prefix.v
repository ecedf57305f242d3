// Running totals of a row of small numbers: 3 0 2 1 gives 3 3 5 6.
//
// At level l, each value in the upper half of a block of 2^l adds the last of the lower half.
//
// Latency: LEVELS cycles. Takes a row every cycle.
module <{name}>_prefix #(
    // The row has 2^LEVELS values
    parameter LEVELS   = 4,
    // Bits of a value
    parameter IN_BITS  = 4,
    // Bits of a total: IN_BITS + LEVELS, or fewer if the caller knows that the totals fit
    parameter OUT_BITS = 8
) (
    input  wire                          clk,
    input  wire [(IN_BITS<<LEVELS)-1:0]  in_values,
    output wire [(OUT_BITS<<LEVELS)-1:0] out_totals
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (OUT_BITS < IN_BITS || OUT_BITS > IN_BITS + LEVELS) begin : bad_out_bits
            OUT_BITS_must_be_IN_BITS_and_at_most_LEVELS_more stop ();
        end
    endgenerate

    localparam VALUES = 1 << LEVELS;

    // Bits of a value after `levels` levels
    function integer bits(input integer levels);
        bits = IN_BITS + levels < OUT_BITS ? IN_BITS + levels : OUT_BITS;
    endfunction

    genvar l, n;
    generate
        for (l = 0; l <= LEVELS; l = l + 1) begin : level
            for (n = 0; n < VALUES; n = n + 1) begin : value
                wire [bits(l)-1:0] total;

                if (l == 0) begin : leaf
                    assign total = in_values[n*IN_BITS +: IN_BITS];
                end else begin : node
                    localparam HALF  = 1 << (l - 1);
                    localparam UPPER = (n & HALF) != 0;
                    localparam BELOW = (n & ~HALF) | (HALF - 1);
                    localparam GROWS = bits(l) - bits(l - 1);

                    wire [bits(l)-1:0] own   = {{GROWS{1'b0}}, level[l-1].value[n].total};
                    wire [bits(l)-1:0] lower = {{GROWS{1'b0}}, level[l-1].value[BELOW].total};
                    reg  [bits(l)-1:0] total_reg;

                    always @(posedge clk) total_reg <= UPPER ? own + lower : own;

                    assign total = total_reg;
                end

                if (l == LEVELS) begin : result
                    assign out_totals[n*OUT_BITS +: OUT_BITS] = total;
                end
            end
        end
    endgenerate

endmodule
