// The paper's CRN, behind the ports of the shipped one. Each level takes the surviving items in
// consecutive pairs: a pair with equal keys becomes one item, and any other goes on unchanged.
module dialsort_crn #(
    parameter LANES     = 4,
    parameter BIN_BITS  = 10,
    parameter STEP_BITS = 3
) (
    input  wire                       clk,
    input  wire [LANES-1:0]           in_valid,
    input  wire [LANES*BIN_BITS-1:0]  in_bin,
    output wire [LANES-1:0]           out_valid,
    output wire [LANES*BIN_BITS-1:0]  out_bin,
    output wire [LANES*STEP_BITS-1:0] out_count
);

    localparam LEVELS = $clog2(LANES);

    genvar l;
    for (l = 0; l <= LEVELS; l = l + 1) begin : level
        reg [LANES-1:0]           valid;
        reg [LANES*BIN_BITS-1:0]  bin;
        reg [LANES*STEP_BITS-1:0] count;

        if (l == 0) begin : entry
            always @* {valid, bin, count} = {in_valid, in_bin, {LANES{{(STEP_BITS-1){1'b0}}, 1'b1}}};
        end else begin : pairs
            wire [LANES-1:0]           had    = level[l-1].valid;
            wire [LANES*BIN_BITS-1:0]  keys   = level[l-1].bin;
            wire [LANES*STEP_BITS-1:0] counts = level[l-1].count;

            always @(posedge clk) begin : merge
                integer i, j;
                // Item i is the first of a pair; and has not yet met the second
                reg first, open;

                {valid, bin, count} <= {had, keys, counts};
                first = 1'b0;
                for (i = 0; i < LANES; i = i + 1) begin
                    first = first ^ had[i];
                    open  = had[i] && first;
                    for (j = i + 1; j < LANES; j = j + 1) begin
                        if (open && had[j] && keys[i*BIN_BITS +: BIN_BITS] == keys[j*BIN_BITS +: BIN_BITS]) begin
                            valid[j] <= 1'b0;
                            count[i*STEP_BITS +: STEP_BITS] <=
                                counts[i*STEP_BITS +: STEP_BITS] + counts[j*STEP_BITS +: STEP_BITS];
                        end
                        open = open && !had[j];
                    end
                end
            end
        end
    end

    assign {out_valid, out_bin, out_count} = {level[LEVELS].valid, level[LEVELS].bin, level[LEVELS].count};

endmodule
