    // ---- Lanes: keys to bins ----

    wire [LANES-1:0]          lane_valid;
    wire [LANES*BIN_BITS-1:0] lane_bin;

    <{name}>_lanes #(
        .LANES     (LANES),
        .KEY_BITS  (KEY_BITS),
        .SLOT_BITS (SLOT_BITS),
        .FIRST_KEY (FIRST_KEY),
        .LAST_BIN  (LAST_BIN),
        .BIN_BITS  (BIN_BITS)
    ) lanes (
        .clk         (aclk),
        .in_valid    (s_axis_tvalid && s_axis_tready),
        .in_data     (s_axis_tdata),
        .in_keep     (s_axis_tkeep),
        .out_valid   (lane_valid),
        .out_bin     (lane_bin),
        .out_dropped (lane_dropped)
    );
