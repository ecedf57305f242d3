    // ---- Queries: share the histogram's read port with the scanner ----

    wire                  kept_room, kept_valid, kept_end;
    wire [1:0]            kept_user  = count_user;
    wire [BIN_BITS-1:0]   kept_bin   = count_bin;
    wire [COUNT_BITS-1:0] kept_value = count_value;
<% if spans %>
    wire [ENDS_BITS-1:0]  kept_ends  = count_ends;
<% endif %>

    wire unused_idle = scan_idle;  // the scanner always is, when a command starts it

    <{name}>_queries #(
        .BUFFERS     (BUFFERS),
        .SIGNED      (SIGNED),
        .KEY_MIN     (<{key_min}>),  // --key-min
        .KEY_MAX     (<{key_max}>),  // --key-min + --universe - 1
        .ADDR_BITS   (ADDR_BITS),
        .COLUMN_BITS (<% if has_columns %>COLUMN_BITS),<% else %>0),  // an address has one bin<% endif %>
        .COUNT_BITS  (COUNT_BITS)
    ) queries (
        .clk         (aclk),
        .rst         (clearing),
        .mute        (mute),
        .s_tdata     (s_axis_query_tdata),
        .s_tuser     (s_axis_query_tuser),
        .s_tvalid    (s_axis_query_tvalid),
        .s_tready    (s_axis_query_tready),
        .m_tdata     (m_axis_answer_tdata),
        .m_tuser     (m_axis_answer_tuser),
        .m_tvalid    (m_axis_answer_tvalid),
        .m_tready    (m_axis_answer_tready),
        .run_valid   (run_valid),
        .run_ready   (run_ready),
        .scan_start  (scan_start),
        .run_done    (run_done),
        .scan_valid  (scan_valid),
        .scan_end    (scan_end),
        .scan_user   (scan_user),
        .scan_buffer (scan_buffer),
        .scan_clear  (scan_clear),
        .scan_addr   (scan_addr),
        .read_room   (read_room),
        .read_valid  (read_valid),
        .read_end    (read_end),
        .read_user   (read_user),
        .read_buffer (read_buffer),
        .read_clear  (read_clear),
        .read_addr   (read_addr),
        .read_mask   (<% if has_columns %>read_mask<% else %>unused_mask<% endif %>),
        .read_done   (read_done),
        .count_room  (count_room),
        .count_valid (count_valid),
        .count_end   (count_end),
        .count       (count_value),
        .out_room    (kept_room),
        .out_valid   (kept_valid),
        .out_end     (kept_end)
    );
