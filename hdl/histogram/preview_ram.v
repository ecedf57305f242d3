// RAM that is written a word at a time, and read a row of words at a time.
//
// This is the form from which synthesis infers a block RAM with ports of different widths. As in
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
    // verilator lint_off UNUSEDPARAM
    parameter STYLE       = "block"  // only an attribute reads it
    // verilator lint_on UNUSEDPARAM
) (
    input  wire                            clk,

    input  wire                            write,
    input  wire [$clog2(DEPTH)-1:0]        write_row,
    input  wire [COLUMN_BITS-1:0]          write_column,
    input  wire [WIDTH-1:0]                write_data,

    input  wire [$clog2(DEPTH)-1:0]        read_row,
    output reg  [(WIDTH<<COLUMN_BITS)-1:0] read_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (COLUMN_BITS > 5) begin : bad_ratio
            COLUMN_BITS_must_be_at_most_5 stop ();  // AMD's ports differ by 32:1 at most
        end else if (DEPTH < 2) begin : bad_depth
            DEPTH_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam COLUMNS = 1 << COLUMN_BITS;

    (* ram_style = STYLE, no_rw_check *)
    reg [WIDTH-1:0] words [0:DEPTH*COLUMNS-1];

    always @(posedge clk) begin
        if (write) words[{write_row, write_column}] <= write_data;
    end

    always @(posedge clk) begin : read
        integer c;
        for (c = 0; c < COLUMNS; c = c + 1) begin
            read_data[c*WIDTH +: WIDTH] <= words[{read_row, c[COLUMN_BITS-1:0]}];
        end
`ifndef SYNTHESIS
        // synthesis translate_off
        if (write && read_row == write_row) read_data <= {COLUMNS*WIDTH{1'bx}};
        // synthesis translate_on
`endif
    end

endmodule
