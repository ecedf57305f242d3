    // ---- Framer: every FRAME_BEATS beats are a frame ----

    assign framed_tvalid = s_axis_tvalid;
    assign framed_tdata  = s_axis_tdata[LANES*SLOT_BITS-1:0];

    <{name}>_cutter #(
        .BEATS (FRAME_BEATS)
    ) framer (
        .clk      (aclk),
        .rst      (clearing),
        .in_valid (accept),
        .in_last  (1'b0),
        .out_last (framed_tlast)
    );
