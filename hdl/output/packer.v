// Packer: expands (bin, count) pairs into a packed stream of keys.
//
// One key's repeats end and the next key's begin within a beat, so every beat but a run's last
// is full. A pair takes a cycle for each beat that it finishes, and one if it finishes none.
//
// Latency: the planner's, and 6 cycles.
module <{name}>_packer #(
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

    wire                 step_room, step_valid, unused_first, step_emit, step_last;
    wire [BIN_BITS-1:0]  step_bin;
    wire [LANE_BITS-1:0] step_start, step_kept;
    wire [1:0]           step_user;

    <{name}>_repeater #(
        .LANES      (LANES),
        .COUNT_BITS (COUNT_BITS),
        .TAG_BITS   (BIN_BITS),
        .IN_FLIGHT  (IN_FLIGHT)
    ) repeater (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (in_valid),
        .in_tag    (in_bin),
        .in_count  (in_count),
        .in_last   (in_last),
        .in_empty  (in_empty),
        .in_user   (in_user),
        .out_room  (step_room),
        .out_valid (step_valid),
        .out_tag   (step_bin),
        .out_first (unused_first),
        .out_start (step_start),
        .out_emit  (step_emit),
        .out_kept  (step_kept),
        .out_last  (step_last),
        .out_user  (step_user)
    );

    wire [VALUE_BITS-1:0] step_key;

    <{name}>_decoder #(
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
        .FIRST_KEY  (FIRST_KEY)
    ) decoder (
        .bin (step_bin),
        .key (step_key)
    );

    // m_tready stops at this queue. A step is far narrower than a beat, so it costs less than a
    // skid buffer on the output would.
    wire                  valid, emit, last;
    wire [VALUE_BITS-1:0] key;
    wire [LANES-1:0]      filled;  // bit i: lane i already has its key
    wire [LANE_BITS-1:0]  kept;
    wire [1:0]            user;

    wire [LANES-1:0] step_filled = ~({LANES{1'b1}} << step_start);
    wire             advance     = !m_tvalid || m_tready;

    <{name}>_fifo #(
        .WIDTH     (VALUE_BITS + LANES + LANE_BITS + 4),
        .IN_FLIGHT (1)
    ) steps (
        .clk       (clk),
        .rst       (rst),
        .in_room   (step_room),
        .in_valid  (step_valid),
        .in_data   ({step_key, step_filled, step_emit, step_kept, step_last, step_user}),
        .out_valid (valid),
        .out_ready (advance),
        .out_data  ({key, filled, emit, kept, last, user})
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
            reg [VALUE_BITS-1:0] waiting_reg;  // this lane of the unfinished beat
            reg [VALUE_BITS-1:0] key_reg;

            always @(posedge clk) begin
                if (advance) begin
                    // A beat that goes out leaves its last key in every lane of the next. The
                    // following step overwrites those that are its own. An empty queue still shows
                    // its last step, and taking that again changes nothing.
                    if (emit || !filled[i]) waiting_reg <= key;
                    key_reg <= filled[i] ? waiting_reg : key;
                end
            end

            assign m_tdata[i*KEY_BITS +: KEY_BITS] =
                {{(KEY_BITS-VALUE_BITS){SIGNED != 0 && key_reg[VALUE_BITS-1]}}, key_reg};
            assign m_tkeep[i*KEY_BYTES +: KEY_BYTES] = {KEY_BYTES{keep_reg[i]}};
        end
    endgenerate

endmodule
