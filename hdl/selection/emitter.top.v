    // ---- Emitter: items to beats ----

    <{name}>_emitter #(
        .WIDTH      (ITEM_BITS),
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0]),
        .KEY_BITS   (<{key_bits}>),  // --key-bits
        .SLOT_BITS  (<{slot_bits}>)  // of the output: --key-bits and --payload-bits
    ) emitter (
        .clk      (aclk),
        .mute     (mute),
        .in_ready (best_ready),
        .in_valid (best_valid),
        .in_item  (best_item),
        .in_keep  (best_keep),
        .in_last  (best_last),
        .in_user  (best_user),
        .m_tdata  (m_axis_tdata),
        .m_tkeep  (m_axis_tkeep),
        .m_tvalid (m_axis_tvalid),
        .m_tready (m_axis_tready),
        .m_tlast  (m_axis_tlast),
        .m_tuser  (m_axis_tuser)
    );
