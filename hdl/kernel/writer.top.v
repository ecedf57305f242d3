    <{name}>_kernel_writer #(
        .ITEMS      (ITEMS),
        .ITEM_BYTES (ITEM_BYTES),
        .IN_FLIGHT  (<{in_flight}>),  // from the core seeing room to its beat: the gather stage, if there is one
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) writer (
        .clk       (ap_clk),
        .rst       (rst),
        .mute      (mute),
        .start     (start),
        .base      (destination[63:BYTE_BITS]),
        .discard   (discard),
        .error     (bad_write),
        .done      (stored),
        .in_room   (out_ready),
        .in_valid  (beat_valid),
        .in_data   (beat_data),
        .in_last   (beat_last),
        .in_kept   (beat_kept),
        .m_awaddr  (<{master}>_awaddr),
        .m_awlen   (<{master}>_awlen),
        .m_awvalid (<{master}>_awvalid),
        .m_awready (<{master}>_awready),
        .m_wdata   (<{master}>_wdata),
        .m_wstrb   (<{master}>_wstrb),
        .m_wlast   (<{master}>_wlast),
        .m_wvalid  (<{master}>_wvalid),
        .m_wready  (<{master}>_wready),
        .m_bresp   (<{master}>_bresp),
        .m_bvalid  (<{master}>_bvalid)
    );
