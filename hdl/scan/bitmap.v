// Bitmap in RAM that sets one bit every cycle, anywhere, and is scanned a word at a time.
//
//     stage 1  read    stage 2  set the bit    stage 3  write
//
// A read misses the two updates ahead of it. If either is to the same word, the word is taken
// from that update, and what the RAM returns is ignored.
//
// Latency: a bit is written after 3 cycles; scan_words follows scan_addr by 2.
module <{name}>_bitmap #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS    = 2,
    // Words in each buffer
    parameter DEPTH      = 64,
    // A word has 2^INDEX_BITS bits
    parameter INDEX_BITS = 4,
    // The kind of RAM
    parameter STYLE      = "distributed"
) (
    input  wire                             clk,

    // Bit b: buffer b takes the marks of the next cycle
    input  wire [BUFFERS-1:0]               filling,

    input  wire                             mark_valid,
    input  wire [$clog2(DEPTH)-1:0]         mark_addr,
    input  wire [INDEX_BITS-1:0]            mark_index,
    // 4 cycles after a mark: its bit was not yet set
    output reg                              mark_first,

    // Bit b of scan_clear zeroes the word in buffer b once it is read. The caller picks its
    // buffer's word, which is cheaper after it has merged several bitmaps.
    input  wire [BUFFERS-1:0]               scan_clear,
    input  wire [$clog2(DEPTH)-1:0]         scan_addr,
    output wire [(BUFFERS<<INDEX_BITS)-1:0] scan_words
);

    localparam ADDR_BITS = $clog2(DEPTH);
    localparam WIDTH     = 1 << INDEX_BITS;
    localparam LAST      = BUFFERS - 1;

    // Where the rest of the word comes from
    localparam [1:0] FIRST_BUFFER = 2'd0, LAST_BUFFER = 2'd1, ONE_AHEAD = 2'd2, TWO_AHEAD = 2'd3;

    // A copy for this RAM alone, to keep the fan-out local. Inverted, since it resets flip-flops.
    (* keep = "true", preserve *) reg [BUFFERS-1:0] scanned_reg;
    (* keep *) always @(posedge clk) scanned_reg <= ~filling;

    reg                  valid_s1, valid_s2;
    reg                  buffer_s1;
    reg [ADDR_BITS-1:0]  addr_s1, addr_s2;
    reg [INDEX_BITS-1:0] index_s1, index_s2, index_s3;
    reg [2:1]            same_s1;  // bit d: the update d cycles ahead is to this word
    (* fsm_encoding = "none" *) reg [1:0] source_s2;
    reg [WIDTH-1:0]      ahead_s2;
    reg [WIDTH-1:0]      prior, prior_s3, word_s3;

    always @* begin
        case (source_s2)
            FIRST_BUFFER: prior = scan_words[0 +: WIDTH];
            LAST_BUFFER:  prior = scan_words[LAST*WIDTH +: WIDTH];
            ONE_AHEAD:    prior = word_s3;
            TWO_AHEAD:    prior = ahead_s2;
        endcase
    end

    wire [WIDTH-1:0] word_next = prior | ({{(WIDTH-1){1'b0}}, 1'b1} << index_s2);

    always @(posedge clk) begin
        valid_s1   <= mark_valid;
        buffer_s1  <= scanned_reg[0];
        addr_s1    <= mark_addr;
        index_s1   <= mark_index;
        same_s1[1] <= valid_s1 && addr_s1 == mark_addr;
        same_s1[2] <= valid_s2 && addr_s2 == mark_addr;

        valid_s2   <= valid_s1;
        addr_s2    <= addr_s1;
        index_s2   <= index_s1;
        ahead_s2   <= word_s3;
        source_s2  <= same_s1[1] ? ONE_AHEAD :
                      same_s1[2] ? TWO_AHEAD :
                      buffer_s1  ? LAST_BUFFER : FIRST_BUFFER;

        index_s3   <= index_s2;
        prior_s3   <= prior;
        word_s3    <= word_next;

        mark_first <= !prior_s3[index_s3];

        // Nothing is forwarded from one run into the next.
        if (filling != ~scanned_reg) begin
            valid_s1 <= 1'b0;
            valid_s2 <= 1'b0;
        end
    end

    <{name}>_buffers #(
        .BUFFERS     (BUFFERS),
        .WIDTH       (WIDTH),
        .DEPTH       (DEPTH),
        .WRITE_AFTER (2),
        .STYLE       (STYLE)
    ) buffers (
        .clk        (clk),
        .scanned    (scanned_reg),
        .fill_valid (mark_valid),
        .fill_addr  (mark_addr),
        .write_data (word_next),
        .scan_clear (scan_clear),
        .scan_addr  (scan_addr),
        .read_data  (scan_words)
    );

endmodule
