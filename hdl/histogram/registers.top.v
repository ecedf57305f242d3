    // ---- Histogram ----

<% if spans %>
<% set out = "row" %>
    wire                          row_room, row_valid, row_end;
    wire [1:0]                    row_user;
    wire [ADDR_BITS-1:0]          row_addr;
    wire [COLUMN_BITS-1:0]        row_twist = {COLUMN_BITS{1'b0}};
    wire [COLUMNS*COUNT_BITS-1:0] row_counts;
<% else %>
<% set out = "count" %>
    wire                  count_room, count_valid, count_end;
    wire [1:0]            count_user;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;
<% endif %>

    wire read_done = <{from}>_end;

    assign <{from}>_room = <{out}>_room;

    <{name}>_registers #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .BINS       (<{bins}>),  // --universe, and at least 4
        .READ_BITS  (<% if spans %>COLUMN_BITS),<% else %>0),  // an address has one bin<% endif %>
        .ADDR_BITS  (ADDR_BITS),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS)
    ) histogram (
        .clk         (aclk),
        .filling     (filling),
        .add_valid   (add_valid),
        .add_bin     (add_bin),
        .add_count   (add_count),
        .read_valid  (<{from}>_valid),
        .read_end    (<{from}>_end),
        .read_user   (<{from}>_user),
        .read_clear  (<{from}>_clear),
        .read_buffer (<{from}>_buffer),
        .read_addr   (<{from}>_addr),
        .out_valid   (<{out}>_valid),
        .out_end     (<{out}>_end),
        .out_user    (<{out}>_user),
        .out_addr    (<% if spans %>row_addr<% else %>count_bin<% endif %>),
        .out_counts  (<% if spans %>row_counts<% else %>count_value<% endif %>)
    );
