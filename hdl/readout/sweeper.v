// Sweeper: gives every bin once, in order, one in each cycle after one with `room`.
//
// Latency: 1 cycle from `start` to the first bin. out_ended follows the last by TAIL cycles.
module <{name}>_sweeper #(
    // Bits of a bin
    parameter BIN_BITS = 10,
    // The highest bin, at least 1
    parameter [31:0] LAST_BIN = 32'd1023,
    // Cycles in which the last bin's clear is written
    parameter TAIL     = 4
) (
    input  wire                clk,
    input  wire                rst,

    input  wire                start,
    input  wire                room,

    output reg                 out_valid,
    output reg  [BIN_BITS-1:0] out_bin,
    output reg                 out_last,
    output wire                out_ended
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LAST_BIN < 1) begin : bad_last_bin
            LAST_BIN_must_be_at_least_1 stop ();
        end
    endgenerate

    localparam [31:0] BEFORE_LAST = LAST_BIN - 32'd1;

    reg idle_reg;

    wire ends    = out_valid && out_last;
    wire on_next = !rst && (start || (!idle_reg && !ends));

    always @(posedge clk) begin
        idle_reg  <= !on_next;
        out_valid <= on_next && room;

        if (out_valid) begin
            out_bin  <= out_bin + 1'b1;
            out_last <= out_bin == BEFORE_LAST[BIN_BITS-1:0];
        end
        if (idle_reg) begin
            out_bin  <= {BIN_BITS{1'b0}};
            out_last <= 1'b0;
        end
    end

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (TAIL)
    ) tail (
        .clk      (clk),
        .in_data  (ends),
        .out_data (out_ended)
    );

endmodule
