// Storer: writes the merged histogram, as a 32-bit key and a 32-bit count for each key present.
//
// Channels lie far apart, so every signal to or from another part has a register here.
//
// Latency: 1 cycle for the pairs, the gather stage's and the writer's.
module <{name}>_kernel_pair_storer #(
    // Pairs in a beat
    parameter ITEMS      = 4,
    // Bytes of one
    parameter ITEM_BYTES = 8,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // Most cycles from in_room to the pair that it allows arriving
    parameter IN_FLIGHT  = 8,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = 5,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 5,
    // At most 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 4
) (
    input  wire                          clk,
    input  wire                          rst_n,

    // start samples the buffer
    input  wire                          start,
    input  wire [63:BYTE_BITS]           base,
    // As for <{name}>_kernel_writer
    input  wire                          discard,
    output reg                           error,
    output reg                           done,

    // in_end closes the run, in a cycle of its own
    output reg                           in_room,
    input  wire                          in_valid,
    input  wire                          in_end,
    input  wire [VALUE_BITS-1:0]         in_key,
    input  wire [31:0]                   in_count,

    output wire [63:0]                   m_awaddr,
    output wire [7:0]                    m_awlen,
    output wire                          m_awvalid,
    input  wire                          m_awready,
    output wire [ITEMS*ITEM_BYTES*8-1:0] m_wdata,
    output wire [ITEMS*ITEM_BYTES-1:0]   m_wstrb,
    output wire                          m_wlast,
    output wire                          m_wvalid,
    input  wire                          m_wready,
    input  wire [1:0]                    m_bresp,
    input  wire                          m_bvalid
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS > 32) begin : bad_value_bits
            VALUE_BITS_must_be_at_most_32 stop ();
        end
    endgenerate

    // This channel's own copies
    (* keep = "true", preserve *) reg rst, start_reg, discard_reg;
    (* keep *) always @(posedge clk) begin
        rst         <= !rst_n;
        start_reg   <= start && !rst;
        discard_reg <= discard;
    end

    reg [63:BYTE_BITS] base_reg;
    wire               bad_write, stored, clearing, unused_mute;

    always @(posedge clk) begin
        base_reg <= base;
        error    <= bad_write && !rst;
        done     <= stored && !rst;
    end

    // The stages before the writer have no reset of their own, and drain while this is high.
    <{name}>_clearer #(
        .CYCLES (16)
    ) clearer (
        .clk      (clk),
        .aresetn  (rst_n),
        .clearing (clearing),
        .mute     (unused_mute)
    );

    wire writer_room;

    always @(posedge clk) in_room <= writer_room;

    wire                  pair_valid, pair_last, pair_empty;
    wire [VALUE_BITS-1:0] pair_key;
    wire [31:0]           pair_count;
    wire [1:0]            unused_user;

    <{name}>_pairs #(
        .TAG_BITS   (VALUE_BITS),
        .COUNT_BITS (32)
    ) pairs (
        .clk       (clk),
        .rst       (clearing),
        .in_valid  (in_valid),
        .in_tag    (in_key),
        .in_count  (in_count),
        .in_end    (in_end),
        .in_user   (2'b00),
        .out_valid (pair_valid),
        .out_tag   (pair_key),
        .out_count (pair_count),
        .out_last  (pair_last),
        .out_empty (pair_empty),
        .out_user  (unused_user)
    );

    wire [ITEMS*ITEM_BYTES*8-1:0] beat_data;
    wire [ITEMS-1:0]              beat_kept;
    wire                          beat_valid, beat_last;

    <{name}>_kernel_gather #(
        .PAIRS (ITEMS)
    ) gather (
        .clk       (clk),
        .rst       (clearing),
        .in_valid  (pair_valid),
        .in_data   ({pair_count, {(32-VALUE_BITS){SIGNED != 0 && pair_key[VALUE_BITS-1]}}, pair_key}),
        .in_kept   (!pair_empty),
        .in_last   (pair_last),
        .out_valid (beat_valid),
        .out_data  (beat_data),
        .out_kept  (beat_kept),
        .out_last  (beat_last)
    );

    <{name}>_kernel_writer #(
        .ITEMS      (ITEMS),
        .ITEM_BYTES (ITEM_BYTES),
        .IN_FLIGHT  (IN_FLIGHT + 3),  // in_room, `pairs` and the gather stage
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) writer (
        .clk       (clk),
        .rst       (rst),
        .mute      (rst || !rst_n),
        .start     (start_reg),
        .base      (base_reg),
        .discard   (discard_reg),
        .error     (bad_write),
        .done      (stored),
        .in_room   (writer_room),
        .in_valid  (beat_valid),
        .in_data   (beat_data),
        .in_last   (beat_last),
        .in_kept   (beat_kept),
        .m_awaddr  (m_awaddr),
        .m_awlen   (m_awlen),
        .m_awvalid (m_awvalid),
        .m_awready (m_awready),
        .m_wdata   (m_wdata),
        .m_wstrb   (m_wstrb),
        .m_wlast   (m_wlast),
        .m_wvalid  (m_wvalid),
        .m_wready  (m_wready),
        .m_bresp   (m_bresp),
        .m_bvalid  (m_bvalid)
    );

endmodule
