    // ---- Reader: a finished list, best first ----

    wire                 best_ready, best_valid, best_keep, best_last;
    wire [ITEM_BITS-1:0] best_item;
    wire [1:0]           best_user;

    <{name}>_reader #(
        .BUFFERS    (BUFFERS),
        .PLACES     (PLACES),
        .PLACE_BITS (PLACE_BITS),
        .WIDTH      (ITEM_BITS)
    ) reader (
        .clk       (aclk),
        .rst       (clearing),
        .in_done   (list_done),
        .in_empty  (list_empty),
        .in_end    (list_end),
        .in_items  (list_items),
        .in_user   (run_user),
        .freed     (run_freed),
        .out_ready (best_ready),
        .out_valid (best_valid),
        .out_item  (best_item),
        .out_keep  (best_keep),
        .out_last  (best_last),
        .out_user  (best_user)
    );
