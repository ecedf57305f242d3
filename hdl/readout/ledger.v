// Ledger: counts one field's keys in each frame, and keeps that number and the frame's flags with its result.
//
// Latency: back_keys follows in_end by the adder tree's cycles and 2.
module <{name}>_ledger #(
    // Keys in a beat
    parameter LANES    = 1,
    // Bits of a number of keys, which stops at its largest value
    parameter KEY_BITS = 32
) (
    input  wire                clk,
    input  wire                rst,

    input  wire [LANES-1:0]    in_valid,
    input  wire                in_end,
    // A cycle after in_valid: a slot was left out
    input  wire                in_dropped,
    // The sweep has found a full counter, in the frame of back_keys
    input  wire                in_full,

    // Of the newest frame that has ended
    output reg  [KEY_BITS-1:0] back_keys,

    // Of that frame at the last `take`
    input  wire                take,
    output reg  [KEY_BITS-1:0] keys,
    output reg                 dropped,
    output reg                 full
);

    localparam STEP_BITS = $clog2(LANES + 1);
    localparam LEVELS    = LANES > 1 ? $clog2(LANES) : 1;

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (STEP_BITS > KEY_BITS) begin : bad_key_bits
            KEY_BITS_must_hold_LANES stop ();
        end
    endgenerate

    wire [STEP_BITS-1:0] step;
    wire                 ends, drops;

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
        .CYCLES (LEVELS)
    ) end_delay (
        .clk      (clk),
        .in_data  (in_end),
        .out_data (ends)
    );

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (LEVELS - 1)
    ) drop_delay (
        .clk      (clk),
        .in_data  (in_dropped),
        .out_data (drops)
    );

    reg [KEY_BITS-1:0] sum_reg;
    reg                carry_reg, ended_reg;  // both are a cycle behind the sum
    reg                over_reg, dropped_reg;
    reg                back_dropped_reg, back_full_reg;

    wire [KEY_BITS:0] sum_next = {1'b0, sum_reg} + {{(KEY_BITS+1-STEP_BITS){1'b0}}, step};
    wire              wrapped  = ended_reg && (over_reg || carry_reg);

    always @(posedge clk) begin
        sum_reg     <= ends || rst ? {KEY_BITS{1'b0}} : sum_next[KEY_BITS-1:0];
        dropped_reg <= !(ends || rst) && (dropped_reg || drops);
        carry_reg   <= sum_next[KEY_BITS];
        ended_reg   <= ends;
        over_reg    <= !(ended_reg || rst) && (over_reg || carry_reg);

        if (ends) begin
            back_keys        <= sum_next[KEY_BITS-1:0];
            back_dropped_reg <= dropped_reg || drops;
        end
        if (wrapped) back_keys <= {KEY_BITS{1'b1}};
        back_full_reg <= !ends && (back_full_reg || in_full || wrapped);

        if (take) begin
            keys    <= back_keys;
            dropped <= back_dropped_reg;
            full    <= back_full_reg;
        end
        if (rst) begin
            keys    <= {KEY_BITS{1'b0}};
            dropped <= 1'b0;
            full    <= 1'b0;
        end
    end

endmodule
