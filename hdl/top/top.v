// <{name}>: <{does | lower}> <{what}>, <{lanes}> a clock.
//
//     s_axis -> <{diagram}> -> <% if axi_lite %>s_axi_control<% else %>m_axis<% endif %>
//
<% if axi_lite %>
// The input is AXI4-Stream, and software reads the result by address, over AXI4-Lite. DATASHEET.md has the registers.
<% if framing == "video" %>
// The input is video: a frame runs from a TUSER beat to the TLAST of its last line. An early TUSER
// ends the frame before it, with `dropped`.
<% elif framing == "fixed" %>
// Every FRAME_BEATS beats of the input are a frame.
<% elif framing == "none" %>
// The input has no frames: counts add up until software clears them.
<% else %>
// A frame ends at TLAST. TKEEP has a bit for each byte.
<% endif %>
<% elif framing == "video" %>
// Both streams are AXI4-Stream. The input is video: a frame runs from a TUSER beat to its
// FRAME_LINES-th TLAST. An early TUSER ends the frame before it, with `dropped`.
<% elif framing == "fixed" %>
// Both streams are AXI4-Stream. Every FRAME_BEATS beats of the input are a frame.
<% else %>
// Both streams are AXI4-Stream, and a frame ends at TLAST. TKEEP has a bit for each byte.
<% endif %>
// Input lane i is TDATA[i*<{slot_bits}> +: <{slot_bits}>]. Its <% if fields | length > 1 %>keys are<% else %>key is<% endif %> <% if key_field %>bits <{key_field}> of that, <% elif slot_bits > key_bits %>the low <{key_bits}> bits, <% endif %><{key_kind}>.
//
<% for line in header %>
//<% if line %> <{line}><% endif %>
<% endfor %>
//
// Latency: <{latency}>.
//
// aresetn is synchronous. After it, s_axis_tready stays low for <{reset_cycles}> cycles while the core
// <{reset_work}>. Every output comes from a register.
//
// To change the design, generate it again; its sizes depend on one another:
//
//     dialsort gen <{flags}>
<% if framing == "tlast" or framing == "none" %>
module <{name}> (
<% else %>
module <{name}> #(
    // The one size that may be changed here, such as for a quicker simulation
    parameter <% if framing == "video" %>integer FRAME_LINES = <% else %>[31:0] FRAME_BEATS = 32'd<% endif %><{frame_length}>
) (
<% endif %>
<% for port in ports %>
<% if port.first and not loop.first %>

<% endif %>
<% if port.name == "interrupt" %>
    // verilator lint_off SYMRSVDWORD
    <{port.declaration}>  // a common word in C++, which does no harm
    // verilator lint_on SYMRSVDWORD
<% else %>
    <{port.declaration}><% if not loop.last %>,<% endif %>
<% endif %>
<% endfor %>
);

    localparam LANES = <{lanes}>;  // --lanes

<% if axi_lite %>
    // An input slot, and the fields of it that are keys, with field 0 at the low end of each list
    localparam                 SLOT_BITS    = <{slot_bits}>;  // <{slot_why}>
    localparam                 FIELDS       = <{fields | length}>;  // <{field_why}>
    localparam [32*FIELDS-1:0] FIELD_LSBS   = {<% for field in fields | reverse %>32'd<{field.lsb}><% if not loop.last %>, <% endif %><% endfor %>};
    localparam [32*FIELDS-1:0] FIELD_WIDTHS = {<% for field in fields | reverse %>32'd<{field.bits}><% if not loop.last %>, <% endif %><% endfor %>};
<% else %>
    // An input slot, and the field of it that is the key
    localparam SLOT_BITS  = <{slot_bits}>;  // <{slot_why}>
    localparam FIELD_LSB  = <{field_lsb}>;  // --key-field, or 0
    localparam FIELD_BITS = <{field_bits}>;  // <{field_why}>
<% endif %>

<% if not axi_lite or output == "percentiles" %>
    localparam VALUE_BITS = <{value_bits}>;  // bits of a key, without the padding of its slot
<% endif %>
    localparam SIGNED     = <{signed | bit}>;  // whether --key-min is negative
    localparam FLOAT      = <{float | bit}>;  // --float
<% if not axi_lite %>
    localparam DESCENDING = <{descending | bit}>;  // <{descending_why}>
<% endif %>

<% if selects %>
    // A key's bin is its offset from FIRST_KEY, and for a float its own bits. Comparators know the order.
<% else %>
    // A key's bin is its place among the possible keys, in the order of the output.
<% endif %>
    localparam        BIN_BITS  = <{bin_bits}>;  // log2 of --universe, and at least 2
    localparam [31:0] LAST_BIN  = 32'd<{last_bin}>;  // --universe - 1
    localparam [63:0] FIRST_KEY = <{first_key}>;  // the key of bin 0: <{first_key_why}>

<{sizes}>
<% if framing == "none" %>
<% if padded %>
    wire unused_padding = &s_axis_tdata[<{padded_bits - 1}>:LANES*SLOT_BITS];

<% endif %>
<% elif framing != "tlast" %>
    // The input as the framer passes it on, with s_axis_tready
    wire                       framed_tvalid, framed_tlast;
    wire [LANES*SLOT_BITS-1:0] framed_tdata;
<% if padded %>
    wire                       unused_padding = &s_axis_tdata[<{padded_bits - 1}>:LANES*SLOT_BITS];
<% endif %>

<% endif %>
<% for section in sections %>
<{section}>
<% endfor %>
endmodule
