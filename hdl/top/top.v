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

    localparam LANES      = <{lanes}>;
    localparam UNIVERSE   = <{universe}>;
    localparam KEY_BITS   = <{key_bits}>;
    localparam COUNT_BITS = <{count_bits}>;
    localparam BUFFERS    = <{buffers}>;
    localparam [KEY_BITS-1:0] KEY_MIN = <{key_min_literal}>;

    // Bits of a bin, of a key without its padding, and of one lane's count in a beat
    localparam BIN_BITS   = <{geometry.bin_bits}>;
    localparam VALUE_BITS = <{geometry.value_bits}>;
    localparam STEP_BITS  = <{geometry.step_bits}>;
<% if storage == "banked" %>
    // Each address of the histogram holds a row of bins, one in each bank
    localparam BANK_BITS  = <{geometry.bank_bits}>;
    localparam BANKS      = 1 << BANK_BITS;
<% endif %>
    // Addresses in a buffer of the histogram
    localparam DEPTH      = <{geometry.depth}>;
    localparam ADDR_BITS  = <{geometry.addr_bits}>;

<% for section in sections %>
<{section}>
<% endfor %>
endmodule
