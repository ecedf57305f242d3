    // The list takes an item every cycle, so one lane needs no filter and never waits.
    assign advance      = 1'b1;
    assign advance_next = 1'b1;

    wire                 list_full, list_done;
    wire [BIN_BITS-1:0]  list_worst;
    wire                 unused_bar = &{list_full, list_worst};

    wire                 fed_valid = lane_valid;
    wire [LANE_BITS-1:0] fed_lane  = 1'b0;
    wire [WIDTH-1:0]     fed_item  = lane_items;
    wire                 fed_step  = lane_beat;
    wire                 fed_last  = lane_last;
