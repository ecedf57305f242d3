// Replicated histogram: each lane counts in a RAM of its own, and a read sums the copies.
// No two lanes share a write port, so it never stalls.
//
// Latency: an addition is written after 5 cycles; a read takes 4, and those of the adder tree.
// Both take LAG more.
module <{name}>_replicated #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Keys in a beat
    parameter LANES      = 16,
    // Bins in each buffer
    parameter DEPTH      = 1024,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of a lane's count
    parameter STEP_BITS  = 5,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG        = 0,
    // The kind of RAM
    parameter STYLE      = "block",
    // Bits of a bin; derived, so leave it alone
    parameter BIN_BITS   = $clog2(DEPTH)
) (
    input  wire                       clk,

    // Bit b: buffer b takes the additions of the next cycle
    input  wire [BUFFERS-1:0]         filling,

    input  wire [LANES-1:0]           add_valid,
    input  wire [LANES*BIN_BITS-1:0]  add_bin,
    input  wire [LANES*STEP_BITS-1:0] add_count,

    // Bit b of read_clear zeroes the bin in buffer b once it is read. read_end and read_user are
    // passed on in their turn.
    input  wire                       read_valid,
    input  wire                       read_end,
    input  wire [1:0]                 read_user,
    input  wire [BUFFERS-1:0]         read_clear,
    input  wire                       read_buffer,
    input  wire [BIN_BITS-1:0]        read_addr,

    output wire                       out_valid,
    output wire                       out_end,
    output wire [1:0]                 out_user,
    output wire [BIN_BITS-1:0]        out_bin,
    output wire [COUNT_BITS-1:0]      out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BIN_BITS != $clog2(DEPTH)) begin : bad_bin_bits
            BIN_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam TREE_CYCLES = LANES > 1 ? $clog2(LANES) : 1;

    wire [LANES*COUNT_BITS-1:0] counts;

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [COUNT_BITS-1:0] unused_sum;

            <{name}>_counters #(
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .COUNT_BITS (COUNT_BITS),
                .STEP_BITS  (STEP_BITS),
                .LAG        (LAG),
                .STYLE      (STYLE)
            ) counters (
                .clk         (clk),
                .filling     (filling),
                .add_valid   (add_valid[i]),
                .add_addr    (add_bin[i*BIN_BITS +: BIN_BITS]),
                .add_step    (add_count[i*STEP_BITS +: STEP_BITS]),
                .add_first   (1'b0),
                .add_sum     (unused_sum),
                .scan_clear  (read_clear),
                .scan_skip   (1'b0),
                .scan_buffer (read_buffer),
                .scan_addr   (read_addr),
                .scan_count  (counts[i*COUNT_BITS +: COUNT_BITS])
            );
        end
    endgenerate

    <{name}>_tree #(
        .INPUTS   (LANES),
        .IN_BITS  (COUNT_BITS),
        .OUT_BITS (COUNT_BITS),
        .ADD      (1)
    ) sum (
        .clk      (clk),
        .in_data  (counts),
        .out_data (out_count)
    );

    <{name}>_delay #(
        .WIDTH  (4 + BIN_BITS),
        .CYCLES (4 + LAG + TREE_CYCLES)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_user, read_addr}),
        .out_data ({out_valid, out_end, out_user, out_bin})
    );

endmodule
