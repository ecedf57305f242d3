    // There are no payloads: an item is its bin.
    wire [LANES*WIDTH-1:0] lane_items  = lane_bin;
    wire                   unused_ends = run_ends;
