    // ---- Acquirer: start, stop and clear, and reads between the events ----

    wire                readable, visit, visit_clears, visit_reads;
    wire [BIN_BITS-1:0] visit_bin;
    wire [FIELDS-1:0]   filled, count_full;

    <{name}>_acquirer #(
        .FIELDS   (FIELDS),
        .BIN_BITS (BIN_BITS),
        .LAST_BIN (LAST_BIN),
        .AHEAD    (<{ahead.cycles}>),  // <{ahead.why}>
        .TAIL     (<{tail.cycles}>),  // <{tail.why}>
        .PATIENCE (<{patience}>)  // more than the events between two idle cycles, if any 16 have one
    ) acquirer (
        .clk              (aclk),
        .rst              (clearing),
        .mute             (mute),
        .s_tvalid         (s_axis_tvalid),
        .s_tready         (s_axis_tready),
        .accept           (accept),
        .run              (run),
        .clear            (clear),
        .interrupt_enable (interrupt_enable),
        .counting         (counting),
        .wiping           (wiping),
        .readable         (readable),
        .ask              (ask),
        .ask_bin          (ask_index),
        .visit            (visit),
        .visit_bin        (visit_bin),
        .visit_clears     (visit_clears),
        .visit_reads      (visit_reads),
        .in_dropped       (lane_dropped),
        .in_filled        (filled),
        .in_full          (count_full),
        .dropped          (dropped),
        .full             (full),
        .irq              (interrupt)
    );

    <{name}>_stopwatch stopwatch (
        .clk      (aclk),
        .rst      (clearing),
        .clear    (wiping),
        .counting (counting),
        .latch    (latch),
        .low      (cycles_low),
        .high     (cycles_high)
    );
