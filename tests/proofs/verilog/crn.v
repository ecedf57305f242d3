// The CRN as the top module wires it, from the lanes' outputs to the histogram's inputs.
// The modules on either side are cut away, so every beat is possible in every cycle.
module crn #(
    // At most 16
    parameter LANES     = 4,
    parameter BIN_BITS  = 10,
    parameter STEP_BITS = 3,
    parameter LATENCY   = $clog2(LANES)
) (
    input  wire                         clk,
    input  wire [LANES-1:0]             valid,
    input  wire [LANES*BIN_BITS-1:0]    bin,

    // Bit l*LANES + i: lane i is wrong after l levels. Proved first, these guide the solver.
    output wire [(LATENCY+1)*LANES-1:0] bad_lemma,
    // The key's counts do not add up to the lanes that had it, LATENCY cycles ago
    output wire                         bad_total,
    // The key is on two lanes
    output wire                         bad_unique,
    // Every lane had the key
    output wire                         see_all_merged
);

    dialsort dut (.aclk(clk));

    (* hierconn *) wire [LANES-1:0]           \dut.lane_valid = valid;
    (* hierconn *) wire [LANES*BIN_BITS-1:0]  \dut.lane_bin   = bin;
    (* hierconn *) wire [LANES-1:0]           \dut.add_valid ;
    (* hierconn *) wire [LANES*BIN_BITS-1:0]  \dut.add_bin ;
    (* hierconn *) wire [LANES*STEP_BITS-1:0] \dut.add_count ;

    // Any one key, so what holds for it holds for all
    (* anyconst *) reg [BIN_BITS-1:0] key;

    // How many bits are set. Adding in a tree, as the CRN does, keeps the proof short.
    function [7:0] ones(input [15:0] bits);
        reg [16*8-1:0] sums;
        integer span, n;
        begin
            for (n = 0; n < 16; n = n + 1) sums[n*8 +: 8] = bits[n];
            for (span = 1; span < 16; span = span * 2) begin
                for (n = 0; n < 16; n = n + 2*span) begin
                    sums[n*8 +: 8] = sums[n*8 +: 8] + sums[(n + span)*8 +: 8];
                end
            end
            ones = sums[7:0];
        end
    endfunction

    // The lanes that have the key, going in and coming out
    reg [LANES-1:0] has_in, has_out;
    reg [7:0]       total_out;

    always @* begin : watch
        integer n;
        total_out = 0;
        for (n = 0; n < LANES; n = n + 1) begin
            has_in[n]  = valid[n] && bin[n*BIN_BITS +: BIN_BITS] == key;
            has_out[n] = \dut.add_valid [n] && \dut.add_bin [n*BIN_BITS +: BIN_BITS] == key;
            if (has_out[n]) total_out = total_out + \dut.add_count [n*STEP_BITS +: STEP_BITS];
        end
    end

    wire             due;
    wire [LANES-1:0] had;

    past #(1 + LANES, LATENCY) sent (clk, {1'b1, has_in}, {due, had});

    assign bad_total      = due && (total_out != ones(had) || |has_out != |had);
    assign bad_unique     = due && |(has_out & (has_out - 1'b1));
    assign see_all_merged = due && total_out == LANES;

    // After l levels, the lowest lane of each group of 2^l that had the key has the group's count.
    genvar l, i;
    for (l = 0; l <= LATENCY; l = l + 1) begin : \dut.crn.level
        (* hierconn *) wire [LANES-1:0]           valid;
        (* hierconn *) wire [LANES*STEP_BITS-1:0] count;

        wire [LANES-1:0] had;
        past #(LANES, l) sent (clk, has_in, had);

        for (i = 0; i < LANES; i = i + 1) begin : lane
            localparam FIRST = i >> l << l;

            wire [15:0] group  = (had >> FIRST) & ((1 << (1 << l)) - 1);
            wire        lowest = ~|(group & ((1 << (i - FIRST)) - 1));

            assign bad_lemma[l*LANES + i] = l > 0 && had[i] &&
                (valid[i] != lowest || count[i*STEP_BITS +: STEP_BITS] != (lowest ? ones(group) : 0));
        end
    end

endmodule
