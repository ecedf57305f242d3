// Accumulator: turns the counts of a sweep into running totals, which stop at their largest value.
//
// Latency: 2 cycles, and one more to out_full.
module <{name}>_accumulator #(
    // Bits of a count
    parameter IN_BITS  = 32,
    // Bits of a total
    parameter OUT_BITS = 32
) (
    input  wire                clk,
    input  wire                rst,

    input  wire                in_valid,
    input  wire                in_last,
    input  wire [IN_BITS-1:0]  in_count,

    output reg                 out_valid,
    output reg                 out_last,
    output reg  [OUT_BITS-1:0] out_total,
    output reg                 out_full
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (OUT_BITS < IN_BITS) begin : bad_out_bits
            OUT_BITS_must_be_at_least_IN_BITS stop ();
        end
    endgenerate

    // The sum itself wraps, so that its carry is no part of the adder's loop.
    reg [OUT_BITS:0] sum_s1;
    reg              valid_s1, last_s1, over_reg;

    wire over    = over_reg || sum_s1[OUT_BITS];
    wire restart = rst || (valid_s1 && last_s1);

    always @(posedge clk) begin
        if (in_valid) sum_s1 <= {1'b0, sum_s1[OUT_BITS-1:0]} + {{(OUT_BITS+1-IN_BITS){1'b0}}, in_count};
        if (restart)  sum_s1 <= {(OUT_BITS+1){1'b0}};
        over_reg  <= over && !restart;
        valid_s1  <= in_valid;
        last_s1   <= in_last;

        out_valid <= valid_s1;
        out_last  <= last_s1;
        out_total <= over ? {OUT_BITS{1'b1}} : sum_s1[OUT_BITS-1:0];

        out_full  <= out_valid && &out_total;
    end

endmodule
