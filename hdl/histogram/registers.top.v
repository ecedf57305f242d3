    // ---- Histogram ----

    wire                  count_room, count_valid, count_end;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

    assign mark_valid = add_valid;
    assign mark_addr  = add_bin;
    assign <{from}>_room  = count_room;

    <{name}>_registers #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .DEPTH      (DEPTH),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS)
    ) histogram (
        .clk        (aclk),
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
