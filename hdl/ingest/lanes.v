// Ingestion lanes: turn each slot of a beat into a bin of the histogram, bin = key - KEY_MIN.
//
// A slot gives a bin only if all of its bytes are kept and its key is in the universe. A slot
// with no byte kept is empty. Any other slot raises out_dropped, and never reaches a bin.
//
// Latency: 2 cycles to the bins, 3 to out_dropped.
module <{name}>_lanes #(
    // Keys in a beat
    parameter LANES    = 16,
    // Slot width: 8, 16 or 32
    parameter KEY_BITS = 16,
    // Lowest key, in two's complement if negative
    parameter [KEY_BITS-1:0] KEY_MIN = 0,
    // Number of keys
    parameter integer UNIVERSE = 1024,
    // Bits of a bin, at most KEY_BITS
    parameter BIN_BITS = 10
) (
    input  wire                        clk,

    // High in the cycle in which a beat is accepted
    input  wire                        in_valid,
    input  wire [LANES*KEY_BITS-1:0]   in_data,
    input  wire [LANES*KEY_BITS/8-1:0] in_keep,

    output wire [LANES-1:0]            out_valid,
    output wire [LANES*BIN_BITS-1:0]   out_bin,
    output reg                         out_dropped
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 1) begin : bad_lanes
            LANES_must_be_at_least_1 stop ();
        end else if (KEY_BITS != 8 && KEY_BITS != 16 && KEY_BITS != 32) begin : bad_key_bits
            KEY_BITS_must_be_8_16_or_32 stop ();
        end else if (BIN_BITS > KEY_BITS || BIN_BITS < $clog2(UNIVERSE)) begin : bad_bin_bits
            BIN_BITS_must_hold_UNIVERSE_and_fit_KEY_BITS stop ();
        end
    endgenerate

    localparam KEY_BYTES = KEY_BITS / 8;

    reg              beat_s1;
    wire [LANES-1:0] dropped;

    always @(posedge clk) begin
        beat_s1     <= in_valid;
        out_dropped <= |dropped;
    end

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            reg [KEY_BITS-1:0]  offset_s1;
            reg [KEY_BYTES-1:0] keep_s1;
            reg [BIN_BITS-1:0]  bin_s2;
            reg                 valid_s2;
            reg                 dropped_s2;

            // A key below KEY_MIN wraps to a large offset, so one test covers both ends of the
            // range, signed or not. A universe that fills its bin bits needs no comparator.
            wire in_range = ~|(offset_s1 >> BIN_BITS) &&
                (UNIVERSE[BIN_BITS] || {1'b0, offset_s1[BIN_BITS-1:0]} < UNIVERSE[BIN_BITS:0]);
            wire good = &keep_s1 && in_range;

            always @(posedge clk) begin
                offset_s1  <= in_data[i*KEY_BITS +: KEY_BITS] - KEY_MIN;
                keep_s1    <= in_keep[i*KEY_BYTES +: KEY_BYTES];

                bin_s2     <= offset_s1[BIN_BITS-1:0];
                valid_s2   <= beat_s1 && good;
                dropped_s2 <= beat_s1 && |keep_s1 && !good;
            end

            assign out_valid[i]                    = valid_s2;
            assign out_bin[i*BIN_BITS +: BIN_BITS] = bin_s2;
            assign dropped[i]                      = dropped_s2;
        end
    endgenerate

endmodule
