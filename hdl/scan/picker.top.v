    // ---- Picker: rows to <% if spans %>spans of light bins that end in one whose count is fetched<% else %>their occupied bins<% endif %> ----

    wire                  count_room, count_valid, count_end;
    wire [1:0]            count_user;
    wire [BIN_BITS-1:0]   count_bin;
    wire [COUNT_BITS-1:0] count_value;
<% if spans %>
    wire [ENDS_BITS-1:0]  count_ends;
<% else %>
    wire                  unused_ends;
<% endif %>
<% if masked %>
    wire [COLUMNS-1:0]    row_mask;

    <{name}>_delay #(
        .WIDTH  (COLUMNS),
        .CYCLES (<{read.cycles}>)  // <{read.why}>
    ) mask_delay (
        .clk      (aclk),
        .in_data  (read_mask),
        .out_data (row_mask)
    );
<% endif %>

    <{name}>_picker #(
        .COLUMN_BITS  (COLUMN_BITS),
        .ROW_BITS     (ADDR_BITS),
        .BIN_BITS     (BIN_BITS),
        .COUNT_BITS   (COUNT_BITS),
<% if spans %>
        .SCAN_BITS    (SCAN_BITS),
        .END_BITS     (END_BITS),
        .PREVIEW_BITS (PREVIEW_BITS),
<% endif %>
        .IN_FLIGHT    (<{in_flight.cycles}>)  // <{in_flight.why}>
    ) picker (
        .clk       (aclk),
        .rst       (clearing),
        .in_room   (row_room),
        .in_valid  (row_valid),
        .in_end    (row_end),
        .in_user   (row_user),
        .in_row    (row_addr),
        .in_twist  (row_twist),
        .in_mask   (<% if masked %>row_mask<% else %>{COLUMNS{1'b1}}<% endif %>),
        .in_counts (row_counts),
        .out_room  (count_room),
        .out_valid (count_valid),
        .out_end   (count_end),
        .out_user  (count_user),
        .out_bin   (count_bin),
        .out_ends  (<% if spans %>count_ends<% else %>unused_ends<% endif %>),
        .out_count (count_value)
    );
