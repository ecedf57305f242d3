// One level of the occupancy map: a bit for each address, set if any port has marked it.
//
// A RAM takes one write a cycle, so each port has a bitmap of its own, and a read ORs them.
// Reading a word clears it.
//
// Latency: 4 cycles, and those of the OR tree.
module <{name}>_occupancy #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Marks in a cycle
    parameter PORTS      = 16,
    // Words in each buffer
    parameter DEPTH      = 64,
    // A word has 2^INDEX_BITS bits
    parameter INDEX_BITS = 4,
    // The kind of RAM
    parameter STYLE      = "distributed",
    // Bits of a word address; derived, so leave it alone
    parameter ADDR_BITS  = $clog2(DEPTH)
) (
    input  wire                                    clk,

    // Bit b: buffer b takes the marks of the next cycle
    input  wire [BUFFERS-1:0]                      filling,

    // Zeroes a word in every buffer, with no answer
    input  wire                                    wipe,
    input  wire [ADDR_BITS-1:0]                    wipe_addr,

    // A mark is {word address, bit index}
    input  wire [PORTS-1:0]                        mark_valid,
    input  wire [PORTS*(ADDR_BITS+INDEX_BITS)-1:0] mark,

    // in_end closes a scan, in a cycle of its own
    input  wire                                    in_valid,
    input  wire                                    in_end,
    input  wire                                    in_buffer,
    input  wire [ADDR_BITS-1:0]                    in_addr,

    // out_word is zero unless out_valid is high
    output reg                                     out_valid,
    output reg                                     out_end,
    output reg  [ADDR_BITS-1:0]                    out_addr,
    output reg  [(1<<INDEX_BITS)-1:0]              out_word
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ADDR_BITS != $clog2(DEPTH)) begin : bad_addr_bits
            ADDR_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam MARK_BITS   = ADDR_BITS + INDEX_BITS;
    localparam WIDTH       = 1 << INDEX_BITS;
    localparam LAST        = BUFFERS - 1;
    localparam TREE_CYCLES = PORTS > 1 ? ($clog2(PORTS) + 1) / 2 : 1;
    localparam integer FIRST = 1;

    reg [BUFFERS-1:0]   clear_s1;
    reg [ADDR_BITS-1:0] addr_s1;
    reg                 valid_s1, end_s1, buffer_s1;

    wire [PORTS*BUFFERS*WIDTH-1:0] words_s3;
    wire [PORTS-1:0]               unused_first;

    always @(posedge clk) begin
        clear_s1  <= {BUFFERS{wipe}} | ({BUFFERS{in_valid}} & FIRST[BUFFERS-1:0] << in_buffer);
        addr_s1   <= wipe ? wipe_addr : in_addr;
        valid_s1  <= in_valid;
        end_s1    <= in_end;
        buffer_s1 <= in_buffer;
    end

    genvar p;
    generate
        for (p = 0; p < PORTS; p = p + 1) begin : port
            <{name}>_bitmap #(
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .INDEX_BITS (INDEX_BITS),
                .STYLE      (STYLE)
            ) bitmap (
                .clk        (clk),
                .filling    (filling),
                .mark_valid (mark_valid[p]),
                .mark_addr  (mark[p*MARK_BITS + INDEX_BITS +: ADDR_BITS]),
                .mark_index (mark[p*MARK_BITS +: INDEX_BITS]),
                .mark_first (unused_first[p]),
                .scan_clear (clear_s1),
                .scan_addr  (addr_s1),
                .scan_words (words_s3[p*BUFFERS*WIDTH +: BUFFERS*WIDTH])
            );
        end
    endgenerate

    wire                     merged_valid, merged_end, merged_buffer;
    wire [ADDR_BITS-1:0]     merged_addr;
    wire [BUFFERS*WIDTH-1:0] merged_words;

    <{name}>_tree #(
        .INPUTS   (PORTS),
        .IN_BITS  (BUFFERS*WIDTH),
        .OUT_BITS (BUFFERS*WIDTH),
        .ADD      (0)
    ) merge (
        .clk      (clk),
        .in_data  (words_s3),
        .out_data (merged_words)
    );

    <{name}>_delay #(
        .WIDTH  (3 + ADDR_BITS),
        .CYCLES (2 + TREE_CYCLES)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({valid_s1, end_s1, buffer_s1, addr_s1}),
        .out_data ({merged_valid, merged_end, merged_buffer, merged_addr})
    );

    always @(posedge clk) begin
        out_valid <= merged_valid;
        out_end   <= merged_end;
        out_addr  <= merged_addr;
        out_word  <= !merged_valid ? {WIDTH{1'b0}} :
                     merged_buffer ? merged_words[LAST*WIDTH +: WIDTH] : merged_words[0 +: WIDTH];
    end

endmodule
