// RAM of 8-bit words with one address, in which any one bit can be written, or all of a word.
//
// The target's block RAM has a write enable for each bit.
//
// Latency: 1 cycle. A read gives the word as it was before that cycle's write.
module <{name}>_mark_ram #(
    // There are 2^ADDR_BITS words
    parameter ADDR_BITS = 7
) (
    input  wire                 clk,
    input  wire [ADDR_BITS-1:0] addr,

    // write_data goes to every bit of the word, or to bit write_index
    input  wire                 write_word,
    input  wire                 write_bit,
    input  wire [2:0]           write_index,
    input  wire                 write_data,

    // read_data holds its value while read is low
    input  wire                 read,
    output reg  [7:0]           read_data
);

    reg [7:0] words [0:(1<<ADDR_BITS)-1];

    always @(posedge clk) begin : access
        integer i;

        for (i = 0; i < 8; i = i + 1)
            if (write_word || (write_bit && write_index == i[2:0])) words[addr][i] <= write_data;
        if (read) read_data <= words[addr];
    end

endmodule
