// Turns a scan into pairs of a tag and a count, and marks the last. The tag is a bin, or a span's
// bin and ends.
//
// TLAST goes on the last beat that has data, but only the end of the scan shows which that is.
// So each pair is held until the next one, or the end, arrives. A scan with no bins gives one
// pair, with out_empty set and a tag and a count of zero.
//
// Latency: 1 cycle after the next pair or the end.
module <{name}>_pairs #(
    // Bits of a tag
    parameter TAG_BITS   = 10,
    // Bits of a counter
    parameter COUNT_BITS = 32
) (
    input  wire                  clk,
    input  wire                  rst,

    // in_end closes a scan, in a cycle of its own, and brings the run's TUSER
    input  wire                  in_valid,
    input  wire [TAG_BITS-1:0]   in_tag,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_end,
    input  wire [1:0]            in_user,

    // out_user is zero on every pair but the last
    output reg                   out_valid,
    output reg  [TAG_BITS-1:0]   out_tag,
    output reg  [COUNT_BITS-1:0] out_count,
    output reg                   out_last,
    output reg                   out_empty,
    output reg  [1:0]            out_user
);

    reg                  vacant_reg;  // no pair is held
    reg [TAG_BITS-1:0]   tag_reg;
    reg [COUNT_BITS-1:0] count_reg;

    always @(posedge clk) begin
        if (in_valid) begin
            vacant_reg <= 1'b0;
            tag_reg    <= in_tag;
            count_reg  <= in_count;
        end
        if (in_end || rst) vacant_reg <= 1'b1;

        out_valid <= in_end || (in_valid && !vacant_reg);
        out_tag   <= vacant_reg ? {TAG_BITS{1'b0}} : tag_reg;
        out_count <= vacant_reg ? {COUNT_BITS{1'b0}} : count_reg;
        out_last  <= in_end;
        out_empty <= vacant_reg;
        out_user  <= in_end ? in_user : 2'b00;
    end

endmodule
