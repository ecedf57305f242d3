// What the picker adds to its splitter: the previews that go in, and the count that a fetch gets.
module picker (
    input  wire        clk,
    input  wire        in_valid,
    input  wire [1:0]  in_twist,
    input  wire [3:0]  in_mask,
    input  wire [31:0] in_counts,

    output wire        bad_previews,
    output wire        bad_count,
    output wire        see_heavy
);

    dialsort_picker #(
        .COLUMN_BITS(2), .ROW_BITS(2), .BIN_BITS(4), .COUNT_BITS(8), .SCAN_BITS(2), .END_BITS(4),
        .PREVIEW_BITS(2)
    ) dut (
        .clk, .rst(1'b0), .in_valid, .in_end(1'b0), .in_user(2'b00), .in_row(2'b00), .in_twist, .in_mask,
        .in_counts, .out_room(1'b1));

    (* hierconn *) wire [7:0]  \dut.spans.splitter.in_previews , \dut.spans.splitter.fetch_count ;
    (* hierconn *) wire [33:0] \dut.spans.splitter.in_tag , \dut.spans.splitter.fetch_tag ;
    (* hierconn *) wire [3:0]  \dut.spans.splitter.fetch_bin ;

    (* anyconst *) reg [1:0] column;

    // The counter of a column, in a tag of {twist, counts}
    function [7:0] counter(input [33:0] tag, input [1:0] of);
        counter = tag[(of ^ tag[33:32])*8 +: 8];
    endfunction

    wire        due, wanted, fetched;
    wire [33:0] tag;
    wire [7:0]  count = counter(tag, column), asked;

    past #(36, 2) rows (clk, {1'b1, in_valid && in_mask[column], in_twist, in_counts}, {due, wanted, tag});
    past #(9, 1) fetches (
        clk, {1'b1, counter(\dut.spans.splitter.fetch_tag , \dut.spans.splitter.fetch_bin [1:0])}, {fetched, asked});

    assign bad_previews = due && (\dut.spans.splitter.in_tag != tag ||
        \dut.spans.splitter.in_previews [2*column +: 2] != (!wanted ? 0 : count > 3 ? 3 : count));
    assign bad_count = fetched && \dut.spans.splitter.fetch_count != asked;
    assign see_heavy = due && wanted && count > 3;

endmodule
