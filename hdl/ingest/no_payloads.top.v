    // No payloads come in: an item is its bin.
    wire [LANES*WIDTH-1:0] lane_items = lane_bin;
