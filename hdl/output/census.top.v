    // ---- Census: how many keys each run has ----

    wire                  due_valid, due_ready, census_valid, census_ready;
    wire [COUNT_BITS-1:0] census_total;

    <{name}>_census #(
        .LANES      (LANES),
        .COUNT_BITS (COUNT_BITS),
        .BUFFERS    (BUFFERS)
    ) census (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (lane_valid),
        .in_end    (lane_end),
        .run_valid (run_valid),
        .run_ready (run_ready),
        .due_valid (due_valid),
        .due_ready (due_ready),
        .out_valid (census_valid),
        .out_ready (census_ready),
        .out_total (census_total)
    );
