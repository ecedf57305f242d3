    // ---- Writing. The histogram goes from channel 0 to the last, and each takes its share. ----

    wire [CHANNELS:0]                  rest_room, rest_valid, rest_end;
    wire [VALUE_BITS*(CHANNELS+1)-1:0] rest_keys;
    wire [32*(CHANNELS+1)-1:0]         rest_counts;

    assign sum_room[0]                = rest_room[0];
    assign rest_valid[0]              = merged_valid;
    assign rest_end[0]                = merged_end;
    assign rest_keys[0 +: VALUE_BITS] = merged_key;
    assign rest_counts[0 +: 32]       = merged_count;

    // The shares add up to every key, so the last channel passes nothing on.
    assign rest_room[CHANNELS] = 1'b1;

    wire unused_rest = &{rest_valid[CHANNELS], rest_end[CHANNELS],
                         rest_keys[VALUE_BITS*CHANNELS +: VALUE_BITS], rest_counts[32*CHANNELS +: 32]};

    generate
        for (c = 0; c < WRITERS; c = c + 1) begin : writing
            <{name}>_kernel_key_storer #(
                .ITEMS      (ITEMS),
                .ITEM_BYTES (ITEM_BYTES),
                .VALUE_BITS (VALUE_BITS),
                .SIGNED     (SIGNED),
                .QUEUE_BITS (<{queue_bits}>),  // the keys that a share is expected to have
                .IN_FLIGHT  (5 + 5*c),  // the adder and the sifter, and 5 for each storer on the way
                .BYTE_BITS  (BYTE_BITS),
                .BURST_BITS (BURST_BITS),
                .OPEN_BITS  (OPEN_BITS)
            ) storer (
                .clk       (ap_clk),
                .rst_n     (ap_rst_n),
                .start     (start),
                .base      (destinations[64*c + 63 : 64*c + BYTE_BITS]),
                .discard   (discard),
                .error     (bad_write[c]),
                .done      (stored[c]),
                .share     (key_counts[32*c +: 32]),
                .in_room   (rest_room[c]),
                .in_valid  (rest_valid[c]),
                .in_end    (rest_end[c]),
                .in_key    (rest_keys[VALUE_BITS*c +: VALUE_BITS]),
                .in_count  (rest_counts[32*c +: 32]),
                .out_room  (rest_room[c+1]),
                .out_valid (rest_valid[c+1]),
                .out_end   (rest_end[c+1]),
                .out_key   (rest_keys[VALUE_BITS*(c+1) +: VALUE_BITS]),
                .out_count (rest_counts[32*(c+1) +: 32]),
                .m_awaddr  (awaddr[64*c +: 64]),
                .m_awlen   (awlen[8*c +: 8]),
                .m_awvalid (awvalid[c]),
                .m_awready (awready[c]),
                .m_wdata   (wdata[BUS_BITS*c +: BUS_BITS]),
                .m_wstrb   (wstrb[BUS_BITS/8*c +: BUS_BITS/8]),
                .m_wlast   (wlast[c]),
                .m_wvalid  (wvalid[c]),
                .m_wready  (wready[c]),
                .m_bresp   (bresp[2*c +: 2]),
                .m_bvalid  (bvalid[c])
            );
        end
    endgenerate
