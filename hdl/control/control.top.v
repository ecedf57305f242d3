    // ---- Control ----

<% set ended = "lane_end" if has_census else "unused_end" %>
    wire                 clearing, mute, wipe, accept, lane_dropped, <{ended}>;
    wire [ADDR_BITS-1:0] wipe_addr;
    wire [BUFFERS-1:0]   filling;
<% if stalls %>
    wire                 add_room, add_busy;
<% else %>
    wire                 add_room = 1'b1, add_busy = 1'b0;  // this histogram has no queues
<% endif %>
    wire                 run_valid, run_ready, run_done, scan_buffer;
    wire [1:0]           scan_user;

    <{name}>_control #(
        .BUFFERS        (BUFFERS),
        .STALLS         (<{stalls | bit}>),  // whether --storage is banked
        .RUN_BEATS      (32'd<{run_beats}>),  // (2^COUNT_BITS - 1) / LANES
        .ADDR_BITS      (ADDR_BITS),
        .WIPE_CYCLES    (<{wipe_cycles}>),  // DEPTH, or the longest pipeline if that is more
        .RECOVER_CYCLES (<{recover.cycles}>),  // <{recover.why}>
        .FRONT_CYCLES   (<{front.cycles}>),  // <{front.why}>
        .SETTLE_CYCLES  (<{settle.cycles}>)  // <{settle.why}>
    ) control (
        .clk         (aclk),
        .aresetn     (aresetn),
        .s_tvalid    (<{source}>_tvalid),
        .s_tready    (s_axis_tready),
        .s_tlast     (<{source}>_tlast),
        .accept      (accept),
        .dropped     (lane_dropped),
        .ended       (<{ended}>),
        .room        (add_room),
        .busy        (add_busy),
        .clearing    (clearing),
        .mute        (mute),
        .wipe        (wipe),
        .wipe_addr   (wipe_addr),
        .filling     (filling),
        .run_valid   (run_valid),
        .run_ready   (run_ready),
        .scan_buffer (scan_buffer),
        .scan_user   (scan_user),
        .scan_done   (run_done)
    );
