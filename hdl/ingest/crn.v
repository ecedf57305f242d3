// Conflict Resolution Network: merges the equal bins of a beat, using equality tests alone.
//
// Each bin leaves on one lane, the lowest that carried it, with the number of lanes that did:
//
//     lane     0  1  2  3
//     in       a  b  a  a
//     out     3a 1b  -  -
//
// Level l joins groups of 2^(l-1) lanes in pairs. Bins never change lanes, so each level but the
// first makes its tests a cycle early, and only the counts are on its critical path.
//
// Latency: ceil(log2 LANES) cycles. Takes a beat every cycle.
module <{name}>_crn #(
    // Keys in a beat, at least 2
    parameter LANES     = 16,
    // Bits of a bin
    parameter BIN_BITS  = 10,
    // Bits of a lane's count, which can reach LANES
    parameter STEP_BITS = $clog2(LANES + 1)
) (
    input  wire                       clk,

    input  wire [LANES-1:0]           in_valid,
    input  wire [LANES*BIN_BITS-1:0]  in_bin,

    // An empty lane has a count of zero, and its bin means nothing
    output wire [LANES-1:0]           out_valid,
    output wire [LANES*BIN_BITS-1:0]  out_bin,
    output wire [LANES*STEP_BITS-1:0] out_count
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 2) begin : bad_lanes
            LANES_must_be_at_least_2 stop ();
        end else if (STEP_BITS < $clog2(LANES + 1)) begin : bad_step_bits
            STEP_BITS_must_hold_LANES stop ();
        end
    endgenerate

    localparam LEVELS = $clog2(LANES);

    genvar l, first;
    generate
        for (l = 0; l <= LEVELS; l = l + 1) begin : level
            // The lanes after l levels
            wire [LANES-1:0]           valid;
            wire [LANES*BIN_BITS-1:0]  bin;
            wire [LANES*STEP_BITS-1:0] count;

            if (l == 0) begin : entry
                assign valid = in_valid;
                assign bin   = in_bin;
                for (first = 0; first < LANES; first = first + 1) begin : lane
                    assign count[first*STEP_BITS +: STEP_BITS] =
                        {{(STEP_BITS-1){1'b0}}, in_valid[first]};
                end
            end else begin : joins
                localparam GROUP = 1 << (l - 1);
                localparam EARLY = l > 1 ? 1 : 0;

                reg [LANES*BIN_BITS-1:0] bin_reg;
                always @(posedge clk) bin_reg <= level[l-1].bin;
                assign bin = bin_reg;

                for (first = 0; first < LANES; first = first + 2*GROUP) begin : pair
                    localparam SPAN = LANES - first < 2*GROUP ? LANES - first : 2*GROUP;

                    if (SPAN > GROUP) begin : joined
                        <{name}>_crn_node #(
                            .LEFT      (GROUP),
                            .RIGHT     (SPAN - GROUP),
                            .BIN_BITS  (BIN_BITS),
                            .STEP_BITS (STEP_BITS),
                            .EARLY     (EARLY)
                        ) node (
                            .clk        (clk),
                            .test_valid (level[l-1-EARLY].valid[first +: SPAN]),
                            .test_bin   (level[l-1-EARLY].bin[first*BIN_BITS +: SPAN*BIN_BITS]),
                            .in_valid   (level[l-1].valid[first +: SPAN]),
                            .in_count   (level[l-1].count[first*STEP_BITS +: SPAN*STEP_BITS]),
                            .out_valid  (valid[first +: SPAN]),
                            .out_count  (count[first*STEP_BITS +: SPAN*STEP_BITS])
                        );
                    end else begin : alone
                        // The last group has no partner at this level, and waits.
                        reg [SPAN-1:0]           valid_reg;
                        reg [SPAN*STEP_BITS-1:0] count_reg;

                        always @(posedge clk) begin
                            valid_reg <= level[l-1].valid[first +: SPAN];
                            count_reg <= level[l-1].count[first*STEP_BITS +: SPAN*STEP_BITS];
                        end

                        assign valid[first +: SPAN]                     = valid_reg;
                        assign count[first*STEP_BITS +: SPAN*STEP_BITS] = count_reg;
                    end
                end
            end
        end
    endgenerate

    assign out_valid = level[LEVELS].valid;
    assign out_bin   = level[LEVELS].bin;
    assign out_count = level[LEVELS].count;

endmodule
