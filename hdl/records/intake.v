// Intake: cuts the input into runs, and packs each run's records into the rows of a store.
//
// A run ends at TLAST, or after RUN_BEATS beats. Its records keep their order, and empty lanes are
// closed up. Each run starts a new row, and takes one even if it has no records. The input waits
// only while the store is full.
//
// Latency: 2 cycles for the lanes, and the router's.
module <{name}>_intake #(
    // A row has 2^LANE_BITS lanes
    parameter LANE_BITS = 4,
    // Bits of an item
    parameter WIDTH     = 24,
    // The store has 2^ROW_BITS rows
    parameter ROW_BITS  = 9,
    // Most beats in a run, at most the store's rows
    parameter integer RUN_BEATS = 256
) (
    input  wire                             clk,
    input  wire                             rst,
    // Holds s_tready low. Rises no later than rst, and does not fall before it.
    input  wire                             mute,

    input  wire                             s_tvalid,
    output reg                              s_tready,
    input  wire                             s_tlast,
    // The beats of this run so far
    output reg  [ROW_BITS-1:0]              beats,

    // From the lanes: 2 cycles after their beat, and 3 for in_dropped
    input  wire [(1<<LANE_BITS)-1:0]        in_valid,
    input  wire [(WIDTH<<LANE_BITS)-1:0]    in_items,
    input  wire                             in_dropped,

    output reg  [(1<<LANE_BITS)-1:0]        write,
    output reg  [(ROW_BITS<<LANE_BITS)-1:0] write_rows,
    output wire [(WIDTH<<LANE_BITS)-1:0]    write_items,

    // A run: its last row's position, the records in that row, and its {more, dropped}
    input  wire                             out_room,
    output wire                             out_valid,
    output wire [ROW_BITS:0]                out_end,
    output wire [LANE_BITS:0]               out_kept,
    output wire [1:0]                       out_user,
    // The store has read a row
    input  wire                             row_read
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (ROW_BITS < 2) begin : bad_row_bits
            ROW_BITS_must_be_at_least_2 stop ();
        end else if (RUN_BEATS < 1 || RUN_BEATS > 1 << ROW_BITS) begin : bad_run_beats
            RUN_BEATS_must_fit_the_store stop ();
        end else if (LANE_BITS > 7) begin : bad_lane_bits
            LANE_BITS_must_be_at_most_7 stop ();
        end
    endgenerate

    localparam LANES  = 1 << LANE_BITS;
    localparam STAGES = (LANE_BITS + 1) / 2;

    localparam integer BEAT_LAST = RUN_BEATS - 2;

    // ---- Runs, and room for them ----

    reg              limit_reg;   // the next beat is the last that fits
    reg [ROW_BITS:0] used_reg;    // rows in use, counting one for each beat that may yet open one
    reg [1:0]        spared_reg;  // rows that are not: read, or left unopened by their beat

    wire accept  = s_tvalid && s_tready;
    wire run_end = accept && (s_tlast || limit_reg);

    // accept - spared_reg, in two's complement
    wire [1:0] change = {spared_reg[1] || (spared_reg[0] && !accept), spared_reg[0] != accept};

    always @(posedge clk) begin
        if (accept) begin
            beats     <= beats + 1'b1;
            limit_reg <= beats == BEAT_LAST[ROW_BITS-1:0];
        end
        if (run_end || rst) begin
            beats     <= {ROW_BITS{1'b0}};
            limit_reg <= RUN_BEATS == 1;
        end

        used_reg <= used_reg + {{(ROW_BITS-1){change[1]}}, change};
        s_tready <= out_room && !used_reg[ROW_BITS] && !(accept && &used_reg[ROW_BITS-1:0]);

        if (rst) used_reg <= {(ROW_BITS+1){1'b0}};
        if (mute) s_tready <= 1'b0;
    end

    // ---- Each beat's place. The stages count from the router's out_lows. ----

    wire               valid, last, more, dropped;
    wire [LANE_BITS:0] records;

    <{name}>_delay #(
        .WIDTH  (3),
        .CYCLES (2 + STAGES)
    ) beat_delay (
        .clk      (clk),
        .in_data  ({accept, run_end, !s_tlast}),
        .out_data ({valid, last, more})
    );

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (STAGES - 1)
    ) dropped_delay (
        .clk      (clk),
        .in_data  (in_dropped),
        .out_data (dropped)
    );

    reg [LANE_BITS-1:0] lane_reg;   // where the next record goes
    reg [ROW_BITS:0]    end_reg;    // the run's last row so far
    reg                 fresh_reg;  // no beat of this run has come
    reg                 any_reg;    // the latest beat's run has a record
    reg                 dropped_reg;

    // start_s1 is one past the last lane if the beat's first record would open a row.
    reg [LANE_BITS:0] start_s1, records_s1, stop_s1;
    reg               valid_s1, fresh_s1, last_s1, more_s1;

    wire [LANE_BITS:0] stop = {1'b0, lane_reg} + records;

    wire spills_s1 = start_s1[LANE_BITS] ? |records_s1 : stop_s1[LANE_BITS] && |stop_s1[LANE_BITS-1:0];
    wire opens_s1  = valid_s1 && (fresh_s1 || spills_s1);

    wire unopened_s1 = valid_s1 && !opens_s1;

    always @(posedge clk) begin
        if (valid) begin
            lane_reg    <= stop[LANE_BITS-1:0];
            fresh_reg   <= last;
            any_reg     <= |records || (any_reg && !fresh_reg);
            dropped_reg <= dropped || (dropped_reg && !fresh_reg);
        end
        if (last || rst) lane_reg <= {LANE_BITS{1'b0}};

        {valid_s1, fresh_s1, last_s1, more_s1} <= {valid, fresh_reg, last, more};
        start_s1   <= {~|lane_reg && (fresh_reg || any_reg), lane_reg};
        records_s1 <= valid ? records : {(LANE_BITS+1){1'b0}};
        stop_s1    <= stop;

        if (opens_s1) end_reg <= end_reg + 1'b1;
        spared_reg <= {row_read && unopened_s1, row_read != unopened_s1};

        if (rst) begin
            fresh_reg <= 1'b1;
            end_reg   <= {(ROW_BITS+1){1'b1}};
        end
    end

    <{name}>_router #(
        .LANE_BITS (LANE_BITS),
        .WIDTH     (WIDTH)
    ) router (
        .clk       (clk),
        .in_items  (in_items),
        .in_low    (in_valid),
        .out_lows  (records),
        .in_start  (start_s1[LANE_BITS-1:0]),
        .out_items (write_items)
    );

    // The lanes below the start are in the next row.
    wire [LANES-1:0]    wrapped = ~({LANES{1'b1}} << start_s1);
    wire [LANES-1:0]    lanes   = ~({LANES{1'b1}} << records_s1);
    wire [2*LANES-1:0]  turned  = {lanes, lanes} << start_s1[LANE_BITS-1:0];
    wire                unused  = &turned[LANES-1:0];
    wire [LANES-1:0]    writes, in_next_row;
    wire [ROW_BITS-1:0] row, next_row;

    <{name}>_delay #(
        .WIDTH  (2*LANES + 2*ROW_BITS),
        .CYCLES (STAGES)
    ) write_delay (
        .clk      (clk),
        .in_data  ({turned[LANES +: LANES], wrapped, end_reg[ROW_BITS-1:0], end_reg[ROW_BITS-1:0] + 1'b1}),
        .out_data ({writes, in_next_row, row, next_row})
    );

    always @(posedge clk) begin : place
        integer i;
        write <= writes;
        for (i = 0; i < LANES; i = i + 1) begin
            write_rows[i*ROW_BITS +: ROW_BITS] <= in_next_row[i] ? next_row : row;
        end
    end

    // ---- The run, once end_reg has counted its last beat ----

    reg               closed_s2;
    reg [LANE_BITS:0] kept_s2;
    reg [1:0]         user_s2;

    always @(posedge clk) begin
        closed_s2 <= last_s1;
        kept_s2   <= {any_reg && ~|stop_s1[LANE_BITS-1:0], stop_s1[LANE_BITS-1:0]};
        user_s2   <= {more_s1, dropped_reg};
    end

    assign {out_valid, out_end, out_kept, out_user} = {closed_s2, end_reg, kept_s2, user_s2};

endmodule
