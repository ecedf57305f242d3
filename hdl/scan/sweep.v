// Sweep: counts through a range of addresses from 0, and then says that it has ended.
//
// Latency: the first address is 1 cycle after the start. A sweep takes DEPTH + 1 cycles of room.
module <{name}>_sweep #(
    // Addresses to give
    parameter integer DEPTH = 64,
    // Bits of an address
    parameter ADDR_BITS = 6
) (
    input  wire                 clk,
    input  wire                 rst,

    input  wire                 start_valid,
    output wire                 start_ready,

    // Both are high only while out_room is. out_end closes the sweep, in a cycle of its own.
    input  wire                 out_room,
    output wire                 out_valid,
    output wire                 out_end,
    output reg  [ADDR_BITS-1:0] out_addr
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DEPTH < 1 || $clog2(DEPTH) > ADDR_BITS) begin : bad_addr_bits
            ADDR_BITS_must_hold_DEPTH stop ();
        end
    endgenerate

    localparam integer LAST = DEPTH - 1;

    reg running_reg, closing_reg;

    assign start_ready = !running_reg && (!closing_reg || out_room);
    assign out_valid   = out_room && running_reg;
    assign out_end     = out_room && closing_reg;

    always @(posedge clk) begin
        if (out_room) begin
            running_reg <= running_reg && out_addr != LAST[ADDR_BITS-1:0];
            closing_reg <= running_reg && out_addr == LAST[ADDR_BITS-1:0];
        end
        // An active-high clear: Yosys gives each bit of an active-low one its own inverter.
        if (out_valid) out_addr <= out_addr + 1'b1;
        if (closing_reg || rst) out_addr <= {ADDR_BITS{1'b0}};
        if (start_valid && start_ready) running_reg <= 1'b1;

        if (rst) begin
            running_reg <= 1'b0;
            closing_reg <= 1'b0;
        end
    end

endmodule
