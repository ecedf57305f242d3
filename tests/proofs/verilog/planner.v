// The planner, with its divider, against plain division of a running position.
module planner #(
    parameter LANES      = 4,
    parameter COUNT_BITS = 8,
    parameter LANE_BITS  = $clog2(LANES + 1),
    parameter BEAT_BITS  = COUNT_BITS - LANE_BITS + 1
) (
    input  wire                  clk,
    input  wire                  send,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_tag,

    output wire                  bad_plan,
    output wire                  bad_lemma,
    // A run ends part-way through a beat, with a pair that finishes several
    output wire                  see_tail
);

    localparam DIVIDER = (LANES & (LANES - 1)) == 0 ? 0 : BEAT_BITS;

    // Reset lasts until the divider and the first stage have drained.
    wire running;
    past #(1, DIVIDER + 1) reset (clk, 1'b1, running);

    wire in_valid = running && send;

    wire                 out_valid, out_any, out_several, out_last;
    wire [LANE_BITS-1:0] out_start, out_kept;
    wire [BEAT_BITS-1:0] out_beats;
    wire [1:0]           out_tag;

    dialsort_planner #(.LANES(LANES), .COUNT_BITS(COUNT_BITS), .TAG_BITS(2)) dut (.rst(!running), .*);

    reg [LANE_BITS-1:0] position = 0;

    // The number of beats is compared in the planner's width, which no run exceeds.
    wire [COUNT_BITS:0]  total = position + in_count;
    wire [LANE_BITS-1:0] stop  = total % LANES[LANE_BITS-1:0];
    wire                 tail  = in_last && (stop != 0 || in_empty);
    wire [BEAT_BITS-1:0] beats = total / LANES[LANE_BITS-1:0] + tail;
    wire [LANE_BITS-1:0] kept  = tail ? stop : LANES;

    always @(posedge clk) if (in_valid) position <= in_last ? 0 : stop;

    localparam PLAN_BITS = 2*LANE_BITS + BEAT_BITS + 5;

    wire                 due, valid, placed;
    wire [PLAN_BITS-1:0] plan;
    wire [LANE_BITS-1:0] old_position;

    past #(2 + PLAN_BITS, DIVIDER + 5) expected (
        clk, {running, in_valid, position, kept, beats, beats >= 1, beats >= 2, in_last, in_tag},
        {due, valid, plan});
    past #(1 + LANE_BITS, DIVIDER + 1) positions (clk, {running, position}, {placed, old_position});

    (* hierconn *) wire [LANE_BITS-1:0] \dut.position_reg ;

    assign bad_plan  = due && (out_valid != valid ||
        (valid && plan != {out_start, out_kept, out_beats, out_any, out_several, out_last, out_tag}));
    assign bad_lemma = position >= LANES || (placed && \dut.position_reg != old_position);
    assign see_tail  = due && out_valid && out_several && out_kept < LANES;

endmodule
