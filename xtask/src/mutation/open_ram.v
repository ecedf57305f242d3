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
