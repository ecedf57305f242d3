    // ---- Totals: counts to running totals ----

    wire                  total_valid, total_ready, total_last, total_empty;
    wire [BIN_BITS-1:0]   total_bin;
    wire [COUNT_BITS-1:0] total_value;
    wire [1:0]            total_user;

    <{name}>_totals #(
        .BIN_BITS   (BIN_BITS),
        .COUNT_BITS (COUNT_BITS),
        .IN_FLIGHT  (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) totals (
        .clk       (aclk),
        .rst       (clearing),
        .in_room   (pair_room),
        .in_valid  (pair_valid),
        .in_bin    (pair_bin),
        .in_count  (pair_count),
        .in_last   (pair_last),
        .in_empty  (pair_empty),
        .in_user   (pair_user),
        .out_valid (total_valid),
        .out_ready (total_ready),
        .out_bin   (total_bin),
        .out_total (total_value),
        .out_last  (total_last),
        .out_empty (total_empty),
        .out_user  (total_user)
    );
