// Summer: turns one digit's (value, count) pairs into offsets. A value's offset is the number of
// records with lower values, which is where its first record belongs.
//
// With no digit it gives the one offset of a copy: 0, for the value 0.
//
// Latency: 1 cycle to an offset, and 2 from the last pair to `loaded`. Takes a pair every cycle.
module <{name}>_radix_summer #(
    // Counters to choose from
    parameter DIGITS = 4
) (
    input  wire                 clk,
    input  wire                 rst,

    // One-hot, and that counter's TREADY. load is high as it changes.
    input  wire [DIGITS-1:0]    digit,
    input  wire                 load,
    output reg                  loaded,

    input  wire [DIGITS-1:0]    in_valid,
    input  wire [DIGITS*64-1:0] in_data,
    input  wire [DIGITS*8-1:0]  in_keep,
    input  wire [DIGITS-1:0]    in_last,

    output reg                  out_valid,
    output reg  [7:0]           out_value,
    // At `loaded`, the sum of all the counts
    output reg  [31:0]          out_offset
);

    localparam COUNT = 32;  // that field of a pair

    wire [DIGITS-1:0] taken = digit & in_valid;
    wire [DIGITS-1:0] kept;
    wire              copy  = load && ~|digit;

    genvar d;
    generate
        for (d = 0; d < DIGITS; d = d + 1) begin : counter
            // A pair is kept whole or not at all, and a digit has 8 bits.
            wire unused = &{in_keep[8*d + 1 +: 7], in_data[64*d + 8 +: COUNT - 8]};

            assign kept[d] = taken[d] && in_keep[8*d];
        end
    endgenerate

    reg [7:0]  value_next;
    reg [31:0] count_next, count_s1;
    reg        last_s1;

    always @* begin : choice
        integer n;

        value_next = 8'd0;
        count_next = 32'd0;
        for (n = 0; n < DIGITS; n = n + 1) begin
            value_next = value_next | ({8{kept[n]}} & in_data[64*n +: 8]);
            count_next = count_next | ({32{kept[n]}} & in_data[64*n + COUNT +: 32]);
        end
    end

    always @(posedge clk) begin
        out_valid <= |kept || copy;
        out_value <= value_next;
        count_s1  <= count_next;
        last_s1   <= |(taken & in_last) || copy;

        out_offset <= load ? 32'd0 : out_offset + count_s1;
        loaded     <= last_s1;

        if (rst) begin
            last_s1 <= 1'b0;
            loaded  <= 1'b0;
        end
    end

endmodule
