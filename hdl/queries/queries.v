// Queries: holds each finished run, and answers questions on it until it is drained or discarded.
//
// A command is a beat with its operation in TUSER, a in TDATA[31:0] and b in TDATA[63:32]:
//
//     0  frequency    how many keys equal a
//     1  presence     1 if any key equals a, or else 0
//     2  range count  how many keys are from a to b, both included
//     3  drain        send the run to m_axis; no answer
//     4  discard      forget the run; no answer
//
// An answer's TUSER is {unknown operation, more, dropped}. A query reads the addresses that its
// range covers, without clearing them, and adds up the counts on their way to the packer.
// Commands are taken one at a time, and only while a run is held.
//
// Latency: 8 cycles and those of a read, and one more for each further address of a range.
module <{name}>_queries #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS       = 2,
    // Whether a and b are two's complement
    parameter SIGNED        = 0,
    // The lowest key
    parameter [31:0] KEY_MIN = 0,
    // The highest key
    parameter [31:0] KEY_MAX = 1023,
    // Bits of an address of the histogram
    parameter ADDR_BITS     = 10,
    // An address of the histogram holds 2^COLUMN_BITS bins
    parameter COLUMN_BITS   = 0,
    // Bits of a counter
    parameter COUNT_BITS    = 32
) (
    input  wire                  clk,
    input  wire                  rst,
    // Holds s_tready and m_tvalid low. Rises no later than rst, and does not fall before it.
    input  wire                  mute,

    input  wire [63:0]           s_tdata,
    input  wire [2:0]            s_tuser,
    input  wire                  s_tvalid,
    output reg                   s_tready,

    output reg  [31:0]           m_tdata,
    output reg  [2:0]            m_tuser,
    output reg                   m_tvalid,
    input  wire                  m_tready,

    input  wire                  run_valid,
    output reg                   run_ready,
    // Starts the scanner, which is idle while a run is held
    output reg                   scan_start,
    // The held run's buffer is free
    output wire                  run_done,

    // The histogram's read port, which passes on the scanner's reads between queries.
    // A read follows read_room by 1 cycle.
    input  wire                  scan_valid,
    input  wire                  scan_end,
    input  wire [1:0]            scan_user,
    input  wire                  scan_buffer,
    input  wire [BUFFERS-1:0]    scan_clear,
    input  wire [ADDR_BITS-1:0]  scan_addr,

    input  wire                  read_room,
    output reg                   read_valid,
    output reg                   read_end,
    output reg  [1:0]            read_user,
    output reg                   read_buffer,
    output reg  [BUFFERS-1:0]    read_clear,
    output reg  [ADDR_BITS-1:0]  read_addr,
    output reg  [(1<<COLUMN_BITS)-1:0] read_mask,
    input  wire                  read_done,

    // What the histogram gives, which goes on only if its run is drained
    output wire                  count_room,
    input  wire                  count_valid,
    input  wire                  count_end,
    input  wire [COUNT_BITS-1:0] count,

    input  wire                  out_room,
    output wire                  out_valid,
    output wire                  out_end
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (COUNT_BITS > 32) begin : bad_count_bits
            COUNT_BITS_must_be_at_most_32 stop ();
        end else if ((KEY_MAX - KEY_MIN) >> (ADDR_BITS + COLUMN_BITS) != 0) begin : bad_addr_bits
            ADDR_BITS_must_hold_every_key stop ();
        end
    endgenerate

    localparam [2:0] PRESENCE = 3'd1, RANGE_COUNT = 3'd2, DRAIN = 3'd3, DISCARD = 3'd4;

    // The fields of s_tdata
    localparam A = 0, B = 32;

    localparam BIN_BITS = ADDR_BITS + COLUMN_BITS;
    localparam COLUMNS  = 1 << COLUMN_BITS;

    localparam [31:0]         LAST_BIN = KEY_MAX - KEY_MIN;
    localparam [BIN_BITS-1:0] COLUMN   = ~({BIN_BITS{1'b1}} << COLUMN_BITS);  // those bits of a bin

    // Whether x < y, as keys
    function below(input [31:0] x, input [31:0] y);
        below = $signed({SIGNED != 0 && x[31], x}) < $signed({SIGNED != 0 && y[31], y});
    endfunction

    // ---- The command, cut to the universe. These settle 2 cycles after it is taken. ----

    wire accept = s_tvalid && s_tready;

    reg [2:0]          op_reg;
    reg [31:0]         a_reg, b_reg;
    reg                a_low_s1, b_high_s1;
    reg [2:0]          outside_s1;
    reg [BIN_BITS-1:0] a_bin_s1, b_bin_s1;
    reg [BIN_BITS-1:0] first_s2, last_s2;
    reg                nothing_s2;

    always @(posedge clk) begin
        if (s_tready) begin
            op_reg <= s_tuser;
            a_reg  <= s_tdata[A +: 32];
            b_reg  <= s_tuser == RANGE_COUNT ? s_tdata[B +: 32] : s_tdata[A +: 32];
        end

        a_low_s1   <= below(a_reg, KEY_MIN);
        b_high_s1  <= below(KEY_MAX, b_reg);
        outside_s1 <= {below(KEY_MAX, a_reg), below(b_reg, KEY_MIN), below(b_reg, a_reg)};
        a_bin_s1   <= a_reg[BIN_BITS-1:0] - KEY_MIN[BIN_BITS-1:0];
        b_bin_s1   <= b_reg[BIN_BITS-1:0] - KEY_MIN[BIN_BITS-1:0];

        first_s2   <= a_low_s1 ? {BIN_BITS{1'b0}} : a_bin_s1;
        last_s2    <= b_high_s1 ? LAST_BIN[BIN_BITS-1:0] : b_bin_s1;
        nothing_s2 <= |outside_s1 || op_reg > DISCARD;
    end

    // ---- Carrying it out ----

    reg [2:0]            accepted_reg;  // bit n: a command was taken n + 1 cycles ago
    reg                  divert_reg;    // what the histogram gives goes no further
    reg                  querying_reg;  // and it answers a query
    reg                  walking_reg, closing_reg, answered_reg;
    reg [ADDR_BITS-1:0]  addr_reg;
    reg [COUNT_BITS-1:0] sum_reg;

    wire releases = op_reg == DRAIN || op_reg == DISCARD;
    wire at_last  = addr_reg == last_s2[COLUMN_BITS +: ADDR_BITS];

    assign run_done   = read_done && !querying_reg;
    assign count_room = out_room || divert_reg;
    assign out_valid  = count_valid && !divert_reg;
    assign out_end    = count_end && !divert_reg;

    always @(posedge clk) begin
        accepted_reg <= {accepted_reg[1:0], accept};
        scan_start   <= accepted_reg[2] && releases;

        if (read_room) begin
            walking_reg <= walking_reg && !at_last;
            closing_reg <= walking_reg && at_last;
            addr_reg    <= addr_reg + 1'b1;
        end
        if (count_valid) sum_reg <= sum_reg + count;

        if (accepted_reg[2]) begin
            divert_reg   <= op_reg != DRAIN;
            querying_reg <= !releases;
            walking_reg  <= !releases && !nothing_s2;
            closing_reg  <= !releases && nothing_s2;
            addr_reg     <= first_s2[COLUMN_BITS +: ADDR_BITS];
            sum_reg      <= {COUNT_BITS{1'b0}};
        end

        read_valid  <= scan_valid || (read_room && walking_reg);
        read_end    <= scan_end || (read_room && closing_reg);
        read_user   <= scan_user;
        read_buffer <= scan_buffer;
        read_clear  <= scan_clear;
        read_addr   <= |scan_clear ? scan_addr : addr_reg;

        // The range may start and end part-way along a row.
        read_mask <=
            (walking_reg && addr_reg == first_s2[COLUMN_BITS +: ADDR_BITS] ?
                {COLUMNS{1'b1}} << (first_s2 & COLUMN) : {COLUMNS{1'b1}}) &
            (walking_reg && at_last ?
                {COLUMNS{1'b1}} >> (~last_s2 & COLUMN) : {COLUMNS{1'b1}});

        answered_reg <= querying_reg && count_end;
        if (m_tready) m_tvalid <= 1'b0;
        if (answered_reg) begin
            m_tvalid <= 1'b1;
            m_tuser  <= {op_reg > DISCARD, scan_user};
            m_tdata  <= op_reg == PRESENCE ? {31'd0, |sum_reg} : {{(32-COUNT_BITS){1'b0}}, sum_reg};
        end

        if (accept) s_tready <= 1'b0;
        if ((run_valid && run_ready) || (m_tvalid && m_tready)) s_tready <= 1'b1;

        // The next run is held once the last has wholly left the histogram.
        if (run_valid) run_ready <= 1'b0;
        if (count_end && !querying_reg) run_ready <= 1'b1;

        if (rst) begin
            run_ready    <= 1'b1;
            accepted_reg <= 3'b000;
            walking_reg  <= 1'b0;
            closing_reg  <= 1'b0;
            divert_reg   <= 1'b0;
            querying_reg <= 1'b0;
        end
        if (mute) begin
            s_tready <= 1'b0;
            m_tvalid <= 1'b0;
            m_tuser  <= 3'b000;
        end
    end

endmodule
