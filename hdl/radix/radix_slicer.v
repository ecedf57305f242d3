// Slicer: cuts the sorter's output into pieces. A piece is neighbouring records with one digit, so
// it goes to one place in memory.
//
// The records go to the ring, a beat in each row, and a piece is given as its position there. It
// is given only once all of it is in the ring, since a burst starts with its length. A stretch of
// one digit is cut after 2^BURST_BITS - 1 rows, so a piece fits a burst however it is aligned.
//
// A lane is marked where it differs from the lane before it, in its digit or in being empty. Each
// mark ends one piece and starts the next. An empty row is added to end the last.
//
// Latency: 3 cycles and the multiplexer's from out_room to a piece. Takes a beat every cycle.
module <{name}>_radix_slicer #(
    // Records in a beat, a power of two
    parameter LANES      = 8,
    // Bits of a record, whole bytes
    parameter SLOT_BITS  = 64,
    // The ring has 2^ROW_BITS rows
    parameter ROW_BITS   = 6,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 4
) (
    input  wire                                clk,
    // Between passes, and for 8 cycles or more after a reset
    input  wire                                halt,

    // Slots of a digit and its record. Every beat is full but the last of a run, which fills from lane 0.
    input  wire                                in_valid,
    output reg                                 in_ready,
    input  wire [LANES*(SLOT_BITS+8)-1:0]      in_data,
    input  wire [LANES*(SLOT_BITS/8+1)-1:0]    in_keep,
    input  wire                                in_last,
    // Another run follows in this pass
    input  wire                                in_more,

    input  wire                                ring_room,
    output wire                                ring_write,
    output wire [LANES*SLOT_BITS-1:0]          ring_data,

    // Each cycle of out_room gives at most one piece, or out_end after the last
    input  wire                                out_room,
    output reg                                 out_valid,
    output reg                                 out_end,
    output reg  [7:0]                          out_digit,
    // row * LANES + lane of its first record, and the number of its records
    output reg  [ROW_BITS+$clog2(LANES)-1:0]   out_position,
    output reg  [BURST_BITS+$clog2(LANES)-1:0] out_length
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ROW_BITS < BURST_BITS + 1) begin : bad_row_bits
            ROW_BITS_must_hold_two_bursts stop ();
        end
    endgenerate

    localparam ITEM_BITS     = SLOT_BITS + 8;
    localparam ITEM_BYTES    = ITEM_BITS / 8;
    localparam LANE_BITS     = $clog2(LANES);
    localparam POSITION_BITS = ROW_BITS + LANE_BITS;
    localparam LENGTH_BITS   = BURST_BITS + LANE_BITS;
    // The walker's word has two bits at least
    localparam INDEX_BITS    = LANES > 1 ? LANE_BITS : 1;
    localparam WORD_BITS     = 1 << INDEX_BITS;
    // What a lane holds: a bit that says that it has a record, above that record's digit
    localparam SYMBOL_BITS   = 9;
    localparam FULL          = 8;

    localparam [SYMBOL_BITS-1:0] EMPTY      = 0;
    localparam [BURST_BITS-1:0]  MOST_QUIET = (1 << BURST_BITS) - 2;

    // ---- Marks ----

    wire             take = in_valid && in_ready;
    wire [LANES-1:0] kept;
    wire             walker_room;

    reg                         closing_reg;  // the pass's last beat was taken in the cycle before
    reg                         valid_s1, valid_s2, valid_s3;
    reg                         closed_s1, closed_s2, closed_s3, end_s3;
    reg [LANES*SYMBOL_BITS-1:0] symbols_s1, symbols_s2, symbols_s3;
    reg [SYMBOL_BITS-1:0]       before_reg;   // the last lane of the row before that in stage 1
    reg [WORD_BITS-1:0]         marks_s2, marks_s3;
    reg [BURST_BITS-1:0]        quiet_reg;    // rows with no mark before that in stage 2
    reg [ROW_BITS-1:0]          row_reg, row_s3;

    wire [(LANES+1)*SYMBOL_BITS-1:0] in_order = {symbols_s1, before_reg};
    wire [WORD_BITS-1:0]             marks    = marks_s2 | {{(WORD_BITS-1){1'b0}}, quiet_reg == MOST_QUIET};

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            // A slot is kept whole or not at all.
            wire unused = &in_keep[i*ITEM_BYTES + 1 +: ITEM_BYTES - 1];

            assign kept[i]                             = in_keep[i*ITEM_BYTES];
            assign ring_data[i*SLOT_BITS +: SLOT_BITS] = in_data[i*ITEM_BITS + 8 +: SLOT_BITS];
        end
    endgenerate

    // A run whose records were all left out is one empty beat, which takes no row.
    assign ring_write = take && kept[0];

    always @(posedge clk) begin : marking
        integer n;

        in_ready    <= ring_room && walker_room;
        closing_reg <= take && in_last && !in_more;

        valid_s1  <= ring_write || closing_reg;
        closed_s1 <= closing_reg;
        for (n = 0; n < LANES; n = n + 1) begin
            symbols_s1[n*SYMBOL_BITS +: SYMBOL_BITS] <=
                kept[n] && !closing_reg ? {1'b1, in_data[n*ITEM_BITS +: 8]} : EMPTY;
        end

        if (valid_s1) before_reg <= symbols_s1[(LANES-1)*SYMBOL_BITS +: SYMBOL_BITS];

        valid_s2   <= valid_s1;
        closed_s2  <= closed_s1;
        symbols_s2 <= symbols_s1;
        marks_s2   <= {WORD_BITS{1'b0}};
        for (n = 0; n < LANES; n = n + 1) begin
            marks_s2[n] <=
                in_order[n*SYMBOL_BITS +: SYMBOL_BITS] != in_order[(n+1)*SYMBOL_BITS +: SYMBOL_BITS];
        end

        if (valid_s2) begin
            quiet_reg <= |marks ? {BURST_BITS{1'b0}} : quiet_reg + 1'b1;
            row_reg   <= row_reg + 1'b1;
        end

        valid_s3   <= valid_s2 && |marks;
        closed_s3  <= closed_s2;
        symbols_s3 <= symbols_s2;
        marks_s3   <= valid_s2 ? marks : {WORD_BITS{1'b0}};
        row_s3     <= row_reg;
        end_s3     <= closed_s3;

        if (halt) begin
            closing_reg <= 1'b0;
            before_reg  <= EMPTY;
            quiet_reg   <= {BURST_BITS{1'b0}};
            row_reg     <= {ROW_BITS{1'b0}};
        end
    end

    // ---- One mark at a time ----

    wire                         walked_valid, walked_end;
    wire [ROW_BITS-1:0]          walked_row;
    wire [INDEX_BITS-1:0]        walked_lane;
    wire [LANES*SYMBOL_BITS-1:0] walked_symbols;

    <{name}>_walker #(
        .INDEX_BITS (INDEX_BITS),
        .TAG_BITS   (ROW_BITS + LANES*SYMBOL_BITS),
        .IN_FLIGHT  (6)  // in_ready, 3 stages, the added row and the end
    ) walker (
        .clk       (clk),
        .rst       (halt),
        .in_room   (walker_room),
        .in_valid  (valid_s3),
        .in_end    (end_s3),
        .in_tag    ({row_s3, symbols_s3}),
        .in_word   (marks_s3),
        .out_room  (out_room),
        .out_valid (walked_valid),
        .out_end   (walked_end),
        .out_tag   ({walked_row, walked_symbols}),
        .out_index (walked_lane)
    );

    wire [POSITION_BITS-1:0] walked_position =
        {walked_row, {LANE_BITS{1'b0}}} | {{(POSITION_BITS-INDEX_BITS){1'b0}}, walked_lane};

    wire                     mark_valid, mark_end;
    wire [POSITION_BITS-1:0] mark_position;
    wire [SYMBOL_BITS-1:0]   mark_symbol;

    <{name}>_mux #(
        .INPUTS      (LANES),
        .SELECT_BITS (INDEX_BITS),
        .WIDTH       (SYMBOL_BITS),
        .TAG_BITS    (POSITION_BITS + 2)
    ) mux (
        .clk       (clk),
        .advance   (1'b1),
        .in_data   (walked_symbols),
        .in_select (walked_lane),
        .in_tag    ({walked_valid, walked_end, walked_position}),
        .out_data  (mark_symbol),
        .out_tag   ({mark_valid, mark_end, mark_position})
    );

    // ---- Pieces ----

    reg [SYMBOL_BITS-1:0]   open_reg;  // what started at the last mark
    reg [POSITION_BITS-1:0] opened_reg;

    always @(posedge clk) begin
        out_valid    <= mark_valid && open_reg[FULL];
        out_end      <= mark_end;
        out_digit    <= open_reg[FULL-1:0];
        out_position <= opened_reg;
        out_length   <= mark_position[LENGTH_BITS-1:0] - opened_reg[LENGTH_BITS-1:0];

        if (mark_valid) begin
            open_reg   <= mark_symbol;
            opened_reg <= mark_position;
        end
        if (halt) open_reg[FULL] <= 1'b0;
    end

endmodule
