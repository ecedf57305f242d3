    // ---- Map: the occupied addresses, in order ----

    wire                 scan_start, scan_idle, scan_room, found_valid, found_end;
    wire [ADDR_BITS-1:0] found_addr;

    <{name}>_marks #(
        .BUFFERS (BUFFERS),
        .DEPTH   (DEPTH)
    ) map (
        .clk         (aclk),
        .rst         (clearing),
        .wipe        (wipe),
        .wipe_addr   (wipe_addr[ADDR_BITS-4:0]),
        .filling     (filling),
        .mark_valid  (mark_valid),
        .mark_addr   (mark_addr),
        .start_valid (scan_start),
        .start_ready (scan_idle),
        .out_room    (scan_room),
        .out_valid   (found_valid),
        .out_end     (found_end),
        .out_addr    (found_addr)
    );
