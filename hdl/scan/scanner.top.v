    // ---- Scanner: reads and clears the occupied addresses, ascending ----

<% if queries %>
<% set scan = "scan" %>
    wire                 scan_start, scan_valid, scan_end, scan_clear;
    wire [ADDR_BITS-1:0] scan_addr;

<% else %>
<% set scan = "read" %>
<% endif %>
    <{name}>_scanner #(
        .BUFFERS    (BUFFERS),
        .PORTS      (<% if storage == "banked" %>BANKS<% else %>LANES<% endif %>),
        .DEPTH      (DEPTH),
        .LEVELS     (<{stage.map.levels}>),
        .INDEX_BITS (<{stage.map.index_bits}>),
        .LUT_WORDS  (<{stage.lut_words}>),
        .IN_FLIGHT  (<{stage.in_flight.cycles}>)
    ) scanner (
        .clk        (aclk),
        .rst        (clearing),
        .filling    (filling),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
<% if storage == "banked" %>
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
<% else %>
        .mark_valid (add_valid),
        .mark_addr  (add_bin),
<% endif %>
        .start      (<% if queries %>scan_start<% else %>run_start<% endif %>),
        .out_room   (read_room),
        .out_valid  (<{scan}>_valid),
        .out_end    (<{scan}>_end),
        .out_clear  (<{scan}>_clear),
        .out_addr   (<{scan}>_addr)
    );
<% if not queries %>

    assign run_end = count_end;
<% endif %>
