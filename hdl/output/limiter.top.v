    // ---- Limiter: the start of each run ----

    wire                  first_room, first_valid, first_end;
    wire [1:0]            first_user;
    wire [BIN_BITS-1:0]   first_bin;
    wire [COUNT_BITS-1:0] first_value;
<% if spans %>
    wire [ENDS_BITS-1:0]  first_ends;
<% endif %>

    assign <{from}>_room = first_room;

    <{name}>_limiter #(
        .COUNT_BITS  (COUNT_BITS),
        .COUNTS_KEYS (<{counts_keys | bit}>),  // whether the output is sorted keys
        .LIMIT       (<{count_bits}>'d<{limit}>),  // --limit, and at most what a counter holds
        .TAG_BITS    (2 + BIN_BITS<% if spans %> + ENDS_BITS<% endif %>)  // the flags, and the rest of what comes with a count
    ) limiter (
        .clk       (aclk),
        .rst       (clearing),
        .in_valid  (<{from}>_valid),
        .in_end    (<{from}>_end),
        .in_count  (<{from}>_value),
        .in_tag    ({<{from}>_user, <{from}>_bin<% if spans %>, <{from}>_ends<% endif %>}),
        .out_valid (first_valid),
        .out_end   (first_end),
        .out_count (first_value),
        .out_tag   ({first_user, first_bin<% if spans %>, first_ends<% endif %>})
    );
