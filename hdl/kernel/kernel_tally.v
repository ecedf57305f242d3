// Tally: counts what is written, and from that the keys that were left out.
//
// Latency: 3 cycles, which is less than any write takes to be answered.
module <{name}>_kernel_tally #(
    // 1 if each item is written as one pair, and 0 if as its keys
    parameter WRITES_PAIRS = 0,
    // Cycles from in_valid to its in_keys, at most 2
    parameter KEYS_CYCLES  = 0
) (
    input  wire        clk,
    input  wire        rst,

    input  wire        start,
    input  wire [31:0] key_count,
    // The run writes nothing, so both counts stay 0
    input  wire        discard,

    // An item, which is a beat or a pair, and the keys that it stands for. Only a run with no keys
    // has an item that is not kept.
    input  wire        in_valid,
    input  wire        in_kept,
    input  wire [31:0] in_keys,

    output reg  [31:0] written,
    output reg  [31:0] dropped
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (KEYS_CYCLES > 2) begin : bad_keys_cycles
            KEYS_CYCLES_must_be_at_most_2 stop ();
        end
    endgenerate

    reg         valid_s1, valid_s2;
    wire [31:0] keys_s2;

    <{name}>_delay #(
        .WIDTH  (32),
        .CYCLES (2 - KEYS_CYCLES)
    ) keys_delay (
        .clk      (clk),
        .in_data  (in_keys),
        .out_data (keys_s2)
    );

    always @(posedge clk) begin
        valid_s1 <= in_valid && in_kept && !rst;
        valid_s2 <= valid_s1 && !rst;

        if (valid_s2) begin
            written <= written + (WRITES_PAIRS != 0 ? 32'd1 : keys_s2);
            dropped <= dropped - keys_s2;
        end
        if (rst || discard || start) written <= 32'd0;
        if (rst || discard)          dropped <= 32'd0;
        if (start && !rst)           dropped <= key_count;
    end

endmodule
