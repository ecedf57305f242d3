    assign other_word = 32'd0;

    wire bad_read, bad_write, stored;

    <{name}>_kernel_run #(
        .MAX_KEYS  (32'd<{max_keys}>),  // the core's longest run, in keys
        .BYTE_BITS (BYTE_BITS)
    ) run (
        .clk         (ap_clk),
        .rst         (rst),
        .start       (start),
        .source      (source[BYTE_BITS-1:0]),
        .destination (destination[BYTE_BITS-1:0]),
        .key_count   (key_count),
        .launch      (launch),
        .finish      (finish),
        .bad_read    (bad_read),
        .bad_write   (bad_write),
        .stored      (stored),
        .too_long    (too_long),
        .misaligned  (misaligned),
        .read_error  (read_error),
        .write_error (write_error),
        .bus_errors  (bus_errors),
        .discard     (discard)
    );

    // ---- Memory to the core ----

    wire [BUS_BITS-1:0]   in_data;
    wire [BUS_BITS/8-1:0] in_keep;
    wire                  in_last, in_valid, in_ready;

    <{name}>_kernel_reader #(
        .LANES      (LANES),
        .KEY_BITS   (KEY_BITS),
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) reader (
        .clk       (ap_clk),
        .rst       (rst),
        .mute      (mute),
        .start     (start),
        .base      (source[63:BYTE_BITS]),
        .key_count (key_count),
        .launch    (launch),
        .error     (bad_read),
        .m_araddr  (<{master}>_araddr),
        .m_arlen   (<{master}>_arlen),
        .m_arvalid (<{master}>_arvalid),
        .m_arready (<{master}>_arready),
        .m_rdata   (<{master}>_rdata),
        .m_rresp   (<{master}>_rresp),
        .m_rlast   (<{master}>_rlast),
        .m_rvalid  (<{master}>_rvalid),
        .m_rready  (<{master}>_rready),
        .out_data  (in_data),
        .out_keep  (in_keep),
        .out_last  (in_last),
        .out_valid (in_valid),
        .out_ready (in_ready)
    );

    localparam OUT_BITS = <{out_bits}>;  // of the core's output

    wire [OUT_BITS-1:0]   out_data;
    wire [OUT_BITS/8-1:0] out_keep;
    wire                  out_last, out_valid, out_ready;
    wire                  out_taken = out_valid && out_ready;
    // A frame is never long enough for `more`, and the tally counts the dropped.
    wire [1:0]            unused_user;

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
        .m_axis_tuser  (unused_user)
    );
