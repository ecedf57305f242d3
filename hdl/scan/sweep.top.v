    // ---- Sweep: every address. They are so few that a map would cost more than it saves. ----

    wire                 scan_start, scan_idle, scan_room, found_valid, found_end;
    wire [ADDR_BITS-1:0] found_addr;

    <{name}>_sweep #(
        .DEPTH     (DEPTH),
        .ADDR_BITS (ADDR_BITS)
    ) sweep (
        .clk         (aclk),
        .rst         (clearing),
        .start_valid (scan_start),
        .start_ready (scan_idle),
        .out_room    (scan_room),
        .out_valid   (found_valid),
        .out_end     (found_end),
        .out_addr    (found_addr)
    );
