// Tallies: the histogram of one field. Each lane counts in a RAM of its own for each buffer, so no
// key waits for another. A visit to a bin adds the lanes' counters, up to the largest count.
//
// A visit takes its buffer's port, so no key may go to that buffer in the same cycle.
//
// Latency: 5 + LAG cycles from a visit to its count, 1 more with two buffers, and with several
// lanes 1 more and the adder tree's. out_full follows out_count by a cycle.
module <{name}>_tallies #(
    // Keys in a beat
    parameter LANES      = 1,
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Counters in each RAM
    parameter DEPTH      = 1024,
    // Bits of a count
    parameter COUNT_BITS = 32,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG        = 0,
    // The kind of RAM
    parameter STYLE      = "block"
) (
    input  wire                           clk,

    // One bit is high: that of the buffer which takes the keys
    input  wire [BUFFERS-1:0]             filling,
    input  wire [LANES-1:0]               in_valid,
    input  wire [LANES*$clog2(DEPTH)-1:0] in_bin,
    // A key has left one lane's counter full
    output reg                            filled,

    // A bit for each buffer that is visited
    input  wire [BUFFERS-1:0]             visit,
    input  wire [$clog2(DEPTH)-1:0]       visit_bin,
    input  wire                           visit_clears,
    // The count is wanted. With two buffers it is of the one that is not filling when it comes.
    input  wire                           visit_reads,
    input  wire                           visit_last,

    output wire                           out_valid,
    output wire                           out_last,
    output wire [COUNT_BITS-1:0]          out_count,
    output reg                            out_full
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end
    endgenerate

    localparam BIN_BITS = $clog2(DEPTH);
    localparam LEVELS   = $clog2(LANES);
    localparam CYCLES   = 5 + LAG + (BUFFERS - 1) + (LANES > 1 ? LEVELS + 1 : 0);

    wire [LANES*COUNT_BITS-1:0] lane_counts;
    wire [LANES*BUFFERS-1:0]    lane_filled;

    genvar i, b;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [BUFFERS*COUNT_BITS-1:0] counts;

            for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
                <{name}>_capped_counters #(
                    .DEPTH      (DEPTH),
                    .COUNT_BITS (COUNT_BITS),
                    .LAG        (LAG),
                    .STYLE      (STYLE)
                ) counters (
                    .clk        (clk),
                    .in_addr    (visit[b] ? visit_bin : in_bin[i*BIN_BITS +: BIN_BITS]),
                    .in_add     (filling[b] && in_valid[i]),
                    .in_clear   (visit[b] && visit_clears),
                    .out_count  (counts[b*COUNT_BITS +: COUNT_BITS]),
                    .out_filled (lane_filled[i*BUFFERS + b])
                );
            end

            if (BUFFERS == 2) begin : two
                reg [COUNT_BITS-1:0] count_reg;

                always @(posedge clk) count_reg <= filling[0] ? counts[COUNT_BITS +: COUNT_BITS] : counts[0 +: COUNT_BITS];

                assign lane_counts[i*COUNT_BITS +: COUNT_BITS] = count_reg;
            end else begin : one
                assign lane_counts[i*COUNT_BITS +: COUNT_BITS] = counts;
            end
        end

        if (LANES > 1) begin : several
            wire [COUNT_BITS+LEVELS-1:0] sum;
            reg  [COUNT_BITS-1:0]        count_reg;

            <{name}>_tree #(
                .INPUTS   (LANES),
                .IN_BITS  (COUNT_BITS),
                .OUT_BITS (COUNT_BITS + LEVELS),
                .ADD      (1)
            ) lane_sum (
                .clk      (clk),
                .in_data  (lane_counts),
                .out_data (sum)
            );

            always @(posedge clk) count_reg <= |sum[COUNT_BITS +: LEVELS] ? {COUNT_BITS{1'b1}} : sum[COUNT_BITS-1:0];

            assign out_count = count_reg;
        end else begin : alone
            assign out_count = lane_counts;
        end
    endgenerate

    <{name}>_delay #(
        .WIDTH  (2),
        .CYCLES (CYCLES)
    ) visit_delay (
        .clk      (clk),
        .in_data  ({visit_reads, visit_last}),
        .out_data ({out_valid, out_last})
    );

    always @(posedge clk) begin
        filled   <= |lane_filled;
        out_full <= out_valid && &out_count;
    end

endmodule
