// Storer: the writing half of a channel. It takes its share of the merged histogram, expands that
// to keys, and writes them.
//
// The share waits in a deep queue, so that the histogram passes on to the other channels at once,
// and all of them write together.
//
// Channels lie far apart, so every signal to or from another part has a register here.
//
// It keeps its hierarchy, so that channels which are alike are synthesized once.
//
// Latency: the taker's, 1 cycle for the pairs, 3 for the queue, the packer's and the writer's.
(* keep_hierarchy = "yes" *)
module <{name}>_kernel_key_storer #(
    // Keys in a beat
    parameter ITEMS      = 16,
    // Bytes of one
    parameter ITEM_BYTES = 2,
    // Bits that hold every key
    parameter VALUE_BITS = 10,
    // 1 if keys are two's complement
    parameter SIGNED     = 0,
    // The queue holds 2^QUEUE_BITS pairs
    parameter QUEUE_BITS = 10,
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

    // start samples the buffer, and the number of keys that are this channel's to write
    input  wire                          start,
    input  wire [63:BYTE_BITS]           base,
    input  wire [31:0]                   share,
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

    // What is left for the channels after this one
    input  wire                          out_room,
    output wire                          out_valid,
    output wire                          out_end,
    output wire [VALUE_BITS-1:0]         out_key,
    output wire [31:0]                   out_count,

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

    wire                  own_valid, own_end, own_room;
    wire [VALUE_BITS-1:0] own_key;
    wire [31:0]           own_count;

    reg [31:0] share_reg;
    reg        out_room_reg;

    always @(posedge clk) begin
        share_reg    <= share;
        out_room_reg <= out_room;
        in_room      <= own_room && out_room_reg;
    end

    <{name}>_kernel_taker #(
        .VALUE_BITS (VALUE_BITS)
    ) taker (
        .clk        (clk),
        .rst        (rst),
        .start      (start_reg),
        .share      (share_reg),
        .in_valid   (in_valid),
        .in_end     (in_end),
        .in_key     (in_key),
        .in_count   (in_count),
        .out_end    (own_end),
        .out_key    (own_key),
        .own_valid  (own_valid),
        .own_count  (own_count),
        .rest_valid (out_valid),
        .rest_count (out_count)
    );

    assign out_end = own_end;
    assign out_key = own_key;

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
        .in_valid  (own_valid),
        .in_tag    (own_key),
        .in_count  (own_count),
        .in_end    (own_end),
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

    wire                  head_valid, head_last, head_empty, packer_room, beat_room;
    wire [VALUE_BITS-1:0] head_key;
    wire [31:0]           head_count;

    <{name}>_fifo #(
        .WIDTH     (VALUE_BITS + 34),
        .IN_FLIGHT (IN_FLIGHT + 5),  // in_room, the taker and `pairs`
        .STYLE     ("block"),
        .ADDR_BITS (QUEUE_BITS)
    ) queue (
        .clk       (clk),
        .rst       (clearing),
        .in_room   (own_room),
        .in_valid  (pair_valid),
        .in_data   ({pair_key, pair_last, pair_empty, pair_count}),
        .out_valid (head_valid),
        .out_ready (packer_room),
        .out_data  ({head_key, head_last, head_empty, head_count})
    );

    // A block RAM's output is slow, so it goes straight to a register that can sit beside it.
    reg                  valid_s1, last_s1, empty_s1;
    reg [VALUE_BITS-1:0] key_s1;
    reg [31:0]           count_s1;

    always @(posedge clk) begin
        valid_s1 <= head_valid && packer_room;
        key_s1   <= head_key;
        last_s1  <= head_last;
        empty_s1 <= head_empty;
        count_s1 <= head_count;
    end

    wire [ITEMS*ITEM_BYTES-1:0] beat_keep;
    wire [1:0]                  unused_flags;
    wire                        offered;

    <{name}>_packer #(
        .LANES      (ITEMS),
        .KEY_BITS   (8 * ITEM_BYTES),
        .VALUE_BITS (VALUE_BITS),
        .SIGNED     (SIGNED),
        .FIRST_KEY  ({VALUE_BITS{1'b0}}),  // these bins are already keys
        .BIN_BITS   (VALUE_BITS),
        .COUNT_BITS (32),
        .IN_FLIGHT  (6)  // this register, and the planner
    ) packer (
        .clk      (clk),
        .rst      (clearing),
        .mute     (clearing),
        .in_room  (packer_room),
        .in_valid (valid_s1),
        .in_bin   (key_s1),
        .in_count (count_s1),
        .in_last  (last_s1),
        .in_empty (empty_s1),
        .in_user  (2'b00),
        .m_tdata  (beat_data),
        .m_tkeep  (beat_keep),
        .m_tvalid (offered),
        .m_tready (beat_room),
        .m_tlast  (beat_last),
        .m_tuser  (unused_flags)
    );

    assign beat_valid = offered && beat_room;

    genvar i;
    generate
        for (i = 0; i < ITEMS; i = i + 1) begin : lane
            assign beat_kept[i] = &beat_keep[i*ITEM_BYTES +: ITEM_BYTES];
        end
    endgenerate

    <{name}>_kernel_writer #(
        .ITEMS      (ITEMS),
        .ITEM_BYTES (ITEM_BYTES),
        .IN_FLIGHT  (0),  // the packer sends only while it sees room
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
        .in_room   (beat_room),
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
