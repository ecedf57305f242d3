    // ---- Sender: a key and a number in each beat ----

    <{name}>_sender #(
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0]),
        .COUNT_BITS (COUNT_BITS)
    ) sender (
        .clk            (aclk),
        .mute           (mute),
        .in_load_bin    (beat_load_bin),
        .in_bin         (beat_bin),
        .in_load_number (beat_load_number),
        .in_number      (beat_number),
        .in_valid       (beat_valid),
        .in_ready       (beat_ready),
        .in_last        (beat_last),
        .in_empty       (beat_empty),
        .in_user        (beat_user),
        .m_tdata        (m_axis_tdata),
        .m_tkeep        (m_axis_tkeep),
        .m_tvalid       (m_axis_tvalid),
        .m_tready       (m_axis_tready),
        .m_tlast        (m_axis_tlast),
        .m_tuser        (m_axis_tuser)
    );
