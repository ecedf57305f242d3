// One output of a 2x2 switch: a queue for each input, and one item out every cycle.
//
// If both heads have the same address, they leave as one item with their steps added. Otherwise
// they take turns, except that a head that is already a merged one waits: it is likely a frequent
// key, and waiting lets its twin catch up on the other side.
//
// Latency: 3 cycles through a queue, 1 from out_room.
module <{name}>_merger #(
    // Bits of an address
    parameter ADDR_BITS = 15,
    // Bits of a step coming in
    parameter IN_BITS   = 5,
    // Bits of a step going out: the same, or one more
    parameter OUT_BITS  = 6,
    // Most cycles from a source seeing in_room to its item arriving
    parameter IN_FLIGHT = 2
) (
    input  wire                   clk,
    input  wire                   rst,

    output wire [1:0]             in_room,
    input  wire [1:0]             in_valid,
    input  wire [2*ADDR_BITS-1:0] in_addr,
    input  wire [2*IN_BITS-1:0]   in_step,

    input  wire                   out_room,
    output reg                    out_valid,
    output reg  [ADDR_BITS-1:0]   out_addr,
    output wire [OUT_BITS-1:0]    out_step,

    // An item was at a head in the last cycle
    output reg                    busy
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (OUT_BITS != IN_BITS && OUT_BITS != IN_BITS + 1) begin : bad_out_bits
            OUT_BITS_must_be_IN_BITS_or_one_more stop ();
        end
    endgenerate

    localparam [IN_BITS-1:0] ONE = 1;

    wire [1:0]           valid, take;
    wire [ADDR_BITS-1:0] addr [0:1];
    wire [IN_BITS-1:0]   step [0:1];

    genvar i;
    generate
        for (i = 0; i < 2; i = i + 1) begin : side
            // Depth is what rides out bank conflicts, and 32 words cost no more LUTs than 16.
            <{name}>_fifo #(
                .WIDTH     (ADDR_BITS + IN_BITS),
                .IN_FLIGHT (IN_FLIGHT),
                .ADDR_BITS (5)
            ) queue (
                .clk       (clk),
                .rst       (rst),
                .in_room   (in_room[i]),
                .in_valid  (in_valid[i]),
                .in_data   ({in_addr[i*ADDR_BITS +: ADDR_BITS], in_step[i*IN_BITS +: IN_BITS]}),
                .out_valid (valid[i]),
                .out_ready (take[i]),
                .out_data  ({addr[i], step[i]})
            );
        end
    endgenerate

    reg               turn_reg;
    reg [IN_BITS-1:0] step0_s1, step1_s1;

    wire [1:0] merged = {|(step[1] & ~ONE), |(step[0] & ~ONE)};
    wire       pick   = !(&valid) ? valid[1] : ^merged ? merged[0] : turn_reg;
    wire       same   = &valid && addr[0] == addr[1];
    wire [1:0] waits  = {!same && !pick, !same && pick};

    assign take = {2{out_room}} & ~waits;

    always @(posedge clk) begin
        if (out_room) turn_reg <= !turn_reg;
        if (rst) turn_reg <= 1'b0;

        out_valid <= out_room && |valid;
        out_addr  <= pick ? addr[1] : addr[0];
        step0_s1  <= waits[0] ? {IN_BITS{1'b0}} : step[0];
        step1_s1  <= waits[1] ? {IN_BITS{1'b0}} : step[1];
        busy      <= |valid;
    end

    assign out_step = {{(OUT_BITS-IN_BITS){1'b0}}, step0_s1} + {{(OUT_BITS-IN_BITS){1'b0}}, step1_s1};

endmodule
