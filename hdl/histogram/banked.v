// Banked histogram: one copy, spread over RAMs that each take an addition every cycle.
//
// A bin is {row, column}. It lives at address `row` of bank `column ^ fold(row)`, so that both
// neighbouring keys and strided ones spread over the banks. A butterfly carries the additions to
// their banks, and queues them while they conflict. add_room falls if a conflict lasts.
//
// A read gives a whole row.
//
// Latency: an addition takes 1 cycle, the butterfly's, and 5; a read takes 4. Both take LAG more.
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
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG            = 0,
    // The kind of RAM
    parameter STYLE          = "block",
    // Most cycles from add_room to an addition entering the butterfly
    parameter IN_FLIGHT      = 9,
    // The number of banks; derived, so leave it alone
    parameter BANKS          = 1 << BANK_BITS,
    // Bits of a row; derived, so leave it alone
    parameter ROW_BITS       = $clog2(DEPTH)
) (
    input  wire                       clk,
    input  wire                       rst,

    // Bit b: buffer b takes the additions. Changes only while none is queued.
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

    // Bit b of read_clear zeroes the row in buffer b once it is read. read_end and read_user are
    // passed on in their turn.
    input  wire                       read_valid,
    input  wire                       read_end,
    input  wire [1:0]                 read_user,
    input  wire [BUFFERS-1:0]         read_clear,
    input  wire                       read_buffer,
    input  wire [ROW_BITS-1:0]        read_addr,

    // The counter of column c is field c ^ out_twist of out_counts
    output wire                        out_valid,
    output wire                        out_end,
    output wire [1:0]                  out_user,
    output wire [ROW_BITS-1:0]         out_row,
    output wire [BANK_BITS-1:0]        out_twist,
    output wire [BANKS*COUNT_BITS-1:0] out_counts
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

    // ---- Additions ----

    wire [BANKS-1:0]            entry_valid;
    wire [BANKS*ADDR_BITS-1:0]  entry_addr;
    wire [BANKS*STEP_BITS-1:0]  entry_step;
    wire [BANKS*SUM_BITS-1:0]   bank_step;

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

            wire [COUNT_BITS-1:0] unused_sum;

            <{name}>_counters #(
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .COUNT_BITS (COUNT_BITS),
                .STEP_BITS  (SUM_BITS),
                .LAG        (LAG),
                .STYLE      (STYLE)
            ) counters (
                .clk         (clk),
                .filling     (filling),
                .add_valid   (mark_valid[p]),
                .add_addr    (mark_addr[p*ROW_BITS +: ROW_BITS]),
                .add_step    (bank_step[p*SUM_BITS +: SUM_BITS]),
                .add_first   (1'b0),
                .add_sum     (unused_sum),
                .scan_clear  (read_clear),
                .scan_skip   (1'b0),
                .scan_buffer (read_buffer),
                .scan_addr   (read_addr),
                .scan_count  (out_counts[p*COUNT_BITS +: COUNT_BITS])
            );
        end
    endgenerate

    <{name}>_butterfly #(
        .STAGES    (BANK_BITS),
        .ROW_BITS  (ROW_BITS),
        .IN_BITS   (STEP_BITS),
        .OUT_BITS  (SUM_BITS),
        .IN_FLIGHT (IN_FLIGHT)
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

    <{name}>_delay #(
        .WIDTH  (4 + ROW_BITS),
        .CYCLES (4 + LAG)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({read_valid, read_end, read_user, read_addr}),
        .out_data ({out_valid, out_end, out_user, out_row})
    );

    assign out_twist = fold(out_row);

endmodule
