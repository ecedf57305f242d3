// Replicated histogram that is read a row of bins a clock. Each lane counts in RAMs of its own,
// and a read sums the copies. No two lanes share a write port, so it never stalls.
//
// Summing a row of whole counters from every lane would take too much logic. So a read sums only
// their previews, which are a few bits wide; the splitter then fetches the whole counters of one
// bin for each span.
//
// Latency: an addition is written after 7 cycles. A read takes 5, those of an adder tree, and the
// splitter's, with a fetch of 4 and another adder tree. An addition and a fetch take LAG more.
module <{name}>_replicated_rows #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS       = 2,
    // Keys in a beat
    parameter LANES         = 16,
    // Bins in each buffer
    parameter BINS          = 1024,
    // A row has 2^SCAN_BITS bins
    parameter SCAN_BITS     = 4,
    // Rows in each buffer, which cover BINS
    parameter DEPTH         = 64,
    // Bits of a counter
    parameter COUNT_BITS    = 32,
    // Bits of a lane's count
    parameter STEP_BITS     = 5,
    // Bits of a preview: a count that stops at its largest value
    parameter PREVIEW_BITS  = 4,
    // Bits of the number of keys in a span's light bins
    parameter END_BITS      = 8,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG           = 0,
    // The kind of RAM for the counters
    parameter STYLE         = "block",
    // The kind of RAM for the previews
    parameter PREVIEW_STYLE = "block",
    // The kind of RAM for the bitmaps
    parameter BITMAP_STYLE  = "distributed",
    // Most cycles from the source seeing read_room to its row reaching the splitter
    parameter IN_FLIGHT     = 11
) (
    input  wire                                   clk,
    input  wire                                   rst,

    // Bit b: buffer b takes the additions of the next cycle
    input  wire [BUFFERS-1:0]                     filling,

    input  wire [LANES-1:0]                       add_valid,
    input  wire [LANES*$clog2(BINS)-1:0]          add_bin,
    input  wire [LANES*STEP_BITS-1:0]             add_count,

    // Only the columns in read_mask are given. Bit b of read_clear empties the row in buffer b.
    // read_end and read_user are passed on in their turn, and read_done then frees the buffer.
    output wire                                   read_room,
    input  wire                                   read_valid,
    input  wire                                   read_end,
    input  wire [1:0]                             read_user,
    input  wire [BUFFERS-1:0]                     read_clear,
    input  wire                                   read_buffer,
    input  wire [$clog2(DEPTH)-1:0]               read_addr,
    input  wire [(1<<SCAN_BITS)-1:0]              read_mask,
    output wire                                   read_done,

    // Spans, as the splitter gives them
    input  wire                                   out_room,
    output wire                                   out_valid,
    output wire                                   out_end,
    output wire [1:0]                             out_user,
    output wire [$clog2(BINS)-1:0]                out_bin,
    output wire [COUNT_BITS-1:0]                  out_count,
    output wire [((1<<SCAN_BITS)-1)*END_BITS-1:0] out_ends
);

    localparam BIN_BITS    = $clog2(BINS);
    localparam ROW_BITS    = $clog2(DEPTH);
    localparam COLUMNS     = 1 << SCAN_BITS;
    localparam TREE_CYCLES = LANES > 1 ? $clog2(LANES) : 1;
    localparam SUM_BITS    = PREVIEW_BITS + TREE_CYCLES;
    localparam SLOT_BITS   = $clog2(2*IN_FLIGHT + 8) + 1;

    reg  [SLOT_BITS-1:0]          slot_reg;
    wire [SLOT_BITS-1:0]          fetch_slot;
    wire [LANES*COUNT_BITS-1:0]   counts;
    wire                          fetch_buffer;
    wire [ROW_BITS+SCAN_BITS-1:0] fetch_bin;

    genvar i, c;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [COLUMNS*PREVIEW_BITS-1:0] previews_s4;

            <{name}>_previewed #(
                .BUFFERS       (BUFFERS),
                .BINS          (BINS),
                .COLUMN_BITS   (SCAN_BITS),
                .DEPTH         (DEPTH),
                .COUNT_BITS    (COUNT_BITS),
                .STEP_BITS     (STEP_BITS),
                .PREVIEW_BITS  (PREVIEW_BITS),
                .SLOT_BITS     (SLOT_BITS),
                .LAG           (LAG),
                .STYLE         (STYLE),
                .PREVIEW_STYLE (PREVIEW_STYLE),
                .BITMAP_STYLE  (BITMAP_STYLE)
            ) copy (
                .clk          (clk),
                .filling      (filling),
                .add_valid    (add_valid[i]),
                .add_bin      (add_bin[i*BIN_BITS +: BIN_BITS]),
                .add_step     (add_count[i*STEP_BITS +: STEP_BITS]),
                .row_clear    (read_clear),
                .row_buffer   (read_buffer),
                .row_addr     (read_addr),
                .row_slot     (slot_reg),
                .row_previews (previews_s4),
                .fetch_buffer (fetch_buffer),
                .fetch_bin    (fetch_bin[BIN_BITS-1:0]),
                .fetch_slot   (fetch_slot),
                .fetch_count  (counts[i*COUNT_BITS +: COUNT_BITS])
            );
        end
    endgenerate

    generate
        if (BIN_BITS < ROW_BITS + SCAN_BITS) begin : tiny_universe
            wire unused = &fetch_bin[ROW_BITS+SCAN_BITS-1:BIN_BITS];
        end
    endgenerate

    // ---- A row: each column's previews are summed, and the sum stops as they do ----

    wire [COLUMNS-1:0]              wanted;
    wire [COLUMNS*PREVIEW_BITS-1:0] previews;

    generate
        for (c = 0; c < COLUMNS; c = c + 1) begin : column
            wire [LANES*PREVIEW_BITS-1:0] copies;
            wire [SUM_BITS-1:0]           sum;
            reg  [PREVIEW_BITS-1:0]       preview_reg;

            for (i = 0; i < LANES; i = i + 1) begin : copy
                assign copies[i*PREVIEW_BITS +: PREVIEW_BITS] =
                    lane[i].previews_s4[c*PREVIEW_BITS +: PREVIEW_BITS];
            end

            <{name}>_tree #(
                .INPUTS   (LANES),
                .IN_BITS  (PREVIEW_BITS),
                .OUT_BITS (SUM_BITS),
                .ADD      (1)
            ) tree (
                .clk      (clk),
                .in_data  (copies),
                .out_data (sum)
            );

            always @(posedge clk) begin
                preview_reg <= !wanted[c] ? {PREVIEW_BITS{1'b0}} :
                    sum[PREVIEW_BITS-1:0] | {PREVIEW_BITS{|sum[SUM_BITS-1:PREVIEW_BITS]}};
            end

            assign previews[c*PREVIEW_BITS +: PREVIEW_BITS] = preview_reg;
        end
    endgenerate

    wire                row_valid, row_end, row_buffer;
    wire [1:0]          row_user;
    wire [ROW_BITS-1:0] row_addr;

    <{name}>_delay #(
        .WIDTH  (COLUMNS),
        .CYCLES (4 + TREE_CYCLES)
    ) mask_delay (
        .clk      (clk),
        .in_data  (read_valid ? read_mask : {COLUMNS{1'b0}}),
        .out_data (wanted)
    );

    <{name}>_delay #(
        .WIDTH  (5 + ROW_BITS),
        .CYCLES (5 + TREE_CYCLES)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_user, read_buffer, read_addr}),
        .out_data ({row_valid, row_end, row_user, row_buffer, row_addr})
    );

    // Each row that is read takes the next slot. There are more than the splitter's queue can hold.
    reg  [2:1]           valid_reg;
    wire [SLOT_BITS-1:0] row_slot;

    always @(posedge clk) begin
        valid_reg <= {valid_reg[1], read_valid};
        if (valid_reg[2]) slot_reg <= slot_reg + 1'b1;
        if (rst) slot_reg <= {SLOT_BITS{1'b0}};
    end

    <{name}>_delay #(
        .WIDTH  (SLOT_BITS),
        .CYCLES (3 + TREE_CYCLES)
    ) slot_delay (
        .clk      (clk),
        .in_data  (slot_reg),
        .out_data (row_slot)
    );

    // ---- Its spans ----

    wire [COUNT_BITS-1:0] fetch_count;

    <{name}>_tree #(
        .INPUTS   (LANES),
        .IN_BITS  (COUNT_BITS),
        .OUT_BITS (COUNT_BITS),
        .ADD      (1)
    ) fetch_sum (
        .clk      (clk),
        .in_data  (counts),
        .out_data (fetch_count)
    );

    <{name}>_splitter #(
        .COLUMN_BITS  (SCAN_BITS),
        .SCAN_BITS    (SCAN_BITS),
        .ROW_BITS     (ROW_BITS),
        .BIN_BITS     (BIN_BITS),
        .PREVIEW_BITS (PREVIEW_BITS),
        .END_BITS     (END_BITS),
        .COUNT_BITS   (COUNT_BITS),
        .TAG_BITS     (1 + SLOT_BITS),
        .FETCH_CYCLES (4 + LAG + TREE_CYCLES),
        .IN_FLIGHT    (IN_FLIGHT)
    ) splitter (
        .clk         (clk),
        .rst         (rst),
        .in_room     (read_room),
        .in_valid    (row_valid),
        .in_end      (row_end),
        .in_user     (row_user),
        .in_row      (row_addr),
        .in_previews (previews),
        .in_tag      ({row_buffer, row_slot}),
        .fetch_end   (read_done),
        .fetch_bin   (fetch_bin),
        .fetch_tag   ({fetch_buffer, fetch_slot}),
        .fetch_count (fetch_count),
        .out_room    (out_room),
        .out_valid   (out_valid),
        .out_end     (out_end),
        .out_user    (out_user),
        .out_bin     (out_bin),
        .out_count   (out_count),
        .out_ends    (out_ends)
    );

endmodule
