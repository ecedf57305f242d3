// Emitter: the output register of a core whose beats are one slot. It turns each item's bin back
// into a key. A slot that is not kept is zero.
//
// A spare register takes the item that arrives as the sink stops. So in_ready is a flip-flop, and
// m_tready drives one slot's registers however long the list is.
//
// Latency: 1 cycle. Sends a beat every cycle.
module <{name}>_emitter #(
    // Bits of an item: a payload above a bin
    parameter WIDTH      = 32,
    // Bits of a bin
    parameter BIN_BITS   = 16,
    // Bits that hold every key
    parameter VALUE_BITS = 16,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // Bits of a key in its slot
    parameter KEY_BITS   = 16,
    // Bits of a slot. Any that the payload does not fill are zero.
    parameter SLOT_BITS  = 32
) (
    input  wire                   clk,
    // Holds m_tvalid low, from the first cycle of reset
    input  wire                   mute,

    output reg                    in_ready,
    input  wire                   in_valid,
    input  wire [WIDTH-1:0]       in_item,
    // These are low with in_valid
    input  wire                   in_keep,
    input  wire                   in_last,
    input  wire [1:0]             in_user,

    output reg  [SLOT_BITS-1:0]   m_tdata,
    output wire [SLOT_BITS/8-1:0] m_tkeep,
    output reg                    m_tvalid,
    input  wire                   m_tready,
    output reg                    m_tlast,
    output reg  [1:0]             m_tuser
);

    localparam PAYLOAD_BITS = WIDTH - BIN_BITS;

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS < BIN_BITS || VALUE_BITS > KEY_BITS) begin : bad_value_bits
            VALUE_BITS_must_be_from_BIN_BITS_to_KEY_BITS stop ();
        end else if (SLOT_BITS < KEY_BITS + PAYLOAD_BITS) begin : bad_slot_bits
            SLOT_BITS_must_hold_a_key_and_a_payload stop ();
        end
    endgenerate

    wire [VALUE_BITS-1:0] key = FIRST_KEY + {{(VALUE_BITS-BIN_BITS){1'b0}}, in_item[BIN_BITS-1:0]};
    wire [SLOT_BITS-1:0]  slot;

    assign slot[KEY_BITS-1:0] = {{(KEY_BITS-VALUE_BITS){SIGNED != 0 && key[VALUE_BITS-1]}}, key};

    generate
        if (PAYLOAD_BITS > 0) begin : payload
            assign slot[SLOT_BITS-1:KEY_BITS] =
                {{(SLOT_BITS-KEY_BITS-PAYLOAD_BITS){1'b0}}, in_item[WIDTH-1:BIN_BITS]};
        end
    endgenerate

    // The spare has an item while in_ready is low.
    reg [SLOT_BITS-1:0] spare_slot_reg;
    reg                 spare_keep_reg, spare_last_reg;
    reg [1:0]           spare_user_reg;
    reg                 keep_reg;

    wire free = !m_tvalid || m_tready;
    wire keep = in_ready ? in_keep : spare_keep_reg;

    always @(posedge clk) begin
        in_ready <= free || (in_ready && !in_valid);

        if (in_ready) begin
            spare_slot_reg <= slot;
            spare_keep_reg <= in_keep;
            spare_last_reg <= in_last;
            spare_user_reg <= in_user;
        end
        if (free) begin
            m_tvalid <= in_valid || !in_ready;
            m_tdata  <= in_ready ? slot : spare_slot_reg;
            keep_reg <= keep;
            m_tlast  <= in_ready ? in_last : spare_last_reg;
            m_tuser  <= in_ready ? in_user : spare_user_reg;
        end
        // Apart from the choice above, so that it becomes the flip-flops' own reset
        if (free && !keep) m_tdata <= {SLOT_BITS{1'b0}};

        if (mute) begin
            in_ready <= 1'b1;
            m_tvalid <= 1'b0;
            keep_reg <= 1'b0;
            m_tlast  <= 1'b0;
            m_tuser  <= 2'b00;
        end
    end

    assign m_tkeep = {(SLOT_BITS/8){keep_reg}};

endmodule
