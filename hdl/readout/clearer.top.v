    // ---- Reset ----

    wire clearing, mute;

    <{name}>_clearer #(
        .CYCLES (<{flush.cycles}>)  // <{flush.why}>
    ) clearer (
        .clk      (aclk),
        .aresetn  (aresetn),
        .clearing (clearing),
        .mute     (mute)
    );

    // ---- What the register map, at the end, shares with the rest ----

<% for wire in wires %>
    <{wire}>;
<% endfor %>

    wire                        accept, ask;
    wire [INDEX_BITS-1:0]       ask_index;
    wire [FIELDS-1:0]           answer;
    wire [FIELDS*WORD_BITS-1:0] answer_words;

    genvar f;
