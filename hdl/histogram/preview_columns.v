// RAM that is written a word at a time, and read a row of words at a time.
//
// The target has no RAM with ports of these two widths, so each column is a RAM of its own. As in
// <{name}>_ram, the contents start undefined, and so is a read of the row being written.
//
// Latency: 1 cycle.
module <{name}>_preview_ram #(
    // Bits in a word
    parameter WIDTH       = 4,
    // A row has 2^COLUMN_BITS words
    parameter COLUMN_BITS = 4,
    // Rows, at least 2
    parameter DEPTH       = 128,
    // "distributed" or "block"
    parameter STYLE       = "block"
) (
    input  wire                            clk,

    input  wire                            write,
    input  wire [$clog2(DEPTH)-1:0]        write_row,
    input  wire [COLUMN_BITS-1:0]          write_column,
    input  wire [WIDTH-1:0]                write_data,

    input  wire [$clog2(DEPTH)-1:0]        read_row,
    output wire [(WIDTH<<COLUMN_BITS)-1:0] read_data
);

    localparam COLUMNS = 1 << COLUMN_BITS;

    genvar c;
    generate
        for (c = 0; c < COLUMNS; c = c + 1) begin : column
            <{name}>_ram #(
                .WIDTH (WIDTH),
                .DEPTH (DEPTH),
                .STYLE (STYLE)
            ) ram (
                .clk        (clk),
                .write      (write && write_column == c),
                .write_addr (write_row),
                .write_data (write_data),
                .read       (1'b1),
                .read_addr  (read_row),
                .read_data  (read_data[c*WIDTH +: WIDTH])
            );
        end
    endgenerate

endmodule
