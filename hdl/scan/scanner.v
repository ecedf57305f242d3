// Scanner: turns the addresses of each scan into reads of the histogram, which clear what they read.
// The scans take the buffers in turn. After reset, the same port wipes every buffer.
//
// Latency: 1 cycle.
module <{name}>_scanner #(
    // Histograms that take turns: 1 or 2
    parameter BUFFERS   = 2,
    // Bits of an address
    parameter ADDR_BITS = 10
) (
    input  wire                 clk,
    input  wire                 rst,

    // Zeroes an address in every buffer, through out_clear
    input  wire                 wipe,
    input  wire [ADDR_BITS-1:0] wipe_addr,

    // in_end closes a scan, in a cycle of its own
    input  wire                 in_valid,
    input  wire                 in_end,
    input  wire [ADDR_BITS-1:0] in_addr,

    // out_clear has a bit for each buffer. Between scans, out_buffer is that of the next.
    output reg                  out_valid,
    output reg                  out_end,
    output reg                  out_buffer,
    output reg  [BUFFERS-1:0]   out_clear,
    output reg  [ADDR_BITS-1:0] out_addr
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (BUFFERS < 1 || BUFFERS > 2) begin : bad_buffers
            BUFFERS_must_be_1_or_2 stop ();
        end
    endgenerate

    localparam integer FIRST = 1;

    wire buffer_next = BUFFERS == 2 && !rst && out_buffer != out_end;

    always @(posedge clk) begin
        out_valid  <= in_valid;
        out_end    <= in_end;
        out_buffer <= buffer_next;
        out_clear  <= {BUFFERS{wipe}} | ({BUFFERS{in_valid}} & FIRST[BUFFERS-1:0] << buffer_next);
        out_addr   <= wipe ? wipe_addr : in_addr;
    end

endmodule
