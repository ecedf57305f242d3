    assign other_word = 32'd0;

    localparam BIN_BITS = <{bin_bits}>;  // of a key's place in the order
    localparam DIGITS   = (BIN_BITS + 7) / 8;

    wire bad_read, bad_write, sorted;

    <{name}>_kernel_run #(
        .MAX_KEYS  (32'd<{max_keys}>),  // <{max_keys_why}>
        .BYTE_BITS (BYTE_BITS),
        .OVERLAPS  (1)
    ) run (
        .clk         (ap_clk),
        .rst         (rst),
        .start       (start),
        .source      (source[BYTE_BITS-1:0]),
        .destination (destination[BYTE_BITS-1:0] | scratch[BYTE_BITS-1:0]),
        .key_count   (key_count),
        .launch      (launch),
        .finish      (finish),
        .bad_read    (bad_read),
        .bad_write   (bad_write),
        .stored      (sorted),
        .too_long    (too_long),
        .misaligned  (misaligned),
        .read_error  (read_error),
        .write_error (write_error),
        .bus_errors  (bus_errors),
        .discard     (discard)
    );

    wire [DIGITS-1:0]   counter_ready, pair_valid, pair_last, digit;
    wire                counting, load, loaded, from_source, read_start, read_launch, halt, stored;
    wire [63:BYTE_BITS] read_base, write_base;
    wire [31:0]         offset, read_count, write_slots;

    <{name}>_radix_sequencer #(
        .DIGITS    (DIGITS),
        .ARGSORT   (<{argsort}>),  // --argsort
        .BYTE_BITS (BYTE_BITS)
    ) sequencer (
        .clk           (ap_clk),
        .rst           (rst),
        .mute          (mute),
        .start         (start),
        .source        (source[63:BYTE_BITS]),
        .destination   (destination[63:BYTE_BITS]),
        .scratch       (scratch[63:BYTE_BITS]),
        .key_count     (key_count),
        .launch        (launch),
        .read_failed   (discard),
        .write_failed  (write_error),
        .done          (sorted),
        .written       (written),
        .dropped       (dropped),
        .counter_ready (counter_ready),
        .pair_valid    (pair_valid),
        .pair_last     (pair_last),
        .counting      (counting),
        .digit         (digit),
        .load          (load),
        .loaded        (loaded),
        .total         (offset),
        .read_base     (read_base),
        .read_count    (read_count),
        .from_source   (from_source),
        .read_start    (read_start),
        .read_launch   (read_launch),
        .write_base    (write_base),
        .write_slots   (write_slots),
        .halt          (halt),
        .stored        (stored)
    );

    // ---- Memory to records ----

    // This queue holds every beat that the reader can have asked for, so RREADY is always high.
    // Otherwise a memory that does one thing at a time could wait on R, while the kernel waits on W.
    wire [BUS_BITS-1:0] held_data;
    wire [1:0]          held_resp;
    wire                held_last, held_valid, held_ready, unused_held_room;

    assign <{master}>_rready = 1'b1;

    <{name}>_fifo #(
        .WIDTH     (BUS_BITS + 3),
        .STYLE     ("block"),
        .ADDR_BITS (BURST_BITS + OPEN_BITS)
    ) held (
        .clk       (ap_clk),
        .rst       (rst),
        .in_room   (unused_held_room),
        .in_valid  (<{master}>_rvalid),
        .in_data   ({<{master}>_rlast, <{master}>_rresp, <{master}>_rdata}),
        .out_valid (held_valid),
        .out_ready (held_ready),
        .out_data  ({held_last, held_resp, held_data})
    );

    wire [31:0]           read_slots;
    wire [BUS_BITS-1:0]   read_data;
    wire [BUS_BITS/8-1:0] read_keep;
    wire                  read_last, read_valid, read_ready;

    <{name}>_kernel_reader #(
        .LANES      (LANES),
        .KEY_BITS   (SLOT_BITS),
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS - 1)
    ) reader (
        .clk       (ap_clk),
        .rst       (rst),
        .mute      (mute),
        .start     (read_start),
        .base      (read_base),
        .key_count (read_slots),
        .launch    (read_launch),
        .error     (bad_read),
        .m_araddr  (<{master}>_araddr),
        .m_arlen   (<{master}>_arlen),
        .m_arvalid (<{master}>_arvalid),
        .m_arready (<{master}>_arready),
        .m_rdata   (held_data),
        .m_rresp   (held_resp),
        .m_rlast   (held_last),
        .m_rvalid  (held_valid),
        .m_rready  (held_ready),
        .out_data  (read_data),
        .out_keep  (read_keep),
        .out_last  (read_last),
        .out_valid (read_valid),
        .out_ready (read_ready)
    );
