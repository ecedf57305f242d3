// One RAM for each buffer, shared between a read-modify-write pipeline and the scanner.
//
// The buffer that is filling reads at fill_addr, and takes write_data at that address
// WRITE_AFTER cycles later. Any other reads at scan_addr, and then zeroes the word if asked.
// A buffer may change sides between any two cycles: each write is of the kind that its read was.
//
// Latency: 2 cycles from an address to read_data, and LAG.
module <{name}>_buffers #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS     = 2,
    // Bits in a word
    parameter WIDTH       = 32,
    // Words in each buffer
    parameter DEPTH       = 1024,
    // Cycles from an address to its write_data, at least 2
    parameter WRITE_AFTER = 4,
    // Cycles that deep RAM adds to a read, or 0 for a plain RAM
    parameter LAG         = 0,
    // The kind of RAM
    parameter STYLE       = "block"
) (
    input  wire                     clk,

    // Bit b: buffer b is not filling in this cycle
    input  wire [BUFFERS-1:0]       scanned,

    input  wire                     fill_valid,
    input  wire [$clog2(DEPTH)-1:0] fill_addr,
    input  wire [WIDTH-1:0]         write_data,

    // A bit for each buffer
    input  wire [BUFFERS-1:0]       scan_clear,
    input  wire [$clog2(DEPTH)-1:0] scan_addr,

    // A word of each buffer
    output wire [BUFFERS*WIDTH-1:0] read_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end else if (WRITE_AFTER < 2) begin : bad_write_after
            WRITE_AFTER_must_be_at_least_2 stop ();
        end
    endgenerate

    localparam ADDR_BITS = $clog2(DEPTH);

    genvar b;
    generate
        for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
            // Stage 1, at the low end, reads; the last stage writes. Kept as flip-flops, since
            // a shift register in a LUT is too slow to drive a RAM.
            (* keep = "true", preserve *) reg [(WRITE_AFTER+1)*ADDR_BITS-1:0] addr_reg;
            (* keep = "true", preserve *) reg [WRITE_AFTER:0]                 write_reg;
            (* keep = "true", preserve *) reg [WRITE_AFTER-1:0]               zero_reg;
            reg [WIDTH-1:0] data_reg;

            always @(posedge clk) begin
                addr_reg  <= {addr_reg[WRITE_AFTER*ADDR_BITS-1:0],
                              scanned[b] ? scan_addr : fill_addr};
                write_reg <= {write_reg[WRITE_AFTER-1:0], scanned[b] ? scan_clear[b] : fill_valid};
                zero_reg  <= {zero_reg[WRITE_AFTER-2:0], scanned[b]};
                data_reg  <= zero_reg[WRITE_AFTER-1] ? {WIDTH{1'b0}} : write_data;
            end

            if (LAG > 0) begin : deep
                wire unused = &STYLE;  // deep RAM is always URAM

                <{name}>_deep_ram #(
                    .WIDTH (WIDTH),
                    .DEPTH (DEPTH),
                    .LAG   (LAG)
                ) ram (
                    .clk        (clk),
                    .write      (write_reg[WRITE_AFTER]),
                    .write_addr (addr_reg[WRITE_AFTER*ADDR_BITS +: ADDR_BITS]),
                    .write_data (data_reg),
                    .read_addr  (addr_reg[ADDR_BITS-1:0]),
                    .read_data  (read_data[b*WIDTH +: WIDTH])
                );
            end else begin : plain
                <{name}>_ram #(
                    .WIDTH (WIDTH),
                    .DEPTH (DEPTH),
                    .STYLE (STYLE)
                ) ram (
                    .clk        (clk),
                    .write      (write_reg[WRITE_AFTER]),
                    .write_addr (addr_reg[WRITE_AFTER*ADDR_BITS +: ADDR_BITS]),
                    .write_data (data_reg),
                    .read       (1'b1),
                    .read_addr  (addr_reg[ADDR_BITS-1:0]),
                    .read_data  (read_data[b*WIDTH +: WIDTH])
                );
            end
        end
    endgenerate

endmodule
