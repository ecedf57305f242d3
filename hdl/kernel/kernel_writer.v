// Writer: stores one frame of unknown length in memory.
//
// AWLEN is not known until a burst's last beat is here, so the beats wait in a queue that holds
// two bursts, and AW follows. W is offered meanwhile, which AXI4 allows. WSTRB covers only the
// items that the frame has, and an empty frame touches no memory.
//
// Latency: 3 cycles to W. Passes a beat every cycle.
module <{name}>_kernel_writer #(
    // Keys or pairs in a beat
    parameter ITEMS      = 16,
    // Bytes of a key or pair
    parameter ITEM_BYTES = 2,
    // Most cycles from the source seeing in_room to its beat arriving
    parameter IN_FLIGHT  = 0,
    // A beat has 2^BYTE_BITS bytes
    parameter BYTE_BITS  = 5,
    // A burst has at most 2^BURST_BITS beats
    parameter BURST_BITS = 5,
    // At most 2^OPEN_BITS bursts are outstanding
    parameter OPEN_BITS  = 4
) (
    input  wire                          clk,
    input  wire                          rst,
    input  wire                          mute,

    input  wire                          start,
    input  wire [63:BYTE_BITS]           base,
    // Takes the frame and writes none of it. Constant from its first beat to its last.
    input  wire                          discard,
    // A burst was answered with an error
    output reg                           error,
    // The frame has ended, and every burst has its answer
    output reg                           done,

    // Every beat is full but the last, which fills from item 0
    output reg                           in_room,
    input  wire                          in_valid,
    input  wire [ITEMS*ITEM_BYTES*8-1:0] in_data,
    input  wire [ITEMS-1:0]              in_kept,
    input  wire                          in_last,

    output wire [63:0]                   m_awaddr,
    output wire [7:0]                    m_awlen,
    output wire                          m_awvalid,
    input  wire                          m_awready,
    output wire [ITEMS*ITEM_BYTES*8-1:0] m_wdata,
    output wire [ITEMS*ITEM_BYTES-1:0]   m_wstrb,
    output wire                          m_wlast,
    output wire                          m_wvalid,
    input  wire                          m_wready,
    // BREADY is always high
    input  wire [1:0]                    m_bresp,
    input  wire                          m_bvalid
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (1 << BYTE_BITS != ITEMS * ITEM_BYTES) begin : bad_byte_bits
            BYTE_BITS_must_match_the_beat stop ();
        end
    endgenerate

    localparam ITEM_BITS = 8 * ITEM_BYTES;

    reg  [BURST_BITS-1:0]      place_reg;   // of the beat in stage 1, in its block
    reg                        write_s1, last_s1, retire_s1;
    reg  [ITEMS-1:0]           kept_s1;
    wire [ITEMS*ITEM_BITS-1:0] data_s1;
    reg                        ending_reg;  // no burst is still to be issued

    wire                  write       = in_kept[0] && !discard;
    wire                  burst_ends  = last_s1 || &place_reg;
    wire                  beat_room, burst_room;
    wire                  burst_valid, burst_ready, burst_last, idle;
    wire [BURST_BITS-1:0] burst_end;
    wire [ITEMS-1:0]      strobes;

    always @(posedge clk) begin
        in_room  <= beat_room && burst_room;
        write_s1 <= in_valid && write;
        last_s1  <= in_last;
        kept_s1  <= in_kept;

        if (write_s1) place_reg <= place_reg + 1'b1;
        if (start)    place_reg <= base[BYTE_BITS +: BURST_BITS];

        retire_s1 <= m_bvalid;
        error     <= m_bvalid && |m_bresp;

        done <= ending_reg && idle;
        if (idle) ending_reg <= 1'b0;
        if (in_valid && in_last && !write)            ending_reg <= 1'b1;
        if (burst_valid && burst_ready && burst_last) ending_reg <= 1'b1;

        if (rst) begin
            write_s1   <= 1'b0;
            retire_s1  <= 1'b0;
            error      <= 1'b0;
            done       <= 1'b0;
            ending_reg <= 1'b0;
        end
    end

    genvar i;
    generate
        for (i = 0; i < ITEMS; i = i + 1) begin : item
            // An empty lane is undefined, and no X or earlier key should reach the bus.
            reg [ITEM_BITS-1:0] data_reg;

            always @(posedge clk)
                data_reg <= in_kept[i] ? in_data[i*ITEM_BITS +: ITEM_BITS] : {ITEM_BITS{1'b0}};

            assign data_s1[i*ITEM_BITS +: ITEM_BITS]   = data_reg;
            assign m_wstrb[i*ITEM_BYTES +: ITEM_BYTES] = {ITEM_BYTES{strobes[i]}};
        end
    endgenerate

    // in_room and stage 1 each add a cycle in flight.
    <{name}>_fifo #(
        .WIDTH     (ITEMS*ITEM_BITS + ITEMS + 1),
        .IN_FLIGHT (IN_FLIGHT + 2),
        .ADDR_BITS (BURST_BITS + 1)
    ) beats (
        .clk       (clk),
        .rst       (mute),
        .in_room   (beat_room),
        .in_valid  (write_s1),
        .in_data   ({burst_ends, kept_s1, data_s1}),
        .out_valid (m_wvalid),
        .out_ready (m_wready),
        .out_data  ({m_wlast, strobes, m_wdata})
    );

    <{name}>_fifo #(
        .WIDTH     (BURST_BITS + 1),
        .IN_FLIGHT (IN_FLIGHT + 2)
    ) bursts (
        .clk       (clk),
        .rst       (rst),
        .in_room   (burst_room),
        .in_valid  (write_s1 && burst_ends),
        .in_data   ({last_s1, place_reg}),
        .out_valid (burst_valid),
        .out_ready (burst_ready),
        .out_data  ({burst_last, burst_end})
    );

    <{name}>_kernel_issuer #(
        .BYTE_BITS  (BYTE_BITS),
        .BURST_BITS (BURST_BITS),
        .OPEN_BITS  (OPEN_BITS)
    ) issuer (
        .clk      (clk),
        .rst      (rst),
        .mute     (mute),
        .load     (start),
        .base     (base),
        .in_valid (burst_valid),
        .in_ready (burst_ready),
        .in_end   (burst_end),
        .retire   (retire_s1),
        .idle     (idle),
        .m_addr   (m_awaddr),
        .m_len    (m_awlen),
        .m_valid  (m_awvalid),
        .m_ready  (m_awready)
    );

endmodule
