    // ---- Filter: drops each item that cannot enter the list ----

    wire                   list_full, list_done;
    wire [BIN_BITS-1:0]    list_worst;

    wire                   filtered_beat, filtered_last;
    wire [LANES-1:0]       filtered_passed;
    wire [LANES*WIDTH-1:0] filtered_items;

    <{name}>_filter #(
        .LANES      (LANES),
        .WIDTH      (WIDTH),
        .BIN_BITS   (BIN_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING)
    ) filter (
        .clk        (aclk),
        .rst        (clearing),
        .advance    (advance),
        .in_beat    (lane_beat),
        .in_last    (lane_last),
        .in_valid   (lane_valid),
        .in_items   (lane_items),
        .list_full  (list_full),
        .list_worst (list_worst),
        .list_done  (list_done),
        .out_beat   (filtered_beat),
        .out_last   (filtered_last),
        .out_passed (filtered_passed),
        .out_items  (filtered_items)
    );
