    // ---- Tallies: each field's histogram ----

<% if framed %>
    wire [FIELDS-1:0]            count_valid, count_last, count_full;
    wire [FIELDS*COUNT_BITS-1:0] count;
    wire [FIELDS-1:0]            unused_filled;  // the sweep finds a full counter

<% else %>
    wire [FIELDS-1:0] unused_last;  // each read stands alone

<% endif %>
    generate
        for (f = 0; f < FIELDS; f = f + 1) begin : tallies_of
            <{name}>_tallies #(
                .LANES      (LANES),
                .BUFFERS    (BUFFERS),
                .DEPTH      (DEPTH),
                .COUNT_BITS (COUNT_BITS),
                .LAG        (LAG),
                .STYLE      (STYLE)
            ) tallies (
                .clk          (aclk),
                .filling      (<% if framed %>filling<% else %>1'b1<% endif %>),
                .in_valid     (lane_valid[f*LANES +: LANES]),
                .in_bin       (lane_bin[f*LANES*BIN_BITS +: LANES*BIN_BITS]),
                .filled       (<% if framed %>unused_<% endif %>filled[f]),
                .visit        (visit),
                .visit_bin    (visit_bin),
                .visit_reads  (visit_reads),
<% if framed %>
                .visit_clears (1'b1),
                .visit_last   (visit_last),
                .out_valid    (count_valid[f]),
                .out_last     (count_last[f]),
                .out_count    (count[f*COUNT_BITS +: COUNT_BITS]),
<% else %>
                .visit_clears (visit_clears),
                .visit_last   (1'b0),
                .out_valid    (answer[f]),
                .out_last     (unused_last[f]),
                .out_count    (answer_words[f*WORD_BITS +: WORD_BITS]),
<% endif %>
                .out_full     (count_full[f])
            );
        end
    endgenerate
