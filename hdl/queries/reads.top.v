    // The histogram's reads are the scanner's or a query's. The query unit, below, chooses.
    wire                 read_room, read_valid, read_end, read_clear;
    wire [ADDR_BITS-1:0] read_addr;
<% if storage == "banked" %>
    wire [BANKS-1:0]     read_mask;
<% endif %>

    assign scan_room = read_room;
