    // ---- Numberer: each item's payload is its position in its run ----

    wire [POSITION_BITS-1:0] fed_position;

    <{name}>_numberer #(
        .LANES         (LANES),
        .LANE_BITS     (LANE_BITS),
        .POSITION_BITS (POSITION_BITS)
    ) numberer (
        .clk          (aclk),
        .rst          (clearing),
        .in_lane      (fed_lane),
        .in_step      (fed_step),
        .in_last      (fed_last),
        .out_position (fed_position)
    );
