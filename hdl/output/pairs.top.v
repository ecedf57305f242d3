    // ---- Output: (key, count) pairs to beats ----

    wire                  pair_valid, pair_last, pair_empty;
    wire [VALUE_BITS-1:0] pair_key;
    wire [COUNT_BITS-1:0] pair_count;
    wire [1:0]            pair_user;

    <{name}>_pairs #(
        .BIN_BITS   (BIN_BITS),
        .COUNT_BITS (COUNT_BITS),
        .VALUE_BITS (VALUE_BITS),
        .KEY_MIN    (KEY_MIN[VALUE_BITS-1:0])
    ) pairs (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (count_valid<% if queries %> && !divert<% endif %>),
        .in_bin    (count_bin),
        .in_count  (count_value),
        .in_end    (count_end<% if queries %> && !divert<% endif %>),
        .in_user   (run_user),
        .out_valid (pair_valid),
        .out_key   (pair_key),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );
