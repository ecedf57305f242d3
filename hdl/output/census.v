// Census: counts the keys of each run on their way in, and queues the totals for the selector.
//
// A finished run is not scanned until that queue has room.
//
// Latency: the adder tree's, 1 cycle, and the queue's.
module <{name}>_census #(
    // Keys in a beat
    parameter LANES      = 16,
    // Bits of a total
    parameter COUNT_BITS = 32,
    // Runs that can still end after the queue has stopped the scans: one for each buffer
    parameter BUFFERS    = 2
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire [LANES-1:0]      in_valid,
    // This beat is the last of its run
    input  wire                  in_end,

    // A finished run, on its way from control to the scanner
    input  wire                  run_valid,
    output wire                  run_ready,
    output wire                  due_valid,
    input  wire                  due_ready,

    output wire                  out_valid,
    input  wire                  out_ready,
    output wire [COUNT_BITS-1:0] out_total
);

    localparam STEP_BITS = $clog2(LANES + 1);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (STEP_BITS > COUNT_BITS) begin : bad_count_bits
            COUNT_BITS_must_hold_LANES stop ();
        end
    endgenerate

    wire [STEP_BITS-1:0] step;
    wire                 ends;

    <{name}>_tree #(
        .INPUTS   (LANES),
        .IN_BITS  (1),
        .OUT_BITS (STEP_BITS),
        .ADD      (1)
    ) beat_sum (
        .clk      (clk),
        .in_data  (in_valid),
        .out_data (step)
    );

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (LANES > 1 ? $clog2(LANES) : 1)
    ) end_delay (
        .clk      (clk),
        .in_data  (in_end),
        .out_data (ends)
    );

    reg [COUNT_BITS-1:0] sum_reg, total_reg;
    reg                  ended_reg;

    wire [COUNT_BITS-1:0] sum_next = sum_reg + {{(COUNT_BITS-STEP_BITS){1'b0}}, step};

    always @(posedge clk) begin
        sum_reg   <= ends || rst ? {COUNT_BITS{1'b0}} : sum_next;
        total_reg <= sum_next;
        ended_reg <= ends;
    end

    wire room;

    assign due_valid = run_valid && room;
    assign run_ready = due_ready && room;

    <{name}>_fifo #(
        .WIDTH     (COUNT_BITS),
        .IN_FLIGHT (BUFFERS + 1)
    ) totals (
        .clk       (clk),
        .rst       (rst),
        .in_room   (room),
        .in_valid  (ended_reg),
        .in_data   (total_reg),
        .out_valid (out_valid),
        .out_ready (out_ready),
        .out_data  (out_total)
    );

endmodule
