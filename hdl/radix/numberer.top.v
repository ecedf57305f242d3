    localparam RECORD_CYCLES = 1;  // from the feeder's room to a beat of records

    wire [BUS_BITS-1:0]   record_data;
    wire [BUS_BITS/8-1:0] record_keep;
    wire                  record_last, record_valid, record_room;

    <{name}>_radix_numberer #(
        .LANES     (LANES),
        .KEY_BITS  (KEY_BITS),
        .SLOT_BITS (SLOT_BITS)
    ) numberer (
        .clk        (ap_clk),
        .rst        (rst),
        .start      (read_start),
        .keys_alone (from_source),
        .count      (read_count),
        .slots      (read_slots),
        .in_valid   (read_valid),
        .in_ready   (read_ready),
        .in_data    (read_data),
        .in_keep    (read_keep),
        .in_last    (read_last),
        .out_room   (record_room),
        .out_valid  (record_valid),
        .out_data   (record_data),
        .out_keep   (record_keep),
        .out_last   (record_last)
    );
