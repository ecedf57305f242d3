    // ---- Histogram ----

    wire                  count_room, count_valid, count_end;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

    <{name}>_banked #(
        .BUFFERS        (BUFFERS),
        .LANES          (LANES),
        .BANK_BITS      (BANK_BITS),
        .DEPTH          (DEPTH),
        .BIN_BITS       (BIN_BITS),
        .COUNT_BITS     (COUNT_BITS),
        .STEP_BITS      (STEP_BITS),
        .STYLE          ("<{geometry.ram_style}>"),  // by DEPTH, and what the board has
        .ADD_IN_FLIGHT  (<{stage.add_in_flight.cycles}>),  // <{stage.add_in_flight.why}>
        .READ_IN_FLIGHT (<{stage.read_in_flight.cycles}>)  // <{stage.read_in_flight.why}>
    ) histogram (
        .clk        (aclk),
        .rst        (clearing),
        .add_room   (add_room),
        .busy       (add_busy),
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
        .read_room  (<{from}>_room),
        .read_mask  (<% if queries %>read_mask<% else %>{BANKS{1'b1}}<% endif %>),
        .out_room   (count_room),
        .filling    (filling),
        .add_valid  (add_valid),
        .add_bin    (add_bin),
        .add_count  (add_count),
        .read_valid (<{from}>_valid),
        .read_end   (<{from}>_end),
        .read_clear (<{from}>_clear),
        .read_addr  (<{from}>_addr),
        .out_valid  (count_valid),
        .out_end    (count_end),
        .out_bin    (count_bin),
        .out_count  (count_value)
    );
