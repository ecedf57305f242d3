// Keeper: lends software one result at a time.
//
// Each field's results have two sides. Software reads the front, and each sweep replaces the back.
// A hold is granted only between two sweeps, when the back is one whole frame's, and it turns the
// sides over. So the front never changes while it is held, and no sweep waits for software.
//
// Latency: `held` rises 2 cycles after `hold` if a result is ready and no sweep is on, and falls 1 after it.
module <{name}>_keeper (
    input  wire        clk,
    input  wire        rst,
    input  wire        mute,

    // From <{name}>_swapper, where `busy` is low for at least a cycle between two sweeps
    input  wire        swapped,
    input  wire        busy,
    input  wire        finished,

    input  wire        hold,
    input  wire        interrupt_enable,

    // A pulse: what is known of the back goes to the front
    output reg         take,
    output reg         front,
    // A result waits for a hold. It stays high while a newer one replaces it.
    output reg         ready,
    output reg         held,
    // The held result's number, and the newest; both count from 1
    output reg  [31:0] frame,
    output reg  [31:0] frames,
    output reg  [31:0] skipped,
    output reg         irq
);

    wire grant = hold && !held && !take && ready && !busy;

    always @(posedge clk) begin
        take  <= grant;
        ready <= finished || (ready && !take);
        held  <= hold && (held || take);
        irq   <= !mute && interrupt_enable && ready;

        if (take) begin
            front <= !front;
            frame <= frames;
        end
        if (swapped)                   frames  <= frames + 1'b1;
        if (swapped && ready && !take) skipped <= skipped + 1'b1;

        if (rst) begin
            take    <= 1'b0;
            front   <= 1'b0;
            ready   <= 1'b0;
            held    <= 1'b0;
            frame   <= 32'd0;
            frames  <= 32'd0;
            skipped <= 32'd0;
        end
    end

endmodule
