// <{name}>: sorts frames of keys from <{key_min}> to <{key_max}>, <{lanes}> a clock.
//
//     s_axis -> lanes -> <% if geometry.crn_levels > 0 %>CRN -> <% endif %>histogram -> scanner -> <% if output == "keys" %>packer<% else %>reporter<% endif %> -> m_axis
//
// Both streams are AXI4-Stream, and a frame ends at TLAST. Lane i is TDATA[i*<{key_bits}> +: <{key_bits}>],
// <% if signed %>two's complement<% else %>unsigned<% endif %>, with a TKEEP bit for each byte.
//
// In:   Any lane may be empty. A key out of range, or a slot only partly kept, is left out and
//       sets `dropped`.
<% if output == "keys" %>
// Out:  Ascending. Every beat is full but the last, which fills from lane 0. A frame with no
//       keys gives one beat with TKEEP low.
<% else %>
// Out:  A beat for each key present, ascending: the key in TDATA[31:0] and its count in
//       TDATA[63:32]. A frame with no keys gives one beat with TKEEP low.
<% endif %>
// Runs: A frame of more than <{run_beats}> beats comes out as several sorted runs, each ending in
//       TLAST. On a TLAST beat, m_axis_tuser is {more, dropped}.
<% if queries %>
//
// Each run is held for queries, and comes out only when told to: see <{name}>_queries.
<% endif %>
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
<% if storage == "banked" %>
    // Each address of the histogram holds a row of bins, one in each bank
    localparam BANK_BITS  = <{geometry.bank_bits}>;
    localparam BANKS      = 1 << BANK_BITS;
<% endif %>
    // Addresses in a buffer of the histogram
    localparam DEPTH      = <{geometry.depth}>;
    localparam ADDR_BITS  = <{geometry.addr_bits}>;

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

<% if geometry.crn_levels > 0 %>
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

    wire                  read_room, read_valid, read_end, read_clear;
    wire [ADDR_BITS-1:0]  read_addr;
    wire                  count_room, count_valid, count_end;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;
<% if storage == "banked" %>

    wire [BANKS-1:0]           read_mask<% if not queries %> = {BANKS{1'b1}}<% endif %>;
    wire [BANKS-1:0]           mark_valid;
    wire [BANKS*ADDR_BITS-1:0] mark_addr;

    <{name}>_banked #(
        .BUFFERS        (BUFFERS),
        .LANES          (LANES),
        .BANK_BITS      (BANK_BITS),
        .DEPTH          (DEPTH),
        .BIN_BITS       (BIN_BITS),
        .COUNT_BITS     (COUNT_BITS),
        .STEP_BITS      (STEP_BITS),
        .STYLE          ("<{geometry.ram_style}>"),
        .ADD_IN_FLIGHT  (<{geometry.add_in_flight}>),
        .READ_IN_FLIGHT (<{geometry.row_in_flight}>)
    ) histogram (
        .clk        (aclk),
        .rst        (clearing),
        .add_room   (add_room),
        .busy       (add_busy),
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
        .read_room  (read_room),
        .read_mask  (read_mask),
        .out_room   (count_room),
<% else %>

    assign read_room = count_room;

    <{name}>_<{storage}> #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .DEPTH      (DEPTH),
<% if storage == "replicated" %>
        .STYLE      ("<{geometry.ram_style}>"),
<% endif %>
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS)
    ) histogram (
        .clk        (aclk),
<% endif %>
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

    // ---- Scanner: reads and clears the occupied addresses, ascending ----

<% if queries %>
<% set scan = "scan" %>
    wire                 scan_start, scan_valid, scan_end, scan_clear;
    wire [ADDR_BITS-1:0] scan_addr;

<% else %>
<% set scan = "read" %>
<% endif %>
    <{name}>_scanner #(
        .BUFFERS    (BUFFERS),
        .PORTS      (<% if storage == "banked" %>BANKS<% else %>LANES<% endif %>),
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
<% if storage == "banked" %>
        .mark_valid (mark_valid),
        .mark_addr  (mark_addr),
<% else %>
        .mark_valid (add_valid),
        .mark_addr  (add_bin),
<% endif %>
        .start      (<% if queries %>scan_start<% else %>run_start<% endif %>),
        .out_room   (read_room),
        .out_valid  (<{scan}>_valid),
        .out_end    (<{scan}>_end),
        .out_clear  (<{scan}>_clear),
        .out_addr   (<{scan}>_addr)
    );

<% if queries %>
    // ---- Queries: share the histogram's read port with the scanner ----

    wire divert, querying, pair_room;

    assign run_end    = count_end && !querying;
    assign count_room = pair_room || divert;

    <{name}>_queries #(
        .SIGNED      (<% if signed %>1<% else %>0<% endif %>),
        .KEY_MIN     (<{key_range_literals[0]}>),
        .KEY_MAX     (<{key_range_literals[1]}>),
        .ADDR_BITS   (ADDR_BITS),
<% if storage == "banked" %>
        .COLUMN_BITS (BANK_BITS),
<% else %>
        .COLUMN_BITS (0),
<% endif %>
        .COUNT_BITS  (COUNT_BITS)
    ) queries (
        .clk         (aclk),
        .rst         (clearing),
        .mute        (mute),
        .s_tdata     (s_axis_query_tdata),
        .s_tuser     (s_axis_query_tuser),
        .s_tvalid    (s_axis_query_tvalid),
        .s_tready    (s_axis_query_tready),
        .m_tdata     (m_axis_answer_tdata),
        .m_tuser     (m_axis_answer_tuser),
        .m_tvalid    (m_axis_answer_tvalid),
        .m_tready    (m_axis_answer_tready),
        .run_start   (run_start),
        .run_user    (run_user),
        .scan_start  (scan_start),
        .divert      (divert),
        .querying    (querying),
        .scan_valid  (scan_valid),
        .scan_end    (scan_end),
        .scan_clear  (scan_clear),
        .scan_addr   (scan_addr),
        .read_room   (read_room),
        .read_valid  (read_valid),
        .read_end    (read_end),
        .read_clear  (read_clear),
        .read_addr   (read_addr),
<% if storage == "banked" %>
        .read_mask   (read_mask),
<% endif %>
        .count_valid (count_valid),
        .count_end   (count_end),
        .count       (count_value)
    );
<% else %>
    assign run_end = count_end;
<% endif %>

    // ---- Output: (key, count) pairs to beats ----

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
        .in_valid  (count_valid<% if queries %> && !divert<% endif %>),
        .in_bin    (count_bin),
        .in_count  (count_value),
        .in_end    (count_end<% if queries %> && !divert<% endif %>),
        .in_user   (run_user),
        .out_valid (pair_valid),
        .out_key   (pair_key),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (pair_user)
    );

<% if output == "keys" %>
    <{name}>_packer #(
        .LANES      (LANES),
        .KEY_BITS   (KEY_BITS),
<% else %>
    <{name}>_reporter #(
<% endif %>
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (<% if signed %>1<% else %>0<% endif %>),
        .COUNT_BITS (COUNT_BITS),
        .IN_FLIGHT  (<{geometry.pair_in_flight}>)
<% if output == "keys" %>
    ) packer (
        .clk      (aclk),
        .rst      (clearing),
<% else %>
    ) reporter (
        .clk      (aclk),
<% endif %>
        .mute     (mute),
        .in_room  (<% if queries %>pair_room<% else %>count_room<% endif %>),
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
