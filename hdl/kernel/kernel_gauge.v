// Gauge: says which lanes of a beat have keys, and how many do. They fill from lane 0.
//
// Latency: none to out_kept, and 2 cycles to out_keys.
module <{name}>_kernel_gauge #(
    // Keys in a beat
    parameter LANES     = 16,
    // Bytes of a key
    parameter KEY_BYTES = 2
) (
    input  wire                       clk,
    input  wire [LANES*KEY_BYTES-1:0] in_keep,
    output wire [LANES-1:0]           out_kept,
    output wire [31:0]                out_keys
);

    localparam BITS = $clog2(LANES + 1);

    wire [LANES:0] kept;  // with one lane past the last, which never has a key

    assign kept[LANES] = 1'b0;
    assign out_kept    = kept[LANES-1:0];

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            assign kept[i] = &in_keep[i*KEY_BYTES +: KEY_BYTES];
        end
    endgenerate

    // The kept lanes are adjacent, so their number is the place of the last, and needs no adder.
    reg [LANES-1:0] edge_s1;
    reg [BITS-1:0]  keys_s2, keys_next;

    always @* begin : place
        integer n;

        keys_next = {BITS{1'b0}};
        for (n = 1; n <= LANES; n = n + 1) keys_next = keys_next | ({BITS{edge_s1[n-1]}} & n[BITS-1:0]);
    end

    always @(posedge clk) begin
        edge_s1 <= kept[LANES-1:0] & ~kept[LANES:1];
        keys_s2 <= keys_next;
    end

    assign out_keys = {{(32-BITS){1'b0}}, keys_s2};

endmodule
