// Counter: the reading half of a channel. It counts its slice of the keys in a core of its own,
// and adds that histogram to those of the channels after it.
//
// Channels lie far apart, so every signal to or from another part has a register here.
//
// It keeps its hierarchy, so that channels which are alike are synthesized once.
//
// Latency: 1 cycle, the reader's, the core's and the adder's.
(* keep_hierarchy = "yes" *)
module <{name}>_kernel_counter #(
    // 1 for the channel that starts the chain of sums
    parameter FIRST      = 0,
    // Keys in a beat, as the core has
    parameter LANES      = <{lanes}>,
    // Slot width, as the core has
    parameter KEY_BITS   = <{key_bits}>,
    // Bits that hold every key
    parameter VALUE_BITS = <{value_bits}>,
    // The lowest key
    parameter [VALUE_BITS-1:0] FIRST_KEY = <{first_key}>,
    // The highest
    parameter [VALUE_BITS-1:0] LAST_KEY = <{last_key}>,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = $clog2(LANES * KEY_BITS / 8),
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 5,
    // At most 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 4
) (
    input  wire                      clk,
    input  wire                      rst_n,

    // start samples the buffer, and launch reads it
    input  wire                      start,
    input  wire [63:BYTE_BITS]       base,
    input  wire [31:0]               key_count,
    input  wire                      launch,
    // A beat came with an error
    output reg                       error,

    output wire [63:0]               m_araddr,
    output wire [7:0]                m_arlen,
    output wire                      m_arvalid,
    input  wire                      m_arready,
    input  wire [LANES*KEY_BITS-1:0] m_rdata,
    input  wire [1:0]                m_rresp,
    input  wire                      m_rlast,
    input  wire                      m_rvalid,
    output wire                      m_rready,

    // The chain of sums: see <{name}>_kernel_adder
    output wire                      in_room,
    input  wire                      in_valid,
    input  wire [31:0]               in_sum,

    input  wire                      out_room,
    output wire                      out_valid,
    output wire [31:0]               out_sum,
    output wire [VALUE_BITS-1:0]     out_key,
    output wire                      out_last
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (VALUE_BITS > KEY_BITS) begin : bad_value_bits
            VALUE_BITS_must_be_at_most_KEY_BITS stop ();
        end
    endgenerate

    // This channel's own copies
    (* keep = "true", preserve *) reg rst, start_reg, launch_reg;
    (* keep *) always @(posedge clk) begin
        rst        <= !rst_n;
        start_reg  <= start && !rst;
        launch_reg <= launch && !rst;
    end

    reg [63:BYTE_BITS] base_reg;
    reg [31:0]         key_count_reg;
    reg                has_keys_reg;
    wire               bad_read;

    always @(posedge clk) begin
        base_reg      <= base;
        key_count_reg <= key_count;
        error         <= bad_read && !rst;
        if (start_reg) has_keys_reg <= |key_count_reg;
    end

    wire [LANES*KEY_BITS-1:0]   keys_data;
    wire [LANES*KEY_BITS/8-1:0] keys_keep;
    wire                        keys_last, keys_valid, keys_ready;

    <{name}>_kernel_reader #(
        .LANES      (LANES),
        .KEY_BITS   (KEY_BITS),
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) reader (
        .clk       (clk),
        .rst       (rst),
        .mute      (rst || !rst_n),
        .start     (start_reg),
        .base      (base_reg),
        .key_count (key_count_reg),
        .launch    (launch_reg && has_keys_reg),
        .error     (bad_read),
        .m_araddr  (m_araddr),
        .m_arlen   (m_arlen),
        .m_arvalid (m_arvalid),
        .m_arready (m_arready),
        .m_rdata   (m_rdata),
        .m_rresp   (m_rresp),
        .m_rlast   (m_rlast),
        .m_rvalid  (m_rvalid),
        .m_rready  (m_rready),
        .out_data  (keys_data),
        .out_keep  (keys_keep),
        .out_last  (keys_last),
        .out_valid (keys_valid),
        .out_ready (keys_ready)
    );

    wire [31:0] pair_key, pair_count;
    wire [7:0]  pair_keep;
    wire        pair_last, pair_valid, pair_room;
    // A frame is never long enough for `more`, and the tally counts the dropped.
    wire [1:0]  unused_user;

    <{name}> core (
        .aclk          (clk),
        .aresetn       (!rst),
        .s_axis_tdata  (keys_data),
        .s_axis_tkeep  (keys_keep),
        .s_axis_tvalid (keys_valid),
        .s_axis_tready (keys_ready),
        .s_axis_tlast  (keys_last),
        .m_axis_tdata  ({pair_count, pair_key}),
        .m_axis_tkeep  (pair_keep),
        .m_axis_tvalid (pair_valid),
        .m_axis_tready (pair_room),
        .m_axis_tlast  (pair_last),
        .m_axis_tuser  (unused_user)
    );

    wire unused_keep = &pair_keep[7:1];  // a pair is kept as a whole

    generate
        if (VALUE_BITS < 32) begin : padded
            wire unused = &pair_key[31:VALUE_BITS];
        end
    endgenerate

    <{name}>_kernel_adder #(
        .FIRST      (FIRST),
        .VALUE_BITS (VALUE_BITS),
        .FIRST_KEY  (FIRST_KEY),
        .LAST_KEY   (LAST_KEY)
    ) adder (
        .clk        (clk),
        .rst        (rst),
        .launch     (launch_reg),
        .has_keys   (has_keys_reg),
        .pair_room  (pair_room),
        .pair_valid (pair_valid),
        .pair_key   (pair_key[VALUE_BITS-1:0]),
        .pair_count (pair_count),
        .pair_kept  (pair_keep[0]),
        .pair_last  (pair_last),
        .in_room    (in_room),
        .in_valid   (in_valid),
        .in_sum     (in_sum),
        .out_room   (out_room),
        .out_valid  (out_valid),
        .out_sum    (out_sum),
        .out_key    (out_key),
        .out_last   (out_last)
    );

endmodule
