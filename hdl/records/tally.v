// Running count of the set bits of a word: 1 0 1 1 gives 1 1 2 3, lowest bit first.
//
// Each level joins four blocks: a count adds the last of each block before its own.
//
// Latency: LANE_BITS / 2 cycles, rounded up. Takes a word every cycle.
module <{name}>_tally #(
    // The word has 2^LANE_BITS bits
    parameter LANE_BITS = 4
) (
    input  wire                                  clk,
    input  wire [(1<<LANE_BITS)-1:0]             in_bits,
    output wire [((LANE_BITS+1)<<LANE_BITS)-1:0] out_counts,
    // The last of those
    output wire [LANE_BITS:0]                    out_total
);

    localparam LANES  = 1 << LANE_BITS;
    localparam LEVELS = (LANE_BITS + 1) / 2;

    // Bits of a count after `levels` levels
    function integer bits(input integer levels);
        bits = 2*levels < LANE_BITS ? 2*levels + 1 : LANE_BITS + 1;
    endfunction

    // The number of set bits among four. As a table it maps to LUTs, where adders would not.
    function [2:0] of_four(input [3:0] four);
        case (four)
            4'b0000:                            of_four = 3'd0;
            4'b0001, 4'b0010, 4'b0100, 4'b1000: of_four = 3'd1;
            4'b1110, 4'b1101, 4'b1011, 4'b0111: of_four = 3'd3;
            4'b1111:                            of_four = 3'd4;
            default:                            of_four = 3'd2;
        endcase
    endfunction

    // The first level takes four bits at a time, even if there are two lanes.
    localparam PADDED_BITS = LANES > 4 ? LANES : 4;

    wire [PADDED_BITS-1:0] padded = {{(PADDED_BITS-LANES){1'b0}}, in_bits};

    genvar l, i, b;
    generate
        for (l = 1; l <= LEVELS; l = l + 1) begin : level
            localparam BITS = bits(l);

            wire [LANES*BITS-1:0] counts;

            for (i = 0; i < LANES; i = i + 1) begin : lane
                reg [BITS-1:0] count_reg;

                if (l == 1) begin : leaf
                    wire [2:0] count = of_four(padded[i - i % 4 +: 4] & ~(4'b1110 << (i % 4)));

                    if (BITS < 3) begin : two_lanes
                        wire unused = count[2];
                    end

                    always @(posedge clk) count_reg <= count[BITS-1:0];
                end else begin : node
                    localparam BLOCK  = 1 << 2*(l - 1);
                    localparam OWN    = i / BLOCK % 4;
                    localparam NARROW = bits(l - 1);

                    wire [4*BITS-1:0] terms;

                    for (b = 0; b < 4; b = b + 1) begin : term
                        localparam FROM = b < OWN ? i - i % (4*BLOCK) + (b + 1)*BLOCK - 1 : i;

                        assign terms[b*BITS +: BITS] = b > OWN ? {BITS{1'b0}} :
                            {{(BITS-NARROW){1'b0}}, level[l-1].counts[FROM*NARROW +: NARROW]};
                    end

                    wire [BITS-1:0] w, x, y, z;

                    assign {z, y, x, w} = terms;

                    // Each pair has the same sum as three terms, or four, so one carry chain is enough.
                    wire [BITS-1:0] sum3   = w ^ x ^ y;
                    wire [BITS-1:0] carry3 = ((w & x) | (w & y) | (x & y)) << 1;
                    wire [BITS-1:0] sum4   = carry3 ^ sum3 ^ z;
                    wire [BITS-1:0] carry4 = ((carry3 & sum3) | (carry3 & z) | (sum3 & z)) << 1;

                    always @(posedge clk) count_reg <= OWN < 2 ? w + x : OWN < 3 ? carry3 + sum3 : carry4 + sum4;
                end

                assign counts[i*BITS +: BITS] = count_reg;
            end
        end
    endgenerate

    assign out_counts = level[LEVELS].counts;
    assign out_total  = out_counts[(LANES-1)*(LANE_BITS+1) +: LANE_BITS + 1];

endmodule
