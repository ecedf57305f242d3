// Swapper: when a frame ends, it gives the next one the other buffer, and sweeps the finished one
// into the results, which empties it. After reset it empties every buffer, with no result.
//
// One sweep runs at a time. The input waits for it only if there is one buffer, or if a second frame
// ends before it does. Nothing here depends on software.
//
// Latency: `swapped` follows a frame's last beat by 1 cycle, and out_end by AHEAD, if no sweep is on.
module <{name}>_swapper #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS  = 2,
    // Fields, each with a result
    parameter FIELDS   = 1,
    // Bits of a bin
    parameter BIN_BITS = 10,
    // The highest bin
    parameter [31:0] LAST_BIN = 32'd1023,
    // Cycles from a beat being accepted to its bins, at least 2
    parameter AHEAD    = 2,
    // Cycles that deep RAM adds to a read
    parameter LAG      = 0
) (
    input  wire                clk,
    input  wire                rst,
    input  wire                mute,

    input  wire                in_valid,
    input  wire                in_last,
    output reg                 in_ready,
    output wire                accept,

    // Level with the bins: the keys of this cycle are the last that belong to their frame
    output wire                out_end,
    output reg  [BUFFERS-1:0]  filling,

    // A bit for each field: it can take more counts; it has stored the last word of its result
    input  wire [FIELDS-1:0]   room,
    input  wire [FIELDS-1:0]   stored,

    output wire [BUFFERS-1:0]  visit,
    output wire [BIN_BITS-1:0] visit_bin,
    output wire                visit_reads,
    output wire                visit_last,

    // From `swapped` to `finished`, which are both pulses, the newest result is being replaced
    output reg                 swapped,
    output reg                 busy,
    output reg                 finished
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (AHEAD < 2) begin : bad_ahead
            AHEAD_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam [BUFFERS-1:0] FIRST_BUFFER = 1;

    reg              was_reset_reg;
    reg              wiping_reg;   // the sweep after reset
    reg              waiting_reg;  // a frame has ended, and the sweep before it has not
    reg [FIELDS-1:0] stored_reg;
    wire             sweeping, swept;

    assign accept = in_valid && in_ready;

    wire ended        = (accept && in_last) || waiting_reg;
    wire waiting_next = ended && busy;
    wire busy_next    = busy ? !finished : ended;

    always @(posedge clk) begin
        was_reset_reg <= rst;
        wiping_reg    <= wiping_reg && !swept;
        waiting_reg   <= waiting_next;
        busy          <= busy_next;
        swapped       <= ended && !busy;
        in_ready      <= !mute && !wiping_reg && !(BUFFERS == 2 ? waiting_next : busy_next);

        stored_reg    <= &stored_reg ? {FIELDS{1'b0}} : stored_reg | stored;
        finished      <= &stored_reg;

        if (BUFFERS == 2 && out_end) filling <= ~filling;

        if (rst) begin
            wiping_reg  <= 1'b1;
            waiting_reg <= 1'b0;
            busy        <= 1'b0;
            swapped     <= 1'b0;
            stored_reg  <= {FIELDS{1'b0}};
            filling     <= FIRST_BUFFER;
        end
    end

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (AHEAD - 1)
    ) end_delay (
        .clk      (clk),
        .in_data  (swapped),
        .out_data (out_end)
    );

    <{name}>_sweeper #(
        .BIN_BITS (BIN_BITS),
        .LAST_BIN (LAST_BIN),
        .TAIL     (LAG)  // the input's own pipeline is the rest
    ) sweeper (
        .clk       (clk),
        .rst       (rst),
        .start     (out_end || was_reset_reg),
        .room      (wiping_reg || &room),
        .out_valid (sweeping),
        .out_bin   (visit_bin),
        .out_last  (visit_last),
        .out_ended (swept)
    );

    assign visit       = {BUFFERS{sweeping}} & (BUFFERS == 1 || wiping_reg ? {BUFFERS{1'b1}} : ~filling);
    assign visit_reads = sweeping && !wiping_reg;

endmodule
