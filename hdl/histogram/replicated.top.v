    // ---- Histogram ----

    wire                  read_room, read_valid, read_end, read_clear;
    wire [ADDR_BITS-1:0]  read_addr;
    wire                  count_room, count_valid, count_end;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

    assign read_room = count_room;

    <{name}>_replicated #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .DEPTH      (DEPTH),
        .STYLE      ("<{geometry.ram_style}>"),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS)
    ) histogram (
        .clk        (aclk),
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
