// Scatter: a pass into a store. It splits a run on one bit: the low items go upward from the run's
// first position, and the others downward from its last. Every row is full, so the router puts each
// item of a row in a different bank.
//
// After an exchange, rows come from both ends of the run. Those from the back work outward from
// the split, the position at which the low items will end, which the pass before has counted.
//
// Latency: the router's.
module <{name}>_scatter #(
    // There are 2^LANE_BITS lanes
    parameter LANE_BITS = 4,
    // Bits of an item
    parameter WIDTH     = 24,
    // The store has 2^ROW_BITS rows
    parameter ROW_BITS  = 9,
    // Bits of what travels beside a run
    parameter TAG_BITS  = 7
) (
    input  wire                             clk,
    input  wire                             rst,

    // in_end is the position of the run's last row, and in_split is {row, lane}. A run's last row to
    // come is not from the back.
    input  wire                             in_valid,
    input  wire                             in_first,
    input  wire                             in_last,
    input  wire                             in_back,
    input  wire [ROW_BITS:0]                in_end,
    input  wire [ROW_BITS+LANE_BITS-1:0]    in_split,
    input  wire [TAG_BITS-1:0]              in_tag,
    input  wire [(1<<LANE_BITS)-1:0]        in_low,
    // The items that are low for the next scatter
    input  wire [(1<<LANE_BITS)-1:0]        in_next_low,
    input  wire [(WIDTH<<LANE_BITS)-1:0]    in_items,

    output reg                              write,
    output reg  [(ROW_BITS<<LANE_BITS)-1:0] write_rows,
    output wire [(WIDTH<<LANE_BITS)-1:0]    write_items,

    // The run, and its split for the next scatter
    output wire                             out_valid,
    output wire [ROW_BITS:0]                out_end,
    output wire [ROW_BITS+LANE_BITS-1:0]    out_split,
    output wire [TAG_BITS-1:0]              out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ROW_BITS < 2) begin : bad_row_bits
            ROW_BITS_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam LANES      = 1 << LANE_BITS;
    localparam STAGES     = (LANE_BITS + 1) / 2;
    localparam PLACE_BITS = ROW_BITS + LANE_BITS;

    // ---- Each row's place. The stages count from the router's out_lows. ----

    wire                           early_valid, early_first, early_last, early_back;
    wire [ROW_BITS:0]              early_end;
    wire [PLACE_BITS-1:0]          early_split;
    wire [TAG_BITS-1:0]            early_tag;
    wire [LANE_BITS:0]             lows, next_lows;
    wire [(LANE_BITS+1)*LANES-1:0] unused_counts;

    <{name}>_delay #(
        .WIDTH  (5 + ROW_BITS + PLACE_BITS + TAG_BITS),
        .CYCLES (STAGES - 1)
    ) row_delay (
        .clk      (clk),
        .in_data  ({in_valid, in_first, in_last, in_back, in_end, in_split, in_tag}),
        .out_data ({early_valid, early_first, early_last, early_back, early_end, early_split, early_tag})
    );

    <{name}>_tally #(
        .LANE_BITS (LANE_BITS)
    ) next_tally (
        .clk        (clk),
        .in_bits    (in_next_low),
        .out_counts (unused_counts),
        .out_total  (next_lows)
    );

    reg                  front, back, last;
    reg [ROW_BITS:0]     run_end;
    reg [ROW_BITS-1:0]   next_run;  // the first row of the next run
    reg [TAG_BITS-1:0]   tag;
    // The next place for a low item from the front, and the last that one from the back has taken
    reg [PLACE_BITS-1:0] front_reg, back_reg, split_reg;
    // The next row from the front, and the number of rows that have come from the back
    reg [ROW_BITS-1:0]   row_reg, backs_reg;

    reg                  valid_s1;
    reg [PLACE_BITS-1:0] start_s1;
    reg [LANE_BITS:0]    lows_s1;
    reg [ROW_BITS-1:0]   after_s1;  // the rows of the run that are after this one

    wire [PLACE_BITS-1:0] count      = {{(ROW_BITS-1){1'b0}}, lows};
    wire [PLACE_BITS-1:0] back_next  = back_reg - count;
    wire [PLACE_BITS-1:0] split_next = split_reg + {{(ROW_BITS-1){1'b0}}, next_lows};

    always @(posedge clk) begin
        front    <= early_valid && !early_back;
        back     <= early_valid && early_back;
        last     <= early_valid && early_last;
        run_end  <= early_end;
        tag      <= early_tag;
        next_run <= early_end[ROW_BITS-1:0] + 1'b1;

        if (front) begin
            front_reg <= front_reg + count;
            row_reg   <= row_reg + 1'b1;
        end
        if (back) begin
            back_reg  <= back_next;
            backs_reg <= backs_reg + 1'b1;
        end
        if (front || back) split_reg <= split_next;

        // The row before a run's first is never from the back, so this may be loaded a cycle early.
        if (early_valid && early_first) begin
            back_reg  <= early_split;
            backs_reg <= {ROW_BITS{1'b0}};
        end
        if (last) begin
            front_reg <= {next_run, {LANE_BITS{1'b0}}};
            split_reg <= {next_run, {LANE_BITS{1'b0}}};
            row_reg   <= next_run;
        end
        if (rst) begin
            front_reg <= {PLACE_BITS{1'b0}};
            split_reg <= {PLACE_BITS{1'b0}};
            row_reg   <= {ROW_BITS{1'b0}};
        end

        valid_s1 <= front || back;
        start_s1 <= back ? back_next : front_reg;
        lows_s1  <= lows;
        after_s1 <= back ? backs_reg : run_end[ROW_BITS-1:0] - row_reg;
    end

    // The store is told of a run at most 4 cycles before its last write.
    <{name}>_delay #(
        .WIDTH  (2 + ROW_BITS + PLACE_BITS + TAG_BITS),
        .CYCLES (STAGES > 3 ? STAGES - 2 : 1)
    ) run_delay (
        .clk      (clk),
        .in_data  ({last, run_end, split_next, tag}),
        .out_data ({out_valid, out_end, out_split, out_tag})
    );

    <{name}>_router #(
        .LANE_BITS (LANE_BITS),
        .WIDTH     (WIDTH)
    ) router (
        .clk       (clk),
        .in_items  (in_items),
        .in_low    (in_low),
        .out_lows  (lows),
        .in_start  (start_s1[LANE_BITS-1:0]),
        .out_items (write_items)
    );

    // ---- Each bank's row ----
    //
    // A low item is in the start's row, or in the next if its lane has wrapped round. Any other is
    // further on by the rows that are after this one.

    wire [LANE_BITS-1:0] start_lane = start_s1[LANE_BITS-1:0];
    wire [ROW_BITS-1:0]  start_row  = start_s1[LANE_BITS +: ROW_BITS];

    wire                 valid;
    wire [LANE_BITS-1:0] first_lane;
    wire [LANE_BITS:0]   stop_lane;
    wire [ROW_BITS-1:0]  low_row, other_row, other_next;

    // The sum and 1, in one carry chain
    wire [ROW_BITS-1:0] beyond_s1 = start_row - ~after_s1;

    <{name}>_delay #(
        .WIDTH  (2 + 2*LANE_BITS + 3*ROW_BITS),
        .CYCLES (STAGES - 1)
    ) place_delay (
        .clk      (clk),
        .in_data  ({valid_s1, start_lane, {1'b0, start_lane} + lows_s1, start_row, start_row + after_s1, beyond_s1}),
        .out_data ({valid, first_lane, stop_lane, low_row, other_row, other_next})
    );

    reg                valid_reg;
    reg [LANES-1:0]    wrapped_reg, past_reg;  // a lane has a low item if these agree
    reg [ROW_BITS-1:0] low_row_reg, low_next_reg, other_row_reg, other_next_reg;

    always @(posedge clk) begin : place
        integer i;

        valid_reg      <= valid;
        wrapped_reg    <= ~({LANES{1'b1}} << first_lane);
        past_reg       <= ({LANES{1'b1}} << stop_lane[LANE_BITS-1:0]) ^ {LANES{stop_lane[LANE_BITS]}};
        low_row_reg    <= low_row;
        low_next_reg   <= low_row + 1'b1;
        other_row_reg  <= other_row;
        other_next_reg <= other_next;

        write <= valid_reg;
        for (i = 0; i < LANES; i = i + 1) begin
            write_rows[i*ROW_BITS +: ROW_BITS] <=
                wrapped_reg[i] ? (past_reg[i] ? low_next_reg  : other_next_reg)
                               : (past_reg[i] ? other_row_reg : low_row_reg);
        end
    end

endmodule
