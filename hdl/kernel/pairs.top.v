    // ---- The core's pairs to memory ----

    localparam COUNT = 32;  // that field of a pair

    wire                beat_valid, beat_last;
    wire [BUS_BITS-1:0] beat_data;
    wire [ITEMS-1:0]    beat_kept;

    <{name}>_kernel_gather #(
        .PAIRS (ITEMS)
    ) gather (
        .clk       (ap_clk),
        .rst       (rst),
        .in_valid  (out_taken),
        .in_data   (out_data),
        .in_kept   (&out_keep),
        .in_last   (out_last),
        .out_valid (beat_valid),
        .out_data  (beat_data),
        .out_kept  (beat_kept),
        .out_last  (beat_last)
    );

    <{name}>_kernel_tally #(
        .WRITES_PAIRS (1),
        .KEYS_CYCLES  (0)
    ) tally (
        .clk       (ap_clk),
        .rst       (rst),
        .start     (start),
        .key_count (key_count),
        .discard   (discard),
        .in_valid  (out_taken),
        .in_kept   (&out_keep),
        .in_keys   (out_data[COUNT +: 32]),
        .written   (written),
        .dropped   (dropped)
    );
