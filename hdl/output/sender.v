// Sender: the output register of a core whose beats are a key in [31:0] and a number in [63:32].
//
// The key and the number are loaded apart from the beat's flags. So a number can stay for several
// beats, and a beat can wait here until its flags are known.
//
// Latency: 1 cycle. Sends a beat every cycle.
module <{name}>_sender #(
    // Bits of a bin
    parameter BIN_BITS   = 10,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // 1 if keys are IEEE floats
    parameter FLOAT      = 0,
    // 1 if bin 0 has the highest key
    parameter DESCENDING = 0,
    // The key of bin 0
    parameter [VALUE_BITS-1:0] FIRST_KEY = 0,
    // Bits of a number
    parameter COUNT_BITS = 32
) (
    input  wire                  clk,
    // Holds m_tvalid low, from the first cycle of reset
    input  wire                  mute,

    // Each may be loaded only while in_ready is high
    input  wire                  in_load_bin,
    input  wire [BIN_BITS-1:0]   in_bin,
    input  wire                  in_load_number,
    input  wire [COUNT_BITS-1:0] in_number,

    // Sends what is loaded, in this cycle or before it
    input  wire                  in_valid,
    output wire                  in_ready,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    output wire [63:0]           m_tdata,
    output wire [7:0]            m_tkeep,
    output reg                   m_tvalid,
    input  wire                  m_tready,
    output reg                   m_tlast,
    output reg  [1:0]            m_tuser
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS > 32) begin : bad_value_bits
            VALUE_BITS_must_be_at_most_32 stop ();
        end else if (COUNT_BITS > 32) begin : bad_count_bits
            COUNT_BITS_must_be_at_most_32 stop ();
        end
    endgenerate

    // The fields of m_tdata
    localparam KEY = 0, NUMBER = 32;

    wire [VALUE_BITS-1:0] key;

    <{name}>_decoder #(
        .BIN_BITS   (BIN_BITS),
        .VALUE_BITS (VALUE_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
        .FIRST_KEY  (FIRST_KEY)
    ) decoder (
        .bin (in_bin),
        .key (key)
    );

    reg [VALUE_BITS-1:0] key_reg;
    reg [COUNT_BITS-1:0] number_reg;
    reg                  keep_reg;

    assign in_ready = !m_tvalid || m_tready;

    always @(posedge clk) begin
        if (in_load_bin)    key_reg    <= key;
        if (in_load_number) number_reg <= in_number;
        if (in_ready)       m_tvalid   <= in_valid;

        // A queue that has never held a pair shows X, which must not reach these.
        if (in_ready && in_valid) begin
            keep_reg <= !in_empty;
            m_tlast  <= in_last;
            m_tuser  <= in_user;
        end

        if (mute) begin
            m_tvalid <= 1'b0;
            keep_reg <= 1'b0;
            m_tlast  <= 1'b0;
            m_tuser  <= 2'b00;
        end
    end

    assign m_tdata[KEY +: 32]    = {{(32-VALUE_BITS){SIGNED != 0 && key_reg[VALUE_BITS-1]}}, key_reg};
    assign m_tdata[NUMBER +: 32] = {{(32-COUNT_BITS){1'b0}}, number_reg};
    assign m_tkeep               = {8{keep_reg}};

endmodule
