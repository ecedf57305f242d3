    // ---- Histogram ----

    wire                  read_room, read_valid, read_end, read_clear;
    wire [ADDR_BITS-1:0]  read_addr;
    wire                  count_room, count_valid, count_end;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

    wire [BANKS-1:0]           read_mask<% if not queries %> = {BANKS{1'b1}}<% endif %>;
    wire [BANKS-1:0]           mark_valid;
    wire [BANKS*ADDR_BITS-1:0] mark_addr;

    <{name}>_banked #(
        .BUFFERS        (BUFFERS),
        .LANES          (LANES),
        .BANK_BITS      (BANK_BITS),
        .DEPTH          (DEPTH),
        .BIN_BITS       (BIN_BITS),
        .COUNT_BITS     (COUNT_BITS),
        .STEP_BITS      (STEP_BITS),
        .STYLE          ("<{geometry.ram_style}>"),
        .ADD_IN_FLIGHT  (<{stage.add_in_flight.cycles}>),
        .READ_IN_FLIGHT (<{stage.read_in_flight.cycles}>)
    ) histogram (
        .clk        (aclk),
        .rst        (clearing),
        .add_room   (add_room),
        .busy       (add_busy),
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
        .read_room  (read_room),
        .read_mask  (read_mask),
        .out_room   (count_room),
        .filling    (filling),
        .add_valid  (add_valid),
        .add_bin    (add_bin),
        .add_count  (add_count),
        .read_valid (read_valid),
        .read_end   (read_end),
        .read_clear (read_clear),
        .read_addr  (read_addr),
        .out_valid  (count_valid),
        .out_end    (count_end),
        .out_bin    (count_bin),
        .out_count  (count_value)
    );
