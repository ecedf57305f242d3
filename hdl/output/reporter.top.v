    // ---- Reporter: a queue of pairs, at which m_axis_tready stops ----

    wire                  beat_valid, beat_ready, beat_last, beat_empty;
    wire [BIN_BITS-1:0]   beat_bin;
    wire [COUNT_BITS-1:0] beat_number;
    wire [1:0]            beat_user;
    wire                  beat_load_bin = beat_ready, beat_load_number = beat_ready;

    <{name}>_fifo #(
        .WIDTH     (BIN_BITS + COUNT_BITS + 4),
        .IN_FLIGHT (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) reporter (
        .clk       (aclk),
        .rst       (clearing),
        .in_room   (pair_room),
        .in_valid  (pair_valid),
        .in_data   ({pair_bin, pair_count, pair_last, pair_empty, pair_user}),
        .out_valid (beat_valid),
        .out_ready (beat_ready),
        .out_data  ({beat_bin, beat_number, beat_last, beat_empty, beat_user})
    );
