    // ---- Gate: lets a run in while a buffer is free ----

    wire       lane_beat, lane_last, run_freed;
    wire [1:0] run_user;

    <{name}>_gate #(
        .BUFFERS   (BUFFERS),
<% if beat_bits > 0 %>
        .BEAT_BITS (<{beat_bits}>),  // those of LAST_BEAT
        .LAST_BEAT (64'd<{last_beat}>)  // 2^POSITION_BITS / LANES - 1
<% else %>
        .BEAT_BITS (0)  // with no positions to wrap, no frame is cut
<% endif %>
    ) gate (
        .clk          (aclk),
        .rst          (clearing),
        .mute         (mute),
        .s_tvalid     (<{source}>_tvalid),
        .s_tready     (s_axis_tready),
        .s_tlast      (<{source}>_tlast),
        .accept       (accept),
        .advance      (advance),
        .advance_next (advance_next),
        .out_beat     (lane_beat),
        .out_last     (lane_last),
        .in_dropped   (lane_dropped),
        .out_user     (run_user),
        .freed        (run_freed)
    );
