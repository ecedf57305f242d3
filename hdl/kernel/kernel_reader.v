// Reader: streams a buffer of keys from memory as one frame.
//
// Whole beats are read, and the lanes past the buffer's end are marked empty. So is every lane of
// a beat that comes with an error: the frame still ends, and the core is left ready for the next.
//
// Latency: 3 cycles from R. Passes a beat every cycle.
module <{name}>_kernel_reader #(
    // Keys in a beat, a power of two
    parameter LANES      = 16,
    // Bits of a key, or of a record: whole bytes
    parameter KEY_BITS   = 16,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = 5,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 5,
    // At most 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 4
) (
    input  wire                        clk,
    input  wire                        rst,
    input  wire                        mute,

    // start samples the buffer. launch reads it; that comes 2 cycles later, and never for no keys.
    input  wire                        start,
    input  wire [63:BYTE_BITS]         base,
    input  wire [31:0]                 key_count,
    input  wire                        launch,
    // A beat came with an error
    output reg                         error,

    output wire [63:0]                 m_araddr,
    output wire [7:0]                  m_arlen,
    output wire                        m_arvalid,
    input  wire                        m_arready,
    input  wire [LANES*KEY_BITS-1:0]   m_rdata,
    input  wire [1:0]                  m_rresp,
    input  wire                        m_rlast,
    input  wire                        m_rvalid,
    output wire                        m_rready,

    output wire [LANES*KEY_BITS-1:0]   out_data,
    output wire [LANES*KEY_BITS/8-1:0] out_keep,
    output wire                        out_last,
    output wire                        out_valid,
    input  wire                        out_ready
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 1 || (LANES & (LANES - 1)) != 0) begin : bad_lanes
            LANES_must_be_a_power_of_two stop ();
        end else if (8 << BYTE_BITS != LANES * KEY_BITS) begin : bad_byte_bits
            BYTE_BITS_must_match_the_beat stop ();
        end
    endgenerate

    localparam KEY_BYTES = KEY_BITS / 8;
    localparam LANE_BITS = $clog2(LANES);
    localparam SIGN      = 32;  // of a number of beats
    localparam [31:0] LANE_MASK = LANES - 1;
    localparam [LANES-1:0] FIRST_LANE = 1;

    // ---- The buffer's extent ----

    reg                  start_s1;
    reg [31:0]           last_key_s1;
    reg [BURST_BITS-1:0] first_s1;     // the place of the first beat in its block

    // Both count down, and are negative at the last item, so neither needs a comparator.
    reg [32:0]            beats_reg;
    reg [32-BURST_BITS:0] bursts_reg;
    reg [BURST_BITS-1:0]  end_reg;     // the place of the last beat in its block
    reg [LANES-1:0]       tail_reg;    // the lanes of the last beat that hold keys
    reg                   asking_reg;
    reg                   valid_s1, retire_s1;

    wire [32:0] last_beat  = {1'b0, last_key_s1} >> LANE_BITS;
    wire [32:0] last_place = last_beat + {{(33-BURST_BITS){1'b0}}, first_s1};  // from the first block's start
    wire        last_burst = bursts_reg[SIGN-BURST_BITS];
    wire        ask_ready;
    wire        asked = asking_reg && ask_ready;

    always @(posedge clk) begin
        start_s1    <= start;
        last_key_s1 <= key_count - 1'b1;
        first_s1    <= base[BYTE_BITS +: BURST_BITS];

        if (launch || valid_s1) beats_reg  <= beats_reg - 1'b1;
        if (launch || asked)    bursts_reg <= bursts_reg - 1'b1;
        if (start_s1) begin
            beats_reg  <= last_beat;
            bursts_reg <= last_place[SIGN:BURST_BITS];
            end_reg    <= last_place[BURST_BITS-1:0];
            tail_reg   <= ~(~FIRST_LANE << (last_key_s1 & LANE_MASK));
        end

        if (launch)                       asking_reg <= 1'b1;
        if ((asked && last_burst) || rst) asking_reg <= 1'b0;
    end

    wire unused_idle;  // the frame's last beat says as much

    <{name}>_kernel_issuer #(
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) issuer (
        .clk      (clk),
        .rst      (rst),
        .mute     (mute),
        .load     (start),
        .base     (base),
        .in_valid (asking_reg),
        .in_ready (ask_ready),
        .in_end   (last_burst ? end_reg : {BURST_BITS{1'b1}}),
        .retire   (retire_s1),
        .idle     (unused_idle),
        .m_addr   (m_araddr),
        .m_len    (m_arlen),
        .m_valid  (m_arvalid),
        .m_ready  (m_arready)
    );

    // ---- Data ----

    reg [LANES*KEY_BITS-1:0] data_s1;

    wire             accept = m_rvalid && m_rready && !rst;
    wire             last   = beats_reg[SIGN];
    wire [LANES-1:0] lanes  = {LANES{!error}} & (last ? tail_reg : {LANES{1'b1}});
    wire [LANES-1:0] out_lanes;

    always @(posedge clk) begin
        valid_s1  <= accept;
        retire_s1 <= accept && m_rlast;
        error     <= accept && |m_rresp;
        data_s1   <= m_rdata;
    end

    <{name}>_fifo #(
        .WIDTH     (LANES*KEY_BITS + LANES + 1),
        .IN_FLIGHT (1)
    ) queue (
        .clk       (clk),
        .rst       (rst),
        .in_room   (m_rready),
        .in_valid  (valid_s1),
        .in_data   ({last, lanes, data_s1}),
        .out_valid (out_valid),
        .out_ready (out_ready),
        .out_data  ({out_last, out_lanes, out_data})
    );

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            assign out_keep[i*KEY_BYTES +: KEY_BYTES] = {KEY_BYTES{out_lanes[i]}};
        end
    endgenerate

endmodule
