    // ---- Outlet: rows to beats ----

    <{name}>_outlet #(
        .LANES      (LANES),
        .LANE_BITS  (LANE_BITS),
        .WIDTH      (WIDTH),
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0]),
        .KEY_BITS   (KEY_BITS),
        .SLOT_BITS  (<% if argsort %>KEY_BITS + <{payload_bits}>),  // a key and its position<% elif field %>KEY_BITS),  // the key alone, without the rest of its input slot<% else %>SLOT_BITS),<% endif %>
<% if limit %>
        .LIMIT      (<{stage.limit}>),  // --limit, and at most --max-frame
<% endif %>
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
