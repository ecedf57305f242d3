// Banked histogram: one copy, spread over RAMs that each take an addition every cycle.
//
// A bin is {row, column}. It lives at address `row` of bank `column ^ fold(row)`, so that both
// neighbouring keys and strided ones spread over the banks. A butterfly carries the additions to
// their banks, and queues them while they conflict. add_room falls if a conflict lasts.
//
// A read takes a whole row, and gives its occupied bins in order, one a cycle.
//
// Latency: an addition takes 1 cycle, the butterfly's, and 5; a read takes 11.
module <{name}>_banked #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS        = 2,
    // Keys in a beat
    parameter LANES          = 16,
    // There are 2^BANK_BITS banks: at least 2, and at least LANES
    parameter BANK_BITS      = 4,
    // Rows in each buffer
    parameter DEPTH          = 4096,
    // Bits of a bin, at most BANK_BITS + ROW_BITS
    parameter BIN_BITS       = 16,
    // Bits of a counter
    parameter COUNT_BITS     = 32,
    // Bits of a lane's count
    parameter STEP_BITS      = 5,
    // The kind of RAM
    parameter STYLE          = "block",
    // Most cycles from add_room to an addition entering the butterfly
    parameter ADD_IN_FLIGHT  = 9,
    // Most cycles from read_room to a row entering its queue
    parameter READ_IN_FLIGHT = 9,
    // The number of banks; derived, so leave it alone
    parameter BANKS          = 1 << BANK_BITS,
    // Bits of a row; derived, so leave it alone
    parameter ROW_BITS       = $clog2(DEPTH)
) (
    input  wire                       clk,
    input  wire                       rst,

    // Bit b: buffer b takes the additions. The other answers the reads.
    input  wire [BUFFERS-1:0]         filling,

    output wire                       add_room,
    input  wire [LANES-1:0]           add_valid,
    input  wire [LANES*BIN_BITS-1:0]  add_bin,
    input  wire [LANES*STEP_BITS-1:0] add_count,
    // Additions are still queued
    output wire                       busy,

    // The row that each bank is adding to
    output wire [BANKS-1:0]           mark_valid,
    output wire [BANKS*ROW_BITS-1:0]  mark_addr,

    // read_clear zeroes the row once it is read; read_end is passed on in its turn
    output wire                       read_room,
    input  wire                       read_valid,
    input  wire                       read_end,
    input  wire                       read_clear,
    input  wire [ROW_BITS-1:0]        read_addr,
    // The columns to give
    input  wire [BANKS-1:0]           read_mask,

    // An output follows out_room by 3 cycles
    input  wire                       out_room,
    output reg                        out_valid,
    output reg                        out_end,
    output reg  [BIN_BITS-1:0]        out_bin,
    output reg  [COUNT_BITS-1:0]      out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BANK_BITS < 1 || BANKS < LANES) begin : bad_bank_bits
            BANK_BITS_must_give_a_bank_for_each_lane stop ();
        end else if (BIN_BITS > BANK_BITS + ROW_BITS) begin : bad_bin_bits
            BIN_BITS_must_fit_the_banks stop ();
        end else if (BANKS != 1 << BANK_BITS) begin : bad_banks
            BANKS_must_keep_its_default stop ();
        end else if (ROW_BITS != $clog2(DEPTH)) begin : bad_row_bits
            ROW_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam ADDR_BITS = ROW_BITS + BANK_BITS;
    localparam SUM_BITS  = STEP_BITS + BANK_BITS < COUNT_BITS ? STEP_BITS + BANK_BITS : COUNT_BITS;

    // The XOR of the row's BANK_BITS-wide digits
    function [BANK_BITS-1:0] fold(input [ROW_BITS-1:0] row);
        integer n;
        begin
            fold = {BANK_BITS{1'b0}};
            for (n = 0; n < ROW_BITS; n = n + 1) fold[n % BANK_BITS] = fold[n % BANK_BITS] ^ row[n];
        end
    endfunction

    // Bit i of the result is bit i ^ twist of `bits`
    function [BANKS-1:0] untwist(input [BANKS-1:0] bits, input [BANK_BITS-1:0] twist);
        reg [BANKS-1:0] prior;
        integer n, i;
        begin
            untwist = bits;
            for (n = 0; n < BANK_BITS; n = n + 1) begin
                prior = untwist;
                for (i = 0; i < BANKS; i = i + 1) untwist[i] = twist[n] ? prior[i ^ (1 << n)] : prior[i];
            end
        end
    endfunction

    // ---- Additions ----

    wire [BANKS-1:0]            entry_valid;
    wire [BANKS*ADDR_BITS-1:0]  entry_addr;
    wire [BANKS*STEP_BITS-1:0]  entry_step;
    wire [BANKS*SUM_BITS-1:0]   bank_step;
    wire [BANKS*COUNT_BITS-1:0] counts_s4;

    genvar p;
    generate
        for (p = 0; p < BANKS; p = p + 1) begin : port
            if (p < LANES) begin : lane
                wire [ADDR_BITS-1:0] bin = {{(ADDR_BITS-BIN_BITS){1'b0}}, add_bin[p*BIN_BITS +: BIN_BITS]};
                wire [ROW_BITS-1:0]  row = bin[BANK_BITS +: ROW_BITS];

                reg                 valid_s1;
                reg [ADDR_BITS-1:0] addr_s1;
                reg [STEP_BITS-1:0] step_s1;

                always @(posedge clk) begin
                    valid_s1 <= add_valid[p];
                    addr_s1  <= {row, bin[BANK_BITS-1:0] ^ fold(row)};
                    step_s1  <= add_count[p*STEP_BITS +: STEP_BITS];
                end

                assign entry_valid[p]                       = valid_s1;
                assign entry_addr[p*ADDR_BITS +: ADDR_BITS] = addr_s1;
                assign entry_step[p*STEP_BITS +: STEP_BITS] = step_s1;
            end else begin : spare
                assign entry_valid[p]                       = 1'b0;
                assign entry_addr[p*ADDR_BITS +: ADDR_BITS] = {ADDR_BITS{1'b0}};
                assign entry_step[p*STEP_BITS +: STEP_BITS] = {STEP_BITS{1'b0}};
            end

            <{name}>_counters #(
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .COUNT_BITS (COUNT_BITS),
                .STEP_BITS  (SUM_BITS),
                .STYLE      (STYLE)
            ) counters (
                .clk        (clk),
                .filling    (filling),
                .add_valid  (mark_valid[p]),
                .add_addr   (mark_addr[p*ROW_BITS +: ROW_BITS]),
                .add_step   (bank_step[p*SUM_BITS +: SUM_BITS]),
                .scan_clear (read_clear),
                .scan_addr  (read_addr),
                .scan_count (counts_s4[p*COUNT_BITS +: COUNT_BITS])
            );
        end
    endgenerate

    <{name}>_butterfly #(
        .STAGES    (BANK_BITS),
        .ROW_BITS  (ROW_BITS),
        .IN_BITS   (STEP_BITS),
        .OUT_BITS  (SUM_BITS),
        .IN_FLIGHT (ADD_IN_FLIGHT)
    ) butterfly (
        .clk       (clk),
        .rst       (rst),
        .in_room   (add_room),
        .in_valid  (entry_valid),
        .in_addr   (entry_addr),
        .in_step   (entry_step),
        .out_valid (mark_valid),
        .out_row   (mark_addr),
        .out_step  (bank_step),
        .busy      (busy)
    );

    // ---- Reads ----

    wire                valid_s4, end_s4;
    wire [ROW_BITS-1:0] row_s4;
    wire [BANKS-1:0]    mask_s4;

    <{name}>_delay #(
        .WIDTH  (2 + ROW_BITS + BANKS),
        .CYCLES (4)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_addr, read_mask}),
        .out_data ({valid_s4, end_s4, row_s4, mask_s4})
    );

    reg                 valid_s5, valid_s6, end_s5, end_s6;
    reg [ROW_BITS-1:0]  row_s5, row_s6;
    reg [BANK_BITS-1:0] twist_s5, twist_s6;
    reg [BANKS-1:0]     mask_s5;
    reg [BANKS-1:0]     occupied_s5;  // by bank
    reg [BANKS-1:0]     occupied_s6;  // by column
    // Kept as flip-flops: as shift registers, these would take a LUT a bit.
    (* keep = "true" *) reg [BANKS*COUNT_BITS-1:0] counts_s5, counts_s6;

    always @(posedge clk) begin : read
        integer b;

        valid_s5  <= valid_s4;
        end_s5    <= end_s4;
        row_s5    <= row_s4;
        twist_s5  <= fold(row_s4);
        mask_s5   <= mask_s4;
        counts_s5 <= counts_s4;
        for (b = 0; b < BANKS; b = b + 1) occupied_s5[b] <= |counts_s4[b*COUNT_BITS +: COUNT_BITS];

        valid_s6    <= valid_s5;
        end_s6      <= end_s5;
        row_s6      <= row_s5;
        twist_s6    <= twist_s5;
        counts_s6   <= counts_s5;
        occupied_s6 <= valid_s5 ? untwist(occupied_s5, twist_s5) & mask_s5 : {BANKS{1'b0}};
    end

    wire                        found, ended;
    wire [BANK_BITS-1:0]        found_twist, found_column;
    wire [ROW_BITS-1:0]         found_row;
    wire [BANKS*COUNT_BITS-1:0] found_counts;

    <{name}>_walker #(
        .INDEX_BITS (BANK_BITS),
        .TAG_BITS   (BANK_BITS + ROW_BITS + BANKS*COUNT_BITS),
        .IN_FLIGHT  (READ_IN_FLIGHT)
    ) walker (
        .clk       (clk),
        .rst       (rst),
        .in_room   (read_room),
        .in_valid  (valid_s6),
        .in_end    (end_s6),
        .in_tag    ({twist_s6, row_s6, counts_s6}),
        .in_word   (occupied_s6),
        .out_room  (out_room),
        .out_valid (found),
        .out_end   (ended),
        .out_tag   ({found_twist, found_row, found_counts}),
        .out_index (found_column)
    );

    // verilator lint_off UNUSEDSIGNAL
    wire [ADDR_BITS-1:0] found_bin = {found_row, found_column};  // wider than a tiny universe
    // verilator lint_on UNUSEDSIGNAL

    wire [COUNT_BITS-1:0] bank_count [0:BANKS-1];

    generate
        for (p = 0; p < BANKS; p = p + 1) begin : bank
            assign bank_count[p] = found_counts[p*COUNT_BITS +: COUNT_BITS];
        end
    endgenerate

    always @(posedge clk) begin
        out_valid <= found;
        out_end   <= ended;
        out_bin   <= found_bin[BIN_BITS-1:0];
        out_count <= bank_count[found_column ^ found_twist];
    end

endmodule
