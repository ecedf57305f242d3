    // ---- List: the best of the run so far, in order ----

    wire                        list_empty;
    wire [PLACE_BITS-1:0]       list_end;
    wire [PLACES*ITEM_BITS-1:0] list_items;
<% if not argsort %>
    wire                        unused_position = &{fed_lane, fed_step};
<% endif %>

    <{name}>_list #(
        .PLACES     (PLACES),
        .PLACE_BITS (PLACE_BITS),
        .WIDTH      (ITEM_BITS),
        .BIN_BITS   (BIN_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING)
    ) list (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (fed_valid),
        .in_item   (<% if argsort %>{fed_position, fed_item}<% else %>fed_item<% endif %>),
        .in_last   (fed_last),
        .out_full  (list_full),
        .out_worst (list_worst),
        .out_done  (list_done),
        .out_empty (list_empty),
        .out_end   (list_end),
        .out_items (list_items)
    );
