// Limiter: lets through the first LIMIT bins of each scan, or with COUNTS_KEYS, the first LIMIT keys.
// The count that reaches a limit on keys is cut short, and those after it are left out.
//
// Latency: 2 cycles. Takes a bin every cycle.
module <{name}>_limiter #(
    // Bits of a counter
    parameter COUNT_BITS  = 32,
    // 1 if the limit is on keys, and 0 if on bins
    parameter COUNTS_KEYS = 1,
    // The most to let through
    parameter [COUNT_BITS-1:0] LIMIT = 10,
    // Bits of what travels with a count
    parameter TAG_BITS    = 12
) (
    input  wire                  clk,
    input  wire                  rst,

    // in_end closes a scan, in a cycle of its own
    input  wire                  in_valid,
    input  wire                  in_end,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire [TAG_BITS-1:0]   in_tag,

    output reg                   out_valid,
    output wire                  out_end,
    output reg  [COUNT_BITS-1:0] out_count,
    output wire [TAG_BITS-1:0]   out_tag
);

    localparam SIGN = COUNT_BITS;

    // What is left of the limit. It goes below zero by at most a run's keys.
    reg [COUNT_BITS:0]   left_reg, left_s1;
    reg                  valid_s1;
    reg [COUNT_BITS-1:0] count_s1;

    wire [COUNT_BITS-1:0] taken = COUNTS_KEYS != 0 ? in_count : {{(COUNT_BITS-1){1'b0}}, 1'b1};

    always @(posedge clk) begin
        if (in_valid)      left_reg <= left_reg - {1'b0, taken};
        if (in_end || rst) left_reg <= {1'b0, LIMIT};

        valid_s1 <= in_valid;
        count_s1 <= in_count;
        left_s1  <= left_reg;

        // left_s1 is from before this count, and left_reg from after it.
        out_valid <= valid_s1 && !left_s1[SIGN] && |left_s1;
        out_count <= COUNTS_KEYS != 0 && left_reg[SIGN] ? left_s1[COUNT_BITS-1:0] : count_s1;
    end

    <{name}>_delay #(
        .WIDTH  (1 + TAG_BITS),
        .CYCLES (2)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({in_end, in_tag}),
        .out_data ({out_end, out_tag})
    );

endmodule
