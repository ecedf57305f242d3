// Queue at the end of a pipeline that cannot stall.
//
// The source of the pipeline starts an item only while in_room is high. in_room falls early
// enough for the queue to hold all that is then in flight, so no ready signal has to run back
// through the pipeline.
//
// In simulation, an overflow or an underflow stops the run.
//
// Latency: 2 cycles. Passes an item every cycle.
module <{name}>_fifo #(
    // Bits of an item
    parameter WIDTH     = 8,
    // Most cycles from the source seeing in_room to its item arriving on in_valid
    parameter IN_FLIGHT = 1,
    // The kind of RAM
    parameter STYLE     = "distributed",
    // The RAM has 2^ADDR_BITS words. The default keeps the output busy while a stopped source
    // starts again.
    parameter ADDR_BITS = $clog2(2*IN_FLIGHT + 8)
) (
    input  wire             clk,
    input  wire             rst,

    output reg              in_room,
    input  wire             in_valid,
    input  wire [WIDTH-1:0] in_data,

    output reg              out_valid,
    input  wire             out_ready,
    output wire [WIDTH-1:0] out_data
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if ((1 << ADDR_BITS) < IN_FLIGHT + 3) begin : bad_addr_bits
            ADDR_BITS_must_leave_room_for_IN_FLIGHT stop ();
        end
    endgenerate

    localparam DEPTH = 1 << ADDR_BITS;
    // level_reg and in_room each lag by a cycle, which makes two more items in flight.
    localparam integer LIMIT = DEPTH - IN_FLIGHT - 2;

    reg [ADDR_BITS-1:0] write_addr_reg;
    reg [ADDR_BITS-1:0] read_addr_reg;
    reg [ADDR_BITS-1:0] level_reg;   // items in the RAM; the one on out_data has left it
    reg                 stored_reg;  // level_reg != 0

    wire fetch = stored_reg && (!out_valid || out_ready);

    always @(posedge clk) begin
        if (in_valid) write_addr_reg <= write_addr_reg + 1'b1;
        if (fetch)    read_addr_reg  <= read_addr_reg + 1'b1;

        // Adds 1 or -1. fetch settles late, so it stays out of the adder.
        if (in_valid != fetch) begin
            level_reg  <= level_reg + {{(ADDR_BITS-1){!in_valid}}, 1'b1};
            stored_reg <= in_valid || |level_reg[ADDR_BITS-1:1];
        end

        out_valid <= stored_reg || (out_valid && !out_ready);
        in_room   <= level_reg < LIMIT[ADDR_BITS-1:0];

        if (rst) begin
            write_addr_reg <= {ADDR_BITS{1'b0}};
            read_addr_reg  <= {ADDR_BITS{1'b0}};
            level_reg      <= {ADDR_BITS{1'b0}};
            stored_reg     <= 1'b0;
            out_valid      <= 1'b0;
        end
    end

`ifndef SYNTHESIS
`ifndef FORMAL
    // synthesis translate_off
    // Any simulation stops if an item is lost or invented. Until the first reset the state is unknown.
    reg checking;

    initial checking = 1'b0;

    always @(posedge clk) begin
        if (rst) begin
            checking <= 1'b1;
        end else if (checking && in_valid && !fetch && &level_reg) begin
            $display("ERROR: %m: queue overflow; its source ran past in_room by more than IN_FLIGHT");
            $stop;
        end else if (checking && fetch && ~|level_reg) begin
            $display("ERROR: %m: queue underflow; an empty queue was read");
            $stop;
        end
    end
    // synthesis translate_on
`endif
`endif

    <{name}>_ram #(
        .WIDTH (WIDTH),
        .DEPTH (DEPTH),
        .STYLE (STYLE)
    ) ram (
        .clk        (clk),
        .write      (in_valid),
        .write_addr (write_addr_reg),
        .write_data (in_data),
        .read       (fetch),
        .read_addr  (read_addr_reg),
        .read_data  (out_data)
    );

endmodule
