// Feeder: splits each record's bin into digits, for the counters or for the sorter.
//
// While counting, every digit goes to a counter of its own. The counters never stall inside a
// frame, so nothing queues for them. In a pass, the sorter gets one digit as a key, and the whole
// record as its payload. A record with no bin leaves its lane empty.
//
// Latency: none from the bins to the counters, and 2 cycles to the sorter. Passes a beat every cycle.
module <{name}>_radix_feeder #(
    // Records in a beat
    parameter LANES     = 8,
    // Bits of a record, whole bytes
    parameter SLOT_BITS = 64,
    // Bits of a bin
    parameter BIN_BITS  = 32,
    // Its digits, of 8 bits each
    parameter DIGITS    = 4,
    // Most cycles from the source seeing in_room to its beat arriving
    parameter IN_FLIGHT = 0
) (
    input  wire                             clk,
    // Between passes. The queue is then empty, and has room.
    input  wire                             halt,
    input  wire                             counting,
    // One-hot, or none for a digit of 0
    input  wire [DIGITS-1:0]                digit,

    output wire                             in_room,
    input  wire                             in_valid,
    input  wire [LANES*SLOT_BITS-1:0]       in_data,
    input  wire                             in_last,
    // From <{name}>_lanes, 2 cycles after their beat
    input  wire [LANES-1:0]                 bin_valid,
    input  wire [LANES*BIN_BITS-1:0]        bin,

    // A beat for each counter, the lowest digit's first
    output reg                              count_valid,
    output wire [DIGITS*LANES*8-1:0]        count_data,
    output wire [LANES-1:0]                 count_keep,
    output wire                             count_last,

    output wire                             out_valid,
    input  wire                             out_ready,
    output wire [LANES*(SLOT_BITS+8)-1:0]   out_data,
    output wire [LANES*(SLOT_BITS/8+1)-1:0] out_keep,
    output wire                             out_last
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if (DIGITS != (BIN_BITS + 7) / 8) begin : bad_digits
            DIGITS_must_be_the_bytes_of_a_bin stop ();
        end
    endgenerate

    localparam LANE_CYCLES = 2;
    localparam ITEM_BITS   = SLOT_BITS + 8;
    localparam ITEM_BYTES  = ITEM_BITS / 8;

    reg                        valid_s1, valid_s2;
    wire                       last_s2;
    wire [LANES*SLOT_BITS-1:0] data_s2;
    wire [LANES*ITEM_BITS-1:0] items;
    wire [LANES-1:0]           out_lanes;

    always @(posedge clk) begin
        valid_s1    <= in_valid;
        valid_s2    <= valid_s1 && !counting;
        count_valid <= valid_s1 && counting;
    end

    <{name}>_delay #(
        .WIDTH  (LANES*SLOT_BITS + 1),
        .CYCLES (LANE_CYCLES)
    ) beside_the_lanes (
        .clk      (clk),
        .in_data  ({in_last, in_data}),
        .out_data ({last_s2, data_s2})
    );

    assign count_keep = bin_valid;
    assign count_last = last_s2;

    genvar i, d;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            wire [8*DIGITS-1:0] digits = {{(8*DIGITS-BIN_BITS){1'b0}}, bin[i*BIN_BITS +: BIN_BITS]};
            reg  [7:0]          chosen;

            always @* begin : choice
                integer n;

                chosen = 8'd0;
                for (n = 0; n < DIGITS; n = n + 1) chosen = chosen | ({8{digit[n]}} & digits[8*n +: 8]);
            end

            for (d = 0; d < DIGITS; d = d + 1) begin : counter
                assign count_data[8*(d*LANES + i) +: 8] = digits[8*d +: 8];
            end

            assign items[i*ITEM_BITS +: ITEM_BITS]      = {data_s2[i*SLOT_BITS +: SLOT_BITS], chosen};
            assign out_keep[i*ITEM_BYTES +: ITEM_BYTES] = {ITEM_BYTES{out_lanes[i]}};
        end
    endgenerate

    <{name}>_fifo #(
        .WIDTH     (LANES*ITEM_BITS + LANES + 1),
        .IN_FLIGHT (IN_FLIGHT + LANE_CYCLES)
    ) queue (
        .clk       (clk),
        .rst       (halt),
        .in_room   (in_room),
        .in_valid  (valid_s2),
        .in_data   ({last_s2, bin_valid, items}),
        .out_valid (out_valid),
        .out_ready (out_ready),
        .out_data  ({out_last, out_lanes, out_data})
    );

endmodule
