    // ---- Output: <% if scan_bins > 1 %>spans<% else %>(key, count) pairs<% endif %> to beats ----

    wire                  pair_room, pair_valid, pair_last, pair_empty;
<% if scan_bins > 1 %>
    wire [BIN_BITS-1:0]   pair_bin;
    wire [ENDS_BITS-1:0]  pair_ends;
<% else %>
    wire [VALUE_BITS-1:0] pair_key;
<% endif %>
    wire [COUNT_BITS-1:0] pair_count;
    wire [1:0]            pair_user;

    assign <{from}>_room = pair_room;

    <{name}>_pairs #(
        .BIN_BITS   (BIN_BITS),
<% if scan_bins > 1 %>
        .ENDS_BITS  (ENDS_BITS),
        .COUNT_BITS (COUNT_BITS)
<% else %>
        .COUNT_BITS (COUNT_BITS),
        .VALUE_BITS (VALUE_BITS),
        .FIRST_KEY  (FIRST_KEY[VALUE_BITS-1:0])
<% endif %>
    ) pairs (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (<{from}>_valid),
        .in_bin    (<{from}>_bin),
        .in_count  (<{from}>_value),
<% if scan_bins > 1 %>
        .in_ends   (<{from}>_ends),
<% endif %>
        .in_end    (<{from}>_end),
        .in_user   (<{from}>_user),
        .out_valid (pair_valid),
<% if scan_bins > 1 %>
        .out_bin   (pair_bin),
        .out_ends  (pair_ends),
<% else %>
        .out_key   (pair_key),
<% endif %>
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );
