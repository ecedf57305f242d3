    // ---- Feeder: the items that passed, one a cycle ----

    wire                 fed_valid, fed_step, fed_last;
    wire [LANE_BITS-1:0] fed_lane;
    wire [WIDTH-1:0]     fed_item;

    <{name}>_feeder #(
        .LANES     (LANES),
        .LANE_BITS (LANE_BITS),
        .WIDTH     (WIDTH)
    ) feeder (
        .clk          (aclk),
        .rst          (clearing),
        .advance      (advance),
        .advance_next (advance_next),
        .in_beat      (filtered_beat),
        .in_last      (filtered_last),
        .in_passed    (filtered_passed),
        .in_items     (filtered_items),
        .out_valid    (fed_valid),
        .out_lane     (fed_lane),
        .out_item     (fed_item),
        .out_step     (fed_step),
        .out_last     (fed_last)
    );
