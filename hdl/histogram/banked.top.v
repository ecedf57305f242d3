    // ---- Histogram ----

    wire                          row_room, row_valid, row_end;
    wire [1:0]                    row_user;
    wire [ADDR_BITS-1:0]          row_addr;
    wire [COLUMN_BITS-1:0]        row_twist;
    wire [COLUMNS*COUNT_BITS-1:0] row_counts;

<% if lag %>
    wire read_done;

    <{name}>_delay #(
        .WIDTH  (1),  // one flag
        .CYCLES (<{lag}>)  // a scan's last clear lands this much later in deep RAM
    ) done_delay (
        .clk      (aclk),
        .in_data  (<{from}>_end),
        .out_data (read_done)
    );
<% else %>
    wire read_done = <{from}>_end;
<% endif %>

    assign <{from}>_room = row_room;

    <{name}>_banked #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .BANK_BITS  (COLUMN_BITS),
        .DEPTH      (DEPTH),
        .BIN_BITS   (BIN_BITS),
        .COUNT_BITS (COUNT_BITS),
        .STEP_BITS  (STEP_BITS),
        .LAG        (<{lag}>),  // cycles that the RAM adds to a read, if it is deeper than one URAM
        .STYLE      ("<{style}>"),  // by DEPTH, and what the board has
        .IN_FLIGHT  (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) histogram (
        .clk         (aclk),
        .rst         (clearing),
        .filling     (filling),
        .add_room    (add_room),
        .add_valid   (add_valid),
        .add_bin     (add_bin),
        .add_count   (add_count),
        .busy        (add_busy),
        .mark_valid  (mark_valid),
        .mark_addr   (mark_addr),
        .read_valid  (<{from}>_valid),
        .read_end    (<{from}>_end),
        .read_user   (<{from}>_user),
        .read_clear  (<{from}>_clear),
        .read_buffer (<{from}>_buffer),
        .read_addr   (<{from}>_addr),
        .out_valid   (row_valid),
        .out_end     (row_end),
        .out_user    (row_user),
        .out_row     (row_addr),
        .out_twist   (row_twist),
        .out_counts  (row_counts)
    );
