    // ---- Reset ----

    wire clearing, lane_dropped;

    // Holds the handshakes low, from the first cycle of reset
    wire mute = clearing || !aresetn;

    <{name}>_clearer #(
        .CYCLES (<{stage.cycles}>)  // the longest pipeline between two stores, a queue, and 1 for each store
    ) clearer (
        .clk      (aclk),
        .aresetn  (aresetn),
        .clearing (clearing)
    );
