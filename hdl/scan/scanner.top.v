    // ---- Scanner: addresses to reads of the histogram ----

    wire                 scan_valid, scan_end;
    wire [BUFFERS-1:0]   scan_clear;
    wire [ADDR_BITS-1:0] scan_addr;

    <{name}>_scanner #(
        .BUFFERS   (BUFFERS),
        .ADDR_BITS (ADDR_BITS)
    ) scanner (
        .clk        (aclk),
        .rst        (clearing),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
        .in_valid   (found_valid),
        .in_end     (found_end),
        .in_addr    (found_addr),
        .out_valid  (scan_valid),
        .out_end    (scan_end),
        .out_buffer (scan_buffer),
        .out_clear  (scan_clear),
        .out_addr   (scan_addr)
    );
