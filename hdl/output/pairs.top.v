    // ---- Output: (key, count) pairs to beats ----

    wire                  pair_room, pair_valid, pair_last, pair_empty;
    wire [VALUE_BITS-1:0] pair_key;
    wire [COUNT_BITS-1:0] pair_count;
    wire [1:0]            pair_user;

    assign <{from}>_room = pair_room;

    <{name}>_pairs #(
        .BIN_BITS   (BIN_BITS),
        .COUNT_BITS (COUNT_BITS),
        .VALUE_BITS (VALUE_BITS),
        .KEY_MIN    (KEY_MIN[VALUE_BITS-1:0])
    ) pairs (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (<{from}>_valid),
        .in_bin    (<{from}>_bin),
        .in_count  (<{from}>_value),
        .in_end    (<{from}>_end),
        .in_user   (run_user),
        .out_valid (pair_valid),
        .out_key   (pair_key),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );
