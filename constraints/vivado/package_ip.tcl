# Packages <{name}> for IP Integrator. Run it from any directory, then add build/ip/<{name}> in the
# design's folder to your project's IP repositories.
#
#     vivado -mode batch -source package_ip.tcl

source [file join [file dirname [info script]] design.tcl]

<% if software %>
set core [open_block <{name}> [file join $build ip] aclk aresetn {s_axis s_axi_control}]
infer_signal $core interrupt interrupt

# The address map. Each field's words are one entry, at the first of them.
set map [ipx::get_memory_maps s_axi_control -of_objects $core]
set block [ipx::get_address_blocks reg0 -of_objects $map]
set_property range <{software.span}> $block
foreach {name offset bits access meaning} {
<% for register in software.registers %>
    <{register.name}> <{register.hex}> <{register.bits}> <% if register.access == "report" %>read-only<% elif register.access == "setting" %>read-write<% else %>write-only<% endif %> {<{register.plain}>}
<% endfor %>
<% for field in software.fields %>
    <{software.words_are}><{loop.index0}> <{field.first}> 32 read-only {The first of <{software.blocks.words}> words. Word n is <{software.word}>}
<% endfor %>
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
set_property description {<{does_briefly}> <{what}>, <{lanes}> a clock} $core
save_block $core
close_project
