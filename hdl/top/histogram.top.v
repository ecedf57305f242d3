    localparam COUNT_BITS = <{count_bits}>;  // --count-bits
    localparam BUFFERS    = <{buffers}>;  // --buffers
    localparam STEP_BITS  = <{geometry.step_bits}>;  // bits of one lane's count in a beat, which only the CRN makes more than 1

<% if geometry.column_bits > 0 %>
    // A buffer of the histogram has DEPTH addresses, each with a row of COLUMNS bins.
    localparam COLUMN_BITS = <{geometry.column_bits}>;  // log2 of <% if stalls %>the banks: one for each lane, and at least 2 and <% endif %>--scan-bins
    localparam COLUMNS     = 1 << COLUMN_BITS;
    localparam DEPTH       = <{geometry.depth}>;  // --universe / COLUMNS, and at least 4
<% else %>
    // A buffer of the histogram has DEPTH addresses, each with one bin.
    localparam DEPTH       = <{geometry.depth}>;  // --universe, and at least 4
<% endif %>
    localparam ADDR_BITS   = $clog2(DEPTH);
<% if scan_bins > 1 %>

    // A row leaves it as spans: see <{name}>_splitter
    localparam SCAN_BITS    = <{geometry.scan_bits}>;  // log2 of --scan-bins
    localparam PREVIEW_BITS = <{geometry.preview_bits}>;  // log2 LANES, and at least 2, so that a heavy bin about fills a beat
    localparam END_BITS     = <{geometry.end_bits}>;  // PREVIEW_BITS + SCAN_BITS, and at most COUNT_BITS
    localparam ENDS_BITS    = ((1 << SCAN_BITS) - 1) * END_BITS;
<% endif %>
