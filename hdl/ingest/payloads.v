// Payloads: puts above each lane's bin the payload that came above its key.
//
// Latency: 2 cycles from a beat to its payloads, as for its bins.
module <{name}>_payloads #(
    // Keys in a beat
    parameter LANES        = 16,
    // Bits of a key, which is at the low end of its slot
    parameter KEY_BITS     = 8,
    // Bits of a payload, which is the rest of the slot
    parameter PAYLOAD_BITS = 16,
    // Bits of a bin
    parameter BIN_BITS     = 8
) (
    input  wire                                     clk,
    // Every register holds while this is low
    input  wire                                     advance,

    input  wire [LANES*(PAYLOAD_BITS+KEY_BITS)-1:0] in_data,
    // From the lanes, 2 cycles later
    input  wire [LANES*BIN_BITS-1:0]                in_bins,

    output wire [LANES*(PAYLOAD_BITS+BIN_BITS)-1:0] out_items
);

    localparam SLOT_BITS = PAYLOAD_BITS + KEY_BITS;
    localparam WIDTH     = PAYLOAD_BITS + BIN_BITS;

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [KEY_BITS-1:0]     unused_key = in_data[i*SLOT_BITS +: KEY_BITS];
            reg  [PAYLOAD_BITS-1:0] payload_s1, payload_s2;

            always @(posedge clk) begin
                if (advance) begin
                    payload_s1 <= in_data[i*SLOT_BITS + KEY_BITS +: PAYLOAD_BITS];
                    payload_s2 <= payload_s1;
                end
            end

            assign out_items[i*WIDTH +: WIDTH] = {payload_s2, in_bins[i*BIN_BITS +: BIN_BITS]};
        end
    endgenerate

endmodule
