    // ---- Each key's payload ----

    wire [LANES*WIDTH-1:0] lane_items;

    <{name}>_payloads #(
        .LANES        (LANES),
        .KEY_BITS     (FIELD_BITS),
        .PAYLOAD_BITS (CARRIED_BITS),
        .BIN_BITS     (BIN_BITS)
    ) payloads (
        .clk       (aclk),
        .advance   (<{advance}>),
        .in_data   (<{source}>_tdata),
        .in_bins   (lane_bin),
        .out_items (lane_items)
    );
