    // ---- Control ----

    wire                 clearing, wipe;
    wire [ADDR_BITS-1:0] wipe_addr;
    wire [BUFFERS-1:0]   filling;
    wire                 lane_dropped;
<% if storage == "banked" %>
    wire                 add_room, add_busy;
<% endif %>
    wire                 run_start, run_end;
    wire [1:0]           run_user;

    // Holds the output handshakes low, from the first cycle of reset
    wire mute = clearing || !aresetn;

    <{name}>_control #(
        .BUFFERS       (BUFFERS),
        .RUN_BEATS     (32'd<{run_beats}>),  // (2^COUNT_BITS - 1) / LANES
        .ADDR_BITS     (ADDR_BITS),
        .WIPE_CYCLES   (<{stage.wipe_cycles}>),  // DEPTH, or the longest IN_FLIGHT if that is more
        .SETTLE_CYCLES (<{stage.settle.cycles}>)  // <{stage.settle.why}>
    ) control (
        .clk        (aclk),
        .aresetn    (aresetn),
        .s_tvalid   (s_axis_tvalid),
        .s_tready   (s_axis_tready),
        .s_tlast    (s_axis_tlast),
        .dropped    (lane_dropped),
<% if storage == "banked" %>
        .room       (add_room),
        .busy       (add_busy),
<% endif %>
        .clearing   (clearing),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
        .filling    (filling),
        .scan_start (run_start),
        .scan_user  (run_user),
        .scan_end   (run_end)
    );
