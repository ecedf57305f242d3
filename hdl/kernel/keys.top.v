    // ---- The core's keys to memory ----

    wire                beat_valid = out_taken;
    wire                beat_last  = out_last;
    wire [BUS_BITS-1:0] beat_data  = out_data;
    wire [ITEMS-1:0]    beat_kept;
    wire [31:0]         beat_keys;

    <{name}>_kernel_gauge #(
        .LANES     (ITEMS),
        .KEY_BYTES (ITEM_BYTES)
    ) gauge (
        .clk      (ap_clk),
        .in_keep  (out_keep),
        .out_kept (beat_kept),
        .out_keys (beat_keys)
    );

    <{name}>_kernel_tally #(
        .WRITES_PAIRS (0),
        .KEYS_CYCLES  (2)  // the gauge's
    ) tally (
        .clk       (ap_clk),
        .rst       (rst),
        .start     (start),
        .key_count (key_count),
        .discard   (discard),
        .in_valid  (out_taken),
        .in_kept   (beat_kept[0]),
        .in_keys   (beat_keys),
        .written   (written),
        .dropped   (dropped)
    );
