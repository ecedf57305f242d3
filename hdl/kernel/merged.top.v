    // ---- Writing, on channel 0 alone ----

    <{name}>_kernel_pair_storer #(
        .ITEMS      (ITEMS),
        .ITEM_BYTES (ITEM_BYTES),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .IN_FLIGHT  (5),  // the adder and the sifter
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) storer (
        .clk       (ap_clk),
        .rst_n     (ap_rst_n),
        .start     (start),
        .base      (destinations[63:BYTE_BITS]),
        .discard   (discard),
        .error     (bad_write[0]),
        .done      (stored[0]),
        .in_room   (sum_room[0]),
        .in_valid  (merged_valid),
        .in_end    (merged_end),
        .in_key    (merged_key),
        .in_count  (merged_count),
        .m_awaddr  (awaddr[0 +: 64]),
        .m_awlen   (awlen[0 +: 8]),
        .m_awvalid (awvalid[0]),
        .m_awready (awready[0]),
        .m_wdata   (wdata[0 +: BUS_BITS]),
        .m_wstrb   (wstrb[0 +: BUS_BITS/8]),
        .m_wlast   (wlast[0]),
        .m_wvalid  (wvalid[0]),
        .m_wready  (wready[0]),
        .m_bresp   (bresp[0 +: 2]),
        .m_bvalid  (bvalid[0])
    );

    generate
        for (c = 1; c < CHANNELS; c = c + 1) begin : silent
            assign awaddr[64*c +: 64]                = 64'd0;
            assign awlen[8*c +: 8]                   = 8'd0;
            assign awvalid[c]                        = 1'b0;
            assign wdata[BUS_BITS*c +: BUS_BITS]     = {BUS_BITS{1'b0}};
            assign wstrb[BUS_BITS/8*c +: BUS_BITS/8] = {(BUS_BITS/8){1'b0}};
            assign wlast[c]                          = 1'b0;
            assign wvalid[c]                         = 1'b0;

            wire unused = &{destinations[64*c +: 64], awready[c], wready[c], bresp[2*c +: 2], bvalid[c]};
        end
    endgenerate
