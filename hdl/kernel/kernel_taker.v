// Taker: one link of the chain that shares out the sorted keys. It takes the first `share` keys of
// the (key, count) pairs that reach it, and passes on the rest. A pair at the border is split.
//
// Latency: 3 cycles. Takes a pair every cycle.
module <{name}>_kernel_taker #(
    // Bits that hold every key
    parameter VALUE_BITS = 10
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  start,
    input  wire [31:0]           share,

    // in_end closes the run, in a cycle of its own
    input  wire                  in_valid,
    input  wire                  in_end,
    input  wire [VALUE_BITS-1:0] in_key,
    input  wire [31:0]           in_count,

    output reg                   out_end,
    output reg  [VALUE_BITS-1:0] out_key,
    output reg                   own_valid,
    output reg  [31:0]           own_count,
    output reg                   rest_valid,
    output reg  [31:0]           rest_count
);

    localparam SIGN = 32;

    reg                  valid_s1, valid_s2, end_s1, end_s2;
    reg [VALUE_BITS-1:0] key_s1, key_s2;
    reg [31:0]           count_s1, count_s2;
    // What is left of the share, after the pair in stage 2 and before it. It goes below zero.
    reg [SIGN:0]         left_reg, left_s2;

    always @(posedge clk) begin
        valid_s1 <= in_valid;
        end_s1   <= in_end;
        key_s1   <= in_key;
        count_s1 <= in_count;

        if (valid_s1) left_reg <= left_reg - {1'b0, count_s1};
        if (start)    left_reg <= {1'b0, share};

        valid_s2 <= valid_s1;
        end_s2   <= end_s1;
        key_s2   <= key_s1;
        count_s2 <= count_s1;
        left_s2  <= left_reg;

        out_end    <= end_s2;
        out_key    <= key_s2;
        own_valid  <= valid_s2 && !left_s2[SIGN] && |left_s2;
        own_count  <= left_reg[SIGN] ? left_s2[SIGN-1:0] : count_s2;
        rest_valid <= valid_s2 && left_reg[SIGN];
        rest_count <= count_s2 - (left_s2[SIGN] ? 32'd0 : left_s2[SIGN-1:0]);

        if (rst) begin
            valid_s1   <= 1'b0;
            end_s1     <= 1'b0;
            valid_s2   <= 1'b0;
            end_s2     <= 1'b0;
            own_valid  <= 1'b0;
            rest_valid <= 1'b0;
            out_end    <= 1'b0;
        end
    end

endmodule
