    // ---- Intake: holds each run until its length is known ----

    wire [LENGTH_BITS-1:0] beats, run_length;
    wire [LANES*WIDTH-1:0] lane_items, write_items;
    wire [LANES-1:0]       write_fillers;
    wire [ROW_BITS-1:0]    write_row;
    wire                   write, run_room, run_valid;
    wire [ROW_BITS:0]      run_end;
    wire [LANE_BITS:0]     run_kept;
    wire [1:0]             run_user;

    wire                       held_room, held_valid, held_first, held_last;
    wire [ROW_BITS:0]          held_end, held_freed;
    wire [TAG_BITS-1:0]        held_tag;
    wire [ROW_LANES-1:0]       held_fillers;
    wire [ROW_LANES*WIDTH-1:0] held_items;
<% if argsort %>

    // A record's payload is its position in its run: beat * LANES + lane.
    reg  [CARRIED_BITS-1:0] position_s1, position_s2;
<% if records.lanes == lanes or lanes == 1 %>
    wire [31:0]             position = {{(32-LENGTH_BITS){1'b0}}, beats} << $clog2(LANES);
<% else %>
    reg                     accepted_s1;
    wire [31:0]             position = beats == 0 ? 32'd0 :
        {{(32-CARRIED_BITS){1'b0}}, position_s1} + (accepted_s1 ? LANES : 32'd0);

    always @(posedge aclk) accepted_s1 <= <{source}>_tvalid && s_axis_tready;
<% endif %>
    wire                    unused_position = &position;

    always @(posedge aclk) {position_s1, position_s2} <= {position[CARRIED_BITS-1:0], position_s1};
<% else %>
    wire                       unused_beats = &beats;
<% endif %>

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
<% if argsort %>
            localparam [CARRIED_BITS-1:0] LANE = i;

            assign lane_items[i*WIDTH +: WIDTH] = {position_s2 + LANE, lane_bin[i*BIN_BITS +: BIN_BITS]};
<% elif payload_bits > 0 %>
            reg [CARRIED_BITS-1:0] payload_s1, payload_s2;

            always @(posedge aclk) begin
                payload_s1 <= <{source}>_tdata[i*SLOT_BITS + KEY_BITS +: CARRIED_BITS];
                payload_s2 <= payload_s1;
            end

            assign lane_items[i*WIDTH +: WIDTH] = {payload_s2, lane_bin[i*BIN_BITS +: BIN_BITS]};
<% else %>
            assign lane_items[i*WIDTH +: WIDTH] = lane_bin[i*BIN_BITS +: BIN_BITS];
<% endif %>
        end
    endgenerate

    <{name}>_intake #(
        .LANES       (LANES),
        .LANE_BITS   (LANE_BITS),
        .WIDTH       (WIDTH),
        .BIN_BITS    (BIN_BITS),
        .ROW_BITS    (ROW_BITS),
        .RUN_BEATS   (<{run_beats}>),  // --max-frame / LANES
        .LENGTH_BITS (LENGTH_BITS)
    ) intake (
        .clk           (aclk),
        .rst           (clearing),
        .mute          (mute),
        .s_tvalid      (<{source}>_tvalid),
        .s_tready      (s_axis_tready),
        .s_tlast       (<{source}>_tlast),
        .beats         (beats),
        .in_valid      (lane_valid),
        .in_items      (lane_items),
        .in_dropped    (lane_dropped),
        .write         (write),
        .write_row     (write_row),
        .write_fillers (write_fillers),
        .write_items   (write_items),
        .out_room      (run_room),
        .out_valid     (run_valid),
        .out_end       (run_end),
        .out_length    (run_length),
        .out_kept      (run_kept),
        .out_user      (run_user),
        .row_read      (held_valid)
    );

<% if payload_bits > 0 %>
    localparam BEAT_BITS = LANES * (WIDTH + 1);  // each item, and whether it is a filler
<% else %>
    localparam BEAT_BITS = LANES * WIDTH;  // with no payload, a filler need not be told from a record
<% endif %>
<% if lag %>
    localparam BANK_BITS = WIDTH;  // as in the other stores, since LAG follows from it
<% else %>
    localparam BANK_BITS = BEAT_BITS;  // a beat has one address, so one RAM holds it
<% endif %>
    localparam BANKS     = (BEAT_BITS + BANK_BITS - 1) / BANK_BITS;

    wire [BANKS*BANK_BITS-1:0] held_beat;
    wire [ROW_BITS:0]          unused_freed;
    wire                       unused_held = &{held_beat, write_fillers};

    <{name}>_store #(
        .BANKS     (BANKS),
        .WIDTH     (BANK_BITS),
        .ROW_BITS  (ROW_BITS),
        .TAG_BITS  (TAG_BITS),
        <% if lag %>.LAG       (LAG)<% else %>.STYLE     (STYLE)<% endif %>,
        .IN_FLIGHT (<{stage.in_flight.cycles}>)  // <{stage.in_flight.why}>
    ) store (
        .clk         (aclk),
        .rst         (clearing),
        .write       ({BANKS{write}}),
        .write_rows  ({BANKS{write_row}}),
        .write_items ({{(BANKS*BANK_BITS-BEAT_BITS){1'b0}}, <% if payload_bits > 0 %>write_fillers, <% endif %>write_items}),
        .in_room     (run_room),
        .in_valid    (run_valid),
        .in_end      (run_end),
        .in_tag      ({run_length, run_kept, run_user}),
        .freed       (unused_freed),
        .next_freed  (held_freed),
        .next_room   (held_room),
        .out_room    (1'b1),
        .out_valid   (held_valid),
        .out_first   (held_first),
        .out_last    (held_last),
        .out_end     (held_end),
        .out_tag     (held_tag),
        .out_items   (held_beat)
    );

    // The lanes that a row has beyond a beat's are fillers too.
    localparam [WIDTH-1:0] FILLER = {{(WIDTH-BIN_BITS){1'b0}}, {BIN_BITS{1'b1}}};

    assign held_items   = {{(ROW_LANES-LANES){FILLER}}, held_beat[0 +: LANES*WIDTH]};
<% if payload_bits > 0 %>
    assign held_fillers = {{(ROW_LANES-LANES){1'b1}}, held_beat[LANES*WIDTH +: LANES]};
<% else %>
    assign held_fillers = {ROW_LANES{1'b0}};
<% endif %>
