// Queues words, and gives the index of each set bit, lowest first, beside its word's tag.
// The word 0110 with tag t gives (t, 1) and then (t, 2).
//
// Latency: 4 cycles through the queue, 2 from out_room. A word takes a cycle for each set bit,
// and one if it has none.
module <{name}>_walker #(
    // A word has 2^INDEX_BITS bits
    parameter INDEX_BITS = 4,
    // Bits of the tag
    parameter TAG_BITS   = 6,
    // Most cycles from the source seeing in_room to its word arriving
    parameter IN_FLIGHT  = 8
) (
    input  wire                       clk,
    input  wire                       rst,

    // in_end closes a scan, in a cycle of its own and with a word of zero
    output wire                       in_room,
    input  wire                       in_valid,
    input  wire                       in_end,
    input  wire [TAG_BITS-1:0]        in_tag,
    input  wire [(1<<INDEX_BITS)-1:0] in_word,

    input  wire                       out_room,
    output reg                        out_valid,
    output reg                        out_end,
    output reg  [TAG_BITS-1:0]        out_tag,
    output reg  [INDEX_BITS-1:0]      out_index
);

    localparam WIDTH = 1 << INDEX_BITS;

    // Both functions fold the word in halves, which keeps the logic log2(WIDTH) deep.

    // Whether two or more bits are set
    function several(input [WIDTH-1:0] bits);
        reg [WIDTH-1:0] one, two;
        integer span;
        begin
            one = bits;
            two = {WIDTH{1'b0}};
            for (span = 1; span < WIDTH; span = span * 2) begin
                two = two | (two >> span) | (one & (one >> span));
                one = one | (one >> span);
            end
            several = two[0];
        end
    endfunction

    // The index of the lowest set bit
    function [INDEX_BITS-1:0] lowest(input [WIDTH-1:0] bits);
        reg [WIDTH-1:0]            one;
        reg [WIDTH*INDEX_BITS-1:0] index;
        integer n, i;
        begin
            one   = bits;
            index = {WIDTH*INDEX_BITS{1'b0}};
            for (n = 0; n < INDEX_BITS; n = n + 1) begin
                for (i = 0; i < WIDTH >> (n + 1); i = i + 1) begin
                    index[i*INDEX_BITS +: INDEX_BITS] = one[2*i] ?
                        index[2*i*INDEX_BITS +: INDEX_BITS] :
                        index[(2*i + 1)*INDEX_BITS +: INDEX_BITS];
                    index[i*INDEX_BITS + n] = !one[2*i];
                    one[i] = one[2*i] || one[2*i + 1];
                end
            end
            lowest = index[INDEX_BITS-1:0];
        end
    endfunction

    wire                head_valid, head_end;
    wire [TAG_BITS-1:0] head_tag;
    wire [WIDTH-1:0]    head_word;

    reg             done_reg;  // the current word is finished; if not, rest_reg has its bits
    reg [WIDTH-1:0] rest_reg;

    <{name}>_fifo #(
        .WIDTH     (1 + TAG_BITS + WIDTH),
        .IN_FLIGHT (IN_FLIGHT)
    ) queue (
        .clk       (clk),
        .rst       (rst),
        .in_room   (in_room),
        .in_valid  (in_valid || in_end),
        .in_data   ({in_end, in_tag, in_word}),
        .out_valid (head_valid),
        .out_ready (out_room && done_reg),
        .out_data  ({head_end, head_tag, head_word})
    );

    wire             active = !done_reg || head_valid;
    wire [WIDTH-1:0] word   = done_reg ? head_word : rest_reg;

    reg                valid_s1, end_s1;
    reg [TAG_BITS-1:0] tag_s1;
    reg [WIDTH-1:0]    word_s1;

    always @(posedge clk) begin
        if (out_room) begin
            done_reg <= !(active && several(word));
            rest_reg <= word & (word - 1'b1);
        end

        valid_s1 <= out_room && active;
        end_s1   <= out_room && done_reg && head_valid && head_end;
        word_s1  <= word;
        if (done_reg) tag_s1 <= head_tag;

        out_valid <= valid_s1 && |word_s1;
        out_end   <= end_s1;
        out_tag   <= tag_s1;
        out_index <= lowest(word_s1);

        if (rst) done_reg <= 1'b1;
    end

endmodule
