// Ingestion lanes: turn the key of each slot into a bin. Bins count from 0 in the order of the output:
<% if float %>
// bin = key ^ FIRST_KEY, with all but the sign flipped again in the upper half. A float's bits rise
// with its magnitude, so this is IEEE totalOrder<% if descending %>, reversed<% endif %>.
<% elif descending %>
// bin = FIRST_KEY - key.
<% else %>
// bin = key - FIRST_KEY.
<% endif %>
//
// A slot gives a bin only if all of its bytes are kept and its key is in the universe. A slot
// with no byte kept is empty. Any other slot raises out_dropped, and never reaches a bin.
//
// Latency: 2 cycles to the bins, 3 to out_dropped.
module <{name}>_lanes #(
    // Keys in a beat
    parameter LANES    = 16,
    // Bits of a key: 8, 16 or 32
    parameter KEY_BITS = 16,
    // Bits of a slot, which has its key at the low end
    parameter SLOT_BITS = 16,
    // The key of bin 0, in two's complement if negative
    parameter [KEY_BITS-1:0] FIRST_KEY = 0,
    // The highest bin
    parameter [KEY_BITS-1:0] LAST_BIN = 1023,
    // Bits of a bin, at most KEY_BITS
    parameter BIN_BITS = 10
) (
    input  wire                        clk,

    // High in the cycle in which a beat is accepted
    input  wire                        in_valid,
    input  wire [LANES*SLOT_BITS-1:0]  in_data,
    input  wire [LANES*SLOT_BITS/8-1:0] in_keep,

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
        end else if (BIN_BITS > KEY_BITS || {1'b0, LAST_BIN} >> BIN_BITS != 0) begin : bad_bin_bits
            BIN_BITS_must_hold_LAST_BIN_and_fit_KEY_BITS stop ();
        end
    endgenerate

    localparam SLOT_BYTES = SLOT_BITS / 8;
    localparam [BIN_BITS:0] BINS = {1'b0, LAST_BIN[BIN_BITS-1:0]} + 1'b1;

<% if payload_bits > 0 and not argsort %>
    wire unused = &in_data;  // the payloads

<% endif %>
    reg              beat_s1;
    wire [LANES-1:0] dropped;

    always @(posedge clk) begin
        beat_s1     <= in_valid;
        out_dropped <= |dropped;
    end

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [KEY_BITS-1:0] key = in_data[i*SLOT_BITS +: KEY_BITS];

            reg [KEY_BITS-1:0]  offset_s1;
            reg [SLOT_BYTES-1:0] keep_s1;
            reg [BIN_BITS-1:0]  bin_s2;
            reg                 valid_s2;
            reg                 dropped_s2;

            // A key before FIRST_KEY wraps to a large offset, so one test covers both ends of the
            // range, signed or not. A universe that fills its bin bits needs no comparator.
            wire in_range = ~|({1'b0, offset_s1} >> BIN_BITS) &&
                (&LAST_BIN[BIN_BITS-1:0] || {1'b0, offset_s1[BIN_BITS-1:0]} < BINS);
            wire good = &keep_s1 && in_range;

            always @(posedge clk) begin
<% if float %>
                offset_s1  <= key ^ FIRST_KEY ^ {1'b0, {(KEY_BITS-1){key[KEY_BITS-1] != FIRST_KEY[KEY_BITS-1]}}};
<% elif descending %>
                offset_s1  <= FIRST_KEY - key;
<% else %>
                offset_s1  <= key - FIRST_KEY;
<% endif %>
                keep_s1    <= in_keep[i*SLOT_BYTES +: SLOT_BYTES];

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
