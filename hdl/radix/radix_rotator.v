// Rotator: turns a row of slots, so that slot in_turn comes to lane 0. A lane that is not wanted
// comes out as zeros.
//
// Latency: a cycle for every two bits of in_turn, rounded up.
module <{name}>_radix_rotator #(
    // Slots in a row, a power of two
    parameter LANES     = 8,
    // Bits that number them, at least 1
    parameter TURN_BITS = 3,
    // Bits of a slot
    parameter SLOT_BITS = 64,
    // Bits that go with a row
    parameter TAG_BITS  = 1
) (
    input  wire                       clk,

    input  wire [LANES*SLOT_BITS-1:0] in_data,
    input  wire [TURN_BITS-1:0]       in_turn,
    // The output's lanes to clear. Active high, or Yosys would give each bit an inverter of its own.
    input  wire [LANES-1:0]           in_empty,
    input  wire [TAG_BITS-1:0]        in_tag,

    output wire [LANES*SLOT_BITS-1:0] out_data,
    output wire [LANES-1:0]           out_empty,
    output wire [TAG_BITS-1:0]        out_tag
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if ((1 << TURN_BITS) < LANES) begin : bad_turn_bits
            TURN_BITS_must_number_LANES stop ();
        end
    endgenerate

    localparam LEVELS = (TURN_BITS + 1) / 2;

    genvar l, i;
    generate
        for (l = 0; l < LEVELS; l = l + 1) begin : level
            localparam BITS = TURN_BITS - 2*l;  // of the turn that no earlier level has used
            localparam STEP = 1 << (2*l);

            wire [LANES*SLOT_BITS-1:0] data, turned;
            wire [BITS-1:0]            turn;
            wire [LANES-1:0]           empty;
            wire [TAG_BITS-1:0]        tag;
            reg  [LANES-1:0]           empty_reg;
            reg  [TAG_BITS-1:0]        tag_reg;

            if (l == 0) begin : first
                assign data  = in_data;
                assign turn  = in_turn;
                assign empty = in_empty;
                assign tag   = in_tag;
            end else begin : later
                reg [BITS-1:0] turn_reg;

                always @(posedge clk) turn_reg <= level[l-1].turn[2 +: BITS];

                assign data  = level[l-1].turned;
                assign turn  = turn_reg;
                assign empty = level[l-1].empty_reg;
                assign tag   = level[l-1].tag_reg;
            end

            always @(posedge clk) begin
                empty_reg <= empty;
                tag_reg   <= tag;
            end

            wire one = turn[0];
            wire two = BITS > 1 && turn[BITS > 1 ? 1 : 0];

            for (i = 0; i < LANES; i = i + 1) begin : lane
                localparam A = i * SLOT_BITS;
                localparam B = (i + STEP) % LANES * SLOT_BITS;
                localparam C = (i + 2*STEP) % LANES * SLOT_BITS;
                localparam D = (i + 3*STEP) % LANES * SLOT_BITS;

                wire [SLOT_BITS-1:0] near = one ? data[B +: SLOT_BITS] : data[A +: SLOT_BITS];
                wire [SLOT_BITS-1:0] far  = one ? data[D +: SLOT_BITS] : data[C +: SLOT_BITS];
                reg  [SLOT_BITS-1:0] slot_reg;

                always @(posedge clk) begin
                    slot_reg <= two ? far : near;
                    if (l == LEVELS - 1 && empty[i]) slot_reg <= {SLOT_BITS{1'b0}};
                end

                assign turned[A +: SLOT_BITS] = slot_reg;
            end
        end
    endgenerate

    assign out_data  = level[LEVELS-1].turned;
    assign out_empty = level[LEVELS-1].empty_reg;
    assign out_tag   = level[LEVELS-1].tag_reg;

endmodule
