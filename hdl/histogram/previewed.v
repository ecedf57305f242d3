// One lane's counters, with a preview of each that can be read a row at a time.
//
// Three memories hold a bin. Its counter is exact, but only one can be read a clock. Its preview
// is a copy that stops at its largest value, written with every sum. Its bit in a bitmap says
// that this run has added to it.
//
// Only the bitmap is ever cleared, a row at once. Where its bit is low, the counter and the
// preview are left over from an earlier run: a scan ignores them, and an addition starts from zero.
// A counter is fetched after its row is cleared, so each row's bits are saved in a slot till then.
//
// Latency: an addition is written after 7 cycles; a row takes 4, and so does a fetch.
// An addition and a fetch take LAG more, as do the stages from sum_s6 on.
module <{name}>_previewed #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS       = 2,
    // Counters in each buffer
    parameter BINS          = 1024,
    // A row has 2^COLUMN_BITS bins
    parameter COLUMN_BITS   = 4,
    // Rows in each buffer, which cover BINS
    parameter DEPTH         = 64,
    // Bits of a counter
    parameter COUNT_BITS    = 32,
    // Bits of add_step
    parameter STEP_BITS     = 5,
    // Bits of a preview
    parameter PREVIEW_BITS  = 4,
    // There are 2^SLOT_BITS slots
    parameter SLOT_BITS     = 6,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG           = 0,
    // The kind of RAM for the counters
    parameter STYLE         = "block",
    // The kind of RAM for the previews
    parameter PREVIEW_STYLE = "block",
    // The kind of RAM for the bitmap
    parameter BITMAP_STYLE  = "distributed"
) (
    input  wire                                   clk,

    // Bit b: buffer b takes the additions of the next cycle
    input  wire [BUFFERS-1:0]                     filling,

    input  wire                                   add_valid,
    input  wire [$clog2(BINS)-1:0]                add_bin,
    input  wire [STEP_BITS-1:0]                   add_step,

    // Bit b of row_clear empties the row in buffer b, once it is read
    input  wire [BUFFERS-1:0]                     row_clear,
    input  wire                                   row_buffer,
    input  wire [$clog2(DEPTH)-1:0]               row_addr,
    // 2 cycles after row_addr: where to save the row's bits
    input  wire [SLOT_BITS-1:0]                   row_slot,
    output reg  [(PREVIEW_BITS<<COLUMN_BITS)-1:0] row_previews,

    // fetch_slot is where the bin's row was saved
    input  wire                                   fetch_buffer,
    input  wire [$clog2(BINS)-1:0]                fetch_bin,
    input  wire [SLOT_BITS-1:0]                   fetch_slot,
    output wire [COUNT_BITS-1:0]                  fetch_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH << COLUMN_BITS < BINS) begin : bad_depth
            DEPTH_must_cover_BINS stop ();
        end else if (PREVIEW_BITS < 1 || PREVIEW_BITS >= COUNT_BITS) begin : bad_preview_bits
            PREVIEW_BITS_must_be_fewer_than_COUNT_BITS stop ();
        end
    endgenerate

    localparam BIN_BITS  = $clog2(BINS);
    localparam ROW_BITS  = $clog2(DEPTH);
    localparam COLUMNS   = 1 << COLUMN_BITS;
    localparam ADDR_BITS = ROW_BITS + COLUMN_BITS;
    localparam LAST      = BUFFERS - 1;

    // ---- The bitmap runs a cycle ahead of the counters, to tell them of a bin's first addition ----

    wire [ADDR_BITS-1:0]       add_addr = {{(ADDR_BITS-BIN_BITS){1'b0}}, add_bin};
    wire [BUFFERS*COLUMNS-1:0] words_s2;
    wire                       first_s4;

    <{name}>_bitmap #(
        .BUFFERS    (BUFFERS),
        .DEPTH      (DEPTH),
        .INDEX_BITS (COLUMN_BITS),
        .STYLE      (BITMAP_STYLE)
    ) bitmap (
        .clk        (clk),
        .filling    (filling),
        .mark_valid (add_valid),
        .mark_addr  (add_addr[COLUMN_BITS +: ROW_BITS]),
        .mark_index (add_addr[COLUMN_BITS-1:0]),
        .mark_first (first_s4),
        .scan_clear (row_clear),
        .scan_addr  (row_addr),
        .scan_words (words_s2)
    );

    reg [BUFFERS-1:0]   filling_s1;
    reg                 valid_s1;
    reg [BIN_BITS-1:0]  bin_s1;
    reg [STEP_BITS-1:0] step_s1;
    reg                 skip_s3;

    always @(posedge clk) begin
        filling_s1 <= filling;
        valid_s1   <= add_valid;
        bin_s1     <= add_bin;
        step_s1    <= add_step;
    end

    wire [COUNT_BITS-1:0] sum_s6;

    <{name}>_counters #(
        .BUFFERS    (BUFFERS),
        .DEPTH      (BINS),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS),
        .LAG        (LAG),
        .STYLE      (STYLE)
    ) counters (
        .clk         (clk),
        .filling     (filling_s1),
        .add_valid   (valid_s1),
        .add_addr    (bin_s1),
        .add_step    (step_s1),
        .add_first   (first_s4),
        .add_sum     (sum_s6),
        .scan_clear  ({BUFFERS{1'b0}}),
        .scan_skip   (skip_s3),
        .scan_buffer (fetch_buffer),
        .scan_addr   (fetch_bin),
        .scan_count  (fetch_count)
    );

    // ---- The previews. Both buffers share a RAM: only additions write it, and only scans read ----

    // Copies for this lane alone, to keep the fan-out local
    (* keep = "true", preserve *) reg [ROW_BITS-1:0] row_s1;
    (* keep = "true", preserve *) reg                buffer_s1, buffer_s2;
    (* keep *) always @(posedge clk) begin
        row_s1    <= row_addr;
        buffer_s1 <= row_buffer;
        buffer_s2 <= buffer_s1;
    end

    wire [ROW_BITS+LAST-1:0] add_row, read_row;

    generate
        if (BUFFERS == 2) begin : interleaved
            assign add_row  = {add_addr[COLUMN_BITS +: ROW_BITS], filling_s1[1]};
            assign read_row = {row_s1, buffer_s1};
        end else begin : single
            assign add_row  = add_addr[COLUMN_BITS +: ROW_BITS];
            assign read_row = row_s1;
        end
    endgenerate

    wire                            write_s7;
    wire [ROW_BITS+LAST-1:0]        row_s7;
    wire [COLUMN_BITS-1:0]          column_s7;
    reg  [PREVIEW_BITS-1:0]         preview_s7;
    wire [COLUMNS*PREVIEW_BITS-1:0] previews_s2;

    <{name}>_delay #(
        .WIDTH  (1 + LAST + ADDR_BITS),
        .CYCLES (7 + LAG)
    ) write_delay (
        .clk      (clk),
        .in_data  ({add_valid && |filling_s1, add_row, add_addr[COLUMN_BITS-1:0]}),
        .out_data ({write_s7, row_s7, column_s7})
    );

    <{name}>_preview_ram #(
        .WIDTH       (PREVIEW_BITS),
        .COLUMN_BITS (COLUMN_BITS),
        .DEPTH       (DEPTH * BUFFERS),
        .STYLE       (PREVIEW_STYLE)
    ) previews (
        .clk          (clk),
        .write        (write_s7),
        .write_row    (row_s7),
        .write_column (column_s7),
        .write_data   (preview_s7),
        .read_row     (read_row),
        .read_data    (previews_s2)
    );

    reg [COLUMNS-1:0]              vacant_s3;
    reg [COLUMNS*PREVIEW_BITS-1:0] previews_s3;

    always @(posedge clk) begin : read
        integer c;

        preview_s7 <= sum_s6[PREVIEW_BITS-1:0] | {PREVIEW_BITS{|sum_s6[COUNT_BITS-1:PREVIEW_BITS]}};

        // A block RAM's output is slow, so it goes straight to a register that can sit beside it.
        previews_s3 <= previews_s2;
        vacant_s3   <= ~(buffer_s2 ? words_s2[LAST*COLUMNS +: COLUMNS] : words_s2[0 +: COLUMNS]);
        for (c = 0; c < COLUMNS; c = c + 1) begin
            row_previews[c*PREVIEW_BITS +: PREVIEW_BITS] <=
                vacant_s3[c] ? {PREVIEW_BITS{1'b0}} : previews_s3[c*PREVIEW_BITS +: PREVIEW_BITS];
        end
    end

    // ---- The saved rows ----

    (* keep = "true", preserve *) reg [SLOT_BITS-1:0]   row_slot_s3, fetch_slot_s1;
    (* keep = "true", preserve *) reg [COLUMN_BITS-1:0] column_s1, column_s2;
    (* keep *) always @(posedge clk) begin
        row_slot_s3   <= row_slot;
        fetch_slot_s1 <= fetch_slot;
        column_s1     <= fetch_bin[COLUMN_BITS-1:0];
        column_s2     <= column_s1;
    end

    wire [COLUMNS-1:0] saved_s2;

    <{name}>_ram #(
        .WIDTH (COLUMNS),
        .DEPTH (1 << SLOT_BITS),
        .STYLE ("distributed")
    ) slots (
        .clk        (clk),
        .write      (1'b1),
        .write_addr (row_slot_s3),
        .write_data (vacant_s3),
        .read       (1'b1),
        .read_addr  (fetch_slot_s1),
        .read_data  (saved_s2)
    );

    always @(posedge clk) skip_s3 <= saved_s2[column_s2];

endmodule
