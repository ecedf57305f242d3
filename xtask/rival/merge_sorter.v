// The rival in `make performance`: a streaming merge sorter, which is what an engineer would build
// in place of a dialsort core. It follows the FLiMS merger (Papaphilippou, Luk and Brooks,
// arXiv 2112.05607).
//
// A bitonic network sorts each beat. Each merge stage then doubles the length of the sorted runs.
// It takes LANES records a clock whatever the keys are. It is given every advantage: frames have
// exactly FRAME records and follow with no gap, and there is no back-pressure and no empty lane.
//
// A record is {key, payload}. The modules that repeat keep their hierarchy, which shortens synthesis.

`default_nettype none

// The last layers of a bitonic sorting network. With FIRST_PHASE 1 it sorts any beat; with
// LANE_BITS it sorts a beat that is already bitonic. Items are {key, rank, payload}, where the rank
// breaks ties; it is dropped on the way out. Latency: a cycle a layer.
(* keep_hierarchy *)
module merge_network #(
    parameter LANE_BITS    = 4,
    parameter FIRST_PHASE  = 1,
    parameter KEY_BITS     = 10,
    parameter RANK_BITS    = 0,
    parameter PAYLOAD_BITS = 0,
    parameter RECORD_BITS  = KEY_BITS + PAYLOAD_BITS,
    parameter ITEM_BITS    = RECORD_BITS + RANK_BITS
) (
    input  wire                                aclk,
    // This beat is to leave with its highest key in lane 0
    input  wire                                in_reversed,
    input  wire [(ITEM_BITS<<LANE_BITS)-1:0]   in_items,
    output wire [(RECORD_BITS<<LANE_BITS)-1:0] out_records
);

    localparam LANES      = 1 << LANE_BITS;
    localparam ORDER_BITS = KEY_BITS + RANK_BITS;

    // Layers before a phase, which has as many layers as its number
    function integer layers_before(input integer phase);
        layers_before = (phase*(phase - 1) - FIRST_PHASE*(FIRST_PHASE - 1)) / 2;
    endfunction

    localparam LAYERS = layers_before(LANE_BITS + 1);

    wire [ITEM_BITS-1:0] item [0:(LAYERS+1)*LANES-1];
    reg  [LAYERS:1]      reversed_reg;
    wire [LAYERS:0]      reversed = {reversed_reg, in_reversed};

    always @(posedge aclk) reversed_reg <= reversed[LAYERS-1:0];

    genvar phase, step, i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [ITEM_BITS-1:0] sorted = item[LAYERS*LANES + i];

            assign item[i] = in_items[i*ITEM_BITS +: ITEM_BITS];
            assign out_records[i*RECORD_BITS +: RECORD_BITS] =
                (sorted >> (RANK_BITS + PAYLOAD_BITS) << PAYLOAD_BITS) |
                (sorted & ~({ITEM_BITS{1'b1}} << PAYLOAD_BITS));
        end

        for (phase = FIRST_PHASE; phase <= LANE_BITS; phase = phase + 1) begin : phases
            for (step = 0; step < phase; step = step + 1) begin : layer
                localparam LAYER = layers_before(phase) + step;
                localparam APART = 1 << (phase - 1 - step);

                for (i = 0; i < LANES; i = i + 1) begin : pair
                    if ((i & APART) == 0) begin : exchange
                        // Before the last phase, every other block is sorted downwards.
                        localparam DOWN = (i >> phase) & 1;

                        wire [ITEM_BITS-1:0] a = item[LAYER*LANES + i];
                        wire [ITEM_BITS-1:0] b = item[LAYER*LANES + i + APART];
                        reg  [ITEM_BITS-1:0] low_reg, high_reg;

                        wire swap = (b[ITEM_BITS-1 -: ORDER_BITS] < a[ITEM_BITS-1 -: ORDER_BITS]) ^
                                    (phase == LANE_BITS && reversed[LAYER]);

                        always @(posedge aclk) {low_reg, high_reg} <= swap ? {b, a} : {a, b};

                        assign item[(LAYER + 1)*LANES + i]         = DOWN ? high_reg : low_reg;
                        assign item[(LAYER + 1)*LANES + i + APART] = DOWN ? low_reg : high_reg;
                    end
                end
            end
        end
    endgenerate

endmodule

// One lane of a merge stage: its share of two runs, and a choice between their heads every cycle.
// The head that loses is held, so that only the winner's run has to be read again.
(* keep_hierarchy *)
module merge_lane #(
    parameter KEY_BITS    = 10,
    parameter RECORD_BITS = 10,
    // A run has 2^RUN_BITS beats
    parameter RUN_BITS    = 0
) (
    input  wire                   aclk,

    // {run of the pair, which of two pairs, beat}
    input  wire [RUN_BITS+1:0]    write_addr,
    input  wire [RECORD_BITS-1:0] write_record,

    // Reading starts two cycles before merging, to fetch the first two heads.
    input  wire                   reading,
    input  wire                   merging,
    input  wire                   pair,

    // The run that the winner is from, and the low bit of each run's position
    output wire                   run,
    output wire [1:0]             odd,
    output reg  [RECORD_BITS-1:0] winner_reg
);

    localparam STYLE = RUN_BITS >= 5 ? "block" : "distributed";

    (* ram_style = STYLE, no_rw_check *)
    reg [RECORD_BITS-1:0] records [0:(4<<RUN_BITS)-1];

    reg [RUN_BITS:0]      first_reg, second_reg;
    reg [RECORD_BITS-1:0] held_reg, read_reg;
    reg                   held_run_reg, held_pair_reg, read_pair_reg;

    // A head that belongs to the next pair loses, and so does the second run's in a tie.
    wire held_wins = !merging ||
        {held_pair_reg != pair, held_reg[RECORD_BITS-1 -: KEY_BITS], held_run_reg} <
        {read_pair_reg != pair, read_reg[RECORD_BITS-1 -: KEY_BITS], !held_run_reg};

    wire [RUN_BITS:0] position = run ? second_reg : first_reg;

    assign run = held_wins == held_run_reg;
    assign odd = {second_reg[0], first_reg[0]};

    always @(posedge aclk) begin
        records[write_addr] <= write_record;

        read_reg      <= records[{run, position}];
        read_pair_reg <= position[RUN_BITS];
        winner_reg    <= held_wins ? held_reg : read_reg;
        held_run_reg  <= reading && !run;
        if (held_wins) {held_reg, held_pair_reg} <= {read_reg, read_pair_reg};

        if (run) second_reg <= position + 1'b1;
        else     first_reg  <= position + 1'b1;
        if (!reading) {first_reg, second_reg} <= 0;
    end

endmodule

// Merges each pair of runs into one. The second run of a pair comes with its lanes reversed, so the
// winners of the lanes are always the lowest records left, and in bitonic order.
module merge_stage #(
    parameter LANE_BITS    = 4,
    parameter KEY_BITS     = 10,
    parameter PAYLOAD_BITS = 0,
    parameter STABLE       = 0,
    parameter RUN_BITS     = 0,
    // 1 if no stage follows, so that no run is reversed
    parameter FINAL        = 0,
    parameter RECORD_BITS  = KEY_BITS + PAYLOAD_BITS
) (
    input  wire                                aclk,
    input  wire                                rst,
    // Once high, stays high until reset
    input  wire                                in_valid,
    input  wire [(RECORD_BITS<<LANE_BITS)-1:0] in_records,
    output wire                                out_valid,
    output wire [(RECORD_BITS<<LANE_BITS)-1:0] out_records
);

    localparam LANES     = 1 << LANE_BITS;
    localparam RANK_BITS = STABLE ? LANE_BITS + 2 : 0;
    localparam ITEM_BITS = RECORD_BITS + RANK_BITS;
    localparam RUN       = 1 << RUN_BITS;

    reg [RUN_BITS+1:0]  in_count_reg, out_count_reg;  // {which of two pairs, run, beat}
    reg [LANE_BITS+3:0] started_reg;                  // bit n: reading began n cycles ago or more
    reg                 reversed_reg;

    wire [RUN_BITS+1:0] write_addr =
        in_count_reg[RUN_BITS] * 2*RUN | in_count_reg[RUN_BITS+1] * RUN | in_count_reg & (RUN - 1);

    assign out_valid = started_reg[LANE_BITS+3];

    always @(posedge aclk) begin
        in_count_reg  <= in_valid ? in_count_reg + 1'b1 : 0;
        out_count_reg <= started_reg[2] ? out_count_reg + 1'b1 : 0;
        started_reg   <= {started_reg, started_reg[0] || &in_count_reg[RUN_BITS:0]};
        reversed_reg  <= !FINAL && out_count_reg[RUN_BITS+1];
        if (rst) {in_count_reg, started_reg} <= 0;
    end

    wire [LANES*ITEM_BITS-1:0] items;
    wire [1:0]                 odd [0:LANES-1];

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire                   run;
            wire [RECORD_BITS-1:0] winner;

            merge_lane #(.KEY_BITS(KEY_BITS), .RECORD_BITS(RECORD_BITS), .RUN_BITS(RUN_BITS)) heads (
                .aclk         (aclk),
                .write_addr   (write_addr),
                .write_record (in_records[i*RECORD_BITS +: RECORD_BITS]),
                .reading      (started_reg[0]),
                .merging      (started_reg[2]),
                .pair         (out_count_reg[RUN_BITS+1]),
                .run          (run),
                .odd          (odd[i]),
                .winner_reg   (winner)
            );

            if (STABLE) begin : ranked
                // Equal keys go by run, then by beat, then by place in the beat. The winners from
                // one run span two beats at most, and the run's last lane is in the earlier.
                localparam [LANE_BITS-1:0] LANE = i;

                reg run_reg, later_reg;

                always @(posedge aclk) begin
                    run_reg   <= run;
                    later_reg <= run ? odd[i][1] != odd[0][1] : odd[i][0] != odd[LANES-1][0];
                end

                assign items[i*ITEM_BITS +: ITEM_BITS] = {winner[RECORD_BITS-1 -: KEY_BITS], run_reg,
                    later_reg, run_reg ? ~LANE : LANE, winner[PAYLOAD_BITS-1:0]};
            end else begin : plain
                assign items[i*ITEM_BITS +: ITEM_BITS] = winner;
            end
        end
    endgenerate

    merge_network #(
        .LANE_BITS    (LANE_BITS),
        .FIRST_PHASE  (LANE_BITS),
        .KEY_BITS     (KEY_BITS),
        .RANK_BITS    (RANK_BITS),
        .PAYLOAD_BITS (PAYLOAD_BITS)
    ) butterfly (
        .aclk        (aclk),
        .in_reversed (reversed_reg),
        .in_items    (items),
        .out_records (out_records)
    );

endmodule

module merge_sorter #(
    // There are 2^LANE_BITS lanes, at least 2
    parameter LANE_BITS    = 4,
    // A frame has 2^FRAME_BITS records, at least two beats
    parameter FRAME_BITS   = 12,
    parameter KEY_BITS     = 10,
    // With a payload, the sort is stable
    parameter PAYLOAD_BITS = 0,
    parameter RECORD_BITS  = KEY_BITS + PAYLOAD_BITS
) (
    input  wire                                aclk,
    input  wire                                rst,
    // Once high, stays high until reset
    input  wire                                in_valid,
    input  wire [(RECORD_BITS<<LANE_BITS)-1:0] in_records,
    output wire                                out_valid,
    output wire [(RECORD_BITS<<LANE_BITS)-1:0] out_records
);

    localparam LANES     = 1 << LANE_BITS;
    localparam STABLE    = PAYLOAD_BITS > 0;
    localparam RANK_BITS = STABLE ? LANE_BITS : 0;
    localparam ITEM_BITS = RECORD_BITS + RANK_BITS;
    localparam LAYERS    = LANE_BITS * (LANE_BITS + 1) / 2;
    localparam STAGES    = FRAME_BITS - LANE_BITS;

    wire [LANES*ITEM_BITS-1:0]   items;
    wire [LANES*RECORD_BITS-1:0] records [0:STAGES];
    wire [STAGES:0]              valid;
    reg  [LAYERS-1:0]            valid_reg;
    reg                          odd_reg;

    always @(posedge aclk) begin
        valid_reg <= rst ? 0 : {valid_reg, in_valid};
        odd_reg   <= !rst && in_valid && !odd_reg;
    end

    assign valid[0]    = valid_reg[LAYERS-1];
    assign out_valid   = valid[STAGES];
    assign out_records = records[STAGES];

    merge_network #(
        .LANE_BITS    (LANE_BITS),
        .KEY_BITS     (KEY_BITS),
        .RANK_BITS    (RANK_BITS),
        .PAYLOAD_BITS (PAYLOAD_BITS)
    ) beat_sorter (
        .aclk        (aclk),
        .in_reversed (odd_reg),
        .in_items    (items),
        .out_records (records[0])
    );

    genvar i, s;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            localparam [LANE_BITS-1:0] LANE = i;

            wire [RECORD_BITS-1:0] record = in_records[i*RECORD_BITS +: RECORD_BITS];

            if (STABLE) begin : ranked
                assign items[i*ITEM_BITS +: ITEM_BITS] =
                    {record[RECORD_BITS-1 -: KEY_BITS], LANE, record[PAYLOAD_BITS-1:0]};
            end else begin : plain
                assign items[i*ITEM_BITS +: ITEM_BITS] = record;
            end
        end

        for (s = 0; s < STAGES; s = s + 1) begin : stage
            merge_stage #(
                .LANE_BITS    (LANE_BITS),
                .KEY_BITS     (KEY_BITS),
                .PAYLOAD_BITS (PAYLOAD_BITS),
                .STABLE       (STABLE),
                .RUN_BITS     (s),
                .FINAL        (s == STAGES - 1)
            ) merge (
                .aclk        (aclk),
                .rst         (rst),
                .in_valid    (valid[s]),
                .in_records  (records[s]),
                .out_valid   (valid[s+1]),
                .out_records (records[s+1])
            );
        end
    endgenerate

endmodule

`default_nettype wire
