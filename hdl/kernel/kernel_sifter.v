// Sifter: takes a sum for every possible key, and passes on the keys that are present.
//
// Latency: 1 cycle, and 2 to out_end, which closes the run in a cycle of its own.
module <{name}>_kernel_sifter #(
    // Bits that hold every key
    parameter VALUE_BITS = 10
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  in_valid,
    input  wire                  in_last,
    input  wire [VALUE_BITS-1:0] in_key,
    input  wire [31:0]           in_sum,

    output reg                   out_valid,
    output reg                   out_end,
    output reg  [VALUE_BITS-1:0] out_key,
    output reg  [31:0]           out_count
);

    reg last_s1;

    always @(posedge clk) begin
        out_valid <= !rst && in_valid && |in_sum;
        out_key   <= in_key;
        out_count <= in_sum;
        last_s1   <= !rst && in_valid && in_last;
        out_end   <= !rst && last_s1;
    end

endmodule
