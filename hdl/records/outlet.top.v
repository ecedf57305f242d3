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
        .SLOT_BITS  (<{key_bits + payload_bits}>),  // of the output: --key-bits and --payload-bits
        .LIMIT      (<{stage.limit}>),  // --limit, and at most --max-frame; 0 for no limit
        .IN_FLIGHT  (<{stage.in_flight.cycles}>)  // <{stage.in_flight.why}>
    ) outlet (
        .clk      (aclk),
        .rst      (outlet_clearing),
        .mute     (outlet_mute),
        .in_room  (<{from}>_room),
        .in_valid (<{from}>_valid),
        .in_last  (<{from}>_last),
        .in_kept  (<{from}>_kept),
        .in_user  (<{from}>_user),
        .in_items (<{from}>_items),
        .m_tdata  (m_axis_tdata),
        .m_tkeep  (m_axis_tkeep),
        .m_tvalid (m_axis_tvalid),
        .m_tready (m_axis_tready),
        .m_tlast  (m_axis_tlast),
        .m_tuser  (m_axis_tuser)
    );
