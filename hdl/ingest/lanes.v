// Ingestion lanes: turn the key of each slot into a bin, which counts from 0 in the order of the output.
//
//     ascending    bin = key - FIRST_KEY
//     DESCENDING   bin = FIRST_KEY - key
//     FLOAT        bin = key ^ FIRST_KEY, with all but the sign flipped again in the upper half
//
// A float's bits rise with its magnitude, so the last is IEEE totalOrder. The sign of FIRST_KEY says
// which way it runs.
//
// A slot gives a bin only if all of it is kept and its key is in the universe, which may be without
// the NaNs. A slot with nothing kept is empty. Any other slot raises out_dropped, and never reaches a bin.
//
// Latency: 2 cycles to the bins, 3 to out_dropped.
module <{name}>_lanes #(
    // Keys in a beat
    parameter LANES      = 16,
    // Bits of a slot
    parameter SLOT_BITS  = 16,
    // Bits of in_keep for each slot
    parameter KEEP_BITS  = 2,
    // The lowest bit of a slot that is its key
    parameter FIELD_LSB  = 0,
    // Bits of the key there
    parameter FIELD_BITS = 16,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // To drop NaNs, the bits of a float's exponent; otherwise 0
    parameter EXPONENT   = 0,
    // 1 if bin 0 has the highest key
    parameter DESCENDING = 0,
    // The key of bin 0, in two's complement if negative
    parameter [63:0] FIRST_KEY = 64'd0,
    // The highest bin
    parameter [31:0] LAST_BIN = 32'd1023,
    // Bits of a bin
    parameter BIN_BITS   = 10
) (
    input  wire                       clk,
    // Every register holds while this is low
    input  wire                       advance,

    // High in the cycle in which a beat is accepted
    input  wire                       in_valid,
    input  wire [LANES*SLOT_BITS-1:0] in_data,
    input  wire [LANES*KEEP_BITS-1:0] in_keep,
    // The beat ends a frame that was cut short, which also raises out_dropped
    input  wire                       in_short,

    output wire [LANES-1:0]           out_valid,
    output wire [LANES*BIN_BITS-1:0]  out_bin,
    output reg                        out_dropped
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (FIELD_LSB + FIELD_BITS > SLOT_BITS) begin : bad_field
            FIELD_BITS_must_fit_the_slot stop ();
        end else if ({1'b0, LAST_BIN} >> BIN_BITS != 0) begin : bad_bin_bits
            BIN_BITS_must_hold_LAST_BIN stop ();
        end else if (EXPONENT > 0 && EXPONENT > FIELD_BITS - 2) begin : bad_exponent
            EXPONENT_must_leave_a_sign_and_a_fraction stop ();
        end
    endgenerate

    localparam FIELD_END = FIELD_LSB + FIELD_BITS;
    // Bits of a key's offset from FIRST_KEY, which is its bin if it is in the universe
    localparam BITS      = FIELD_BITS > BIN_BITS ? FIELD_BITS : BIN_BITS;

    localparam [BITS-1:0]   FIRST = FIRST_KEY[BITS-1:0];
    localparam [BIN_BITS:0] BINS  = {1'b0, LAST_BIN[BIN_BITS-1:0]} + 1'b1;

    reg              beat_s1, short_s1, short_s2;
    wire [LANES-1:0] dropped;

    always @(posedge clk) begin
        if (advance) begin
            beat_s1     <= in_valid;
            short_s1    <= in_short;
            short_s2    <= beat_s1 && short_s1;
            out_dropped <= |dropped || short_s2;
        end
    end

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [SLOT_BITS-1:0]  slot  = in_data[i*SLOT_BITS +: SLOT_BITS];
            wire [FIELD_BITS-1:0] field = slot[FIELD_LSB +: FIELD_BITS];
            wire [BITS-1:0]       key   = {{(BITS-FIELD_BITS){SIGNED != 0 && field[FIELD_BITS-1]}}, field};

            if (FIELD_LSB > 0) begin : below_the_key
                wire unused = &slot[FIELD_LSB-1:0];
            end
            if (FIELD_END < SLOT_BITS) begin : above_the_key
                wire unused = &slot[SLOT_BITS-1:FIELD_END];
            end

            wire [BITS-1:0] offset =
                FLOAT != 0      ? key ^ FIRST ^ {1'b0, {(BITS-1){key[BITS-1] != FIRST[BITS-1]}}} :
                DESCENDING != 0 ? FIRST - key : key - FIRST;

            reg [BITS-1:0]      offset_s1;
            reg [KEEP_BITS-1:0] keep_s1;
            reg [BIN_BITS-1:0]  bin_s2;
            reg                 dropped_s2;
            // Held inverted: it may clear a whole record, and Yosys gives each bit of an active-low
            // clear its own inverter.
            reg                 empty_s2;

            wire nan_s1;

            if (EXPONENT > 0) begin : nans
                localparam FRACTION = FIELD_BITS - 1 - EXPONENT;

                reg nan_reg;

                always @(posedge clk) begin
                    if (advance) nan_reg <= &field[FRACTION +: EXPONENT] && |field[FRACTION-1:0];
                end

                assign nan_s1 = nan_reg;
            end else begin : no_nans
                assign nan_s1 = 1'b0;
            end

            // A key before FIRST_KEY wraps to a large offset, so one test covers both ends of the
            // range, signed or not. A universe that fills its bin bits needs no comparator.
            // As a subtraction, the comparison stays on the carry chain however wide it is.
            wire [BIN_BITS:0] excess = {1'b0, offset_s1[BIN_BITS-1:0]} - BINS;

            wire in_range = ~|({1'b0, offset_s1} >> BIN_BITS) &&
                (&LAST_BIN[BIN_BITS-1:0] || |(excess >> BIN_BITS));
            wire good = &keep_s1 && in_range && !nan_s1;

            always @(posedge clk) begin
                if (advance) begin
                    offset_s1  <= offset;
                    keep_s1    <= in_keep[i*KEEP_BITS +: KEEP_BITS];

                    bin_s2     <= offset_s1[BIN_BITS-1:0];
                    empty_s2   <= !(beat_s1 && good);
                    dropped_s2 <= beat_s1 && |keep_s1 && !good;
                end
            end

            assign out_valid[i]                    = !empty_s2;
            assign out_bin[i*BIN_BITS +: BIN_BITS] = bin_s2;
            assign dropped[i]                      = dropped_s2;
        end
    endgenerate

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

endmodule
