// Replicated histogram: each lane counts in a RAM of its own, and a read sums the copies.
// No two lanes share a write port, so it never stalls.
//
// Latency: an addition is written after 5 cycles; a read takes 4, and those of the adder tree.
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
    // The kind of RAM
    parameter STYLE      = "block",
    // Bits of a bin; derived, so leave it alone
    parameter BIN_BITS   = $clog2(DEPTH)
) (
    input  wire                       clk,

    // Bit b: buffer b takes the additions. The other answers the reads.
    input  wire [BUFFERS-1:0]         filling,

    input  wire [LANES-1:0]           add_valid,
    input  wire [LANES*BIN_BITS-1:0]  add_bin,
    input  wire [LANES*STEP_BITS-1:0] add_count,

    // read_clear zeroes the bin once it is read; read_end is passed on in its turn
    input  wire                       read_valid,
    input  wire                       read_end,
    input  wire                       read_clear,
    input  wire [BIN_BITS-1:0]        read_addr,

    output wire                       out_valid,
    output wire                       out_end,
    output wire [BIN_BITS-1:0]        out_bin,
    output wire [COUNT_BITS-1:0]      out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 1) begin : bad_lanes
            LANES_must_be_at_least_1 stop ();
        end else if (BIN_BITS != $clog2(DEPTH)) begin : bad_bin_bits
            BIN_BITS_must_keep_its_default stop ();
        end
    endgenerate

    wire [LANES*COUNT_BITS-1:0] counts;
    wire [BIN_BITS+1:0]         tag;

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            <{name}>_counters #(
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .COUNT_BITS (COUNT_BITS),
                .STEP_BITS  (STEP_BITS),
                .STYLE      (STYLE)
            ) counters (
                .clk        (clk),
                .filling    (filling),
                .add_valid  (add_valid[i]),
                .add_addr   (add_bin[i*BIN_BITS +: BIN_BITS]),
                .add_step   (add_count[i*STEP_BITS +: STEP_BITS]),
                .scan_clear (read_clear),
                .scan_addr  (read_addr),
                .scan_count (counts[i*COUNT_BITS +: COUNT_BITS])
            );
        end
    endgenerate

    <{name}>_delay #(
        .WIDTH  (BIN_BITS + 2),
        .CYCLES (4)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_addr}),
        .out_data (tag)
    );

    <{name}>_tree #(
        .INPUTS   (LANES),
        .WIDTH    (COUNT_BITS),
        .ADD      (1),
        .TAG_BITS (BIN_BITS + 2)
    ) sum (
        .clk      (clk),
        .in_data  (counts),
        .in_tag   (tag),
        .out_data (out_count),
        .out_tag  ({out_valid, out_end, out_bin})
    );

endmodule
