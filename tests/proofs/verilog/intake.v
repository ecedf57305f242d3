// The intake's position counters against counting. Each beat must be written to the next row, with
// a filler in every empty lane, and each run handed on with the place of its last record.
module intake #(
    parameter LANE_BITS = 2,
    parameter LANES     = 1 << LANE_BITS,
    parameter ROW_BITS  = 2,
    parameter PLACE     = ROW_BITS + LANE_BITS
) (
    input  wire               clk,
    input  wire               s_tvalid,
    input  wire               s_tlast,
    input  wire [LANES-1:0]   kept,
    // Each is {a bit of payload, a bit of bin}
    input  wire [2*LANES-1:0] items,
    input  wire               out_room,
    input  wire               row_read,

    output wire               bad_write,
    output wire               bad_run,
    output wire               bad_lemma,
    // A run has more beats than its records will have rows
    output wire               see_a_trim
);

    localparam STAGES = (LANE_BITS + 1) / 2;

    // Reset lasts until the pipeline has drained.
    wire started;
    past #(1, STAGES + 6) reset (clk, 1'b1, started);

    wire                s_tready, write, out_valid;
    wire [LANES-1:0]    in_valid, write_fillers;
    wire [2*LANES-1:0]  in_items, write_items;
    wire [ROW_BITS-1:0] write_row, out_length;
    wire [ROW_BITS:0]   out_end;
    wire [LANE_BITS:0]  out_kept;

    dialsort_intake #(
        .LANES(LANES), .LANE_BITS(LANE_BITS), .WIDTH(2), .BIN_BITS(1),
        .ROW_BITS(ROW_BITS), .RUN_BEATS(4), .LENGTH_BITS(ROW_BITS)
    ) dut (.rst(!started), .mute(!started), .in_dropped(1'b0), .out_user(), .accept(), .run_ends(), .*);

    (* hierconn *) wire           \dut.cutter.limit_reg ;
    (* hierconn *) wire [1:0]     \dut.cutter.beats_reg ;
    (* hierconn *) wire [PLACE:0] \dut.place_reg ;

    // The position of the next beat, and the beats and records of its run so far
    reg [ROW_BITS:0]   row = 0;
    reg [ROW_BITS-1:0] so_far = 0;
    reg [PLACE:0]      counted = 0;

    wire accept = started && s_tvalid && s_tready;
    wire ends   = accept && (s_tlast || so_far == 3);

    past #(3*LANES, 2) lanes (clk, {accept ? kept : {LANES{1'b0}}, items}, {in_valid, in_items});

    reg [PLACE:0]     records;
    reg [2*LANES-1:0] filled;

    always @* begin : count
        integer i;
        records = counted;
        for (i = 0; i < LANES; i = i + 1) begin
            records          = records + kept[i];
            filled[2*i +: 2] = kept[i] ? items[2*i +: 2] : 2'b01;
        end
    end

    always @(posedge clk) begin
        if (accept) {row, so_far, counted} <= {row + 1'b1, so_far + 1'b1, records};
        if (ends) {so_far, counted} <= 0;
    end

    wire [ROW_BITS-1:0] length = records == 0 ? 0 : (records - 1) / LANES;
    wire [LANE_BITS:0]  rest   = records - length * LANES;

    wire                          write_due, writes, run_due, ended, count_due;
    wire [ROW_BITS-1:0]           to_row;
    wire [3*LANES-1:0]            beat;
    wire [ROW_BITS:0]             last_row;
    wire [ROW_BITS+LANE_BITS:0]   tail;
    wire [PLACE:0]                was_counted;
    wire [ROW_BITS:0]             latest = row - !accept;

    past #(2 + ROW_BITS + 3*LANES, 3) writing (
        clk, {started, accept, row[ROW_BITS-1:0], ~kept, filled}, {write_due, writes, to_row, beat});
    past #(4 + 2*ROW_BITS + LANE_BITS, STAGES + 4) ending (
        clk, {started, ends, latest, length, rest}, {run_due, ended, last_row, tail});
    past #(2 + PLACE, STAGES + 2) counting (clk, {started, counted}, {count_due, was_counted});

    assign bad_write = write_due && (write != writes || write_row != to_row ||
        (writes && {write_fillers, write_items} != beat));
    assign bad_run   = run_due && (out_valid != ended || out_end != last_row ||
        (ended && {out_length, out_kept} != tail));
    assign bad_lemma = (!started && {row, so_far, counted} != 0) || counted > so_far * LANES ||
        (started && {\dut.cutter.beats_reg , \dut.cutter.limit_reg } != {so_far, so_far == 2'd3}) ||
        (count_due && \dut.place_reg + 1'b1 != was_counted);

    assign see_a_trim = ends && records != 0 && length < so_far;

endmodule
