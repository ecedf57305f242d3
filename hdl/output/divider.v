// Divides by a constant that is not a power of two, by long division. A tag travels beside it.
//
// Latency: QUOTIENT_BITS cycles. Takes a value every cycle.
module <{name}>_divider #(
    // What to divide by
    parameter integer DIVISOR = 3,
    // Bits of a value
    parameter WIDTH          = 32,
    // Bits of the tag
    parameter TAG_BITS       = 1,
    // Bits of a remainder; derived, so leave it alone
    parameter REMAINDER_BITS = $clog2(DIVISOR),
    // Bits of a quotient; derived, so leave it alone
    parameter QUOTIENT_BITS  = WIDTH - REMAINDER_BITS + 1
) (
    input  wire                      clk,

    input  wire [WIDTH-1:0]          in_value,
    input  wire [TAG_BITS-1:0]       in_tag,

    output wire [QUOTIENT_BITS-1:0]  out_quotient,
    output wire [REMAINDER_BITS-1:0] out_remainder,
    output wire [TAG_BITS-1:0]       out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DIVISOR < 3 || (DIVISOR & (DIVISOR - 1)) == 0) begin : bad_divisor
            DIVISOR_must_not_be_a_power_of_two stop ();
        end else if (REMAINDER_BITS != $clog2(DIVISOR)) begin : bad_remainder_bits
            REMAINDER_BITS_must_keep_its_default stop ();
        end else if (QUOTIENT_BITS != WIDTH - REMAINDER_BITS + 1) begin : bad_quotient_bits
            QUOTIENT_BITS_must_keep_its_default stop ();
        end
    endgenerate

    genvar s;
    generate
        for (s = 0; s <= QUOTIENT_BITS; s = s + 1) begin : step
            // {remainder, bits still to bring down, quotient so far}
            wire [WIDTH:0] work;

            if (s == 0) begin : entry
                assign work = {1'b0, in_value};
            end else begin : subtract
                wire [WIDTH:0]          prior = step[s-1].work;
                wire [REMAINDER_BITS:0] trial = prior[WIDTH -: REMAINDER_BITS + 1];
                // trial is below 2 * DIVISOR, so the top bit of this is its sign.
                wire [REMAINDER_BITS:0] less  = trial - DIVISOR[REMAINDER_BITS:0];
                wire                    fits  = !less[REMAINDER_BITS];

                reg [WIDTH:0] work_reg;

                always @(posedge clk) begin
                    work_reg <= {prior[WIDTH-1:0], fits};
                    if (fits) work_reg[WIDTH -: REMAINDER_BITS] <= less[REMAINDER_BITS-1:0];
                end

                assign work = work_reg;
            end
        end
    endgenerate

    assign {out_remainder, out_quotient} = step[QUOTIENT_BITS].work;

    <{name}>_delay #(
        .WIDTH  (TAG_BITS),
        .CYCLES (QUOTIENT_BITS)
    ) tag_delay (
        .clk      (clk),
        .in_data  (in_tag),
        .out_data (out_tag)
    );

endmodule
