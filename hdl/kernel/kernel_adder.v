// Adder: one link of the chain that adds the channels' histograms.
//
// A sum for every possible key comes down the chain, in order. This link adds its channel's count,
// if the next pair from its core has that key. No sum can leave the chain before every core has
// given a pair, and so before every channel has finished reading.
//
// Latency: 3 cycles from out_room, and 5 from in_valid. Passes a sum every cycle.
module <{name}>_kernel_adder #(
    // 1 for the link that starts the chain, and so takes no sums
    parameter FIRST      = 0,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // The lowest key
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // The highest
    parameter [VALUE_BITS-1:0] LAST_KEY = 1023
) (
    input  wire                  clk,
    input  wire                  rst,

    // Starts a run. Unless it has keys on this channel, the core gives nothing.
    input  wire                  launch,
    input  wire                  has_keys,

    // The core's pairs. pair_kept is low for the one beat of a frame with no key in range.
    output wire                  pair_room,
    input  wire                  pair_valid,
    input  wire [VALUE_BITS-1:0] pair_key,
    input  wire [31:0]           pair_count,
    input  wire                  pair_kept,
    input  wire                  pair_last,

    output wire                  in_room,
    input  wire                  in_valid,
    input  wire [31:0]           in_sum,

    input  wire                  out_room,
    output reg                   out_valid,
    output reg  [31:0]           out_sum,
    output reg  [VALUE_BITS-1:0] out_key,
    output reg                   out_last
);

    reg                  room_reg, running_reg, drained_reg, last_reg;
    reg [VALUE_BITS-1:0] key_reg;

    wire                  head_valid, head_kept, head_last, sum_valid;
    wire [VALUE_BITS-1:0] head_key;
    wire [31:0]           head_count, sum;

    wire step = running_reg && room_reg && sum_valid && (head_valid || drained_reg);
    wire hit  = head_key == key_reg || !head_kept;

    <{name}>_fifo #(
        .WIDTH     (VALUE_BITS + 34),
        .IN_FLIGHT (0)
    ) pairs (
        .clk       (clk),
        .rst       (rst),
        .in_room   (pair_room),
        .in_valid  (pair_valid && pair_room),
        .in_data   ({pair_key, pair_count, pair_kept, pair_last}),
        .out_valid (head_valid),
        .out_ready (running_reg && room_reg && sum_valid && hit),
        .out_data  ({head_key, head_count, head_kept, head_last})
    );

    generate
        if (FIRST != 0) begin : start
            wire unused = &{in_valid, in_sum};

            assign in_room   = 1'b0;
            assign sum_valid = 1'b1;
            assign sum       = 32'd0;
        end else begin : link
            reg        valid_reg;
            reg [31:0] sum_reg;

            always @(posedge clk) begin
                valid_reg <= in_valid && !rst;
                sum_reg   <= in_sum;
            end

            <{name}>_fifo #(
                .WIDTH     (32),
                .IN_FLIGHT (4)  // the link before, and this register
            ) sums (
                .clk       (clk),
                .rst       (rst),
                .in_room   (in_room),
                .in_valid  (valid_reg),
                .in_data   (sum_reg),
                .out_valid (sum_valid),
                .out_ready (step),
                .out_data  (sum)
            );
        end
    endgenerate

    reg                  valid_s1, last_s1, absent_s1;
    reg [VALUE_BITS-1:0] key_s1;
    reg [31:0]           sum_s1, count_s1;

    always @(posedge clk) begin
        room_reg <= out_room;
        if (step) begin
            key_reg     <= key_reg + 1'b1;
            last_reg    <= key_reg == LAST_KEY - 1'b1;
            running_reg <= !last_reg;
            drained_reg <= drained_reg || (hit && head_last);
        end
        if (launch) begin
            key_reg     <= FIRST_KEY;
            last_reg    <= 1'b0;
            running_reg <= 1'b1;
            drained_reg <= !has_keys;
        end

        valid_s1  <= step;
        last_s1   <= last_reg;
        key_s1    <= key_reg;
        sum_s1    <= sum;
        // The pair of a frame with no keys has a count of zero.
        absent_s1 <= drained_reg || !hit;
        count_s1  <= head_count;

        out_valid <= valid_s1;
        out_last  <= last_s1;
        out_key   <= key_s1;
        out_sum   <= sum_s1 + (absent_s1 ? 32'd0 : count_s1);

        if (rst) begin
            running_reg <= 1'b0;
            valid_s1    <= 1'b0;
            out_valid   <= 1'b0;
        end
    end

endmodule
