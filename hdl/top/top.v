// <{name}>: sorts frames of keys from <{key_min}> to <{key_max}>, <{lanes}> a clock.
//
//     s_axis -> <{diagram}> -> m_axis
//
// Both streams are AXI4-Stream, and a frame ends at TLAST. Lane i is TDATA[i*<{key_bits}> +: <{key_bits}>],
// <% if signed %>two's complement<% else %>unsigned<% endif %>, with a TKEEP bit for each byte.
//
<% for line in header %>
//<% if line %> <{line}><% endif %>
<% endfor %>
//
// aresetn is synchronous. After it, s_axis_tready stays low for <{reset_cycles}> cycles while the core
// clears its memories. Every output comes from a register.
//
// To change the design, generate it again; its sizes depend on one another:
//
//     dialsort gen <{flags}>
module <{name}> (
<% for port in ports %>
<% if port.first and not loop.first %>

<% endif %>
    <{port.declaration}><% if not loop.last %>,<% endif %>
<% endfor %>
);

    // The options of this design
    localparam LANES      = <{lanes}>;  // --lanes
    localparam UNIVERSE   = <{universe}>;  // --universe
    localparam KEY_BITS   = <{key_bits}>;  // --key-bits
    localparam COUNT_BITS = <{count_bits}>;  // --count-bits
    localparam BUFFERS    = <{buffers}>;  // --buffers
    localparam SIGNED     = <% if signed %>1<% else %>0<% endif %>;  // whether --key-min is negative
    localparam [KEY_BITS-1:0] KEY_MIN = <{key_min_literal}>;  // --key-min

    localparam BIN_BITS   = <{geometry.bin_bits}>;  // bits of a bin: log2 UNIVERSE, and at least 2
    localparam VALUE_BITS = <{geometry.value_bits}>;  // bits of a key, without the padding of its slot
    localparam STEP_BITS  = <{geometry.step_bits}>;  // bits of one lane's count in a beat, which is at most <% if geometry.step_bits > 1 %>LANES<% else %>1<% endif %>

    // The histogram has DEPTH addresses in a buffer, each with <% if geometry.column_bits > 0 %>a row of COLUMNS bins<% else %>one bin<% endif %>
<% if not stalls and (scan_bins > 1 or storage == "registers") %>
    localparam BINS        = <{geometry.bins}>;  // UNIVERSE, and at least 4
<% endif %>
<% if geometry.column_bits > 0 or queries or storage == "registers" %>
    localparam COLUMN_BITS = <{geometry.column_bits}>;  // log2 of <% if stalls %>the banks: one for each lane, and at least 2 and --scan-bins<% else %>--scan-bins<% endif %>
<% endif %>
<% if geometry.column_bits > 0 %>
    localparam COLUMNS     = 1 << COLUMN_BITS;
<% endif %>
    localparam DEPTH       = <{geometry.depth}>;  // <% if geometry.column_bits > 0 %>UNIVERSE / COLUMNS<% else %>UNIVERSE<% endif %>, and at least 4
    localparam ADDR_BITS   = $clog2(DEPTH);
<% if scan_bins > 1 %>

    // A row leaves it as spans: see <{name}>_splitter
    localparam SCAN_BITS    = <{geometry.scan_bits}>;  // log2 of --scan-bins
    localparam PREVIEW_BITS = <{geometry.preview_bits}>;  // log2 LANES, and at least 2, so that a heavy bin about fills a beat
    localparam END_BITS     = <{geometry.end_bits}>;  // PREVIEW_BITS + SCAN_BITS, and at most COUNT_BITS
    localparam ENDS_BITS    = ((1 << SCAN_BITS) - 1) * END_BITS;
<% endif %>

<% for section in sections %>
<{section}>
<% endfor %>
endmodule
