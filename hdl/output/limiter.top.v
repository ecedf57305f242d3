    // ---- Limiter: the start of each run ----

    wire                  first_room, first_valid, first_end;
    wire [1:0]            first_user;
    wire [BIN_BITS-1:0]   first_bin;
    wire [COUNT_BITS-1:0] first_value;
<% if scan_bins > 1 %>
    wire [ENDS_BITS-1:0]  first_ends;
<% endif %>

    assign <{from}>_room = first_room;

    <{name}>_limiter #(
        .COUNT_BITS  (COUNT_BITS),
        .COUNTS_KEYS (<{stage.counts_keys | bit}>),  // whether the output is sorted keys
        .LIMIT       (<{count_bits}>'d<{stage.limit}>),  // --limit, and at most what a counter holds
        .TAG_BITS    (2 + BIN_BITS<% if scan_bins > 1 %> + ENDS_BITS<% endif %>)  // the flags, and the rest of what comes with a count
    ) limiter (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (<{from}>_valid),
        .in_end    (<{from}>_end),
        .in_count  (<{from}>_value),
        .in_tag    ({<{from}>_user, <{from}>_bin<% if scan_bins > 1 %>, <{from}>_ends<% endif %>}),
        .out_valid (first_valid),
        .out_end   (first_end),
        .out_count (first_value),
        .out_tag   ({first_user, first_bin<% if scan_bins > 1 %>, first_ends<% endif %>})
    );
