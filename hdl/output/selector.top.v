    // ---- Selector: the key at each percentile ----

    wire                  beat_valid, beat_ready, beat_last, beat_empty;
    wire [BIN_BITS-1:0]   beat_bin;
    wire [COUNT_BITS-1:0] beat_number;
    wire [1:0]            beat_user;
    wire                  beat_load_bin, beat_load_number;

    wire unused_ready = beat_ready;  // the selector waits for an empty sender, which is always ready

    <{name}>_selector #(
        .PERCENTILES (<{count}>),  // --percentiles <{listed}>
        .HUNDREDTHS  ({<{hundredths}>}),
        .BIN_BITS    (BIN_BITS),
        .COUNT_BITS  (COUNT_BITS)
    ) selector (
        .clk             (aclk),
        .rst             (clearing),
        .run_valid       (census_valid),
        .run_ready       (census_ready),
        .run_total       (census_total),
        .in_valid        (total_valid),
        .in_ready        (total_ready),
        .in_bin          (total_bin),
        .in_total        (total_value),
        .in_last         (total_last),
        .in_empty        (total_empty),
        .in_user         (total_user),
        .out_busy        (m_axis_tvalid),
        .out_load_bin    (beat_load_bin),
        .out_bin         (beat_bin),
        .out_load_number (beat_load_number),
        .out_number      (beat_number),
        .out_valid       (beat_valid),
        .out_last        (beat_last),
        .out_empty       (beat_empty),
        .out_user        (beat_user)
    );
