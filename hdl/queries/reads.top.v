    // The histogram's reads are the scanner's or a query's. The query unit, below, chooses.
    wire                 read_room, read_valid, read_end, read_buffer;
    wire [1:0]           read_user;
    wire [BUFFERS-1:0]   read_clear;
    wire [ADDR_BITS-1:0] read_addr;
<% if has_columns %>
    wire [COLUMNS-1:0]   read_mask;
<% else %>
    wire                 unused_mask;
<% endif %>

    assign scan_room = read_room;
