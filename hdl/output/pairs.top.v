    // ---- Pairs: marks the last of each run ----

    wire                  pair_room, pair_valid, pair_last, pair_empty;
    wire [BIN_BITS-1:0]   pair_bin;
    wire [COUNT_BITS-1:0] pair_count;
    wire [1:0]            pair_user;
<% if spans %>
    wire [ENDS_BITS-1:0]  pair_ends;
<% endif %>

    assign <{from}>_room = pair_room;

    <{name}>_pairs #(
        .TAG_BITS   (BIN_BITS<% if spans %> + ENDS_BITS<% endif %>),
        .COUNT_BITS (COUNT_BITS)
    ) pairs (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (<{from}>_valid),
        .in_tag    (<% if spans %>{<{from}>_bin, <{from}>_ends}<% else %><{from}>_bin<% endif %>),
        .in_count  (<{from}>_value),
        .in_end    (<{from}>_end),
        .in_user   (<{from}>_user),
        .out_valid (pair_valid),
        .out_tag   (<% if spans %>{pair_bin, pair_ends}<% else %>pair_bin<% endif %>),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );
