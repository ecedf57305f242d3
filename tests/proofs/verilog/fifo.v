// The queue against a count of what it holds, and any one item followed through it.
module fifo #(
    parameter IN_FLIGHT = 1,
    parameter ADDR_BITS = $clog2(2*IN_FLIGHT + 8),
    parameter WIDTH     = 2
) (
    input  wire             clk,
    input  wire             any_rst,
    input  wire             send,
    input  wire [WIDTH-1:0] in_data,
    input  wire             follow,
    input  wire             out_ready,

    // The followed item is not on the output in its turn, or the output has an item too many
    output wire             bad_item,
    output wire             bad_overflow,
    // An item waits behind an idle output, or an empty queue shows no room
    output wire             bad_stall,
    output wire             bad_lemma,
    // The source fills the queue as far as in_room is meant to let it
    output wire             see_full
);

    localparam DEPTH = 1 << ADDR_BITS;

    reg  started = 1'b0;
    wire rst     = !started || any_rst;

    // The source may send in any cycle up to IN_FLIGHT after it saw room.
    wire                 in_room, out_valid;
    wire [WIDTH-1:0]     out_data;
    reg  [IN_FLIGHT-1:0] rooms    = 0;
    wire                 in_valid = send && (in_room || |rooms);

    dialsort_fifo #(.WIDTH(WIDTH), .IN_FLIGHT(IN_FLIGHT), .ADDR_BITS(ADDR_BITS)) dut (.*);

    reg [ADDR_BITS:0] held, ahead;
    reg               following;
    reg [WIDTH-1:0]   item;

    wire               taken = out_valid && out_ready;
    wire [ADDR_BITS:0] left  = held - taken;

    always @(posedge clk) begin
        started <= 1'b1;
        rooms   <= {rooms, in_room};
        held    <= rst ? 0 : left + in_valid;

        if (!following) {following, ahead, item} <= {in_valid && follow, left, in_data};
        else if (taken) {following, ahead}       <= {ahead != 0, ahead - 1'b1};
        if (rst) following <= 1'b0;
    end

    wire shown = ahead == 0 && out_valid;
    wire had_item, was_empty;

    past #(2, 1) last_cycle (clk, {!rst && left != 0, started && held == 0}, {had_item, was_empty});

    (* hierconn *) wire [ADDR_BITS-1:0]   \dut.write_addr_reg , \dut.read_addr_reg , \dut.level_reg ;
    (* hierconn *) wire                   \dut.stored_reg ;
    (* hierconn *) wire [DEPTH*WIDTH-1:0] \dut.ram.contents ;

    wire [ADDR_BITS-1:0] slot = \dut.read_addr_reg + ahead - out_valid;
    wire [ADDR_BITS-1:0] span = \dut.write_addr_reg - \dut.read_addr_reg ;

    assign bad_item     = started && ((following && shown && out_data != item) || (out_valid && held == 0));
    assign bad_overflow = started && held >= DEPTH + out_valid;
    assign bad_stall    = (had_item && !out_valid) || (was_empty && !in_room);
    assign see_full     = started && held == DEPTH;

    assign bad_lemma = started && (
        held != \dut.level_reg + out_valid || span != \dut.level_reg || \dut.stored_reg != |span ||
        (following && (ahead >= held || (!shown && \dut.ram.contents [slot*WIDTH +: WIDTH] != item))));

endmodule
