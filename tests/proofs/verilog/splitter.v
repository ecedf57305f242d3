// The splitter, with its walker and running totals, against a plain walk along each row. Its queue,
// proved apart, is a wire that may hold back any row.
module splitter #(
    parameter COLUMN_BITS  = 2,
    parameter SCAN_BITS    = 2,
    parameter FETCH_CYCLES = 1,
    parameter COLUMNS      = 1 << COLUMN_BITS
) (
    input  wire                 clk,
    input  wire                 offered,
    input  wire                 in_end,
    input  wire [1:0]           in_user,
    input  wire [1:0]           any_row,
    input  wire [2*COLUMNS-1:0] any_previews,
    input  wire                 in_tag,
    input  wire [7:0]           fetch_count,
    input  wire                 out_room,

    // A row is taken before the last is finished, or later than it could be
    output wire                 bad_take,
    output wire                 bad_fetch,
    output wire                 bad_span,
    output wire                 bad_lemma,
    // A span with light bins follows another of the same group
    output wire                 see_second_span
);

    localparam GROUP    = 1 << SCAN_BITS;
    localparam END_BITS = 2 + SCAN_BITS;
    localparam ENDS     = (GROUP - 1) * END_BITS;
    localparam BIN_BITS = 2 + COLUMN_BITS;
    localparam CYCLES   = (FETCH_CYCLES > SCAN_BITS + 1 ? FETCH_CYCLES : SCAN_BITS + 1) + 1;

    // Reset lasts until the walker has drained.
    wire started;
    past #(1, 3) reset (clk, 1'b1, started);

    // The row of the last span, and its last column
    reg                   open = 1'b0;
    reg [1:0]             row;
    reg [2*COLUMNS-1:0]   previews;
    reg                   tag;
    reg [COLUMN_BITS-1:0] last;

    // A scan gives no row twice.
    wire [1:0]           in_row      = open && any_row == row ? ~row : any_row;
    wire [2*COLUMNS-1:0] in_previews = in_end ? 0 : any_previews;

    wire                fetch_end, fetch_tag, out_valid, out_end;
    wire [1:0]          out_user;
    wire [BIN_BITS-1:0] fetch_bin, out_bin;
    wire [7:0]          out_count;
    wire [ENDS-1:0]     out_ends;

    dialsort_splitter #(
        .COLUMN_BITS(COLUMN_BITS), .SCAN_BITS(SCAN_BITS), .ROW_BITS(2), .BIN_BITS(BIN_BITS),
        .PREVIEW_BITS(2), .END_BITS(END_BITS), .COUNT_BITS(8), .FETCH_CYCLES(FETCH_CYCLES)
    ) dut (.rst(!started), .in_room(), .in_valid(1'b1), .*);

    (* hierconn *) wire [3*COLUMNS+5:0]        \dut.walker.queue.in_data ;
    (* hierconn *) wire [3*COLUMNS+5:0]        \dut.walker.queue.out_data  = \dut.walker.queue.in_data ;
    (* hierconn *) wire                        \dut.walker.queue.out_valid = offered && started;
    (* hierconn *) wire                        \dut.walker.queue.out_ready , \dut.walker.done_reg ;
    (* hierconn *) wire [COLUMNS-1:0]          \dut.walker.rest_reg ;
    (* hierconn *) wire [2*COLUMNS+4:0]        \dut.walker.tag_s1 ;
    (* hierconn *) wire [BIN_BITS-SCAN_BITS-1:0] \dut.group_reg ;
    (* hierconn *) wire [GROUP-1:0]            \dut.taken_reg ;

    // The columns from `from` on that are heavy, or are the last occupied in their group
    function [COLUMNS-1:0] cuts(input [2*COLUMNS-1:0] of, input [COLUMN_BITS:0] from);
        reg     later;
        integer c;
        for (c = COLUMNS - 1; c >= 0; c = c - 1) begin
            if (c % GROUP == GROUP - 1) later = 1'b0;
            cuts[c] = c >= from && (of[2*c +: 2] == 3 || (of[2*c +: 2] != 0 && !later));
            later   = later || of[2*c +: 2] != 0;
        end
    endfunction

    wire [COLUMNS-1:0]   rest = open ? cuts(previews, last + 1) : 0;
    wire                 busy = rest != 0;
    wire                 step = started && out_room;
    wire [COLUMN_BITS:0] from = busy ? last + 1 : 0;
    wire [2*COLUMNS-1:0] now  = busy ? previews : offered ? in_previews : 0;
    wire [COLUMNS-1:0]   todo = cuts(now, from);

    reg [COLUMN_BITS-1:0] cut;
    reg [END_BITS-1:0]    lights;
    reg [ENDS-1:0]        ends;

    always @* begin : walk
        integer c;
        cut = 0;
        for (c = COLUMNS - 1; c >= 0; c = c - 1) if (todo[c]) cut = c;
        {lights, ends} = 0;
        for (c = 0; c < COLUMNS; c = c + 1) begin
            if (c / GROUP == cut / GROUP) begin
                if (c >= from && c < cut) lights = lights + now[2*c +: 2];
                if (c % GROUP < GROUP - 1) ends[c % GROUP * END_BITS +: END_BITS] = lights;
            end
        end
    end

    wire                gives  = step && todo != 0;
    wire                closes = step && !busy && offered && in_end;
    wire [BIN_BITS-1:0] bin    = {busy ? row : in_row, cut};

    always @(posedge clk) begin
        if (gives) {open, last} <= {1'b1, cut};
        if (gives && !busy) {row, previews, tag} <= {in_row, in_previews, in_tag};
        if (closes) open <= 1'b0;
    end

    wire                fetch_due, asks, asks_end, asked_tag, due, valid, ended, was_open, remembered;
    wire [1:0]          user;
    wire [BIN_BITS-1:0] asked, span_bin, last_bin;
    wire [END_BITS-1:0] span_lights;
    wire [ENDS-1:0]     span_ends;
    wire [7:0]          count;

    past #(4 + BIN_BITS, 2) fetching (
        clk, {started, gives, closes, busy ? tag : in_tag, bin}, {fetch_due, asks, asks_end, asked_tag, asked});
    past #(5 + BIN_BITS + END_BITS + ENDS, 2 + CYCLES) spans (
        clk, {started, gives, closes, in_user, bin, lights, ends},
        {due, valid, ended, user, span_bin, span_lights, span_ends});
    past #(8, CYCLES - FETCH_CYCLES) counts (clk, fetch_count, count);
    past #(2 + BIN_BITS, 2) memory (clk, {started, open, row, last}, {remembered, was_open, last_bin});

    assign bad_take  = started && \dut.walker.queue.out_ready != (step && !busy);
    assign bad_fetch = fetch_due && (fetch_end != asks_end || (asks && {fetch_tag, fetch_bin} != {asked_tag, asked}));
    assign bad_span  = due && (out_valid != valid || out_end != ended || (ended && out_user != user) ||
        (valid && {out_bin, out_ends, out_count} != {span_bin, span_ends, count + span_lights}));

    wire [GROUP-1:0] taken = was_open ? ~({{(GROUP-1){1'b1}}, 1'b0} << last_bin[SCAN_BITS-1:0]) : 0;

    assign bad_lemma = (open && !started) || (started && \dut.walker.done_reg == busy) ||
        (busy && (\dut.walker.rest_reg != rest || \dut.walker.tag_s1 [2*COLUMNS+4] != tag ||
                  \dut.walker.tag_s1 [2*COLUMNS+1:0] != {row, previews})) ||
        (remembered && (\dut.taken_reg != taken || (was_open && \dut.group_reg != last_bin >> SCAN_BITS)));

    assign see_second_span = gives && busy && last / GROUP == cut / GROUP && lights != 0;

endmodule
