// Queues planned pairs, and repeats each as steps: one for each beat that the pair finishes, or
// a single silent step if it finishes none.
//
// Latency: 3 cycles through the queue, 1 from out_room. Gives a step every cycle.
module <{name}>_repeater #(
    // Bits of what says which keys a pair has
    parameter TAG_BITS   = 10,
    // Bits of a number of lanes
    parameter LANE_BITS  = 5,
    // Bits of a number of beats
    parameter BEAT_BITS  = 28,
    // Most cycles from the source seeing in_room to its pair arriving
    parameter IN_FLIGHT  = 17
) (
    input  wire                  clk,
    input  wire                  rst,

    // The planner's outputs
    output wire                  in_room,
    input  wire                  in_valid,
    input  wire [TAG_BITS-1:0]   in_tag,
    input  wire [LANE_BITS-1:0]  in_start,
    input  wire [BEAT_BITS-1:0]  in_beats,
    input  wire                  in_any,
    input  wire                  in_several,
    input  wire [LANE_BITS-1:0]  in_kept,
    input  wire                  in_last,
    input  wire [1:0]            in_user,

    // A step puts the pair's keys in lanes out_start and up; out_emit sends the beat. out_kept and
    // out_user count only with out_last.
    input  wire                  out_room,
    output reg                   out_valid,
    output reg  [TAG_BITS-1:0]   out_tag,
<% if scan_bins > 1 %>
    output reg                   out_first,
<% endif %>
    output reg  [LANE_BITS-1:0]  out_start,
    output reg                   out_emit,
    output reg  [LANE_BITS-1:0]  out_kept,
    output reg                   out_last,
    output reg  [1:0]            out_user
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BEAT_BITS < 1) begin : bad_beat_bits
            BEAT_BITS_must_be_at_least_1 stop ();
        end
    endgenerate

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
        .in_valid  (in_valid),
        .in_data   ({in_tag, in_start, in_beats, in_any, in_several, in_kept, in_last, in_user}),
        .out_valid (head_valid),
        .out_ready (out_room && !more_reg),
        .out_data  ({head_tag, head_start, head_beats, head_any, head_several, head_kept,
                     head_last, head_user})
    );

    // beats_reg is at least 2 while more_reg is set, so this tests for exactly 2.
    wire final_beat = ~|(beats_reg >> 2) && !beats_reg[0];

    always @(posedge clk) begin
        out_valid <= out_room && (more_reg || head_valid);
<% if scan_bins > 1 %>
        out_first <= !more_reg;
<% endif %>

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
