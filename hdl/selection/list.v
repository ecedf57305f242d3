// List: holds the best PLACES items of a run so far, in order. Of equal bins the earliest is the best.
//
// An item is compared with every place at once. In the next cycle it goes into the first place
// that it beat, and those from there on move down by one; the last is lost.
//
//     place     0  1  2  3
//     before    9  7  5  2     a 7 comes, with DESCENDING
//     beaten    -  -  x  x
//     after     9  7  7  5
//
// An item may come every cycle, and a run may start in the cycle after one ends. A finished list
// stays as it is until the next run's first item, or its end, has taken those two cycles.
//
// Latency: 1 cycle from in_last to out_done, and 2 from an item to its place.
module <{name}>_list #(
    // Most items held
    parameter PLACES     = 10,
    // Bits that number them, at least 1
    parameter PLACE_BITS = 4,
    // Bits of an item, which has its bin at the low end
    parameter WIDTH      = 32,
    // Bits of a bin
    parameter BIN_BITS   = 16,
    // 1 if a bin is the bits of an IEEE float
    parameter FLOAT      = 0,
    // 1 if the highest bin is the best
    parameter DESCENDING = 0
) (
    input  wire                    clk,
    input  wire                    rst,

    input  wire                    in_valid,
    input  wire [WIDTH-1:0]        in_item,
    // The run ends, with this item or with none
    input  wire                    in_last,

    // Every place has an item of this run; the bin of the last
    output wire                    out_full,
    output wire [BIN_BITS-1:0]     out_worst,

    // From the next cycle, the three below are a finished run's
    output wire                    out_done,
    output reg                     out_empty,
    // The last place that has an item, unless out_empty
    output reg  [PLACE_BITS-1:0]   out_end,
    output wire [PLACES*WIDTH-1:0] out_items
);

    // A bad parameter names a module that does not exist, and so stops elaboration.
    generate
        if ((1 << PLACE_BITS) < PLACES) begin : bad_place_bits
            PLACE_BITS_must_number_PLACES stop ();
        end
    endgenerate

    reg [WIDTH-1:0]  item_s1;
    reg              valid_s1, last_s1;
    reg [PLACES-1:0] beaten_s1;  // the places that item_s1 beats
    reg [PLACES-1:0] held_reg;   // the places that have an item: a 1 for each, from bit 0 up

    wire [BIN_BITS-1:0] bin = in_item[BIN_BITS-1:0];

    // in_item beats what each place has now; it beats the item that is on its way in
    wire [PLACES-1:0] beats;
    wire              better_s1;
    wire              beats_s1 = !valid_s1 || better_s1;

    <{name}>_comparator #(
        .BIN_BITS   (BIN_BITS),
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING)
    ) comparator_s1 (
        .a      (bin),
        .b      (item_s1[BIN_BITS-1:0]),
        .better (better_s1)
    );

    // For each place, `beats` and held_reg of the place before it
    wire [PLACES-1:0] beats_before, held_before;

    // item_s1 goes in before in_item does. A place then has the better of what it has now, and
    // the worse of item_s1 and what the place before it has now.
    wire [PLACES-1:0] beaten = beats & (beats_before | {PLACES{beats_s1}});

    always @(posedge clk) begin
        item_s1   <= in_item;
        valid_s1  <= in_valid;
        last_s1   <= in_last;
        // The first item of a run beats all that is left of the run before.
        beaten_s1 <= {PLACES{in_valid}} & (beaten | {PLACES{last_s1}});

        if (valid_s1) held_reg <= held_before;
        if (valid_s1 && !out_full) out_end <= held_reg[0] ? out_end + 1'b1 : {PLACE_BITS{1'b0}};
        if (last_s1) out_empty <= !valid_s1 && !held_reg[0];

        if (last_s1 || rst) held_reg <= {PLACES{1'b0}};
    end

    genvar i;
    generate
        for (i = 0; i < PLACES; i = i + 1) begin : place
            reg  [WIDTH-1:0] item_reg;
            wire             better;

            <{name}>_comparator #(
                .BIN_BITS   (BIN_BITS),
                .FLOAT      (FLOAT),
                .DESCENDING (DESCENDING)
            ) comparator (
                .a      (bin),
                .b      (item_reg[BIN_BITS-1:0]),
                .better (better)
            );

            if (i == 0) begin : first
                assign beats_before[0] = 1'b0;
                assign held_before[0]  = 1'b1;

                always @(posedge clk) if (beaten_s1[0]) item_reg <= item_s1;
            end else begin : later
                assign beats_before[i] = beats[i-1];
                assign held_before[i]  = held_reg[i-1];

                always @(posedge clk) begin
                    if (beaten_s1[i]) item_reg <= beaten_s1[i-1] ? place[i-1].item_reg : item_s1;
                end
            end

            assign beats[i]                    = !held_reg[i] || better;
            assign out_items[i*WIDTH +: WIDTH] = item_reg;
        end
    endgenerate

    assign out_full  = held_reg[PLACES-1];
    assign out_worst = place[PLACES-1].item_reg[BIN_BITS-1:0];
    assign out_done  = last_s1;

endmodule
