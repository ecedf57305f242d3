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
<% if framing == "tlast" %>
// A slot gives a bin only if all of its bytes are kept and its key is in the universe. A slot
// with no byte kept is empty. Any other slot raises out_dropped, and never reaches a bin.
<% else %>
// A key outside the universe raises out_dropped, and never reaches a bin.
<% endif %>
//
// Latency: 2 cycles to the bins, 3 to out_dropped.
module <{name}>_lanes #(
    // Keys in a beat
    parameter LANES    = 16,
<% if field %>
    // Bits to which a key is extended
    parameter KEY_BITS = 12,
    // Bits of a slot
    parameter SLOT_BITS = 16,
    // The lowest bit of a slot that is its key
    parameter LSB      = 4,
    // Bits of the key there, at most KEY_BITS
    parameter FIELD    = 12,
    // 1 if it is two's complement
    parameter SIGNED   = 0,
<% else %>
    // Bits of a key: 8, 16 or 32
    parameter KEY_BITS = 16,
    // Bits of a slot, which has its key at the low end
    parameter SLOT_BITS = 16,
<% endif %>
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
<% if framing == "tlast" %>
    input  wire [LANES*SLOT_BITS/8-1:0] in_keep,
<% elif framing == "video" %>
    // The beat ends a picture that is short, which also raises out_dropped
    input  wire                        in_short,
<% endif %>

    output wire [LANES-1:0]            out_valid,
    output wire [LANES*BIN_BITS-1:0]   out_bin,
    output reg                         out_dropped
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANES < 1) begin : bad_lanes
            LANES_must_be_at_least_1 stop ();
<% if field %>
        end else if (FIELD > KEY_BITS || LSB + FIELD > SLOT_BITS) begin : bad_field
            FIELD_must_fit_KEY_BITS_and_the_slot stop ();
<% else %>
        end else if (KEY_BITS != 8 && KEY_BITS != 16 && KEY_BITS != 32) begin : bad_key_bits
            KEY_BITS_must_be_8_16_or_32 stop ();
<% endif %>
        end else if (BIN_BITS > KEY_BITS || {1'b0, LAST_BIN} >> BIN_BITS != 0) begin : bad_bin_bits
            BIN_BITS_must_hold_LAST_BIN_and_fit_KEY_BITS stop ();
        end
    endgenerate

<% if framing == "tlast" %>
    localparam SLOT_BYTES = SLOT_BITS / 8;
<% endif %>
    localparam [BIN_BITS:0] BINS = {1'b0, LAST_BIN[BIN_BITS-1:0]} + 1'b1;

<% if payload_bits > 0 and not argsort %>
    wire unused = &in_data;  // the payloads

<% elif field %>
    wire unused = &in_data;  // the rest of each slot

<% endif %>
    reg              beat_s1;
    wire [LANES-1:0] dropped;

<% if framing == "video" %>
    reg short_s1, short_s2;

    always @(posedge clk) begin
        beat_s1     <= in_valid;
        short_s1    <= in_short;
        short_s2    <= beat_s1 && short_s1;
        out_dropped <= |dropped || short_s2;
    end
<% else %>
    always @(posedge clk) begin
        beat_s1     <= in_valid;
        out_dropped <= |dropped;
    end
<% endif %>
<% if framing == "tlast" %>

`ifndef SYNTHESIS
`ifndef FORMAL
    // synthesis translate_off
    // Synthesis ties an open TKEEP low, and every frame would then be empty with no flag.
    always @(posedge clk) begin
        if (in_valid && ^in_keep === 1'bx) begin
            $display("ERROR: %m: s_axis_tkeep is X or open; tie it high if the source has none");
            $stop;
        end
    end
    // synthesis translate_on
`endif
`endif
<% endif %>

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
<% if field %>
            wire [FIELD-1:0]    field = in_data[i*SLOT_BITS + LSB +: FIELD];
            wire [KEY_BITS-1:0] key   = {{(KEY_BITS-FIELD){SIGNED != 0 && field[FIELD-1]}}, field};
<% else %>
            wire [KEY_BITS-1:0] key = in_data[i*SLOT_BITS +: KEY_BITS];
<% endif %>

            reg [KEY_BITS-1:0]  offset_s1;
<% if framing == "tlast" %>
            reg [SLOT_BYTES-1:0] keep_s1;
<% endif %>
            reg [BIN_BITS-1:0]  bin_s2;
            reg                 dropped_s2;

            // A key before FIRST_KEY wraps to a large offset, so one test covers both ends of the
            // range, signed or not. A universe that fills its bin bits needs no comparator.
            // As a subtraction, the comparison stays on the carry chain however wide it is.
            wire [BIN_BITS:0] excess = {1'b0, offset_s1[BIN_BITS-1:0]} - BINS;

            wire in_range = ~|({1'b0, offset_s1} >> BIN_BITS) &&
                (&LAST_BIN[BIN_BITS-1:0] || |(excess >> BIN_BITS));
<% if framing == "tlast" %>
            wire good = &keep_s1 && in_range;
<% else %>
            wire good = in_range;
<% endif %>

            always @(posedge clk) begin
<% if float %>
                offset_s1  <= key ^ FIRST_KEY ^ {1'b0, {(KEY_BITS-1){key[KEY_BITS-1] != FIRST_KEY[KEY_BITS-1]}}};
<% elif descending %>
                offset_s1  <= FIRST_KEY - key;
<% else %>
                offset_s1  <= key - FIRST_KEY;
<% endif %>
<% if framing == "tlast" %>
                keep_s1    <= in_keep[i*SLOT_BYTES +: SLOT_BYTES];
<% endif %>

                bin_s2     <= offset_s1[BIN_BITS-1:0];
<% if framing == "tlast" %>
                dropped_s2 <= beat_s1 && |keep_s1 && !good;
<% else %>
                dropped_s2 <= beat_s1 && !good;
<% endif %>
            end

<% if records %>
            // Held inverted: it clears a whole item, and Yosys gives each bit of an active-low
            // clear its own inverter.
            reg empty_s2;

            always @(posedge clk) empty_s2 <= !(beat_s1 && good);

            assign out_valid[i]                    = !empty_s2;
<% else %>
            reg valid_s2;

            always @(posedge clk) valid_s2 <= beat_s1 && good;

            assign out_valid[i]                    = valid_s2;
<% endif %>
            assign out_bin[i*BIN_BITS +: BIN_BITS] = bin_s2;
            assign dropped[i]                      = dropped_s2;
        end
    endgenerate

endmodule
