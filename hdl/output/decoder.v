// Decoder: gives the key of a bin, which undoes what the lanes did.
//
// Latency: none.
module <{name}>_decoder #(
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits that hold every key, at least BIN_BITS
    parameter VALUE_BITS = 10,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // 1 if bin 0 has the highest key
    parameter DESCENDING = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0
) (
    input  wire [BIN_BITS-1:0]   bin,
    output wire [VALUE_BITS-1:0] key
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS < BIN_BITS) begin : bad_value_bits
            VALUE_BITS_must_be_at_least_BIN_BITS stop ();
        end
    endgenerate

    wire [VALUE_BITS-1:0] offset = {{(VALUE_BITS-BIN_BITS){1'b0}}, bin};

    // For floats, the lower half of the bins starts from FIRST_KEY, and the upper half from the other
    // sign's zero.
    assign key = FLOAT != 0      ? offset ^ FIRST_KEY ^ {1'b0, {(VALUE_BITS-1){offset[VALUE_BITS-1]}}} :
                 DESCENDING != 0 ? FIRST_KEY - offset : FIRST_KEY + offset;

endmodule
