    // There is no CRN: each lane adds 1 to its bin.
    wire [LANES-1:0]           add_valid = lane_valid;
    wire [LANES*BIN_BITS-1:0]  add_bin   = lane_bin;
    wire [LANES*STEP_BITS-1:0] add_count = {LANES{1'b1}};
