// Works out where each pair's keys fall in the output: the lane they start in, and how many
// beats they finish. With 4 lanes, counts of 3, 6 and 1 (the last) give
//
//     a a a b | b b b b | b c - -      start 0, 0 beats; start 3, 2 beats; start 1, 1 beat
//
// Only the lane position feeds back, so the wide arithmetic is a plain pipeline.
//
// Latency: 5 cycles, and the divider's unless LANES is a power of two. Takes a pair every cycle.
module <{name}>_planner #(
    // Keys in a beat
    parameter integer LANES = 16,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Bits of what travels with a pair
    parameter TAG_BITS   = 12,
    // Bits of a number of lanes
    parameter LANE_BITS  = $clog2(LANES + 1),
    // Bits of a number of beats
    parameter BEAT_BITS  = COUNT_BITS - LANE_BITS + 1
) (
    input  wire                  clk,
    input  wire                  rst,

    input  wire                  in_valid,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [TAG_BITS-1:0]   in_tag,

    output reg                   out_valid,
    output reg  [LANE_BITS-1:0]  out_start,
    output reg  [BEAT_BITS-1:0]  out_beats,
    // out_beats is at least 1; is at least 2
    output reg                   out_any,
    output reg                   out_several,
    // Lanes kept in the pair's final beat, which is part-filled only at the end of a run
    output reg  [LANE_BITS-1:0]  out_kept,
    output wire                  out_last,
    output wire [TAG_BITS-1:0]   out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (LANE_BITS != $clog2(LANES + 1)) begin : bad_lane_bits
            LANE_BITS_must_keep_its_default stop ();
        end else if (BEAT_BITS != COUNT_BITS - LANE_BITS + 1) begin : bad_beat_bits
            BEAT_BITS_must_keep_its_default stop ();
        end
    endgenerate

    localparam [LANE_BITS-1:0] FULL = LANES[LANE_BITS-1:0];

    // in_count = whole * LANES + part
    wire                 valid, last, empty;
    wire [TAG_BITS-1:0]  tag;
    wire [BEAT_BITS-1:0] whole;
    wire [LANE_BITS-1:0] part;

    generate
        if ((LANES & (LANES - 1)) == 0) begin : shifted
            assign valid = in_valid;
            assign last  = in_last;
            assign empty = in_empty;
            assign tag   = in_tag;
            assign whole = in_count[COUNT_BITS-1 -: BEAT_BITS];
            assign part  = in_count[LANE_BITS-1:0] & ~FULL;
        end else begin : divided
            <{name}>_divider #(
                .DIVISOR  (LANES),
                .WIDTH    (COUNT_BITS),
                .TAG_BITS (TAG_BITS + 3)
            ) divider (
                .clk           (clk),
                .in_value      (in_count),
                .in_tag        ({in_valid, in_last, in_empty, in_tag}),
                .out_quotient  (whole),
                .out_remainder (part),
                .out_tag       ({valid, last, empty, tag})
            );
        end
    endgenerate

    reg [LANE_BITS-1:0] position_reg;  // lanes filled in the unfinished beat

    reg                 valid_s1, valid_s2, valid_s3, valid_s4;
    reg                 last_s1, last_s2, empty_s1, empty_s2;
    reg [BEAT_BITS-1:0] beats_s1, beats_s2, beats_s3, beats_s4;
    reg [LANE_BITS-1:0] part_s1, lack_s1;
    reg [LANE_BITS-1:0] start_s2, start_s3, start_s4, stop_s2, kept_s3, kept_s4;
    reg                 spill_s2, flush_s3;

    // position + part - LANES: not negative if the part fills the unfinished beat
    wire [LANE_BITS:0]   excess = {1'b0, position_reg} - {1'b0, lack_s1};
    wire                 spill  = !excess[LANE_BITS];
    wire [LANE_BITS-1:0] stop   = spill ? excess[LANE_BITS-1:0] : position_reg + part_s1;
    // The run ends part-way through a beat, or has no keys: one more beat goes out.
    wire                 flush  = last_s2 && (|stop_s2 || empty_s2);

    always @(posedge clk) begin
        valid_s1 <= valid;
        last_s1  <= last;
        empty_s1 <= empty;
        beats_s1 <= whole;
        part_s1  <= part;
        lack_s1  <= FULL - part;

        if (valid_s1) position_reg <= stop;
        if (rst || (valid_s1 && last_s1)) position_reg <= {LANE_BITS{1'b0}};

        valid_s2 <= valid_s1;
        last_s2  <= last_s1;
        empty_s2 <= empty_s1;
        beats_s2 <= beats_s1;
        start_s2 <= position_reg;
        stop_s2  <= stop;
        spill_s2 <= spill;

        // A run gives no more beats than it took, so neither sum overflows.
        valid_s3 <= valid_s2;
        beats_s3 <= beats_s2 + {{(BEAT_BITS-1){1'b0}}, spill_s2};
        start_s3 <= start_s2;
        kept_s3  <= flush ? stop_s2 : FULL;
        flush_s3 <= flush;

        valid_s4 <= valid_s3;
        beats_s4 <= beats_s3 + {{(BEAT_BITS-1){1'b0}}, flush_s3};
        start_s4 <= start_s3;
        kept_s4  <= kept_s3;

        out_valid   <= valid_s4;
        out_beats   <= beats_s4;
        out_any     <= |beats_s4;
        out_several <= |(beats_s4 >> 1);
        out_start   <= start_s4;
        out_kept    <= kept_s4;
    end

    <{name}>_delay #(
        .WIDTH  (TAG_BITS + 1),
        .CYCLES (5)
    ) tag_delay (
        .clk      (clk),
        .in_data  ({last, tag}),
        .out_data ({out_last, out_tag})
    );

endmodule
