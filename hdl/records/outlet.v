// Outlet: turns the sorted rows back into records, and sends them as full beats.
//
// With a LIMIT, only the first records of a run are sent. If a row has more lanes than a beat, each
// beat is a window on the last two rows.
//
// Latency: 4 cycles. Sends a beat every cycle.
module <{name}>_outlet #(
    // Records in a beat
    parameter integer LANES = 16,
    // A row has 2^LANE_BITS lanes, at least LANES
    parameter LANE_BITS  = 4,
    // Bits of an item: {payload, bin}
    parameter WIDTH      = 24,
    // Bits of a bin
    parameter BIN_BITS   = 8,
    // Bits that hold every key
    parameter VALUE_BITS = 8,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // 1 if bin 0 has the highest key
    parameter DESCENDING = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // Bits of a key in a slot: 8, 16 or 32
    parameter KEY_BITS   = 8,
    // Bits of a slot: its key, and above that its payload
    parameter SLOT_BITS  = 24,
    // Most records to send of a run, or 0 for all
    parameter integer LIMIT = 0,
    // Most cycles from the source seeing in_room to its row entering the queue
    parameter IN_FLIGHT  = 12
) (
    input  wire                          clk,
    input  wire                          rst,
    // Holds m_tvalid low. Rises no later than rst, and does not fall before it.
    input  wire                          mute,

    // in_kept is the number of records in the run's last row
    output wire                          in_room,
    input  wire                          in_valid,
    input  wire                          in_last,
    input  wire [LANE_BITS:0]            in_kept,
    input  wire [1:0]                    in_user,
    input  wire [(WIDTH<<LANE_BITS)-1:0] in_items,

    output wire [LANES*SLOT_BITS-1:0]    m_tdata,
    output wire [LANES*SLOT_BITS/8-1:0]  m_tkeep,
    output reg                           m_tvalid,
    input  wire                          m_tready,
    output reg                           m_tlast,
    output reg  [1:0]                    m_tuser
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 1 || LANES > 1 << LANE_BITS) begin : bad_lanes
            LANES_must_fit_a_row stop ();
        end else if (KEY_BITS != 8 && KEY_BITS != 16 && KEY_BITS != 32) begin : bad_key_bits
            KEY_BITS_must_be_8_16_or_32 stop ();
        end else if (SLOT_BITS % 8 != 0 || SLOT_BITS < KEY_BITS + WIDTH - BIN_BITS) begin : bad_slot_bits
            SLOT_BITS_must_be_whole_bytes_that_hold_a_record stop ();
        end
    endgenerate

    localparam ROW_LANES    = 1 << LANE_BITS;
    localparam PAYLOAD_BITS = WIDTH - BIN_BITS;
    localparam RECORD_BITS  = PAYLOAD_BITS + VALUE_BITS;
    localparam ROW          = ROW_LANES * RECORD_BITS;
    localparam SLOT_BYTES   = SLOT_BITS / 8;

    // ---- Bins to keys ----

    wire [ROW-1:0] records;

    genvar i;
    generate
        for (i = 0; i < ROW_LANES; i = i + 1) begin : column
            <{name}>_decoder #(
                .BIN_BITS   (BIN_BITS),
                .VALUE_BITS (VALUE_BITS),
                .FLOAT      (FLOAT),
                .DESCENDING (DESCENDING),
                .FIRST_KEY  (FIRST_KEY)
            ) decoder (
                .bin (in_items[i*WIDTH +: BIN_BITS]),
                .key (records[i*RECORD_BITS +: VALUE_BITS])
            );

            if (PAYLOAD_BITS > 0) begin : payload
                assign records[i*RECORD_BITS + VALUE_BITS +: PAYLOAD_BITS] =
                    in_items[i*WIDTH + BIN_BITS +: PAYLOAD_BITS];
            end
        end
    endgenerate

    // ---- The limit ----

    localparam integer FINAL_ROW = LIMIT > 0 ? (LIMIT - 1) / ROW_LANES : 0;
    localparam [ROW_LANES-1:0] FINAL_KEEP = ~({ROW_LANES{1'b1}} << (LIMIT - FINAL_ROW*ROW_LANES));

    wire at_limit;  // this row is the last that is sent
    wire beyond;    // that row has gone

    generate
        if (LIMIT > 0) begin : limited
            localparam ROW_BITS = $clog2(FINAL_ROW + 2);

            reg [ROW_BITS-1:0] row_reg;
            reg                beyond_reg;

            always @(posedge clk) begin
                if (in_valid) begin
                    row_reg    <= row_reg + 1'b1;
                    beyond_reg <= beyond_reg || at_limit;
                end
                if ((in_valid && in_last) || rst) begin
                    row_reg    <= {ROW_BITS{1'b0}};
                    beyond_reg <= 1'b0;
                end
            end

            assign at_limit = row_reg == FINAL_ROW[ROW_BITS-1:0];
            assign beyond   = beyond_reg;
        end else begin : unlimited
            assign at_limit = 1'b0;
            assign beyond   = 1'b0;
        end
    endgenerate

    reg                 valid_s1, last_s1;
    reg [1:0]           user_s1;
    reg [ROW_LANES-1:0] keep_s1;
    reg [ROW-1:0]       records_s1;

    wire [ROW_LANES-1:0] keep = ~({ROW_LANES{in_last}} << in_kept);

    always @(posedge clk) begin
        valid_s1   <= in_valid && !beyond;
        last_s1    <= in_last || at_limit;
        keep_s1    <= at_limit ? keep & FINAL_KEEP : keep;
        user_s1    <= in_user;
        records_s1 <= records;
    end

    // ---- m_tready stops at this queue ----

    wire                 valid, take, row_last;
    wire [1:0]           user;
    wire [ROW_LANES-1:0] row_keep;
    wire [ROW-1:0]       row;

    wire advance = !m_tvalid || m_tready;

    <{name}>_fifo #(
        .WIDTH     (3 + ROW_LANES + ROW),
        .IN_FLIGHT (IN_FLIGHT),
        .ADDR_BITS ($clog2(IN_FLIGHT + 9))
    ) rows (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (valid_s1),
        .in_data   ({last_s1, user_s1, keep_s1, records_s1}),
        .out_valid (valid),
        .out_ready (take),
        .out_data  ({row_last, user, row_keep, row})
    );

    // ---- Rows to beats ----

    wire [LANES*RECORD_BITS-1:0] beat;
    wire [LANES-1:0]             beat_keep;
    wire                         last;

    generate
        if (LANES == ROW_LANES) begin : whole_rows
            assign beat      = row;
            assign beat_keep = row_keep;
            assign last      = row_last;
            assign take      = advance;
        end else begin : narrower
            <{name}>_window #(
                .LANES     (LANES),
                .LANE_BITS (LANE_BITS),
                .WIDTH     (RECORD_BITS)
            ) window (
                .clk         (clk),
                .rst         (rst),
                .in_valid    (valid),
                .in_ready    (take),
                .in_last     (row_last),
                .in_keep     (row_keep),
                .in_records  (row),
                .out_ready   (advance),
                .out_last    (last),
                .out_keep    (beat_keep),
                .out_records (beat)
            );
        end
    endgenerate

    reg [LANES*RECORD_BITS-1:0] beat_reg;
    reg [LANES-1:0]             keep_reg;

    always @(posedge clk) begin
        if (advance) beat_reg <= beat;
        if (advance) m_tvalid <= valid;
        if (advance && valid) begin
            keep_reg <= beat_keep;
            m_tlast  <= last;
            m_tuser  <= last ? user : 2'b00;
        end

        if (mute) begin
            m_tvalid <= 1'b0;
            keep_reg <= {LANES{1'b0}};
            m_tlast  <= 1'b0;
            m_tuser  <= 2'b00;
        end
    end

    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [VALUE_BITS-1:0] key = beat_reg[i*RECORD_BITS +: VALUE_BITS];

            assign m_tdata[i*SLOT_BITS +: KEY_BITS] =
                {{(KEY_BITS-VALUE_BITS){SIGNED != 0 && key[VALUE_BITS-1]}}, key};
            assign m_tkeep[i*SLOT_BYTES +: SLOT_BYTES] = {SLOT_BYTES{keep_reg[i]}};

            if (PAYLOAD_BITS > 0) begin : payload
                assign m_tdata[i*SLOT_BITS + KEY_BITS +: SLOT_BITS - KEY_BITS] =
                    {{(SLOT_BITS-KEY_BITS-PAYLOAD_BITS){1'b0}}, beat_reg[i*RECORD_BITS + VALUE_BITS +: PAYLOAD_BITS]};
            end
        end
    endgenerate

endmodule
