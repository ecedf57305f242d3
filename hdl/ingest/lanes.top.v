    // ---- Lanes: keys to bins ----

    wire [LANES-1:0]          lane_valid;
    wire [LANES*BIN_BITS-1:0] lane_bin;

    <{name}>_lanes #(
        .LANES      (LANES),
        .SLOT_BITS  (SLOT_BITS),
        .KEEP_BITS  (<% if framing == "tlast" %>SLOT_BITS / 8),<% else %>1),  // the input has no TKEEP<% endif %>
        .FIELD_LSB  (FIELD_LSB),
        .FIELD_BITS (FIELD_BITS),
        .SIGNED     (SIGNED),
        .EXPONENT   (<{exponent}>),  // <% if exponent > 0 %>--drop-nan, in <{format}><% else %>no --drop-nan<% endif %>
<% if ranks %>
        .FLOAT      (FLOAT),
        .DESCENDING (DESCENDING),
<% endif %>
        .FIRST_KEY  (FIRST_KEY),
        .LAST_BIN   (LAST_BIN),
        .BIN_BITS   (BIN_BITS)
    ) lanes (
        .clk         (aclk),
        .advance     (<{advance}>),
        .in_valid    (accept),
        .in_data     (<{source}>_tdata),
        .in_keep     (<% if framing == "tlast" %>s_axis_tkeep<% else %>{LANES{1'b1}}<% endif %>),
        .in_short    (<% if framing == "video" %>framed_short<% else %>1'b0<% endif %>),
        .out_valid   (lane_valid),
        .out_bin     (lane_bin),
        .out_dropped (lane_dropped)
    );
