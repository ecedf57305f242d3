    // ---- Swapper: which buffer fills, and the sweep of the other ----

    wire                frame_ends, visit_reads, visit_last;
    wire [BUFFERS-1:0]  filling, visit;
    wire [BIN_BITS-1:0] visit_bin;
    wire [FIELDS-1:0]   room, stored;
    wire                swapped, busy, finished;

    <{name}>_swapper #(
        .BUFFERS  (BUFFERS),
        .FIELDS   (FIELDS),
        .BIN_BITS (BIN_BITS),
        .LAST_BIN (LAST_BIN),
        .AHEAD    (<{ahead.cycles}>),  // <{ahead.why}>
        .LAG      (LAG)
    ) swapper (
        .clk         (aclk),
        .rst         (clearing),
        .mute        (mute),
        .in_valid    (<{source}>_tvalid),
        .in_last     (<{source}>_tlast),
        .in_ready    (s_axis_tready),
        .accept      (accept),
        .out_end     (frame_ends),
        .filling     (filling),
        .room        (room),
        .stored      (stored),
        .visit       (visit),
        .visit_bin   (visit_bin),
        .visit_reads (visit_reads),
        .visit_last  (visit_last),
        .swapped     (swapped),
        .busy        (busy),
        .finished    (finished)
    );
