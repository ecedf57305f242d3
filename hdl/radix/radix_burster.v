// Burster: makes a write burst of each piece, or two if it crosses a 4 KB boundary. It drives AW,
// tells the ring what to send on W, and counts the answers.
//
// A burst is outstanding from here until its answer. One count of them guards both this queue and
// the ring's. A piece is whole in the ring before its address goes out, so W never waits for a read.
//
// Latency: 3 cycles to the ring, and 7 to AW. Takes a piece every 4 cycles.
module <{name}>_radix_burster #(
    // Records in a beat, a power of two
    parameter LANES      = 8,
    // The ring has 2^ROW_BITS rows
    parameter ROW_BITS   = 6,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = 6,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 4,
    // Fewer than 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 5,
    // Most pieces that come after in_room falls
    parameter IN_FLIGHT  = 4
) (
    input  wire                                clk,
    // Between passes, and for 8 cycles or more after a reset
    input  wire                                halt,
    input  wire                                mute,

    input  wire [63:BYTE_BITS]                 base,
    // From the placer
    input  wire                                stray,
    // A piece strayed, or a burst was answered with an error
    output reg                                 error,
    // The pass has ended, and every burst has its answer
    output reg                                 done,

    // in_end follows the last piece, as another would
    output reg                                 in_room,
    input  wire                                in_valid,
    input  wire                                in_end,
    // Its first record's index in the buffer and position in the ring, and its records
    input  wire [31:0]                         in_place,
    input  wire [ROW_BITS+$clog2(LANES)-1:0]   in_position,
    input  wire [BURST_BITS+$clog2(LANES)-1:0] in_length,

    // A burst: the position that goes to lane 0 of its first beat, its AWLEN, and the lanes that
    // hold records in its first beat and in its last
    output reg                                 out_valid,
    output reg  [ROW_BITS+$clog2(LANES)-1:0]   out_position,
    output reg  [BURST_BITS-1:0]               out_len,
    output reg  [LANES-1:0]                    out_head,
    output reg  [LANES-1:0]                    out_tail,

    output wire [63:0]                         m_awaddr,
    output wire [7:0]                          m_awlen,
    output wire                                m_awvalid,
    input  wire                                m_awready,
    // BREADY is always high
    input  wire [1:0]                          m_bresp,
    input  wire                                m_bvalid
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BURST_BITS + BYTE_BITS > 11) begin : bad_burst_bits
            BURST_BITS_must_keep_a_burst_within_2_KB stop ();
        end else if ((1 << OPEN_BITS) < 2*IN_FLIGHT + 5) begin : bad_open_bits
            OPEN_BITS_must_leave_room_for_IN_FLIGHT stop ();
        end
    endgenerate

    localparam LANE_BITS     = $clog2(LANES);
    localparam POSITION_BITS = ROW_BITS + LANE_BITS;
    localparam LENGTH_BITS   = BURST_BITS + LANE_BITS;
    // A 4 KB page has 2^PAGE_BITS beats
    localparam PAGE_BITS     = 12 - BYTE_BITS;
    // An address counts in beats, and is added in two parts: 32 bits, and these
    localparam HIGH_BITS     = 32 - BYTE_BITS;
    // Two more pieces may be on their way to open_reg and in_room, and each may be two bursts.
    localparam integer LIMIT = (1 << OPEN_BITS) - 2*(IN_FLIGHT + 2);

    localparam [POSITION_BITS-1:0] LANE_MASK  = ~({POSITION_BITS{1'b1}} << LANE_BITS);
    localparam [LANES-1:0]         FIRST_LANE = 1;
    localparam [LANES-1:0]         ALL_LANES  = {LANES{1'b1}};

    // ---- The piece's beats. Stage 2 holds for both of its bursts. ----

    reg                     valid_s1, valid_s2, again_s2;
    reg [31:0]              first_s1, first_s2, last_s2;  // beats of the buffer
    reg [PAGE_BITS-1:0]     in_page_s1;                   // the first beat's place in its page
    reg [LENGTH_BITS-1:0]   reach_s1;                     // from lane 0 of that beat to the last record
    reg [POSITION_BITS-1:0] position_s1, position_s2;
    reg [LANES-1:0]         head_s1, head_s2, tail_s2;
    reg [BURST_BITS-1:0]    len_s2, page_left_s2, beyond_s2;
    reg                     crosses_s2;

    wire [31:0]              first = in_place >> LANE_BITS;
    wire [POSITION_BITS-1:0] lane  = in_place[POSITION_BITS-1:0] & LANE_MASK;
    wire [BURST_BITS-1:0]    len   = reach_s1[LANE_BITS +: BURST_BITS];
    wire [PAGE_BITS:0]       ends  = {1'b0, in_page_s1} + {{(PAGE_BITS+1-BURST_BITS){1'b0}}, len};

    always @(posedge clk) begin
        valid_s1    <= in_valid;
        first_s1    <= first;
        in_page_s1  <= base[BYTE_BITS +: PAGE_BITS] + first[PAGE_BITS-1:0];
        reach_s1    <= lane[LENGTH_BITS-1:0] + in_length - 1'b1;
        position_s1 <= in_position - lane;
        head_s1     <= ALL_LANES << lane;

        valid_s2 <= valid_s1;
        again_s2 <= valid_s2 && crosses_s2;
        if (valid_s1) begin
            first_s2     <= first_s1;
            last_s2      <= first_s1 + {{(32-BURST_BITS){1'b0}}, len};
            position_s2  <= position_s1;
            head_s2      <= head_s1;
            tail_s2      <= ~(~FIRST_LANE << (reach_s1 & LANE_MASK[LENGTH_BITS-1:0]));
            len_s2       <= len;
            crosses_s2   <= |(ends >> PAGE_BITS);
            page_left_s2 <= ~in_page_s1[BURST_BITS-1:0];
            beyond_s2    <= ends[BURST_BITS-1:0];
        end
    end

    // ---- Bursts. A second one starts the page that the piece's last beat is in. ----

    reg [31:0]           beat_s3, low_s4, low_s5;
    reg [HIGH_BITS-1:0]  high_s5;
    reg                  second_s3, second_s4, carry_s4, valid_s4, valid_s5;
    reg [BURST_BITS-1:0] len_s4, len_s5;

    wire [32:0]         low  = {1'b0, base[BYTE_BITS +: 32]} + {1'b0, beat_s3};
    // Minus the first burst's beats, which are out_len + 1
    wire [ROW_BITS-1:0] back = ~{{(ROW_BITS-BURST_BITS){1'b0}}, out_len};

    always @(posedge clk) begin
        out_valid <= valid_s2 || again_s2;
        second_s3 <= again_s2;
        if (again_s2) begin
            beat_s3      <= last_s2;
            out_position <= out_position - {back, {LANE_BITS{1'b0}}};
            out_len      <= beyond_s2;
            out_head     <= ALL_LANES;
            out_tail     <= tail_s2;
        end else begin
            beat_s3      <= first_s2;
            out_position <= position_s2;
            out_len      <= crosses_s2 ? page_left_s2 : len_s2;
            out_head     <= head_s2;
            out_tail     <= crosses_s2 ? ALL_LANES : tail_s2;
        end

        valid_s4  <= out_valid;
        second_s4 <= second_s3;
        len_s4    <= out_len;
        low_s4    <= low[31:0];
        carry_s4  <= low[32];

        valid_s5 <= valid_s4;
        len_s5   <= len_s4;
        low_s5   <= low_s4;
        high_s5  <= base[63 -: HIGH_BITS] + {{(HIGH_BITS-1){1'b0}}, carry_s4};
        if (second_s4) low_s5[PAGE_BITS-1:0] <= {PAGE_BITS{1'b0}};

        if (halt) valid_s5 <= 1'b0;
    end

    wire unused_room;  // open_reg keeps it from filling

    <{name}>_fifo #(
        .WIDTH     (64 - BYTE_BITS + BURST_BITS),
        .ADDR_BITS (OPEN_BITS)
    ) addresses (
        .clk       (clk),
        .rst       (halt || mute),
        .in_room   (unused_room),
        .in_valid  (valid_s5),
        .in_data   ({high_s5, low_s5, len_s5}),
        .out_valid (m_awvalid),
        .out_ready (m_awready),
        .out_data  ({m_awaddr[63:BYTE_BITS], m_awlen[BURST_BITS-1:0]})
    );

    assign m_awaddr[BYTE_BITS-1:0] = {BYTE_BITS{1'b0}};
    assign m_awlen[7:BURST_BITS]   = {(8-BURST_BITS){1'b0}};

    // ---- Answers ----

    reg [OPEN_BITS-1:0] open_reg;
    reg                 retire_s1;
    reg                 ending_reg;  // every burst of the pass is in open_reg

    always @(posedge clk) begin
        retire_s1 <= m_bvalid;
        error     <= stray || (m_bvalid && |m_bresp);

        // Adds 1 or -1.
        if (out_valid != retire_s1) open_reg <= open_reg + {{(OPEN_BITS-1){retire_s1}}, 1'b1};
        in_room <= open_reg < LIMIT[OPEN_BITS-1:0];

        if (in_end) ending_reg <= 1'b1;
        done <= ending_reg && ~|open_reg;

        if (halt) begin
            open_reg   <= {OPEN_BITS{1'b0}};
            error      <= 1'b0;
            ending_reg <= 1'b0;
            done       <= 1'b0;
        end
    end

endmodule
