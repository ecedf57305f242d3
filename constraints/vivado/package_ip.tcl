# Packages <{name}><% if radix %>_kernel<% endif %> for IP Integrator. Run it from any directory, then add build/ip/<{name}><% if radix %>_kernel<% endif %> in the
# design's folder to your project's IP repositories.
#
#     vivado -mode batch -source package_ip.tcl

source [file join [file dirname [info script]] design.tcl]

<% if software or radix %>
<% if radix %>
set core [open_block <{top}> [file join $build ip] ap_clk ap_rst_n {s_axi_control <{kernel.masters[0].name}>}]
describe_bus $core <{kernel.masters[0].name}> $master_parameters
<% else %>
set core [open_block <{name}> [file join $build ip] aclk aresetn {s_axis s_axi_control}]
<% endif %>
infer_signal $core interrupt interrupt

# The address map<% if software %>. Each field's words are one entry, at the first of them.<% endif %>
set map [ipx::get_memory_maps s_axi_control -of_objects $core]
set block [ipx::get_address_blocks reg0 -of_objects $map]
set_property range <% if radix %><{radix.span}><% else %><{software.span}><% endif %> $block
foreach {name offset bits access meaning} {
<% if radix %>
<% for register in kernel.registers %>
    <{register.name}> 0x<{register.digits}> <{register.bits}> <% if register.role == "result" %>read-only<% else %>read-write<% endif %> {<{register.meaning}>}
<% endfor %>
<% else %>
<% for register in software.registers %>
    <{register.name}> <{register.hex}> <{register.bits}> <% if register.access == "report" %>read-only<% elif register.access == "setting" %>read-write<% else %>write-only<% endif %> {<{register.plain}>}
<% endfor %>
<% for field in software.fields %>
    <{software.words_are}><{loop.index0}> <{field.first}> 32 read-only {The first of <{software.blocks.words}> words. Word n is <{software.word}>}
<% endfor %>
<% endif %>
} {
    set register [ipx::add_register $name $block]
    set_property address_offset $offset $register
    set_property size $bits $register
    set_property access $access $register
    set_property description $meaning $register
}

<% else %>
set streams {s_axis m_axis<% if queries %> s_axis_query m_axis_answer<% endif %>}
set core [open_block <{name}> [file join $build ip] aclk aresetn $streams]
<% endif %>
set_property description {<{does_briefly}> <{what}><% if not radix %>, <{lanes}> a clock<% endif %>} $core
save_block $core
close_project
