    // ---- CRN: each bin of a beat on one lane, with its count ----

    wire [LANES-1:0]           add_valid;
    wire [LANES*BIN_BITS-1:0]  add_bin;
    wire [LANES*STEP_BITS-1:0] add_count;

    <{name}>_crn #(
        .LANES     (LANES),
        .BIN_BITS  (BIN_BITS),
        .STEP_BITS (STEP_BITS)
    ) crn (
        .clk       (aclk),
        .in_valid  (lane_valid),
        .in_bin    (lane_bin),
        .out_valid (add_valid),
        .out_bin   (add_bin),
        .out_count (add_count)
    );
