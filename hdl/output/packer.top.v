    // ---- Packer: pairs to beats of keys ----

    <{name}>_packer #(
        .LANES      (LANES),
        .KEY_BITS   (<{key_bits}>),  // --key-bits
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0]),
        .COUNT_BITS (COUNT_BITS),
        .IN_FLIGHT  (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) packer (
        .clk      (aclk),
        .rst      (clearing),
        .mute     (mute),
        .in_room  (pair_room),
        .in_valid (pair_valid),
        .in_bin   (pair_bin),
        .in_count (pair_count),
        .in_last  (pair_last),
        .in_empty (pair_empty),
        .in_user  (pair_user),
        .m_tdata  (m_axis_tdata),
        .m_tkeep  (m_axis_tkeep),
        .m_tvalid (m_axis_tvalid),
        .m_tready (m_axis_tready),
        .m_tlast  (m_axis_tlast),
        .m_tuser  (m_axis_tuser)
    );
