// The rust-hdl CRN, whose buses always have 16 lanes of 5-bit counts, behind the shipped one's ports.
module fitted #(
    parameter LANES     = 16,
    parameter BIN_BITS  = 10,
    parameter STEP_BITS = $clog2(LANES + 1)
) (
    input  wire                       clk,
    input  wire [LANES-1:0]           in_valid,
    input  wire [LANES*BIN_BITS-1:0]  in_bin,
    output wire [LANES-1:0]           out_valid,
    output wire [LANES*BIN_BITS-1:0]  out_bin,
    output wire [LANES*STEP_BITS-1:0] out_count
);

    wire [15:0]            all_in_valid = in_valid, all_valid;
    wire [16*BIN_BITS-1:0] all_in_bin = in_bin, all_bin;
    wire [16*5-1:0]        all_count;

    top model (
        .clock     (clk),
        .in_valid  (all_in_valid),
        .in_bin    (all_in_bin),
        .out_valid (all_valid),
        .out_bin   (all_bin),
        .out_count (all_count)
    );

    assign out_valid = all_valid[LANES-1:0];
    assign out_bin   = all_bin[LANES*BIN_BITS-1:0];

    genvar i;
    for (i = 0; i < LANES; i = i + 1) begin : lane
        assign out_count[i*STEP_BITS +: STEP_BITS] = all_count[i*5 +: STEP_BITS];
    end

endmodule
