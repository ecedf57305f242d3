// RAM of 8-bit words with one address, in which any one bit can be written, or all of a word.
//
// Each bit is a RAM of its own, since Quartus infers none from a write to part of a word.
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
    output wire [7:0]           read_data
);

    genvar i;
    generate
        for (i = 0; i < 8; i = i + 1) begin : column
<% if amd %>
            (* ram_style = "distributed" *)
<% endif %>
            reg bits [0:(1<<ADDR_BITS)-1];
            reg bit_reg;

            always @(posedge clk) begin
                if (write_word || (write_bit && write_index == i)) bits[addr] <= write_data;
                if (read) bit_reg <= bits[addr];
            end

            assign read_data[i] = bit_reg;
        end
    endgenerate

endmodule
