    // ---- Framer: pictures to frames, and the window of each ----

    wire        picture_starts, picture_ends, framed_short;
    wire [16:0] framed_column;
    wire [15:0] framed_line;

    <{name}>_raster #(
        .LANES (LANES)
    ) raster (
        .clk      (aclk),
        .lines    (lines),
        .s_tvalid (s_axis_tvalid),
        .s_tready (s_axis_tready),
        .s_tuser  (s_axis_tuser),
        .s_tlast  (s_axis_tlast),
        .ends     (picture_ends),
        .starts   (picture_starts),
        .column   (framed_column),
        .line     (framed_line)
    );

    <{name}>_video #(
        .WIDTH (LANES*SLOT_BITS),
        .LINES (1)  // the raster has counted them, and marks only a picture's last
    ) framer (
        .clk       (aclk),
        .rst       (clearing),
        .ready     (s_axis_tready),
        .s_tvalid  (s_axis_tvalid),
        .s_tdata   (s_axis_tdata[LANES*SLOT_BITS-1:0]),
        .s_tuser   (s_axis_tuser),
        .s_tlast   (picture_ends),
        .out_valid (framed_tvalid),
        .out_data  (framed_tdata),
        .out_last  (framed_tlast),
        .out_short (framed_short)
    );

    wire                       cropped_valid, cropped_short;
    wire [LANES*SLOT_BITS-1:0] cropped_data;
    wire [LANES-1:0]           cropped_keep;

    <{name}>_crop #(
        .LANES (LANES),
        .WIDTH (LANES*SLOT_BITS)
    ) crop (
        .clk          (aclk),
        .rst          (clearing),
        .first_column (first_column),
        .last_column  (last_column),
        .first_line   (first_line),
        .last_line    (last_line),
        .lock         (lock),
        .starts       (picture_starts),
        .in_valid     (accept),
        .in_data      (framed_tdata),
        .in_short     (framed_short),
        .in_column    (framed_column),
        .in_line      (framed_line),
        .out_valid    (cropped_valid),
        .out_data     (cropped_data),
        .out_short    (cropped_short),
        .out_keep     (cropped_keep)
    );
