// Numberer: makes records of a source that has keys alone. Each key's payload is its index.
//
// A key is narrower than a record, so a beat of keys gives several beats of records. The passes
// after the first read records, which go through as they are.
//
// Latency: 1 cycle, and 1 from `count` to `slots`. Gives a beat every cycle.
module <{name}>_radix_numberer #(
    // Records in a beat, a power of two
    parameter LANES     = 8,
    // Bits of a key, a power of two
    parameter KEY_BITS  = 32,
    // Bits of a record, a larger power of two
    parameter SLOT_BITS = 64
) (
    input  wire                         clk,
    input  wire                         rst,

    // The buffer has `count` keys or records, in the room of `slots` records
    input  wire                         start,
    input  wire                         keys_alone,
    input  wire [31:0]                  count,
    output reg  [31:0]                  slots,

    // Lane 0 is empty if the beat could not be read
    input  wire                         in_valid,
    output wire                         in_ready,
    input  wire [LANES*SLOT_BITS-1:0]   in_data,
    input  wire [LANES*SLOT_BITS/8-1:0] in_keep,
    input  wire                         in_last,

    input  wire                         out_room,
    output reg                          out_valid,
    output reg  [LANES*SLOT_BITS-1:0]   out_data,
    output reg  [LANES*SLOT_BITS/8-1:0] out_keep,
    output reg                          out_last
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (SLOT_BITS <= KEY_BITS || (SLOT_BITS & (SLOT_BITS - 1)) != 0) begin : bad_slot_bits
            SLOT_BITS_must_be_a_power_of_two_above_KEY_BITS stop ();
        end
    endgenerate

    localparam LANE_BITS    = $clog2(LANES);
    localparam SLOT_BYTES   = SLOT_BITS / 8;
    localparam PAYLOAD_BITS = SLOT_BITS - KEY_BITS;
    localparam INDEX_BITS   = PAYLOAD_BITS < 32 ? PAYLOAD_BITS : 32;
    // A beat of keys has 2^PART_BITS parts, each of LANES keys
    localparam PART_BITS    = $clog2(SLOT_BITS / KEY_BITS);

    localparam [31:0]      LANE_MASK  = LANES - 1;
    localparam [LANES-1:0] FIRST_LANE = 1;

    reg [31:0]          index_reg;  // of the key in lane 0
    reg [31:0]          last_key_reg;
    reg [LANES-1:0]     tail_reg;   // the lanes of the last part that hold keys
    reg [PART_BITS-1:0] left_reg;   // parts of the last beat after this one

    wire [PART_BITS-1:0]      part = index_reg[LANE_BITS +: PART_BITS];
    wire [LANES*KEY_BITS-1:0] keys = in_data[part*LANES*KEY_BITS +: LANES*KEY_BITS];

    wire sends = in_valid && out_room;
    wire ends  = in_last && (!keys_alone || ~|left_reg);

    assign in_ready = out_room && (!keys_alone || &part || ends);

    always @(posedge clk) begin : numbers
        integer i;

        slots <= keys_alone ? (count >> PART_BITS) + {31'd0, |count[PART_BITS-1:0]} : count;

        last_key_reg <= count - 1'b1;
        tail_reg     <= ~(~FIRST_LANE << (last_key_reg & LANE_MASK));

        if (sends) begin
            index_reg <= index_reg + LANES;
            left_reg  <= left_reg - 1'b1;
        end
        if (start) begin
            index_reg <= 32'd0;
            left_reg  <= last_key_reg[LANE_BITS +: PART_BITS];
        end

        out_valid <= sends && !rst;
        out_last  <= ends;
        out_data  <= in_data;
        out_keep  <= in_keep;

        if (keys_alone) begin
            for (i = 0; i < LANES; i = i + 1) begin
                out_data[i*SLOT_BITS +: SLOT_BITS] <= {
                    {(PAYLOAD_BITS-INDEX_BITS){1'b0}},
                    index_reg[INDEX_BITS-1:0] | i[INDEX_BITS-1:0],
                    keys[i*KEY_BITS +: KEY_BITS]
                };
                out_keep[i*SLOT_BYTES +: SLOT_BYTES] <= {SLOT_BYTES{in_keep[0] && (tail_reg[i] || !ends)}};
            end
        end
    end

endmodule
