// One node of the CRN: joins two groups of lanes, each free of duplicates, into one that is.
//
// Every left bin is tested for equality with every right bin. Where two match, the left lane
// takes both counts and the right lane is emptied. An empty lane has a count of zero.
//
// Latency: 1 cycle.
module <{name}>_crn_node #(
    // Lanes in the left group, which has the lower ones
    parameter LEFT      = 2,
    // Lanes in the right group
    parameter RIGHT     = 2,
    // Bits of a bin
    parameter BIN_BITS  = 10,
    // Bits of a lane's count
    parameter STEP_BITS = 5,
    // 1 if test_valid and test_bin run a cycle ahead of in_valid and in_count
    parameter EARLY     = 1
) (
    input  wire                              clk,

    input  wire [LEFT+RIGHT-1:0]             test_valid,
    input  wire [(LEFT+RIGHT)*BIN_BITS-1:0]  test_bin,

    input  wire [LEFT+RIGHT-1:0]             in_valid,
    input  wire [(LEFT+RIGHT)*STEP_BITS-1:0] in_count,

    output reg  [LEFT+RIGHT-1:0]             out_valid,
    output reg  [(LEFT+RIGHT)*STEP_BITS-1:0] out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (STEP_BITS < $clog2(LEFT + RIGHT + 1)) begin : bad_step_bits
            STEP_BITS_must_hold_LEFT_plus_RIGHT stop ();
        end
    endgenerate

    // The right group's counts need no more bits than this; synthesis cannot work that out.
    localparam [STEP_BITS-1:0] RIGHT_MASK = ~({STEP_BITS{1'b1}} << $clog2(RIGHT + 1));

    // Bit i*RIGHT + j: left lane i and right lane j hold the same bin. An early test also matches
    // a lane that the level before empties. That is harmless, since the lane that took its count
    // is in the same group and matches as well.
    reg  [LEFT*RIGHT-1:0] equal_next;
    wire [LEFT*RIGHT-1:0] equal;

    always @* begin : test
        integer i, j;
        for (i = 0; i < LEFT; i = i + 1) begin
            for (j = 0; j < RIGHT; j = j + 1) begin
                equal_next[i*RIGHT + j] = test_valid[i] && test_valid[LEFT + j] &&
                    test_bin[i*BIN_BITS +: BIN_BITS] == test_bin[(LEFT + j)*BIN_BITS +: BIN_BITS];
            end
        end
    end

    generate
        if (EARLY != 0) begin : early
            reg [LEFT*RIGHT-1:0] equal_reg;
            always @(posedge clk) equal_reg <= equal_next;
            assign equal = equal_reg;
        end else begin : direct
            assign equal = equal_next;
        end
    endgenerate

    reg [LEFT+RIGHT-1:0]             valid_next;
    reg [(LEFT+RIGHT)*STEP_BITS-1:0] count_next;

    always @* begin : merge
        integer i, j;
        reg [STEP_BITS-1:0] taken;

        valid_next = in_valid;
        count_next = in_count;
        for (i = 0; i < LEFT; i = i + 1) begin
            // At most one right lane has both this bin and a count, so OR selects it.
            taken = {STEP_BITS{1'b0}};
            for (j = 0; j < RIGHT; j = j + 1) begin
                taken = taken | ({STEP_BITS{equal[i*RIGHT + j]}} & RIGHT_MASK &
                                 in_count[(LEFT + j)*STEP_BITS +: STEP_BITS]);
                valid_next[LEFT + j] = valid_next[LEFT + j] && !equal[i*RIGHT + j];
            end
            count_next[i*STEP_BITS +: STEP_BITS] = in_count[i*STEP_BITS +: STEP_BITS] + taken;
        end
    end

    always @(posedge clk) begin : stage
        integer i;
        out_valid <= valid_next;
        for (i = 0; i < LEFT + RIGHT; i = i + 1) begin
            out_count[i*STEP_BITS +: STEP_BITS] <=
                valid_next[i] ? count_next[i*STEP_BITS +: STEP_BITS] : {STEP_BITS{1'b0}};
        end
    end

endmodule
