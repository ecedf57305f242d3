    // ---- Results: each field's <{words}>, until software has read them ----

    wire take, front;

    generate
        for (f = 0; f < FIELDS; f = f + 1) begin : result_of
<% if output == "counts" %>
            wire                 word_valid = count_valid[f];
            wire                 word_last  = count_last[f];
            wire [WORD_BITS-1:0] word       = count[f*COUNT_BITS +: COUNT_BITS];
            wire                 word_full  = count_full[f];
<% elif output == "cumulative" %>
            wire                 word_valid, word_last, word_full;
            wire [WORD_BITS-1:0] word;
            wire                 unused_full = count_full[f];  // the totals are then full too

            <{name}>_accumulator #(
                .IN_BITS  (COUNT_BITS),
                .OUT_BITS (WORD_BITS)
            ) accumulator (
                .clk       (aclk),
                .rst       (clearing),
                .in_valid  (count_valid[f]),
                .in_last   (count_last[f]),
                .in_count  (count[f*COUNT_BITS +: COUNT_BITS]),
                .out_valid (word_valid),
                .out_last  (word_last),
                .out_total (word),
                .out_full  (word_full)
            );
<% else %>
            wire                 total_valid, total_last, word_valid, word_last;
            wire [31:0]          total, back_keys;
            wire [WORD_BITS-1:0] word;
            wire                 word_full = count_full[f];
            wire                 unused_full;  // the ledger's count of the keys is then full too

            <{name}>_accumulator #(
                .IN_BITS  (COUNT_BITS),
                .OUT_BITS (32)  // as the number of keys
            ) accumulator (
                .clk       (aclk),
                .rst       (clearing),
                .in_valid  (count_valid[f]),
                .in_last   (count_last[f]),
                .in_count  (count[f*COUNT_BITS +: COUNT_BITS]),
                .out_valid (total_valid),
                .out_last  (total_last),
                .out_total (total),
                .out_full  (unused_full)
            );

            <{name}>_ranker #(
                .PERCENTILES (<{percentiles.count}>),  // --percentiles <{percentiles.listed}>
                .HUNDREDTHS  ({<{percentiles.hundredths}>}),
                .BIN_BITS    (BIN_BITS),
                .VALUE_BITS  (VALUE_BITS),
                .WORD_BITS   (WORD_BITS),
                .FLOAT       (FLOAT),
                .FIRST_KEY   (FIRST_KEY[VALUE_BITS-1:0]),
                .IN_FLIGHT   (<{in_flight.cycles}>)  // <{in_flight.why}>
            ) ranker (
                .clk       (aclk),
                .rst       (clearing),
                .in_keys   (back_keys),
                .in_room   (room[f]),
                .in_valid  (total_valid),
                .in_last   (total_last),
                .in_total  (total),
                .out_valid (word_valid),
                .out_last  (word_last),
                .out_key   (word)
            );
<% endif %>
<% if output != "percentiles" %>
            wire [31:0]          unused_keys;

            assign room[f] = 1'b1;
<% endif %>

            <{name}>_results #(
                .WORDS (<{depth}>),  // <% if output == "percentiles" %>the percentiles, and at least 2<% else %>--universe, and at least 4<% endif %>
                .WIDTH (WORD_BITS),
                .LAG   (<{lag}>),  // cycles that deep RAM adds
                .STYLE ("<{style}>")
            ) results (
                .clk         (aclk),
                .rst         (clearing),
                .front       (front),
                .in_valid    (word_valid),
                .in_last     (word_last),
                .in_word     (word),
                .stored      (stored[f]),
                .ask         (ask),
                .ask_index   (ask_index),
                .answer      (answer[f]),
                .answer_word (answer_words[f*WORD_BITS +: WORD_BITS])
            );

            <{name}>_ledger #(
                .LANES (LANES)
            ) ledger (
                .clk        (aclk),
                .rst        (clearing),
                .in_valid   (lane_valid[f*LANES +: LANES]),
                .in_end     (frame_ends),
                .in_dropped (lane_dropped[f]),
                .in_full    (word_full),
                .back_keys  (<% if output == "percentiles" %>back_keys<% else %>unused_keys<% endif %>),
                .take       (take),
                .keys       (keys[32*f +: 32]),
                .dropped    (dropped[f]),
                .full       (full[f])
            );
        end
    endgenerate

    <{name}>_keeper keeper (
        .clk              (aclk),
        .rst              (clearing),
        .mute             (mute),
        .swapped          (swapped),
        .busy             (busy),
        .finished         (finished),
        .hold             (hold),
        .interrupt_enable (interrupt_enable),
        .take             (take),
        .front            (front),
        .ready            (ready),
        .held             (held),
        .frame            (frame),
        .frames           (frames),
        .skipped          (skipped),
        .irq              (interrupt)
    );
