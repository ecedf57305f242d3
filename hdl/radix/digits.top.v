    // ---- Records to digits ----

    wire [LANES-1:0]          bin_valid;
    wire [LANES*BIN_BITS-1:0] bin;
    wire                      unused_dropped;  // the counters' sum says how many

    <{name}>_lanes #(
        .LANES      (LANES),
        .SLOT_BITS  (SLOT_BITS),
        .KEEP_BITS  (SLOT_BITS / 8),
        .FIELD_LSB  (0),
        .FIELD_BITS (KEY_BITS),
        .SIGNED     (<{signed}>),  // --key-min is negative
        .FLOAT      (<{float}>),  // --float
        .EXPONENT   (<{exponent}>),  // with --drop-nan, the bits of an exponent
        .DESCENDING (<{descending}>),  // --descending
        .FIRST_KEY  (<{first_key}>),  // the key that comes first
        .LAST_BIN   (32'd<{last_bin}>),  // --universe, less 1
        .BIN_BITS   (BIN_BITS)
    ) lanes (
        .clk         (ap_clk),
        .advance     (1'b1),
        .in_valid    (record_valid),
        .in_data     (record_data),
        .in_keep     (record_keep),
        .in_short    (1'b0),
        .out_valid   (bin_valid),
        .out_bin     (bin),
        .out_dropped (unused_dropped)
    );

    localparam ROW_BYTES = LANES * (SLOT_BITS/8 + 1);  // of the sorter: a digit before each record

    wire [DIGITS*LANES*8-1:0] count_data;
    wire [LANES-1:0]          count_keep;
    wire                      count_last, count_valid;
    wire [8*ROW_BYTES-1:0]    in_data;
    wire [ROW_BYTES-1:0]      in_keep;
    wire                      in_last, in_valid, in_ready;

    <{name}>_radix_feeder #(
        .LANES     (LANES),
        .SLOT_BITS (SLOT_BITS),
        .BIN_BITS  (BIN_BITS),
        .DIGITS    (DIGITS),
        .IN_FLIGHT (RECORD_CYCLES)
    ) feeder (
        .clk         (ap_clk),
        .halt        (halt),
        .counting    (counting),
        .digit       (digit),
        .in_room     (record_room),
        .in_valid    (record_valid),
        .in_data     (record_data),
        .in_last     (record_last),
        .bin_valid   (bin_valid),
        .bin         (bin),
        .count_valid (count_valid),
        .count_data  (count_data),
        .count_keep  (count_keep),
        .count_last  (count_last),
        .out_valid   (in_valid),
        .out_ready   (in_ready),
        .out_data    (in_data),
        .out_keep    (in_keep),
        .out_last    (in_last)
    );

    // ---- The counting pass. Each counter holds its pairs until its digit's turn. ----

    wire [DIGITS*64-1:0] pair_data;
    wire [DIGITS*8-1:0]  pair_keep;

    genvar d;
    generate
        for (d = 0; d < DIGITS; d = d + 1) begin : of_digit
            wire [1:0] unused_user;  // a frame is never long enough for `more`

            <{counter}> counter (
                .aclk          (ap_clk),
                .aresetn       (!rst),
                .s_axis_tdata  (count_data[d*LANES*8 +: LANES*8]),
                .s_axis_tkeep  (count_keep),
                .s_axis_tvalid (count_valid),
                .s_axis_tready (counter_ready[d]),
                .s_axis_tlast  (count_last),
                .m_axis_tdata  (pair_data[64*d +: 64]),
                .m_axis_tkeep  (pair_keep[8*d +: 8]),
                .m_axis_tvalid (pair_valid[d]),
                .m_axis_tready (digit[d]),
                .m_axis_tlast  (pair_last[d]),
                .m_axis_tuser  (unused_user)
            );
        end
    endgenerate

    wire       offset_valid;
    wire [7:0] offset_digit;

    <{name}>_radix_summer #(
        .DIGITS (DIGITS)
    ) summer (
        .clk        (ap_clk),
        .rst        (rst),
        .digit      (digit),
        .load       (load),
        .loaded     (loaded),
        .in_valid   (pair_valid),
        .in_data    (pair_data),
        .in_keep    (pair_keep),
        .in_last    (pair_last),
        .out_valid  (offset_valid),
        .out_value  (offset_digit),
        .out_offset (offset)
    );

    // ---- A pass. The buffer is one frame, which the sorter cuts into runs and sorts by the digit. ----

    wire [8*ROW_BYTES-1:0] out_data;
    wire [ROW_BYTES-1:0]   out_keep;
    wire                   out_last, out_valid, out_ready, out_more;
    wire                   unused_out_dropped;  // every digit is in range

    <{name}> core (
        .aclk          (ap_clk),
        .aresetn       (!rst),
        .s_axis_tdata  (in_data),
        .s_axis_tkeep  (in_keep),
        .s_axis_tvalid (in_valid),
        .s_axis_tready (in_ready),
        .s_axis_tlast  (in_last),
        .m_axis_tdata  (out_data),
        .m_axis_tkeep  (out_keep),
        .m_axis_tvalid (out_valid),
        .m_axis_tready (out_ready),
        .m_axis_tlast  (out_last),
        .m_axis_tuser  ({out_more, unused_out_dropped})
    );
