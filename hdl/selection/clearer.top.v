    // ---- Reset ----

    wire clearing, mute;
    wire accept, advance, advance_next, lane_dropped;

    <{name}>_clearer #(
        .CYCLES (<{flush.cycles}>)  // <{flush.why}>
    ) clearer (
        .clk      (aclk),
        .aresetn  (aresetn),
        .clearing (clearing),
        .mute     (mute)
    );
