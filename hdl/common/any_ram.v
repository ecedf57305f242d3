// A RAM of any depth: <{name}>_ram, or <{name}>_deep_ram if it is deeper than one URAM.
//
// Latency: 1 + LAG cycles.
module <{name}>_any_ram #(
    // Bits in a word
    parameter WIDTH = 32,
    // Words, at least 2
    parameter DEPTH = 1024,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG   = 0,
    // The kind of RAM
    parameter STYLE = "block"
) (
    input  wire                     clk,

    input  wire                     write,
    input  wire [$clog2(DEPTH)-1:0] write_addr,
    input  wire [WIDTH-1:0]         write_data,

    input  wire [$clog2(DEPTH)-1:0] read_addr,
    output wire [WIDTH-1:0]         read_data
);

    generate
        if (LAG > 0) begin : deep
            wire unused = &STYLE;  // deep RAM is always URAM

            <{name}>_deep_ram #(
                .WIDTH (WIDTH),
                .DEPTH (DEPTH),
                .LAG   (LAG)
            ) ram (
                .clk        (clk),
                .write      (write),
                .write_addr (write_addr),
                .write_data (write_data),
                .read_addr  (read_addr),
                .read_data  (read_data)
            );
        end else begin : plain
            <{name}>_ram #(
                .WIDTH (WIDTH),
                .DEPTH (DEPTH),
                .STYLE (STYLE)
            ) ram (
                .clk        (clk),
                .write      (write),
                .write_addr (write_addr),
                .write_data (write_data),
                .read       (1'b1),
                .read_addr  (read_addr),
                .read_data  (read_data)
            );
        end
    endgenerate

endmodule
