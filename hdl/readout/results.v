// Results: one field's RAM of two sides. A sweep writes the back from its first word to its last, and the
// bus reads the front, so the two never meet at an address.
//
// Latency: `stored` follows the last word by 1 cycle. The answer follows `ask` by 2 + LAG.
module <{name}>_results #(
    // Words in a side, at least 2
    parameter WORDS = 256,
    // Bits of a word
    parameter WIDTH = 32,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG   = 0,
    // The kind of RAM
    parameter STYLE = "block"
) (
    input  wire                     clk,
    input  wire                     rst,
    input  wire                     front,

    input  wire                     in_valid,
    input  wire                     in_last,
    input  wire [WIDTH-1:0]         in_word,
    output reg                      stored,

    input  wire                     ask,
    input  wire [$clog2(WORDS)-1:0] ask_index,
    output wire                     answer,
    output reg  [WIDTH-1:0]         answer_word
);

    localparam INDEX_BITS = $clog2(WORDS);

    reg  [INDEX_BITS-1:0] index_reg;
    wire [WIDTH-1:0]      word;

    always @(posedge clk) begin
        stored      <= in_valid && in_last;
        answer_word <= word;

        if (in_valid)      index_reg <= index_reg + 1'b1;
        if (stored || rst) index_reg <= {INDEX_BITS{1'b0}};
    end

    <{name}>_any_ram #(
        .WIDTH (WIDTH),
        .DEPTH (2 * WORDS),
        .LAG   (LAG),
        .STYLE (STYLE)
    ) sides (
        .clk        (clk),
        .write      (in_valid),
        .write_addr ({index_reg, !front}),
        .write_data (in_word),
        .read_addr  ({ask_index, front}),
        .read_data  (word)
    );

    <{name}>_delay #(
        .WIDTH  (1),
        .CYCLES (2 + LAG)
    ) ask_delay (
        .clk      (clk),
        .in_data  (ask),
        .out_data (answer)
    );

endmodule
