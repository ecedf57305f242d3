// Plans each pair, queues it, and repeats it as steps: one for each beat that the pair finishes, or
// a single silent step if it finishes none.
//
// Latency: the planner's and 3 cycles, or 1 from out_room. Gives a step every cycle.
module <{name}>_repeater #(
    // Keys in a beat
    parameter LANES      = 16,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of what says which keys a pair has
    parameter TAG_BITS   = 10,
    // Most cycles from the source seeing in_room to its pair leaving the planner
    parameter IN_FLIGHT  = 17,
    // Bits of a number of lanes; derived, so leave it alone
    parameter LANE_BITS  = $clog2(LANES + 1)
) (
    input  wire                  clk,
    input  wire                  rst,

    output wire                  in_room,
    input  wire                  in_valid,
    input  wire [TAG_BITS-1:0]   in_tag,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    // A step puts the pair's keys in lanes out_start and up; out_emit sends the beat. out_first
    // marks a pair's first step. out_kept and out_user count only with out_last.
    input  wire                  out_room,
    output reg                   out_valid,
    output reg  [TAG_BITS-1:0]   out_tag,
    output reg                   out_first,
    output reg  [LANE_BITS-1:0]  out_start,
    output reg                   out_emit,
    output reg  [LANE_BITS-1:0]  out_kept,
    output reg                   out_last,
    output reg  [1:0]            out_user
);

    localparam BEAT_BITS = COUNT_BITS - LANE_BITS + 1;

    wire                  plan_valid, plan_any, plan_several, plan_last;
    wire [TAG_BITS-1:0]   plan_tag;
    wire [LANE_BITS-1:0]  plan_start, plan_kept;
    wire [BEAT_BITS-1:0]  plan_beats;
    wire [1:0]            plan_user;

    <{name}>_planner #(
        .LANES      (LANES),
        .COUNT_BITS (COUNT_BITS),
        .TAG_BITS   (TAG_BITS + 2),
        .LANE_BITS  (LANE_BITS),
        .BEAT_BITS  (BEAT_BITS)
    ) planner (
        .clk         (clk),
        .rst         (rst),
        .in_valid    (in_valid),
        .in_count    (in_count),
        .in_last     (in_last),
        .in_empty    (in_empty),
        .in_tag      ({in_tag, in_user}),
        .out_valid   (plan_valid),
        .out_start   (plan_start),
        .out_beats   (plan_beats),
        .out_any     (plan_any),
        .out_several (plan_several),
        .out_kept    (plan_kept),
        .out_last    (plan_last),
        .out_tag     ({plan_tag, plan_user})
    );

    wire                  head_valid, head_any, head_several, head_last;
    wire [TAG_BITS-1:0]   head_tag;
    wire [LANE_BITS-1:0]  head_start, head_kept;
    wire [BEAT_BITS-1:0]  head_beats;
    wire [1:0]            head_user;

    reg                 more_reg;   // the current pair has beats left
    reg [BEAT_BITS-1:0] beats_reg;  // those beats, and the one just given
    reg                 last_reg;

    <{name}>_fifo #(
        .WIDTH     (TAG_BITS + 2*LANE_BITS + BEAT_BITS + 5),
        .IN_FLIGHT (IN_FLIGHT)
    ) queue (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (plan_valid),
        .in_data   ({plan_tag, plan_start, plan_beats, plan_any, plan_several, plan_kept,
                     plan_last, plan_user}),
        .out_valid (head_valid),
        .out_ready (out_room && !more_reg),
        .out_data  ({head_tag, head_start, head_beats, head_any, head_several, head_kept,
                     head_last, head_user})
    );

    // beats_reg is at least 2 while more_reg is set, so this tests for exactly 2.
    wire final_beat = ~|(beats_reg >> 2) && !beats_reg[0];

    always @(posedge clk) begin
        out_valid <= out_room && (more_reg || head_valid);
        out_first <= !more_reg;

        if (more_reg) begin
            out_start <= {LANE_BITS{1'b0}};
            out_emit  <= 1'b1;
            out_last  <= last_reg && final_beat;
        end else begin
            out_tag   <= head_tag;
            out_start <= head_start;
            out_emit  <= head_any;
            out_kept  <= head_kept;
            out_last  <= head_last && !head_several;
            out_user  <= head_user;
            last_reg  <= head_last;
        end

        if (out_room) begin
            more_reg  <= more_reg ? !final_beat : head_valid && head_several;
            beats_reg <= more_reg ? beats_reg - 1'b1 : head_beats;
        end

        if (rst) more_reg <= 1'b0;
    end

endmodule
