    // ---- Outlet: rows to beats ----

    <{name}>_outlet #(
        .LANES      (LANES),
        .LANE_BITS  (LANE_BITS),
        .WIDTH      (WIDTH),
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0]),
        .KEY_BITS   (<{key_bits}>),  // --key-bits
        .SLOT_BITS  (<{slot_bits}>),  // of the output: --key-bits and --payload-bits
        .LIMIT      (<{limit}>),  // --limit, and at most --max-frame; 0 for no limit
        .IN_FLIGHT  (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) outlet (
        .clk      (aclk),
        .rst      (outlet_clearing),
        .mute     (outlet_mute),
        .in_room  (sorted_room),
        .in_valid (sorted_valid),
        .in_last  (sorted_last),
        .in_kept  (sorted_kept),
        .in_user  (sorted_user),
        .in_items (sorted_items),
        .m_tdata  (m_axis_tdata),
        .m_tkeep  (m_axis_tkeep),
        .m_tvalid (m_axis_tvalid),
        .m_tready (m_axis_tready),
        .m_tlast  (m_axis_tlast),
        .m_tuser  (m_axis_tuser)
    );
