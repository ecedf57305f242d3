// The intake's position counters against counting. Any one record, marked by its one bit, must be
// written just after those that came before it in its run, and nothing else but records is written.
module intake #(
    parameter LANE_BITS = 2,
    parameter LANES     = 1 << LANE_BITS,
    parameter ROW_BITS  = 2,
    parameter PLACE     = ROW_BITS + 1 + LANE_BITS
) (
    input  wire                 clk,
    input  wire                 s_tvalid,
    input  wire                 s_tlast,
    input  wire [LANES-1:0]     kept,
    input  wire [LANE_BITS-1:0] lane,
    input  wire                 out_room,
    input  wire                 row_read,

    output wire                 bad_write,
    // A run is not handed on with its last row and the records in that
    output wire                 bad_run,
    output wire                 bad_lemma,
    // A beat's records go into two rows
    output wire                 see_a_spill
);

    localparam STAGES = (LANE_BITS + 1) / 2;

    // Reset lasts until the pipeline has drained.
    wire started;
    past #(1, STAGES + 6) reset (clk, 1'b1, started);

    wire                      s_tready, out_valid;
    wire [LANES-1:0]          in_valid, in_items, write, write_items;
    wire [LANES*ROW_BITS-1:0] write_rows;
    wire [ROW_BITS:0]         out_end;
    wire [LANE_BITS:0]        out_kept;

    dialsort_intake #(.LANE_BITS(LANE_BITS), .WIDTH(1), .ROW_BITS(ROW_BITS), .RUN_BEATS(3)) dut (
        .rst(!started), .mute(!started), .beats(), .in_dropped(1'b0), .out_user(), .*);

    (* hierconn *) wire               \dut.run_end , \dut.fresh_reg , \dut.any_reg ;
    (* hierconn *) wire [ROW_BITS:0]  \dut.end_reg ;
    (* hierconn *) wire [LANE_BITS-1:0] \dut.lane_reg ;

    wire accept = started && s_tvalid && s_tready;
    wire ends   = accept && \dut.run_end ;

    past #(2*LANES, 2) lanes (clk, {accept ? kept : {LANES{1'b0}}, {{(LANES-1){1'b0}}, 1'b1} << lane}, {in_valid, in_items});

    // The next free position, and whether the run has had a beat, and a record
    reg [PLACE-1:0] free = 0;
    reg             open = 1'b0, any = 1'b0;
    reg [PLACE-1:0] position, next;
    reg [LANES-1:0] banks;

    always @* begin : count
        integer i;
        {position, next, banks} = {free, free, {LANES{1'b0}}};
        for (i = 0; i < LANES; i = i + 1) begin
            if (i == lane) position = next;
            if (kept[i]) banks[next[LANE_BITS-1:0]] = 1'b1;
            next = next + kept[i];
        end
    end

    // The row of a run's last record, or its first row if it has none; and the records in it
    function [PLACE:0] tail(input [PLACE-1:0] beyond, input records);
        reg [PLACE-1:0] last;
        begin
            last = beyond - records;
            tail = {last[PLACE-1:LANE_BITS], {1'b0, last[LANE_BITS-1:0]} + records};
        end
    endfunction

    wire [PLACE:0]    run      = tail(next, any || |kept), so_far = tail(free, any || !open);
    wire [ROW_BITS:0] next_run = run[PLACE:LANE_BITS+1] + 1'b1;

    always @(posedge clk) begin
        if (accept) {free, open, any} <= ends ? {next_run, {LANE_BITS{1'b0}}, 2'b00} : {next, 1'b1, any || |kept};
    end

    wire                 write_due, marked, lap, run_due, ended, kept_due, was_open, end_due;
    wire [LANES-1:0]     written;
    wire [ROW_BITS-1:0]  to_row;
    wire [LANE_BITS-1:0] to_bank;
    wire [PLACE:0]       expected_run;
    wire [LANE_BITS:0]   was_kept;
    wire [ROW_BITS:0]    was_end;

    past #(2 + LANES + PLACE, 2*STAGES + 4) writing (
        clk, {started, accept && kept[lane], accept ? banks : {LANES{1'b0}}, position},
        {write_due, marked, written, lap, to_row, to_bank});
    past #(3 + PLACE, STAGES + 4) ending (clk, {started, ends, run}, {run_due, ended, expected_run});
    past #(3 + LANE_BITS, STAGES + 2) keeping (clk, {started, open, any, free[LANE_BITS-1:0]}, {kept_due, was_open, was_kept});
    past #(2 + ROW_BITS, STAGES + 3) rows (clk, {started, so_far[PLACE:LANE_BITS+1]}, {end_due, was_end});

    assign bad_write = write_due && (write != written ||
        (marked && (!write_items[to_bank] || write_rows[to_bank*ROW_BITS +: ROW_BITS] != to_row)));
    assign bad_run   = run_due && (out_valid != ended || (ended && {out_end, out_kept} != expected_run));
    assign bad_lemma = (!started && {free, open} != 0) || (any && !open) || (!any && free[LANE_BITS-1:0] != 0) ||
        (kept_due && (\dut.fresh_reg == was_open || \dut.lane_reg != was_kept[LANE_BITS-1:0] ||
                      (was_open && \dut.any_reg != was_kept[LANE_BITS]))) ||
        (end_due && \dut.end_reg != was_end);

    assign see_a_spill = accept && kept[lane] && position[PLACE-1:LANE_BITS] != free[PLACE-1:LANE_BITS];

endmodule
