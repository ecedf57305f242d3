    // ---- Lanes: each field's keys to bins ----

    wire [FIELDS*LANES-1:0]          lane_valid;
    wire [FIELDS*LANES*BIN_BITS-1:0] lane_bin;
    wire [FIELDS-1:0]                lane_dropped;

    generate
        for (f = 0; f < FIELDS; f = f + 1) begin : lanes_of
            <{name}>_lanes #(
                .LANES      (LANES),
                .SLOT_BITS  (SLOT_BITS),
                .KEEP_BITS  (<% if framing == "tlast" %>SLOT_BITS / 8),<% else %>1),  // the input has no TKEEP<% endif %>
                .FIELD_LSB  (FIELD_LSBS[32*f +: 32]),
                .FIELD_BITS (FIELD_WIDTHS[32*f +: 32]),
                .SIGNED     (SIGNED),
                .EXPONENT   (<{exponent}>),  // <% if exponent > 0 %>--drop-nan, in <{format}><% else %>no --drop-nan<% endif %>
                .FLOAT      (FLOAT),
                .FIRST_KEY  (FIRST_KEY),
                .LAST_BIN   (LAST_BIN),
                .BIN_BITS   (BIN_BITS)
            ) lanes (
                .clk         (aclk),
                .advance     (1'b1),
<% if framing == "video" %>
                .in_valid    (cropped_valid),
                .in_data     (cropped_data),
                .in_keep     (cropped_keep),
                .in_short    (cropped_short),
<% else %>
                .in_valid    (accept),
                .in_data     (<% if framing == "none" %>s_axis_tdata[LANES*SLOT_BITS-1:0]<% else %><{source}>_tdata<% endif %>),
                .in_keep     (<% if framing == "tlast" %>s_axis_tkeep<% else %>{LANES{1'b1}}<% endif %>),
                .in_short    (1'b0),
<% endif %>
                .out_valid   (lane_valid[f*LANES +: LANES]),
                .out_bin     (lane_bin[f*LANES*BIN_BITS +: LANES*BIN_BITS]),
                .out_dropped (lane_dropped[f])
            );
        end
    endgenerate
