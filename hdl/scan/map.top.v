    // ---- Map: the occupied addresses, in order ----

    localparam INDEX_BITS = <{map.index_bits}>;  // the lesser of 4 and ADDR_BITS - 1

    wire                 scan_start, scan_idle, scan_room, found_valid, found_end;
    wire [ADDR_BITS-1:0] found_addr;

    <{name}>_map #(
        .BUFFERS    (BUFFERS),
        .DEPTH      (DEPTH),
        .PORTS      (<% if banked %>COLUMNS<% else %>LANES<% endif %>),
        .LEVELS     (<{map.levels}>),  // the fewest that keep the sweep short: it takes <{map.sweep_words}> cycles
        .INDEX_BITS (INDEX_BITS),
        .LUT_WORDS  (<{lut_words}>),  // a deeper bitmap costs less in block RAM
        .IN_FLIGHT  (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) map (
        .clk         (aclk),
        .rst         (clearing),
        .wipe        (wipe),
        .wipe_addr   (wipe_addr[ADDR_BITS-INDEX_BITS-1:0]),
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
