    // ---- Histogram ----

    wire                  count_room, count_valid, count_end;
    wire [1:0]            count_user;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;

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

    assign <{from}>_room = count_room;

    <{name}>_replicated #(
        .BUFFERS    (BUFFERS),
        .LANES      (LANES),
        .DEPTH      (DEPTH),
        .LAG        (<{lag}>),  // cycles that the RAM adds to a read, if it is deeper than one URAM
        .STYLE      ("<{style}>"),  // by DEPTH, and what the board has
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
        .out_valid   (count_valid),
        .out_end     (count_end),
        .out_user    (count_user),
        .out_bin     (count_bin),
        .out_count   (count_value)
    );
