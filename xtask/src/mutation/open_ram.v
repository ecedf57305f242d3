// Stands in for the RAM in proofs of equivalence, and stores nothing.
//
// `asked` becomes an output, which both cores must drive alike. `word` becomes an input, which
// both share. That is sound, since two RAMs that have always been asked the same answer the same.
module dialsort_ram #(
    parameter WIDTH = 32,
    parameter DEPTH = 1024,
    parameter STYLE = "block"
) (
    input  wire                     clk,
    input  wire                     write,
    input  wire [$clog2(DEPTH)-1:0] write_addr,
    input  wire [WIDTH-1:0]         write_data,
    input  wire                     read,
    input  wire [$clog2(DEPTH)-1:0] read_addr,
    output reg  [WIDTH-1:0]         read_data
);

    localparam ADDR_BITS = $clog2(DEPTH);

    (* keep, ram_asked *) wire [2*ADDR_BITS+WIDTH+1:0] asked = {
        write, {(ADDR_BITS+WIDTH){write}} & {write_addr, write_data},
        read, {ADDR_BITS{read}} & read_addr
    };
    (* keep, ram_word *) wire [WIDTH-1:0] word;

    always @(posedge clk) if (read) read_data <= word;

endmodule

// The same for the RAM of previews.
module dialsort_preview_ram #(
    parameter WIDTH       = 4,
    parameter COLUMN_BITS = 4,
    parameter DEPTH       = 128,
    parameter STYLE       = "block"
) (
    input  wire                            clk,
    input  wire                            write,
    input  wire [$clog2(DEPTH)-1:0]        write_row,
    input  wire [COLUMN_BITS-1:0]          write_column,
    input  wire [WIDTH-1:0]                write_data,
    input  wire [$clog2(DEPTH)-1:0]        read_row,
    output reg  [(WIDTH<<COLUMN_BITS)-1:0] read_data
);

    localparam WRITE_BITS = $clog2(DEPTH) + COLUMN_BITS + WIDTH;

    (* keep, ram_asked *) wire [WRITE_BITS+$clog2(DEPTH):0] asked =
        {write, {WRITE_BITS{write}} & {write_row, write_column, write_data}, read_row};
    (* keep, ram_word *) wire [(WIDTH<<COLUMN_BITS)-1:0] word;

    always @(posedge clk) read_data <= word;

endmodule

// The same for the RAM of a one-lane occupancy map.
module dialsort_mark_ram #(
    parameter ADDR_BITS = 7
) (
    input  wire                 clk,
    input  wire [ADDR_BITS-1:0] addr,
    input  wire                 write_word,
    input  wire                 write_bit,
    input  wire [2:0]           write_index,
    input  wire                 write_data,
    input  wire                 read,
    output reg  [7:0]           read_data
);

    wire [7:0] writes = {8{write_word}} | {7'd0, write_bit} << write_index;

    (* keep, ram_asked *) wire [ADDR_BITS+9:0] asked =
        {writes, |writes && write_data, read, {ADDR_BITS{|writes || read}} & addr};
    (* keep, ram_word *) wire [7:0] word;

    always @(posedge clk) if (read) read_data <= word;

endmodule
