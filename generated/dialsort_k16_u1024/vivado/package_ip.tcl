# Packages dialsort for IP Integrator. Run it from any directory, then add build/ip/dialsort in the
# design's folder to your project's IP repositories.
#
#     vivado -mode batch -source package_ip.tcl

source [file join [file dirname [info script]] design.tcl]

set streams {s_axis m_axis}
set core [open_block dialsort [file join $build ip] aclk aresetn $streams]
set_property description {Sorts keys from 0 to 1023, 16 a clock} $core
save_block $core
close_project
