    // ---- Scanner: notes the addresses that are added to, and then gives them in order ----

    localparam PORTS = <{geometry.ports}>;  // addresses added to in a cycle: one for each lane or bank

    wire [PORTS-1:0]           mark_valid;
    wire [PORTS*ADDR_BITS-1:0] mark_addr;
    wire                       scan_start, scan_room, scan_valid, scan_end, scan_clear;
    wire [ADDR_BITS-1:0]       scan_addr;

    <{name}>_scanner #(
        .BUFFERS    (BUFFERS),
        .PORTS      (PORTS),
        .DEPTH      (DEPTH),
        .LEVELS     (<{stage.map.levels}>),  // the fewest that keep the sweep short: it takes <{stage.map.sweep_words}> cycles
        .INDEX_BITS (<{stage.map.index_bits}>),  // the lesser of 4 and ADDR_BITS - 1
        .LUT_WORDS  (<{stage.lut_words}>),  // a deeper bitmap costs less in block RAM
        .IN_FLIGHT  (<{stage.in_flight.cycles}>)  // <{stage.in_flight.why}>
    ) scanner (
        .clk        (aclk),
        .rst        (clearing),
        .filling    (filling),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
        .start      (scan_start),
        .out_room   (scan_room),
        .out_valid  (scan_valid),
        .out_end    (scan_end),
        .out_clear  (scan_clear),
        .out_addr   (scan_addr)
    );
