// Totals: gives each occupied bin with the number of the run's keys that are at or below it.
//
// Latency: 3 cycles. Passes a pair every cycle.
module <{name}>_totals #(
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits of a counter, which also hold a run's total
    parameter COUNT_BITS = 32,
    // Most cycles from the source seeing in_room to its pair entering the queue
    parameter IN_FLIGHT  = 12
) (
    input  wire                  clk,
    input  wire                  rst,

    output wire                  in_room,
    input  wire                  in_valid,
    input  wire [BIN_BITS-1:0]   in_bin,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    output wire                  out_valid,
    input  wire                  out_ready,
    output wire [BIN_BITS-1:0]   out_bin,
    output wire [COUNT_BITS-1:0] out_total,
    output wire                  out_last,
    output wire                  out_empty,
    output wire [1:0]            out_user
);

    reg [COUNT_BITS-1:0] sum_reg, total_s1;
    reg [BIN_BITS+3:0]   tag_s1;
    reg                  valid_s1;

    wire [COUNT_BITS-1:0] sum_next = sum_reg + in_count;

    always @(posedge clk) begin
        if (in_valid) sum_reg <= sum_next;
        if ((in_valid && in_last) || rst) sum_reg <= {COUNT_BITS{1'b0}};

        valid_s1 <= in_valid;
        total_s1 <= sum_next;
        tag_s1   <= {in_bin, in_last, in_empty, in_user};
    end

    <{name}>_fifo #(
        .WIDTH     (COUNT_BITS + BIN_BITS + 4),
        .IN_FLIGHT (IN_FLIGHT)
    ) queue (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (valid_s1),
        .in_data   ({total_s1, tag_s1}),
        .out_valid (out_valid),
        .out_ready (out_ready),
        .out_data  ({out_total, out_bin, out_last, out_empty, out_user})
    );

endmodule
