# Packages <{name}> for IP Integrator. Run it from any directory, then add build/ip/<{name}> in the
# design's folder to your project's IP repositories.
#
#     vivado -mode batch -source package_ip.tcl

source [file join [file dirname [info script]] design.tcl]

set streams {s_axis m_axis<% if queries %> s_axis_query m_axis_answer<% endif %>}
set core [open_block <{name}> [file join $build ip] aclk aresetn $streams]
set_property description {<{does_briefly}> <{what}>, <{lanes}> a clock} $core
save_block $core
close_project
