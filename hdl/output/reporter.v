// Reporter: sends each (key, count) pair as a beat, the key in [31:0] and its count in [63:32].
//
// Latency: 2 cycles. Sends a pair every cycle.
module <{name}>_reporter #(
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // Bits of a counter
    parameter COUNT_BITS = 32,
    // Most cycles from the source seeing in_room to its pair arriving
    parameter IN_FLIGHT  = 12
) (
    input  wire                  clk,
    // Empties the queue, and so holds m_tvalid low
    input  wire                  mute,

    output wire                  in_room,
    input  wire                  in_valid,
    input  wire [VALUE_BITS-1:0] in_key,
    input  wire [COUNT_BITS-1:0] in_count,
    input  wire                  in_last,
    input  wire                  in_empty,
    input  wire [1:0]            in_user,

    output wire [63:0]           m_tdata,
    output wire [7:0]            m_tkeep,
    output wire                  m_tvalid,
    input  wire                  m_tready,
    output wire                  m_tlast,
    output wire [1:0]            m_tuser
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS > 32) begin : bad_value_bits
            VALUE_BITS_must_be_at_most_32 stop ();
        end else if (COUNT_BITS > 32) begin : bad_count_bits
            COUNT_BITS_must_be_at_most_32 stop ();
        end
    endgenerate

    wire [VALUE_BITS-1:0] key;
    wire [COUNT_BITS-1:0] count;
    wire                  kept;

    <{name}>_fifo #(
        .WIDTH     (VALUE_BITS + COUNT_BITS + 4),
        .IN_FLIGHT (IN_FLIGHT)
    ) queue (
        .clk       (clk),
        .rst       (mute),
        .in_room   (in_room),
        .in_valid  (in_valid),
        .in_data   ({in_key, in_count, !in_empty, in_last, in_user}),
        .out_valid (m_tvalid),
        .out_ready (m_tready),
        .out_data  ({key, count, kept, m_tlast, m_tuser})
    );

    assign m_tdata[31:0]  = {{(32-VALUE_BITS){SIGNED != 0 && key[VALUE_BITS-1]}}, key};
    assign m_tdata[63:32] = {{(32-COUNT_BITS){1'b0}}, count};
    assign m_tkeep        = {8{kept}};

endmodule
