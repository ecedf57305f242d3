    // ---- Sorted runs to memory ----

    localparam ROW_BITS      = $clog2(<{ring_rows}>);  // of the ring
    localparam POSITION_BITS = ROW_BITS + $clog2(LANES);
    localparam LENGTH_BITS   = BURST_BITS + $clog2(LANES);

    wire                     ring_room, ring_write;
    wire [BUS_BITS-1:0]      ring_data;
    wire                     piece_room, piece_valid, piece_end;
    wire [7:0]               piece_digit;
    wire [POSITION_BITS-1:0] piece_position;
    wire [LENGTH_BITS-1:0]   piece_length;

    <{name}>_radix_slicer #(
        .LANES      (LANES),
        .SLOT_BITS  (SLOT_BITS),
        .ROW_BITS   (ROW_BITS),
        .BURST_BITS (BURST_BITS)
    ) slicer (
        .clk          (ap_clk),
        .halt         (halt),
        .in_valid     (out_valid),
        .in_ready     (out_ready),
        .in_data      (out_data),
        .in_keep      (out_keep),
        .in_last      (out_last),
        .in_more      (out_more),
        .ring_room    (ring_room),
        .ring_write   (ring_write),
        .ring_data    (ring_data),
        .out_room     (piece_room),
        .out_valid    (piece_valid),
        .out_end      (piece_end),
        .out_digit    (piece_digit),
        .out_position (piece_position),
        .out_length   (piece_length)
    );

    wire                     placed_room, placed_valid, placed_end, stray;
    wire [31:0]              place;
    wire [POSITION_BITS-1:0] placed_position;
    wire [LENGTH_BITS-1:0]   placed_length;

    <{name}>_radix_placer #(
        .LENGTH_BITS (LENGTH_BITS),
        .TAG_BITS    (POSITION_BITS)
    ) placer (
        .clk        (ap_clk),
        .halt       (halt),
        .slots      (write_slots),
        .stray      (stray),
        .load_valid (offset_valid),
        .load_digit (offset_digit),
        .load_place (offset),
        .in_room    (piece_room),
        .in_valid   (piece_valid),
        .in_end     (piece_end),
        .in_digit   (piece_digit),
        .in_length  (piece_length),
        .in_tag     (piece_position),
        .out_room   (placed_room),
        .out_valid  (placed_valid),
        .out_end    (placed_end),
        .out_place  (place),
        .out_length (placed_length),
        .out_tag    (placed_position)
    );

    wire                     burst_valid;
    wire [POSITION_BITS-1:0] burst_position;
    wire [BURST_BITS-1:0]    burst_len;
    wire [LANES-1:0]         burst_head, burst_tail;

    <{name}>_radix_burster #(
        .LANES      (LANES),
        .ROW_BITS   (ROW_BITS),
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS),
        .IN_FLIGHT  (<{pieces_in_flight}>)  // a piece every 4 cycles, for 1 room + up to 6 slicer + 5 placer
    ) burster (
        .clk          (ap_clk),
        .halt         (halt),
        .mute         (mute),
        .base         (write_base),
        .stray        (stray),
        .error        (bad_write),
        .done         (stored),
        .in_room      (placed_room),
        .in_valid     (placed_valid),
        .in_end       (placed_end),
        .in_place     (place),
        .in_position  (placed_position),
        .in_length    (placed_length),
        .out_valid    (burst_valid),
        .out_position (burst_position),
        .out_len      (burst_len),
        .out_head     (burst_head),
        .out_tail     (burst_tail),
        .m_awaddr     (<{master}>_awaddr),
        .m_awlen      (<{master}>_awlen),
        .m_awvalid    (<{master}>_awvalid),
        .m_awready    (<{master}>_awready),
        .m_bresp      (<{master}>_bresp),
        .m_bvalid     (<{master}>_bvalid)
    );

    <{name}>_radix_ring #(
        .LANES      (LANES),
        .SLOT_BITS  (SLOT_BITS),
        .ROW_BITS   (ROW_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) ring (
        .clk            (ap_clk),
        .halt           (halt),
        .mute           (mute),
        .in_room        (ring_room),
        .in_valid       (ring_write),
        .in_data        (ring_data),
        .burst_valid    (burst_valid),
        .burst_position (burst_position),
        .burst_len      (burst_len),
        .burst_head     (burst_head),
        .burst_tail     (burst_tail),
        .m_wdata        (<{master}>_wdata),
        .m_wstrb        (<{master}>_wstrb),
        .m_wlast        (<{master}>_wlast),
        .m_wvalid       (<{master}>_wvalid),
        .m_wready       (<{master}>_wready)
    );
