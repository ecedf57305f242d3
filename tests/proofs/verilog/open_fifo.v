// A queue with nothing inside, so that a property can play its output side.
module dialsort_fifo #(
    parameter WIDTH     = 8,
    parameter IN_FLIGHT = 1
) (
    input  wire             clk, rst, in_valid, out_ready,
    input  wire [WIDTH-1:0] in_data,
    output wire             in_room, out_valid,
    output wire [WIDTH-1:0] out_data
);
endmodule
