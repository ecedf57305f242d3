    localparam CHANNELS   = <{masters | length}>;  // --channels
    localparam WRITERS    = <{writers}>;  // every channel writes keys, but channel 0 alone writes pairs
    localparam SIGNED     = <{keys.signed | bit}>;  // whether --key-min is negative
    localparam VALUE_BITS = <{keys.value_bits}>;  // bits of a key, without the padding of its slot

    localparam [VALUE_BITS-1:0] FIRST_KEY = <{keys.first_key}>;  // --key-min
    localparam [VALUE_BITS-1:0] LAST_KEY  = <{keys.last_key}>;  // --key-min + --universe - 1

    // ---- The other channels' arguments ----

    wire [64*CHANNELS-1:0]                  sources, destinations;
    wire [32*CHANNELS-1:0]                  key_counts;
    wire [32*CHANNELS-1:32]                 words;
    wire [(CHANNELS+WRITERS)*BYTE_BITS-1:0] offsets;

    assign sources[0 +: 64]      = source;
    assign destinations[0 +: 64] = destination;
    assign key_counts[0 +: 32]   = key_count;

    genvar c;
    generate
        for (c = 1; c < CHANNELS; c = c + 1) begin : further
            <{name}>_kernel_arguments #(
                .ADDR_BITS (CONTROL_BITS),
                .BASE      (32 * (c + 1))
            ) arguments (
                .clk         (ap_clk),
                .rst_n       (ap_rst_n),
                .write       (bus_write),
                .write_addr  (bus_write_addr),
                .write_data  (bus_write_data),
                .read_addr   (bus_read_addr),
                .word        (words[32*c +: 32]),
                .source      (sources[64*c +: 64]),
                .destination (destinations[64*c +: 64]),
                .key_count   (key_counts[32*c +: 32])
            );
        end
        for (c = 0; c < CHANNELS; c = c + 1) begin : source_offset
            assign offsets[c*BYTE_BITS +: BYTE_BITS] = sources[64*c +: BYTE_BITS];
        end
        for (c = 0; c < WRITERS; c = c + 1) begin : destination_offset
            assign offsets[(CHANNELS + c)*BYTE_BITS +: BYTE_BITS] = destinations[64*c +: BYTE_BITS];
        end
    endgenerate

    <{name}>_tree #(
        .INPUTS   (CHANNELS - 1),
        .IN_BITS  (32),
        .OUT_BITS (32),
        .ADD      (0)
    ) word_tree (
        .clk      (ap_clk),
        .in_data  (words),
        .out_data (other_word)
    );

    wire [CHANNELS-1:0] bad_read;
    wire [WRITERS-1:0]  bad_write, stored;
    wire                counted;
    wire [31:0]         total;

    <{name}>_kernel_run #(
        .CHANNELS  (CHANNELS),
        .WRITERS   (WRITERS),
        .MAX_KEYS  (32'd<{max_keys}>),  // the core's longest run, in keys
        .BYTE_BITS (BYTE_BITS)
    ) run (
        .clk         (ap_clk),
        .rst         (rst),
        .start       (start),
        .offsets     (offsets),
        .key_counts  (key_counts),
        .counted     (counted),
        .total       (total),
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

    // ---- The masters, side by side from channel 0 ----

    wire [64*CHANNELS-1:0]       araddr, awaddr;
    wire [8*CHANNELS-1:0]        arlen, awlen;
    wire [BUS_BITS*CHANNELS-1:0] rdata, wdata;
    wire [BUS_BITS/8*CHANNELS-1:0] wstrb;
    wire [2*CHANNELS-1:0]        rresp, bresp;
    wire [CHANNELS-1:0]          arvalid, arready, rlast, rvalid, rready;
    wire [CHANNELS-1:0]          awvalid, awready, wlast, wvalid, wready, bvalid;

<% for master in masters %>
<% set m = master.name %>
<% set c = loop.index0 %>
    assign <{m}>_araddr  = araddr[64*<{c}> +: 64];
    assign <{m}>_arlen   = arlen[8*<{c}> +: 8];
    assign <{m}>_arvalid = arvalid[<{c}>];
    assign <{m}>_rready  = rready[<{c}>];
    assign <{m}>_awaddr  = awaddr[64*<{c}> +: 64];
    assign <{m}>_awlen   = awlen[8*<{c}> +: 8];
    assign <{m}>_awvalid = awvalid[<{c}>];
    assign <{m}>_wdata   = wdata[BUS_BITS*<{c}> +: BUS_BITS];
    assign <{m}>_wstrb   = wstrb[BUS_BITS/8*<{c}> +: BUS_BITS/8];
    assign <{m}>_wlast   = wlast[<{c}>];
    assign <{m}>_wvalid  = wvalid[<{c}>];

    assign arready[<{c}>] = <{m}>_arready;
    assign rdata[BUS_BITS*<{c}> +: BUS_BITS] = <{m}>_rdata;
    assign rresp[2*<{c}> +: 2] = <{m}>_rresp;
    assign rlast[<{c}>] = <{m}>_rlast;
    assign rvalid[<{c}>] = <{m}>_rvalid;
    assign awready[<{c}>] = <{m}>_awready;
    assign wready[<{c}>] = <{m}>_wready;
    assign bresp[2*<{c}> +: 2] = <{m}>_bresp;
    assign bvalid[<{c}>] = <{m}>_bvalid;

<% endfor %>
    // ---- Reading and counting. Sums go from the last channel to channel 0. ----

    wire [CHANNELS:0]              sum_room, sum_valid;
    wire [32*(CHANNELS+1)-1:0]     sums;
    wire [VALUE_BITS*CHANNELS-1:0] sum_keys;
    wire [CHANNELS-1:0]            sum_last;

    // Nothing comes before the last channel, and only channel 0's keys are needed.
    assign sum_valid[CHANNELS]     = 1'b0;
    assign sums[32*CHANNELS +: 32] = 32'd0;

    wire unused_sums = &{sum_room[CHANNELS], sum_keys[VALUE_BITS*CHANNELS-1:VALUE_BITS], sum_last[CHANNELS-1:1]};

    generate
        for (c = 0; c < CHANNELS; c = c + 1) begin : reading
            <{name}>_kernel_counter #(
                .FIRST      (c == CHANNELS - 1 ? 1 : 0),
                .LANES      (LANES),
                .KEY_BITS   (KEY_BITS),
                .VALUE_BITS (VALUE_BITS),
                .FIRST_KEY  (FIRST_KEY),
                .LAST_KEY   (LAST_KEY),
                .BYTE_BITS  (BYTE_BITS),
                .BURST_BITS (BURST_BITS),
                .OPEN_BITS  (OPEN_BITS)
            ) counter (
                .clk       (ap_clk),
                .rst_n     (ap_rst_n),
                .start     (start),
                .base      (sources[64*c + 63 : 64*c + BYTE_BITS]),
                .key_count (key_counts[32*c +: 32]),
                .launch    (launch),
                .error     (bad_read[c]),
                .m_araddr  (araddr[64*c +: 64]),
                .m_arlen   (arlen[8*c +: 8]),
                .m_arvalid (arvalid[c]),
                .m_arready (arready[c]),
                .m_rdata   (rdata[BUS_BITS*c +: BUS_BITS]),
                .m_rresp   (rresp[2*c +: 2]),
                .m_rlast   (rlast[c]),
                .m_rvalid  (rvalid[c]),
                .m_rready  (rready[c]),
                .in_room   (sum_room[c+1]),
                .in_valid  (sum_valid[c+1]),
                .in_sum    (sums[32*(c+1) +: 32]),
                .out_room  (sum_room[c]),
                .out_valid (sum_valid[c]),
                .out_sum   (sums[32*c +: 32]),
                .out_key   (sum_keys[VALUE_BITS*c +: VALUE_BITS]),
                .out_last  (sum_last[c])
            );
        end
    endgenerate

    // ---- The merged histogram: the keys that are present, and then its end ----

    wire                  merged_valid, merged_end;
    wire [VALUE_BITS-1:0] merged_key;
    wire [31:0]           merged_count;

    <{name}>_kernel_sifter #(
        .VALUE_BITS (VALUE_BITS)
    ) sifter (
        .clk       (ap_clk),
        .rst       (rst),
        .in_valid  (sum_valid[0]),
        .in_last   (sum_last[0]),
        .in_key    (sum_keys[0 +: VALUE_BITS]),
        .in_sum    (sums[0 +: 32]),
        .out_valid (merged_valid),
        .out_end   (merged_end),
        .out_key   (merged_key),
        .out_count (merged_count)
    );

    <{name}>_kernel_tally #(
        .WRITES_PAIRS (<{writes_pairs | bit}>),
        .KEYS_CYCLES  (0)
    ) tally (
        .clk       (ap_clk),
        .rst       (rst),
        .start     (counted),
        .key_count (total),
        .discard   (discard),
        .in_valid  (merged_valid),
        .in_kept   (1'b1),
        .in_keys   (merged_count),
        .written   (written),
        .dropped   (dropped)
    );
