// The walker against a plain search for the lowest bit. Its queue, proved apart, may offer anything.
module walker #(
    parameter INDEX_BITS = 4,
    parameter TAG_BITS   = 2,
    parameter WIDTH      = 1 << INDEX_BITS
) (
    input  wire                clk,
    input  wire                head_valid,
    input  wire                head_end,
    input  wire [TAG_BITS-1:0] head_tag,
    input  wire [WIDTH-1:0]    head_word,
    input  wire                out_room,

    // A word is taken before the last is finished, or later than it could be
    output wire                bad_take,
    output wire                bad_output,
    output wire                bad_lemma,
    // The last bit of a word that had several
    output wire                see_top_bit
);

    reg started = 1'b0;

    wire                  out_valid, out_end;
    wire [TAG_BITS-1:0]   out_tag;
    wire [INDEX_BITS-1:0] out_index;

    dialsort_walker #(.INDEX_BITS(INDEX_BITS), .TAG_BITS(TAG_BITS)) dut (
        .clk, .rst(!started), .out_room, .out_valid, .out_end, .out_tag, .out_index);

    (* hierconn *) wire                    \dut.queue.out_valid = head_valid;
    (* hierconn *) wire [TAG_BITS+WIDTH:0] \dut.queue.out_data  = {head_end, head_tag, head_word};
    (* hierconn *) wire                    \dut.queue.out_ready , \dut.done_reg ;
    (* hierconn *) wire [WIDTH-1:0]        \dut.rest_reg ;
    (* hierconn *) wire [TAG_BITS-1:0]     \dut.tag_s1 ;

    reg [WIDTH-1:0]      left = 0;  // the bits of the current word that are still to give
    reg [TAG_BITS-1:0]   left_tag;
    reg [INDEX_BITS-1:0] index;

    wire                step = started && out_room;
    wire                take = step && left == 0;
    wire [WIDTH-1:0]    word = left != 0 ? left : head_valid ? head_word : 0;
    wire [TAG_BITS-1:0] tag  = left != 0 ? left_tag : head_tag;

    always @* begin : lowest
        integer i;
        index = 0;
        for (i = WIDTH - 1; i >= 0; i = i - 1) if (word[i]) index = i;
    end

    always @(posedge clk) begin
        started <= 1'b1;
        if (step) {left, left_tag} <= {word & ~({{(WIDTH-1){1'b0}}, 1'b1} << index), tag};
    end

    wire                           due, valid, ended;
    wire [TAG_BITS+INDEX_BITS-1:0] found;

    past #(3 + TAG_BITS + INDEX_BITS, 2) expected (
        clk, {started, step && |word, take && head_valid && head_end, tag, index}, {due, valid, ended, found});

    assign bad_take    = started && \dut.queue.out_ready != take;
    assign bad_output  = due && (out_valid != valid || out_end != ended || (valid && {out_tag, out_index} != found));
    assign bad_lemma   = left == 0 ? started && !\dut.done_reg :
                         !started || \dut.done_reg || \dut.rest_reg != left || \dut.tag_s1 != left_tag;
    assign see_top_bit = step && left == 1 << (WIDTH - 1);

endmodule
