// Ring: holds the sorter's rows until their pieces have places, and sends each burst's beats on W.
//
// A piece may start in any lane of the ring, and in any other lane of the bus. Each lane has a
// RAM of its own, so LANES neighbouring records can be read at once wherever they start, and are
// then rotated into place. WSTRB covers the piece's records alone, and the other lanes are zero.
//
// Latency: 7 cycles and the rotator's from a burst to W. Sends a beat every cycle, with no gap
// between bursts.
module <{name}>_radix_ring #(
    // Records in a beat, a power of two
    parameter LANES      = 8,
    // Bits of a record, whole bytes
    parameter SLOT_BITS  = 64,
    // It has 2^ROW_BITS rows
    parameter ROW_BITS   = 6,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 4,
    // Fewer than 2^OPEN_BITS bursts wait here
    parameter OPEN_BITS  = 5
) (
    input  wire                              clk,
    // Between passes, and for 8 cycles or more after a reset
    input  wire                              halt,
    input  wire                              mute,

    // A row comes at most 1 cycle after its source sees in_room
    output reg                               in_room,
    input  wire                              in_valid,
    input  wire [LANES*SLOT_BITS-1:0]        in_data,

    // From <{name}>_radix_burster, in the order of the rows
    input  wire                              burst_valid,
    input  wire [ROW_BITS+$clog2(LANES)-1:0] burst_position,
    input  wire [BURST_BITS-1:0]             burst_len,
    input  wire [LANES-1:0]                  burst_head,
    input  wire [LANES-1:0]                  burst_tail,

    output wire [LANES*SLOT_BITS-1:0]        m_wdata,
    output wire [LANES*SLOT_BITS/8-1:0]      m_wstrb,
    output wire                              m_wlast,
    output wire                              m_wvalid,
    input  wire                              m_wready
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ROW_BITS < BURST_BITS + 1) begin : bad_row_bits
            ROW_BITS_must_hold_two_bursts stop ();
        end
    endgenerate

    localparam SLOT_BYTES    = SLOT_BITS / 8;
    localparam LANE_BITS     = $clog2(LANES);
    localparam POSITION_BITS = ROW_BITS + LANE_BITS;
    localparam TURN_BITS     = LANES > 1 ? LANE_BITS : 1;
    // Three rows may come after the ring has so many, and a burst may start in the row before the
    // last one read.
    localparam integer LIMIT = (1 << ROW_BITS) - 5;

    localparam [TURN_BITS-1:0] LANE_MASK = {TURN_BITS{LANES > 1}};

    // ---- The beats of each burst ----

    wire                     head_valid, beat_room;
    wire [POSITION_BITS-1:0] head_position;
    wire [BURST_BITS-1:0]    head_len;
    wire [LANES-1:0]         head_first, head_last;
    wire                     unused_room;  // the burster counts what is here

    reg [BURST_BITS-1:0] beat_reg;

    wire sends = head_valid && beat_room;
    wire ends  = beat_reg == head_len;

    <{name}>_fifo #(
        .WIDTH     (POSITION_BITS + BURST_BITS + 2*LANES),
        .ADDR_BITS (OPEN_BITS)
    ) bursts (
        .clk       (clk),
        .rst       (halt),
        .in_room   (unused_room),
        .in_valid  (burst_valid),
        .in_data   ({burst_position, burst_len, burst_head, burst_tail}),
        .out_valid (head_valid),
        .out_ready (beat_room && ends),
        .out_data  ({head_position, head_len, head_first, head_last})
    );

    reg                 valid_s1, valid_s2, valid_s3, last_s1, last_s2, last_s3;
    reg [ROW_BITS-1:0]  row_s1;
    reg [TURN_BITS-1:0] turn_s1, turn_s2, turn_s3;
    reg [LANES-1:0]     empty_s1, empty_s2, empty_s3;
    reg [ROW_BITS-1:0]  write_row_reg;
    reg [ROW_BITS-1:0]  oldest_reg;  // no record before this row is still to be read

    wire [ROW_BITS-1:0] used = write_row_reg - oldest_reg;

    always @(posedge clk) begin
        if (sends) beat_reg <= ends ? {BURST_BITS{1'b0}} : beat_reg + 1'b1;

        valid_s1 <= sends;
        last_s1  <= ends;
        row_s1   <= head_position[LANE_BITS +: ROW_BITS] + {{(ROW_BITS-BURST_BITS){1'b0}}, beat_reg};
        turn_s1  <= head_position[TURN_BITS-1:0] & LANE_MASK;
        empty_s1 <= ({LANES{~|beat_reg}} & ~head_first) | ({LANES{ends}} & ~head_last);

        valid_s2 <= valid_s1;
        last_s2  <= last_s1;
        turn_s2  <= turn_s1;
        empty_s2 <= empty_s1;

        valid_s3 <= valid_s2;
        last_s3  <= last_s2;
        turn_s3  <= turn_s2;
        empty_s3 <= empty_s2;

        if (in_valid) write_row_reg <= write_row_reg + 1'b1;
        if (valid_s1) oldest_reg    <= row_s1;
        in_room <= used < LIMIT[ROW_BITS-1:0];

        if (halt) begin
            beat_reg      <= {BURST_BITS{1'b0}};
            write_row_reg <= {ROW_BITS{1'b0}};
            oldest_reg    <= {ROW_BITS{1'b0}};
        end
    end

    // ---- Their records ----

    wire [LANES*SLOT_BITS-1:0] data_s3, beat_data;
    wire [LANES-1:0]           beat_empty, strobes;
    wire                       beat_valid, beat_last;
    // The lanes before a beat's first have their records in the next row.
    wire [LANES-1:0]           wraps = ~({LANES{1'b1}} << turn_s1);

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            reg [ROW_BITS-1:0] row_s2;

            always @(posedge clk) row_s2 <= row_s1 + {{(ROW_BITS-1){1'b0}}, wraps[i]};

            <{name}>_ram #(
                .WIDTH (SLOT_BITS),
                .DEPTH (1 << ROW_BITS),
                .STYLE ("distributed")
            ) ram (
                .clk        (clk),
                .write      (in_valid),
                .write_addr (write_row_reg),
                .write_data (in_data[i*SLOT_BITS +: SLOT_BITS]),
                .read       (1'b1),
                .read_addr  (row_s2),
                .read_data  (data_s3[i*SLOT_BITS +: SLOT_BITS])
            );

            assign m_wstrb[i*SLOT_BYTES +: SLOT_BYTES] = {SLOT_BYTES{strobes[i]}};
        end
    endgenerate

    <{name}>_radix_rotator #(
        .LANES     (LANES),
        .TURN_BITS (TURN_BITS),
        .SLOT_BITS (SLOT_BITS),
        .TAG_BITS  (2)
    ) rotator (
        .clk       (clk),
        .in_data   (data_s3),
        .in_turn   (turn_s3),
        .in_empty  (empty_s3),
        .in_tag    ({valid_s3, last_s3}),
        .out_data  (beat_data),
        .out_empty (beat_empty),
        .out_tag   ({beat_valid, beat_last})
    );

    <{name}>_fifo #(
        .WIDTH     (LANES*SLOT_BITS + LANES + 1),
        .IN_FLIGHT (3 + (TURN_BITS + 1) / 2)  // 3 stages, and the rotator's
    ) beats (
        .clk       (clk),
        .rst       (halt || mute),
        .in_room   (beat_room),
        .in_valid  (beat_valid),
        .in_data   ({beat_last, ~beat_empty, beat_data}),
        .out_valid (m_wvalid),
        .out_ready (m_wready),
        .out_data  ({m_wlast, strobes, m_wdata})
    );

endmodule
