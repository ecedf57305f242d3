// Packer: expands spans into a packed stream of keys. See <{name}>_splitter for what a span is.
//
// One span's keys end and the next one's begin within a beat, so every beat but a run's last is
// full. A span takes a cycle for each beat that it finishes, and one if it finishes none.
//
// Latency: the planner's, and 8 cycles.
module <{name}>_span_packer #(
    // Keys in a beat
    parameter LANES      = 16,
    // Slot width: 8, 16 or 32
    parameter KEY_BITS   = 16,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // 1 if bin 0 has the highest key
    parameter DESCENDING = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // Bits of a bin, at most VALUE_BITS
    parameter BIN_BITS   = 10,
    // A span stays within a group of 2^SCAN_BITS bins
    parameter SCAN_BITS  = 4,
    // Bits of one of a span's ends
    parameter END_BITS   = 8,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Most cycles from the source seeing in_room to its pair leaving the planner
    parameter IN_FLIGHT  = 17
) (
    input  wire                        clk,
    input  wire                        rst,
    // Holds m_tvalid low. Rises no later than rst, and does not fall before it.
    input  wire                        mute,

    output wire                        in_room,
    input  wire                        in_valid,
    input  wire [BIN_BITS-1:0]         in_bin,
    input  wire [((1<<SCAN_BITS)-1)*END_BITS-1:0] in_ends,
    input  wire [COUNT_BITS-1:0]       in_count,
    input  wire                        in_last,
    input  wire                        in_empty,
    input  wire [1:0]                  in_user,

    output wire [LANES*KEY_BITS-1:0]   m_tdata,
    output wire [LANES*KEY_BITS/8-1:0] m_tkeep,
    output reg                         m_tvalid,
    input  wire                        m_tready,
    output reg                         m_tlast,
    output reg  [1:0]                  m_tuser
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (KEY_BITS != 8 && KEY_BITS != 16 && KEY_BITS != 32) begin : bad_key_bits
            KEY_BITS_must_be_8_16_or_32 stop ();
        end else if (VALUE_BITS > KEY_BITS) begin : bad_value_bits
            VALUE_BITS_must_be_at_most_KEY_BITS stop ();
        end
    endgenerate

    localparam KEY_BYTES = KEY_BITS / 8;
    localparam LANE_BITS = $clog2(LANES + 1);
    localparam ENDS_BITS = ((1 << SCAN_BITS) - 1) * END_BITS;
    localparam TAG_BITS  = BIN_BITS + ENDS_BITS;

    wire                 step_room, step_valid, step_first, step_emit, step_last;
    wire [TAG_BITS-1:0]  step_tag;
    wire [LANE_BITS-1:0] step_start, step_kept;
    wire [1:0]           step_user;

    <{name}>_repeater #(
        .LANES      (LANES),
        .COUNT_BITS (COUNT_BITS),
        .TAG_BITS   (TAG_BITS),
        .IN_FLIGHT  (IN_FLIGHT)
    ) repeater (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (in_valid),
        .in_tag    ({in_bin, in_ends}),
        .in_count  (in_count),
        .in_last   (in_last),
        .in_empty  (in_empty),
        .in_user   (in_user),
        .out_room  (step_room),
        .out_valid (step_valid),
        .out_tag   (step_tag),
        .out_first (step_first),
        .out_start (step_start),
        .out_emit  (step_emit),
        .out_kept  (step_kept),
        .out_last  (step_last),
        .out_user  (step_user)
    );

    wire [BIN_BITS-1:0]  step_bin  = step_tag[ENDS_BITS +: BIN_BITS];
    wire [ENDS_BITS-1:0] step_ends = step_tag[0 +: ENDS_BITS];

    localparam COLUMNS_BITS = SCAN_BITS * 2 * LANES;

    wire                    valid_s2, emit_s2, last_s2;
    wire [BIN_BITS-1:0]     bin_s2;
    wire [COLUMNS_BITS-1:0] columns_s2;
    wire [LANE_BITS-1:0]    start_s2, kept_s2;
    wire [1:0]              user_s2;

    <{name}>_locator #(
        .LANES     (LANES),
        .SCAN_BITS (SCAN_BITS),
        .END_BITS  (END_BITS)
    ) locator (
        .clk         (clk),
        .in_valid    (step_valid),
        .in_first    (step_first),
        .in_start    (step_start),
        .in_column   (step_bin[SCAN_BITS-1:0]),
        .in_ends     (step_ends),
        .out_columns (columns_s2)
    );

    <{name}>_delay #(
        .WIDTH  (BIN_BITS + 2*LANE_BITS + 5),
        .CYCLES (2)
    ) step_delay (
        .clk      (clk),
        .in_data  ({step_valid, step_bin, step_start, step_emit, step_kept, step_last, step_user}),
        .out_data ({valid_s2, bin_s2, start_s2, emit_s2, kept_s2, last_s2, user_s2})
    );

    // m_tready stops at this queue. A step is narrower than a beat, so it costs less than a skid
    // buffer on the output would.
    wire                    valid, emit, last;
    wire [BIN_BITS-1:0]     bin;
    wire [COLUMNS_BITS-1:0] columns;
    wire [LANES-1:0]        filled;  // bit i: lane i already has its key
    wire [LANE_BITS-1:0]    kept;
    wire [1:0]              user;

    wire [LANES-1:0] filled_s2 = ~({LANES{1'b1}} << start_s2);
    wire             advance   = !m_tvalid || m_tready;

    <{name}>_fifo #(
        .WIDTH     (BIN_BITS + COLUMNS_BITS + LANES + LANE_BITS + 4),
        .IN_FLIGHT (3)  // 1 repeater + 2 locator
    ) steps (
        .clk       (clk),
        .rst       (rst),
        .in_room   (step_room),
        .in_valid  (valid_s2),
        .in_data   ({bin_s2, columns_s2, filled_s2, emit_s2, kept_s2, last_s2, user_s2}),
        .out_valid (valid),
        .out_ready (advance),
        .out_data  ({bin, columns, filled, emit, kept, last, user})
    );

    // Bit i: lane i is past the end of the run
    wire [LANES-1:0] beyond = {LANES{last}} << kept;
    reg  [LANES-1:0] keep_reg;

    always @(posedge clk) begin
        if (advance) m_tvalid <= valid && emit;
        // A queue that has never held a step shows X, which must not reach these.
        if (advance && valid) begin
            keep_reg <= ~beyond;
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

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            reg [BIN_BITS-1:0]   own, following;  // the step's bins for this lane: this beat's, the next's
            reg [BIN_BITS-1:0]   waiting_reg;     // this lane of the unfinished beat
            reg [VALUE_BITS-1:0] key_reg;
            integer              n;

            wire [VALUE_BITS-1:0] key;

            <{name}>_decoder #(
                .BIN_BITS   (BIN_BITS),
                .VALUE_BITS (VALUE_BITS),
                .FLOAT      (FLOAT),
                .DESCENDING (DESCENDING),
                .FIRST_KEY  (FIRST_KEY)
            ) decoder (
                .bin (filled[i] ? waiting_reg : own),
                .key (key)
            );

            always @* begin
                own       = bin;
                following = bin;
                for (n = 0; n < SCAN_BITS; n = n + 1) begin
                    own[n]       = columns[n*2*LANES + i];
                    following[n] = columns[n*2*LANES + LANES + i];
                end
            end

            always @(posedge clk) begin
                if (advance) begin
                    // A beat that goes out leaves the rest of its span in the next. The following
                    // step overwrites the lanes that are its own. An empty queue still shows its
                    // last step, and taking that again changes nothing.
                    if (emit || !filled[i]) waiting_reg <= emit ? following : own;
                    key_reg <= key;
                end
            end

            assign m_tdata[i*KEY_BITS +: KEY_BITS] =
                {{(KEY_BITS-VALUE_BITS){SIGNED != 0 && key_reg[VALUE_BITS-1]}}, key_reg};
            assign m_tkeep[i*KEY_BYTES +: KEY_BYTES] = {KEY_BYTES{keep_reg[i]}};
        end
    endgenerate

endmodule
