// <{name}>: sorts frames of keys from <{key_min}> to <{key_max}>, <{lanes}> a clock.
//
//     s_axis -> lanes -> <% if geometry.crn %>CRN -> <% endif %>histogram -> scanner -> packer -> m_axis
//
// Both streams are AXI4-Stream, and a frame ends at TLAST. Lane i is TDATA[i*<{key_bits}> +: <{key_bits}>],
// <% if signed %>two's complement<% else %>unsigned<% endif %>, with a TKEEP bit for each byte.
//
// In:   Any lane may be empty. A key out of range, or a slot only partly kept, is left out and
//       sets `dropped`.
// Out:  Ascending. Every beat is full but the last, which fills from lane 0. A frame with no
//       keys gives one beat with TKEEP low.
// Runs: A frame of more than <{run_beats}> beats comes out as several sorted runs, each ending in
//       TLAST. On a TLAST beat, m_axis_tuser is {more, dropped}.
//
// aresetn is synchronous. After it, s_axis_tready stays low for <{geometry.reset_cycles}> cycles while the core
// clears its memories. Every output comes from a register.
//
// To change the design, generate it again; its sizes depend on one another:
//
//     dialsort gen <{flags}>
module <{name}> (
<% for port in ports %>
<% if port.first and not loop.first %>

<% endif %>
    <{port.declaration}><% if not loop.last %>,<% endif %>

<% endfor %>
);

    localparam LANES      = <{lanes}>;
    localparam UNIVERSE   = <{universe}>;
    localparam KEY_BITS   = <{key_bits}>;
    localparam COUNT_BITS = <{count_bits}>;
    localparam BUFFERS    = <{buffers}>;
    localparam [KEY_BITS-1:0] KEY_MIN = <{key_min_literal}>;

    // Bits of a bin, of a key without its padding, and of one lane's count in a beat
    localparam BIN_BITS   = <{geometry.bin_bits}>;
    localparam VALUE_BITS = <{geometry.value_bits}>;
    localparam STEP_BITS  = <{geometry.step_bits}>;
    // Addresses in a buffer of the histogram
    localparam DEPTH      = <{geometry.depth}>;
    localparam ADDR_BITS  = <{geometry.addr_bits}>;

    // ---- Control ----

    wire                 clearing, wipe;
    wire [ADDR_BITS-1:0] wipe_addr;
    wire [BUFFERS-1:0]   filling;
    wire                 lane_dropped;
    wire                 scan_start, count_end;
    wire [1:0]           scan_user;

    <{name}>_control #(
        .BUFFERS       (BUFFERS),
        .RUN_BEATS     (32'd<{run_beats}>),
        .ADDR_BITS     (ADDR_BITS),
        .WIPE_CYCLES   (<{geometry.wipe_cycles}>),
        .SETTLE_CYCLES (<{geometry.settle_cycles}>)
    ) control (
        .clk        (aclk),
        .aresetn    (aresetn),
        .s_tvalid   (s_axis_tvalid),
        .s_tready   (s_axis_tready),
        .s_tlast    (s_axis_tlast),
        .dropped    (lane_dropped),
        .clearing   (clearing),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
        .filling    (filling),
        .scan_start (scan_start),
        .scan_user  (scan_user),
        .scan_end   (count_end)
    );

    // ---- Lanes: keys to bins ----

    wire [LANES-1:0]          lane_valid;
    wire [LANES*BIN_BITS-1:0] lane_bin;

    <{name}>_lanes #(
        .LANES    (LANES),
        .KEY_BITS (KEY_BITS),
        .KEY_MIN  (KEY_MIN),
        .UNIVERSE (UNIVERSE),
        .BIN_BITS (BIN_BITS)
    ) lanes (
        .clk         (aclk),
        .in_valid    (s_axis_tvalid && s_axis_tready),
        .in_data     (s_axis_tdata),
        .in_keep     (s_axis_tkeep),
        .out_valid   (lane_valid),
        .out_bin     (lane_bin),
        .out_dropped (lane_dropped)
    );

<% if geometry.crn %>
    // ---- CRN: each bin of a beat on one lane, with its count ----

    wire [LANES-1:0]           add_valid;
    wire [LANES*BIN_BITS-1:0]  add_bin;
    wire [LANES*STEP_BITS-1:0] add_count;

    <{name}>_crn #(
        .LANES     (LANES),
        .BIN_BITS  (BIN_BITS),
        .STEP_BITS (STEP_BITS)
    ) crn (
        .clk       (aclk),
        .in_valid  (lane_valid),
        .in_bin    (lane_bin),
        .out_valid (add_valid),
        .out_bin   (add_bin),
        .out_count (add_count)
    );
<% else %>
    // There is no CRN: each lane adds 1 to its bin.
    wire [LANES-1:0]           add_valid = lane_valid;
    wire [LANES*BIN_BITS-1:0]  add_bin   = lane_bin;
    wire [LANES*STEP_BITS-1:0] add_count = {LANES{1'b1}};
<% endif %>

    // ---- Histogram ----

    wire                  read_valid, read_end, read_clear;
    wire [ADDR_BITS-1:0]  read_addr;
    wire                  count_room, count_valid;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

    <{name}>_replicated #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .DEPTH      (DEPTH),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS),
        .STYLE      ("<{geometry.ram_style}>")
    ) histogram (
        .clk        (aclk),
        .filling    (filling),
        .add_valid  (add_valid),
        .add_bin    (add_bin),
        .add_count  (add_count),
        .read_valid (read_valid),
        .read_end   (read_end),
        .read_clear (read_clear),
        .read_addr  (read_addr),
        .out_valid  (count_valid),
        .out_end    (count_end),
        .out_bin    (count_bin),
        .out_count  (count_value)
    );

    // ---- Scanner: reads and clears the occupied bins, ascending ----

    <{name}>_scanner #(
        .BUFFERS    (BUFFERS),
        .PORTS      (LANES),
        .DEPTH      (DEPTH),
        .LEVELS     (<{geometry.map_levels}>),
        .INDEX_BITS (<{geometry.index_bits}>),
        .LUT_WORDS  (<{geometry.lut_words}>),
        .IN_FLIGHT  (<{geometry.map_in_flight}>)
    ) scanner (
        .clk        (aclk),
        .rst        (clearing),
        .filling    (filling),
        .wipe       (wipe),
        .wipe_addr  (wipe_addr),
        .mark_valid (add_valid),
        .mark_addr  (add_bin),
        .start      (scan_start),
        .out_room   (count_room),
        .out_valid  (read_valid),
        .out_end    (read_end),
        .out_clear  (read_clear),
        .out_addr   (read_addr)
    );

    // ---- Packer: (key, count) pairs to beats ----

    wire                  pair_valid, pair_last, pair_empty;
    wire [VALUE_BITS-1:0] pair_key;
    wire [COUNT_BITS-1:0] pair_count;
    wire [1:0]            pair_user;

    <{name}>_pairs #(
        .BIN_BITS   (BIN_BITS),
        .COUNT_BITS (COUNT_BITS),
        .VALUE_BITS (VALUE_BITS),
        .KEY_MIN    (KEY_MIN[VALUE_BITS-1:0])
    ) pairs (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (count_valid),
        .in_bin    (count_bin),
        .in_count  (count_value),
        .in_end    (count_end),
        .in_user   (scan_user),
        .out_valid (pair_valid),
        .out_key   (pair_key),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );

    <{name}>_packer #(
        .LANES      (LANES),
        .KEY_BITS   (KEY_BITS),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (<% if signed %>1<% else %>0<% endif %>),
        .COUNT_BITS (COUNT_BITS),
        .IN_FLIGHT  (<{geometry.pair_in_flight}>)
    ) packer (
        .clk      (aclk),
        .rst      (clearing),
        .mute     (clearing || !aresetn),
        .in_room  (count_room),
        .in_valid (pair_valid),
        .in_key   (pair_key),
        .in_count (pair_count),
        .in_last  (pair_last),
        .in_empty (pair_empty),
        .in_user  (pair_user),
        .m_tdata  (m_axis_tdata),
        .m_tkeep  (m_axis_tkeep),
        .m_tvalid (m_axis_tvalid),
        .m_tready (m_axis_tready),
        .m_tlast  (m_axis_tlast),
        .m_tuser  (m_axis_tuser)
    );

endmodule
