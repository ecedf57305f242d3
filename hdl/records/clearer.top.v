    // ---- Reset ----
    //
    // The two ends of the core may be far apart, so each has a clearer, and only aresetn joins them.
    // The stores are never cleared: a row is read only after it has been written.

    wire clearing, mute, outlet_clearing, outlet_mute;
    wire accept, run_ends, lane_dropped;

    <{name}>_clearer #(
        .CYCLES (<{cycles}>)  // the longest pipeline between two stores, and a queue
    ) clearer (
        .clk      (aclk),
        .aresetn  (aresetn),
        .clearing (clearing),
        .mute     (mute)
    );

    <{name}>_clearer #(
        .CYCLES (<{outlet_cycles}>)  // as many, and 1 for each store that reset goes through
    ) outlet_clearer (
        .clk      (aclk),
        .aresetn  (aresetn),
        .clearing (outlet_clearing),
        .mute     (outlet_mute)
    );
