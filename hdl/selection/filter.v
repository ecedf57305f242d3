// Filter: passes only the items that beat the worst of a full list.
//
// The bar only gets better during a run, so one that is some cycles old lets too many items pass, and
// never too few. An item that equals the bar came later, and so has lost.
//
// Latency: 1 cycle.
module <{name}>_filter #(
    // Items in a beat
    parameter LANES      = 16,
    // Bits of an item, which has its bin at the low end
    parameter WIDTH      = 16,
    // Bits of a bin
    parameter BIN_BITS   = 16,
    // 1 if a bin is the bits of an IEEE float
    parameter FLOAT      = 0,
    // 1 if the highest bin is the best
    parameter DESCENDING = 0
) (
    input  wire                   clk,
    input  wire                   rst,
    // A beat moves in, and the one before it out
    input  wire                   advance,

    input  wire                   in_beat,
    input  wire                   in_last,
    input  wire [LANES-1:0]       in_valid,
    input  wire [LANES*WIDTH-1:0] in_items,

    // The list has no empty place; the bin of its worst item; its run ends in this cycle
    input  wire                   list_full,
    input  wire [BIN_BITS-1:0]    list_worst,
    input  wire                   list_done,

    output reg                    out_beat,
    output reg                    out_last,
    output reg  [LANES-1:0]       out_passed,
    output wire [LANES*WIDTH-1:0] out_items
);

    reg [BIN_BITS-1:0] bar_reg;
    reg                barred_reg;  // there is a bar, and it is of the run that is coming in
    // The list is still on the run before. The gate lets no beat in while it is two behind.
    reg                behind_reg;

    wire ends = advance && in_last;

    wire [LANES-1:0] beats;  // the lanes whose items beat the bar

    genvar i;
    generate
        for (i = 0; i < LANES; i = i + 1) begin : lane
            <{name}>_comparator #(
                .BIN_BITS   (BIN_BITS),
                .FLOAT      (FLOAT),
                .DESCENDING (DESCENDING)
            ) comparator (
                .a      (in_items[i*WIDTH +: BIN_BITS]),
                .b      (bar_reg),
                .better (beats[i])
            );
        end
    endgenerate

    always @(posedge clk) begin
        bar_reg    <= list_worst;
        barred_reg <= list_full && !behind_reg && !ends;
        behind_reg <= !rst && (behind_reg ^ ends ^ list_done);

        if (advance) begin
            out_beat   <= in_beat;
            out_last   <= in_last;
            out_passed <= in_valid & (beats | {LANES{!barred_reg}});
        end
    end

    // Kept as flip-flops: with the registers on each side, a payload's would be a shift register,
    // which takes a LUT a bit, and in Yosys up to 0.67 loses its enable. Yosys spares them only if
    // their block is kept too.
    (* keep = "true", preserve *) reg [LANES*WIDTH-1:0] items_s1;
    (* keep *) always @(posedge clk) if (advance) items_s1 <= in_items;

    assign out_items = items_s1;

endmodule
