// Splitter: cuts each row of the histogram into spans, which the packer takes one a clock.
//
// A row arrives as previews: counts that stop at their largest value, all ones. A bin whose
// preview has stopped is heavy, and its true count must be fetched. The others are light, and
// their previews are exact. A span is a bin whose count is fetched, and the light bins before it.
// Each heavy bin ends a span, and so does the last occupied bin of each group of 2^SCAN_BITS.
// With previews of 4 bits, and a group of 8:
//
//     counts      2   0   1  40   3   5   0   0
//     previews    2   0   1  15   3   5   0   0
//     spans     [ 2   0   1  40 ][3   5 ]
//
// A heavy bin has about a beat of keys or more, so the cycle that its span takes is not lost.
//
// Latency: 4 cycles to a fetch, or 2 from out_room. Then the longer of FETCH_CYCLES and
// SCAN_BITS + 1, and 1. A row takes a cycle for each span, and one if it has none.
module <{name}>_splitter #(
    // A row has 2^COLUMN_BITS bins
    parameter COLUMN_BITS  = 4,
    // A span stays within a group of 2^SCAN_BITS bins
    parameter SCAN_BITS    = 4,
    // Bits of a row's address
    parameter ROW_BITS     = 6,
    // Bits of a bin, at most ROW_BITS + COLUMN_BITS
    parameter BIN_BITS     = 10,
    // Bits of a preview
    parameter PREVIEW_BITS = 4,
    // Bits of the number of keys in a span's light bins
    parameter END_BITS     = 8,
    // Bits of a counter
    parameter COUNT_BITS   = 32,
    // Bits of what the storage needs to fetch a count from a row
    parameter TAG_BITS     = 1,
    // Cycles from a fetch to its count
    parameter FETCH_CYCLES = 8,
    // Most cycles from the source seeing in_room to its row arriving
    parameter IN_FLIGHT    = 11
) (
    input  wire                                   clk,
    input  wire                                   rst,

    // in_end closes a scan, in a cycle of its own and with previews of zero, and brings in_user
    output wire                                   in_room,
    input  wire                                   in_valid,
    input  wire                                   in_end,
    input  wire [1:0]                             in_user,
    input  wire [ROW_BITS-1:0]                    in_row,
    input  wire [(PREVIEW_BITS<<COLUMN_BITS)-1:0] in_previews,
    input  wire [TAG_BITS-1:0]                    in_tag,

    // Asks for the count of {row, column}. After fetch_end, the scan asks for no more.
    output wire                                   fetch_end,
    output wire [ROW_BITS+COLUMN_BITS-1:0]        fetch_bin,
    output wire [TAG_BITS-1:0]                    fetch_tag,
    input  wire [COUNT_BITS-1:0]                  fetch_count,

    // A span: its last bin, and all of its keys. Field j of out_ends is how many of those are in
    // columns 0 to j of the group, for each column before that of out_bin.
    input  wire                                   out_room,
    output wire                                   out_valid,
    output wire                                   out_end,
    output wire [1:0]                             out_user,
    output wire [BIN_BITS-1:0]                    out_bin,
    output reg  [COUNT_BITS-1:0]                  out_count,
    output reg  [((1<<SCAN_BITS)-1)*END_BITS-1:0] out_ends
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (SCAN_BITS < 1 || SCAN_BITS > COLUMN_BITS) begin : bad_scan_bits
            SCAN_BITS_must_be_from_1_to_COLUMN_BITS stop ();
        end else if (BIN_BITS > ROW_BITS + COLUMN_BITS) begin : bad_bin_bits
            BIN_BITS_must_fit_the_rows stop ();
        end else if (END_BITS != (PREVIEW_BITS + SCAN_BITS < COUNT_BITS ? PREVIEW_BITS + SCAN_BITS : COUNT_BITS)) begin : bad_end_bits
            END_BITS_must_hold_a_group_of_previews stop ();
        end
    endgenerate

    localparam COLUMNS    = 1 << COLUMN_BITS;
    localparam GROUP      = 1 << SCAN_BITS;
    localparam GROUP_BITS = GROUP * PREVIEW_BITS;
    localparam ADDR_BITS  = ROW_BITS + COLUMN_BITS;
    localparam SUM_CYCLES = 1 + SCAN_BITS;
    localparam CYCLES     = FETCH_CYCLES > SUM_CYCLES ? FETCH_CYCLES : SUM_CYCLES;

    // ---- The bins that end a span ----

    wire [COLUMNS-1:0] occupied, cuts;

    genvar c;
    generate
        for (c = 0; c < COLUMNS; c = c + 1) begin : column
            wire [PREVIEW_BITS-1:0] preview = in_previews[c*PREVIEW_BITS +: PREVIEW_BITS];
            // Bit 0 is this bin, and the rest are those after it in its group.
            wire [GROUP-1:0]        onward  = occupied[c - c % GROUP +: GROUP] >> (c % GROUP);

            assign occupied[c] = |preview;
            assign cuts[c]     = &preview || onward == 1;
        end
    endgenerate

    wire                            found;
    wire [1:0]                      found_user;
    wire [COLUMNS*PREVIEW_BITS-1:0] found_previews;

    <{name}>_walker #(
        .INDEX_BITS (COLUMN_BITS),
        .TAG_BITS   (TAG_BITS + 2 + ROW_BITS + COLUMNS*PREVIEW_BITS),
        .IN_FLIGHT  (IN_FLIGHT)
    ) walker (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (in_valid),
        .in_end    (in_end),
        .in_tag    ({in_tag, in_user, in_row, in_previews}),
        .in_word   (cuts),
        .out_room  (out_room),
        .out_valid (found),
        .out_end   (fetch_end),
        .out_tag   ({fetch_tag, found_user, fetch_bin[COLUMN_BITS +: ROW_BITS], found_previews}),
        .out_index (fetch_bin[COLUMN_BITS-1:0])
    );

    // ---- The light bins of each span, and their running totals ----

    reg [ADDR_BITS-SCAN_BITS-1:0] group_reg;  // of the span before
    reg [GROUP-1:0]               taken_reg;  // the columns up to the end of that span
    reg [GROUP_BITS-1:0]          lights_s1;

    wire [COLUMN_BITS:0]   group_in_row = {1'b0, fetch_bin[COLUMN_BITS-1:0]} >> SCAN_BITS;
    wire [GROUP_BITS-1:0]  previews     = found_previews[group_in_row*GROUP_BITS +: GROUP_BITS];
    wire [GROUP-1:0]       earlier      = ~({GROUP{1'b1}} << fetch_bin[SCAN_BITS-1:0]);
    wire                   same_group   = group_reg == fetch_bin[ADDR_BITS-1:SCAN_BITS];

    always @(posedge clk) begin : light
        integer j;

        if (found) begin
            group_reg <= fetch_bin[ADDR_BITS-1:SCAN_BITS];
            taken_reg <= {earlier[GROUP-2:0], 1'b1};
        end
        if (fetch_end || rst) taken_reg <= {GROUP{1'b0}};

        for (j = 0; j < GROUP; j = j + 1) begin
            lights_s1[j*PREVIEW_BITS +: PREVIEW_BITS] <= earlier[j] && !(same_group && taken_reg[j]) ?
                previews[j*PREVIEW_BITS +: PREVIEW_BITS] : {PREVIEW_BITS{1'b0}};
        end
    end

    wire [GROUP*END_BITS-1:0] totals, ends;
    wire [COUNT_BITS-1:0]     count;

    <{name}>_prefix #(
        .LEVELS   (SCAN_BITS),
        .IN_BITS  (PREVIEW_BITS),
        .OUT_BITS (END_BITS)
    ) prefix (
        .clk        (clk),
        .in_values  (lights_s1),
        .out_totals (totals)
    );

    // ---- The totals and the fetched count meet ----

    <{name}>_delay #(
        .WIDTH  (GROUP*END_BITS),
        .CYCLES (CYCLES - SUM_CYCLES)
    ) ends_delay (
        .clk      (clk),
        .in_data  (totals),
        .out_data (ends)
    );

    <{name}>_delay #(
        .WIDTH  (COUNT_BITS),
        .CYCLES (CYCLES - FETCH_CYCLES)
    ) count_delay (
        .clk      (clk),
        .in_data  (fetch_count),
        .out_data (count)
    );

    <{name}>_delay #(
        .WIDTH  (4 + BIN_BITS),
        .CYCLES (CYCLES + 1)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({found, fetch_end, found_user, fetch_bin[BIN_BITS-1:0]}),
        .out_data ({out_valid, out_end, out_user, out_bin})
    );

    always @(posedge clk) begin
        out_count <= count + {{(COUNT_BITS-END_BITS){1'b0}}, ends[(GROUP-1)*END_BITS +: END_BITS]};
        out_ends  <= ends[(GROUP-1)*END_BITS-1:0];
    end

endmodule
