// Shapes free inputs into the ways in which buffers may take turns. At most one fills, and the next
// may start in the very next cycle. A buffer is read only once its additions are written, and fills
// again only once its clears are.
module turns #(
    parameter BUFFERS = 2,
    // Cycles from an addition, or a clear, to its write
    parameter WRITE   = 5
) (
    input  wire               clk,
    input  wire [BUFFERS-1:0] any_filling,
    input  wire [BUFFERS-1:0] any_clear,

    // Which buffer takes the next cycle's additions, and which this cycle's
    output wire [BUFFERS-1:0] filling,
    output reg  [BUFFERS-1:0] taking = 0,
    output wire [BUFFERS-1:0] readable,
    output wire [BUFFERS-1:0] clear
);

    // What the design's registers held at power-up has gone by then.
    wire started;
    past #(1, WRITE + 1) start (clk, 1'b1, started);

    wire [BUFFERS-1:0] allowed;

    assign filling = (any_filling & allowed) == 3 ? 0 : any_filling & allowed;
    assign clear   = any_clear & readable;

    always @(posedge clk) taking <= filling;

    genvar b;
    for (b = 0; b < BUFFERS; b = b + 1) begin : buffer
        reg [WRITE-2:0] took    = 0;
        reg [WRITE-3:0] cleared = 0;

        always @(posedge clk) {took, cleared} <= {took[WRITE-3:0], taking[b], cleared << 1 | clear[b]};

        assign readable[b] = started && !taking[b] && ~|took;
        assign allowed[b]  = taking[b] || (readable[b] && !clear[b] && ~|cleared);
    end

endmodule
