// The scatter's position counters against counting. Any one item of any row, marked by its one bit,
// must be written to its position: after the low items before it in the run if it is low, and
// otherwise as far from the run's end as there are others before it.
module scatter #(
    parameter LANE_BITS = 2,
    parameter LANES     = 1 << LANE_BITS,
    parameter ROW_BITS  = 3,
    parameter PLACE     = ROW_BITS + LANE_BITS
) (
    input  wire                 clk,
    input  wire                 send,
    input  wire                 any_back,
    input  wire [ROW_BITS:0]    any_end,
    input  wire [PLACE-1:0]     any_split,
    input  wire [LANES-1:0]     in_low,
    input  wire [LANES-1:0]     in_next_low,
    input  wire [LANE_BITS-1:0] lane,

    output wire                 bad_write,
    // A run is not handed on with its end and the next pass's split
    output wire                 bad_run,
    output wire                 bad_lemma,
    // A run ends after rows from both its front and its back
    output wire                 see_both_ends
);

    localparam STAGES = (LANE_BITS + 1) / 2;

    // Reset lasts until the pipeline has drained.
    wire started;
    past #(1, STAGES + 2) reset (clk, 1'b1, started);

    // The next rows from the front and from the back, and the low items before each
    reg                open = 1'b0;
    reg [ROW_BITS:0]   end_reg;
    reg [ROW_BITS-1:0] front_row = 0, back_row_reg;
    reg [PLACE-1:0]    front = 0, back_reg, next_split = 0;

    wire                in_valid = started && send;
    wire                in_first = !open;
    wire [ROW_BITS:0]   in_end   = open ? end_reg : any_end;
    wire [ROW_BITS-1:0] back_row = open ? back_row_reg : in_end;
    wire [PLACE-1:0]    back     = open ? back_reg : any_split;
    wire                in_last  = front_row == back_row;
    wire                in_back  = any_back && !in_last;
    wire [ROW_BITS-1:0] row      = in_back ? back_row : front_row;

    wire                      write, out_valid;
    wire [LANES*ROW_BITS-1:0] write_rows;
    wire [LANES-1:0]          write_items;
    wire [ROW_BITS:0]         out_end;
    wire [PLACE-1:0]          out_split;

    dialsort_scatter #(.LANE_BITS(LANE_BITS), .WIDTH(1), .ROW_BITS(ROW_BITS), .TAG_BITS(1)) dut (
        .rst(!started), .in_split(any_split), .in_tag(1'b0), .out_tag(),
        .in_items({{(LANES-1){1'b0}}, 1'b1} << lane), .*);

    reg [LANE_BITS:0] lows, lows_before, next_lows;

    always @* begin : count
        integer i;
        {lows, lows_before, next_lows} = 0;
        for (i = 0; i < LANES; i = i + 1) begin
            if (i == lane) lows_before = lows;
            lows      = lows + in_low[i];
            next_lows = next_lows + in_next_low[i];
        end
    end

    wire [ROW_BITS-1:0] next_run = in_end + 1'b1;
    wire [PLACE-1:0]    beyond   = {next_run, {LANE_BITS{1'b0}}};
    wire [PLACE-1:0]    low_at   = (in_back ? back - lows : front) + lows_before;
    wire [PLACE-1:0]    others   = {row, lane} - low_at;
    wire [PLACE-1:0]    position = in_low[lane] ? low_at : beyond - 1'b1 - others;
    wire [PLACE-1:0]    split    = next_split + next_lows;

    always @(posedge clk) begin
        if (in_valid) begin
            {open, end_reg, back_row_reg, back_reg, next_split} <= {!in_last, in_end, back_row, back, split};
            if (in_back) begin
                back_row_reg <= back_row - 1'b1;
                back_reg     <= back - lows;
            end else begin
                front_row <= front_row + 1'b1;
                front     <= front + lows;
            end
            if (in_last) {front_row, front, next_split} <= {next_run, beyond, beyond};
        end
    end

    wire                 write_due, writes, run_due, ends, settled, was_open;
    wire [ROW_BITS-1:0]  to_row, was_row, was_backs;
    wire [LANE_BITS-1:0] to_bank;
    wire [ROW_BITS:0]    run_end;
    wire [PLACE-1:0]     run_split, was_front, was_back, was_split;
    wire [ROW_BITS-1:0]  backs = end_reg - back_row_reg;

    past #(2 + PLACE, 2*STAGES + 2) writing (clk, {started, in_valid, position}, {write_due, writes, to_row, to_bank});
    past #(3 + ROW_BITS + PLACE, STAGES + 1) ending (
        clk, {started, in_valid && in_last, in_end, split}, {run_due, ends, run_end, run_split});
    past #(2 + 2*ROW_BITS + 3*PLACE, STAGES) state (
        clk, {started, open, front_row, backs, front, back_reg, next_split},
        {settled, was_open, was_row, was_backs, was_front, was_back, was_split});

    (* hierconn *) wire [PLACE-1:0]    \dut.front_reg , \dut.back_reg , \dut.split_reg ;
    (* hierconn *) wire [ROW_BITS-1:0] \dut.row_reg , \dut.backs_reg ;

    assign bad_write = write_due && (write != writes || (writes &&
        (write_items != {{(LANES-1){1'b0}}, 1'b1} << to_bank || write_rows[to_bank*ROW_BITS +: ROW_BITS] != to_row)));
    assign bad_run   = run_due && (out_valid != ends || (ends && {out_end, out_split} != {run_end, run_split}));
    assign bad_lemma = (!started && {open, front_row, front, next_split} != 0) || (settled &&
        ({\dut.front_reg , \dut.row_reg , \dut.split_reg } != {was_front, was_row, was_split} ||
         (was_open && {\dut.back_reg , \dut.backs_reg } != {was_back, was_backs})));

    assign see_both_ends = in_valid && in_last && open && backs != 0 && front_row != 0;

endmodule
