// Picker: takes rows of whole counters, and gives their occupied bins in order, one a cycle. With
// SCAN_BITS above 0 it gives spans of them instead: see <{name}>_splitter.
//
// Latency: 7 cycles, or 3 from out_room. For spans, 2 cycles and the splitter's with a fetch of 1.
module <{name}>_picker #(
    // A row has 2^COLUMN_BITS bins
    parameter COLUMN_BITS  = 4,
    // Bits of a row's address
    parameter ROW_BITS     = 12,
    // Bits of a bin, at most ROW_BITS + COLUMN_BITS
    parameter BIN_BITS     = 16,
    // Bits of a counter
    parameter COUNT_BITS   = 32,
    // A span stays within a group of 2^SCAN_BITS bins
    parameter SCAN_BITS    = 0,
    // Bits of the number of keys in a span's light bins
    parameter END_BITS     = 1,
    // Bits of a preview: a count that stops at its largest value. 1 unless there are spans.
    parameter PREVIEW_BITS = 1,
    // Most cycles from the source seeing in_room to its row entering the queue
    parameter IN_FLIGHT    = 9,
    // Bits of out_ends, which is one bit that stays low unless there are spans; derived, so leave it alone
    parameter ENDS_BITS    = SCAN_BITS > 0 ? ((1 << SCAN_BITS) - 1) * END_BITS : 1
) (
    input  wire                                 clk,
    input  wire                                 rst,

    // The counter of column c is field c ^ in_twist of in_counts. Only the columns in in_mask are
    // given. in_end closes a scan, in a cycle of its own, and brings in_user.
    output wire                                 in_room,
    input  wire                                 in_valid,
    input  wire                                 in_end,
    input  wire [1:0]                           in_user,
    input  wire [ROW_BITS-1:0]                  in_row,
    input  wire [COLUMN_BITS-1:0]               in_twist,
    input  wire [(1<<COLUMN_BITS)-1:0]          in_mask,
    input  wire [(COUNT_BITS<<COLUMN_BITS)-1:0] in_counts,

    input  wire                                 out_room,
    output wire                                 out_valid,
    output wire                                 out_end,
    output wire [1:0]                           out_user,
    output wire [BIN_BITS-1:0]                  out_bin,
    output wire [COUNT_BITS-1:0]                out_count,
    output wire [ENDS_BITS-1:0]                 out_ends
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BIN_BITS > ROW_BITS + COLUMN_BITS) begin : bad_bin_bits
            BIN_BITS_must_fit_the_rows stop ();
        end else if (PREVIEW_BITS < 1 || PREVIEW_BITS >= COUNT_BITS) begin : bad_preview_bits
            PREVIEW_BITS_must_be_fewer_than_COUNT_BITS stop ();
        end
    endgenerate

    localparam COLUMNS = 1 << COLUMN_BITS;
    localparam ROW     = COLUMNS * PREVIEW_BITS;

    // Field c of the result is field c ^ twist of `fields`
    function [ROW-1:0] untwist(input [ROW-1:0] fields, input [COLUMN_BITS-1:0] twist);
        reg [ROW-1:0] prior;
        integer n, c;
        begin
            untwist = fields;
            for (n = 0; n < COLUMN_BITS; n = n + 1) begin
                prior = untwist;
                for (c = 0; c < COLUMNS; c = c + 1) begin
                    if (twist[n]) untwist[c*PREVIEW_BITS +: PREVIEW_BITS] =
                        prior[(c ^ (1 << n))*PREVIEW_BITS +: PREVIEW_BITS];
                end
            end
        end
    endfunction

    reg                   valid_s1, valid_s2, end_s1, end_s2;
    reg [1:0]             user_s1, user_s2;
    reg [ROW_BITS-1:0]    row_s1, row_s2;
    reg [COLUMN_BITS-1:0] twist_s1, twist_s2;
    reg [COLUMNS-1:0]     mask_s1;
    reg [ROW-1:0]         previews_s1;  // by field
    reg [ROW-1:0]         previews_s2;  // by column
    // Kept as flip-flops: as shift registers, these would take a LUT a bit.
    (* keep = "true", preserve *) reg [COLUMNS*COUNT_BITS-1:0] counts_s1, counts_s2;

    wire [ROW-1:0] in_order = untwist(previews_s1, twist_s1);

    always @(posedge clk) begin : preview
        integer c;

        valid_s1  <= in_valid;
        end_s1    <= in_end;
        user_s1   <= in_user;
        row_s1    <= in_row;
        twist_s1  <= in_twist;
        counts_s1 <= in_counts;
        mask_s1   <= in_mask;

        valid_s2  <= valid_s1;
        end_s2    <= end_s1;
        user_s2   <= user_s1;
        row_s2    <= row_s1;
        twist_s2  <= twist_s1;
        counts_s2 <= counts_s1;

        for (c = 0; c < COLUMNS; c = c + 1) begin
            previews_s1[c*PREVIEW_BITS +: PREVIEW_BITS] <= in_counts[c*COUNT_BITS +: PREVIEW_BITS] |
                {PREVIEW_BITS{|in_counts[c*COUNT_BITS + PREVIEW_BITS +: COUNT_BITS - PREVIEW_BITS]}};
            previews_s2[c*PREVIEW_BITS +: PREVIEW_BITS] <= valid_s1 && mask_s1[c] ?
                in_order[c*PREVIEW_BITS +: PREVIEW_BITS] : {PREVIEW_BITS{1'b0}};
        end
    end

    // The column that is picked, and its row's counters
    wire [COLUMN_BITS-1:0]        fetch_column, fetch_twist;
    wire [COLUMNS*COUNT_BITS-1:0] fetch_counts;
    wire [COUNT_BITS-1:0]         field [0:COLUMNS-1];
    reg  [COUNT_BITS-1:0]         count_reg;

    genvar f;
    generate
        for (f = 0; f < COLUMNS; f = f + 1) begin : column
            assign field[f] = fetch_counts[f*COUNT_BITS +: COUNT_BITS];
        end
    endgenerate

    always @(posedge clk) count_reg <= field[fetch_column ^ fetch_twist];

    generate
        if (SCAN_BITS > 0) begin : spans
            // The counters came with their row, so a fetch needs only the column.
            wire                unused_end;
            wire [ROW_BITS-1:0] unused_row;

            <{name}>_splitter #(
                .COLUMN_BITS  (COLUMN_BITS),
                .SCAN_BITS    (SCAN_BITS),
                .ROW_BITS     (ROW_BITS),
                .BIN_BITS     (BIN_BITS),
                .PREVIEW_BITS (PREVIEW_BITS),
                .END_BITS     (END_BITS),
                .COUNT_BITS   (COUNT_BITS),
                .TAG_BITS     (COLUMN_BITS + COLUMNS*COUNT_BITS),
                .FETCH_CYCLES (1),
                .IN_FLIGHT    (IN_FLIGHT)
            ) splitter (
                .clk         (clk),
                .rst         (rst),
                .in_room     (in_room),
                .in_valid    (valid_s2),
                .in_end      (end_s2),
                .in_user     (user_s2),
                .in_row      (row_s2),
                .in_previews (previews_s2),
                .in_tag      ({twist_s2, counts_s2}),
                .fetch_end   (unused_end),
                .fetch_bin   ({unused_row, fetch_column}),
                .fetch_tag   ({fetch_twist, fetch_counts}),
                .fetch_count (count_reg),
                .out_room    (out_room),
                .out_valid   (out_valid),
                .out_end     (out_end),
                .out_user    (out_user),
                .out_bin     (out_bin),
                .out_count   (out_count),
                .out_ends    (out_ends)
            );
        end else begin : single_bins
            wire                fetch_valid, fetch_end;
            wire [1:0]          fetch_user;
            wire [ROW_BITS-1:0] fetch_row;

            <{name}>_walker #(
                .INDEX_BITS (COLUMN_BITS),
                .TAG_BITS   (2 + COLUMN_BITS + ROW_BITS + COLUMNS*COUNT_BITS),
                .IN_FLIGHT  (IN_FLIGHT)
            ) walker (
                .clk       (clk),
                .rst       (rst),
                .in_room   (in_room),
                .in_valid  (valid_s2),
                .in_end    (end_s2),
                .in_tag    ({user_s2, twist_s2, row_s2, counts_s2}),
                .in_word   (previews_s2),
                .out_room  (out_room),
                .out_valid (fetch_valid),
                .out_end   (fetch_end),
                .out_tag   ({fetch_user, fetch_twist, fetch_row, fetch_counts}),
                .out_index (fetch_column)
            );

            wire [ROW_BITS+COLUMN_BITS-1:0] fetch_bin = {fetch_row, fetch_column};

            if (BIN_BITS < ROW_BITS + COLUMN_BITS) begin : tiny_universe
                wire unused = &fetch_bin[ROW_BITS+COLUMN_BITS-1:BIN_BITS];
            end

            <{name}>_delay #(
                .WIDTH  (4 + BIN_BITS),
                .CYCLES (1)
            ) tag_delay (
                .clk      (clk),
                .in_data  ({fetch_valid, fetch_end, fetch_user, fetch_bin[BIN_BITS-1:0]}),
                .out_data ({out_valid, out_end, out_user, out_bin})
            );

            assign out_count = count_reg;
            assign out_ends  = 1'b0;
        end
    endgenerate

endmodule
