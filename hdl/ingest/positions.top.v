    // ---- Each key's payload is its position in its run ----

    wire [LANES*WIDTH-1:0] lane_items;

    <{name}>_positions #(
        .LANES         (LANES),
        .BIN_BITS      (BIN_BITS),
        .POSITION_BITS (CARRIED_BITS)
    ) positions (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (accept),
        .in_ends   (run_ends),
        .in_bins   (lane_bin),
        .out_items (lane_items)
    );
