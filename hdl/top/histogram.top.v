    localparam COUNT_BITS = <{count_bits}>;  // --count-bits
    localparam BUFFERS    = <{buffers}>;  // --buffers
    localparam STEP_BITS  = <{step_bits}>;  // bits of one lane's count in a beat, which only the CRN makes more than 1

<% if column_bits > 0 %>
    // A buffer of the histogram has DEPTH addresses, each with a row of COLUMNS bins.
    localparam COLUMN_BITS = <{column_bits}>;  // log2 of <% if banked %>the banks: one for each lane, and at least 2 and <% endif %>--scan-bins
    localparam COLUMNS     = 1 << COLUMN_BITS;
    localparam DEPTH       = <{depth}>;  // --universe / COLUMNS, and at least 4
<% else %>
    // A buffer of the histogram has DEPTH addresses, each with one bin.
    localparam DEPTH       = <{depth}>;  // --universe, and at least 4
<% endif %>
    localparam ADDR_BITS   = $clog2(DEPTH);
<% if scan_bits > 0 %>

    // A row leaves it as spans: see <{name}>_splitter
    localparam SCAN_BITS    = <{scan_bits}>;  // log2 of --scan-bins
    localparam PREVIEW_BITS = <{preview_bits}>;  // log2 LANES, and at least 2, so that a heavy bin about fills a beat
    localparam END_BITS     = <{end_bits}>;  // PREVIEW_BITS + SCAN_BITS, and at most COUNT_BITS
    localparam ENDS_BITS    = ((1 << SCAN_BITS) - 1) * END_BITS;
<% endif %>
