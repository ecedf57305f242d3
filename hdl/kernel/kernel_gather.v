// Gather: packs (key, count) pairs into beats. Every beat is full but a frame's last.
//
// Latency: 1 cycle from the pair that finishes a beat. Takes a pair every cycle.
module <{name}>_kernel_gather #(
    // Pairs in a beat
    parameter PAIRS = 4
) (
    input  wire                clk,
    input  wire                rst,

    // in_kept is low only for the one beat of an empty frame
    input  wire                in_valid,
    input  wire [63:0]         in_data,
    input  wire                in_kept,
    input  wire                in_last,

    output reg                 out_valid,
    output reg  [PAIRS*64-1:0] out_data,
    output reg  [PAIRS-1:0]    out_kept,
    output reg                 out_last
);

    localparam [PAIRS-1:0] FIRST = 1;
    // A beat of one pair has no next slot.
    localparam SHIFT = PAIRS > 1 ? 1 : 0;

    reg [PAIRS-1:0] slot_reg;  // one-hot: where the next pair goes

    wire finish = in_valid && (slot_reg[PAIRS-1] || in_last);

    integer i;

    always @(posedge clk) begin
        // A slot follows the input until it has its pair, and a new beat empties the later ones.
        for (i = 0; i < PAIRS; i = i + 1) begin
            if (slot_reg[i]) out_data[64*i +: 64] <= in_data;
            if (slot_reg[i] || slot_reg[0]) out_kept[i] <= slot_reg[i] && in_kept;
        end
        out_valid <= finish && !rst;
        out_last  <= in_last;

        if (in_valid)      slot_reg <= slot_reg << SHIFT;
        if (finish || rst) slot_reg <= FIRST;
    end

endmodule
