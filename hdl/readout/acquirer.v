// Acquirer: starts, stops and clears a histogram that has no frames, and fits software's reads between its events.
//
// A read goes down the pipeline in the place of a beat, so it sees every event that was taken before
// it. It waits for a cycle with no event. If PATIENCE go by with none, s_tready falls for one.
//
// Reset clears the histogram too, and leaves it stopped.
//
// Latency: `counting` follows `run` by 1 cycle. A read's visit follows its cycle by AHEAD.
module <{name}>_acquirer #(
    // Fields, each with a histogram
    parameter FIELDS   = 1,
    // Bits of a bin
    parameter BIN_BITS = 10,
    // The highest bin
    parameter [31:0] LAST_BIN = 32'd1023,
    // Cycles from a beat being accepted to its bins
    parameter AHEAD    = 2,
    // Cycles from a bin or a visit to the last flag that it can set
    parameter TAIL     = 8,
    // Events in a row that a read lets by, at least 2
    parameter integer PATIENCE = 32
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                mute,

    input  wire                s_tvalid,
    output reg                 s_tready,
    // The beat is taken, and its events count
    output wire                accept,

    input  wire                run,
    input  wire                clear,
    input  wire                interrupt_enable,
    output reg                 counting,
    output reg                 wiping,
    // Low with `wiping`
    output wire                readable,

    // ask_bin stays as it is until the read is answered
    input  wire                ask,
    input  wire [BIN_BITS-1:0] ask_bin,

    output wire                visit,
    output wire [BIN_BITS-1:0] visit_bin,
    output wire                visit_clears,
    output wire                visit_reads,

    // A bit for each field. The first three are pulses, and the flags last until a clear.
    input  wire [FIELDS-1:0]   in_dropped,
    input  wire [FIELDS-1:0]   in_filled,
    input  wire [FIELDS-1:0]   in_full,
    output reg  [FIELDS-1:0]   dropped,
    output reg  [FIELDS-1:0]   full,
    output reg                 irq
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (PATIENCE < 2) begin : bad_patience
            PATIENCE_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam         WAIT_BITS = $clog2(PATIENCE);
    localparam integer LAST_WAIT = PATIENCE - 1;

    assign accept   = s_tvalid && s_tready && counting;
    assign readable = !wiping;

    // ---- Reads ----

    reg                 asking_reg;
    reg [WAIT_BITS-1:0] waited_reg;

    wire waits = asking_reg && accept;

    always @(posedge clk) begin
        asking_reg <= !rst && (ask || waits);
        waited_reg <= ask ? {WAIT_BITS{1'b0}} : waited_reg + 1'b1;
        s_tready   <= !mute && !(waits && waited_reg == LAST_WAIT[WAIT_BITS-1:0]);
    end

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (AHEAD)
    ) read_delay (
        .clk      (clk),
        .in_data  (asking_reg && !accept),
        .out_data (visit_reads)
    );

    // ---- Clearing ----

    reg                 was_reset_reg;
    wire                start, swept, unused_last;
    wire [BIN_BITS-1:0] sweep_bin;

    wire wiping_next = rst || (wiping ? !swept : clear);

    always @(posedge clk) begin
        was_reset_reg <= rst;
        wiping        <= wiping_next;
        counting      <= run && !wiping_next;
        dropped       <= wiping ? {FIELDS{1'b0}} : dropped | in_dropped;
        full          <= wiping ? {FIELDS{1'b0}} : full | in_filled | in_full;
        irq           <= !mute && interrupt_enable && |full;
    end

    // A read that was let in with the clear goes first, 2 cycles later.
    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (AHEAD + 2)
    ) clear_delay (
        .clk      (clk),
        .in_data  (clear && !wiping),
        .out_data (start)
    );

    <{name}>_sweeper #(
        .BIN_BITS (BIN_BITS),
        .LAST_BIN (LAST_BIN),
        .TAIL     (TAIL)
    ) sweeper (
        .clk       (clk),
        .rst       (rst),
        .start     (start || was_reset_reg),
        .room      (1'b1),
        .out_valid (visit_clears),
        .out_bin   (sweep_bin),
        .out_last  (unused_last),
        .out_ended (swept)
    );

    assign visit     = visit_clears || visit_reads;
    assign visit_bin = visit_clears ? sweep_bin : ask_bin;

endmodule
