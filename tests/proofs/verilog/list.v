// The list against a histogram of the run, which is the run in order. Place p must have the p-th
// best bin. Any one item, marked by its payload, must be at the place that counting gives it: behind
// each earlier item that is as good, and each later one that is better.
module list #(
    parameter PLACES     = 3,
    parameter PLACE_BITS = 2,
    parameter BIN_BITS   = 2,
    parameter FLOAT      = 0,
    parameter DESCENDING = 0
) (
    input  wire                clk,
    input  wire                send,
    input  wire                mark,
    input  wire                finish,
    input  wire [BIN_BITS-1:0] bin,

    // Too few places have an item, or too many; a place has the wrong bin, or the wrong one of equals
    output wire                bad_count,
    output reg                 bad_order,
    output reg                 bad_stability,
    // The marked item came while the list was full, and has since been pushed to the last place
    output wire                see_pushed_down
);

    localparam WIDTH = BIN_BITS + 1;
    localparam BINS  = 1 << BIN_BITS;
    localparam BITS  = PLACE_BITS + BIN_BITS + 1;

    // How many bins are better than this one. A float's order is IEEE totalOrder.
    function [BIN_BITS-1:0] rank(input [BIN_BITS-1:0] bits);
        rank = (FLOAT == 0 ? bits : bits[BIN_BITS-1] ? ~bits : bits + BINS / 2) ^ {BIN_BITS{DESCENDING != 0}};
    endfunction

    wire started;
    past #(1, 2) reset (clk, 1'b1, started);

    reg  marked_in = 1'b0;
    wire in_valid  = started && send;
    wire in_last   = started && finish;
    wire in_mark   = in_valid && mark && !marked_in;

    always @(posedge clk) marked_in <= (marked_in || in_mark) && !in_last;

    wire                    out_full, out_done, out_empty;
    wire [BIN_BITS-1:0]     out_worst;
    wire [PLACE_BITS-1:0]   out_end;
    wire [PLACES*WIDTH-1:0] out_items;

    dialsort_list #(.PLACES(PLACES), .PLACE_BITS(PLACE_BITS), .WIDTH(WIDTH), .BIN_BITS(BIN_BITS),
        .FLOAT(FLOAT), .DESCENDING(DESCENDING)) dut (.rst(!started), .in_item({in_mark, bin}), .*);

    // An item is counted as it goes into its place. A finished run stays for one more cycle.
    wire                valid, last, is_marked, finished;
    wire [BIN_BITS-1:0] its_rank;

    past #(3 + BIN_BITS, 1) arriving (
        clk, {in_valid, in_last, in_mark, rank(bin)}, {valid, last, is_marked, its_rank});
    past #(1, 1) ending (clk, last, finished);

    // For each rank, the items that are at least as good, as far as PLACES
    reg [BINS*BITS-1:0] totals = 0;
    reg                 marked = 1'b0, came_late = 1'b0;
    reg [BIN_BITS-1:0]  marked_rank;
    reg [BITS-1:0]      marked_place;

    wire [BINS*BITS-1:0] so_far = finished ? 0 : totals;
    wire [BITS-1:0]      items  = totals[(BINS-1)*BITS +: BITS];

    always @(posedge clk) begin : count
        integer r;
        totals <= so_far;
        for (r = 0; r < BINS; r = r + 1) begin
            if (valid && its_rank <= r && so_far[r*BITS +: BITS] < PLACES) begin
                totals[r*BITS +: BITS] <= so_far[r*BITS +: BITS] + 1'b1;
            end
        end

        marked <= is_marked || (marked && !finished);
        if (is_marked) begin
            {marked_rank, marked_place, came_late} <= {its_rank, so_far[its_rank*BITS +: BITS], out_full};
        end else if (valid && its_rank < marked_rank && marked_place < PLACES) begin
            marked_place <= marked_place + 1'b1;
        end
    end

    (* hierconn *) wire [PLACES-1:0] \dut.held_reg ;

    // The properties hold of the model too, which makes them inductive.
    always @* begin : check
        integer p, r;
        reg [WIDTH-1:0] item;
        bad_order     = items > PLACES;
        bad_stability = marked && marked_place < PLACES && marked_place >= items;
        for (r = 1; r < BINS; r = r + 1) begin
            bad_order = bad_order || totals[(r-1)*BITS +: BITS] > totals[r*BITS +: BITS];
        end
        for (p = 0; p < PLACES; p = p + 1) begin
            item = out_items[p*WIDTH +: WIDTH];
            for (r = 0; r < BINS; r = r + 1) begin
                bad_order = bad_order || (p < items && (rank(item) <= r) != (p < totals[r*BITS +: BITS]));
            end
            bad_stability = bad_stability || (p < items && (item[BIN_BITS] != (marked && marked_place == p) ||
                (item[BIN_BITS] && rank(item) != marked_rank)));
        end
        // An item that has left the list is behind PLACES that are as good.
        bad_stability = bad_stability || (marked && marked_place >= PLACES && totals[marked_rank*BITS +: BITS] < PLACES) ||
            (!last && marked_in != (is_marked || (marked && !finished))) || (is_marked && marked && !finished);
    end

    wire [PLACES-1:0] held = finished ? 0 : ~({PLACES{1'b1}} << items);

    assign bad_count = !started ? totals != 0 || marked || valid || last || finished :
        \dut.held_reg != held || out_full != held[PLACES-1] || out_done != last ||
        (finished && out_empty != (items == 0)) || (items != 0 && out_end != items - 1) ||
        out_worst != out_items[(PLACES-1)*WIDTH +: BIN_BITS];

    assign see_pushed_down = marked && came_late && marked_place == PLACES - 1 && valid && its_rank == marked_rank;

endmodule
