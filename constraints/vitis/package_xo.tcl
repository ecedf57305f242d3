# Packages <{name}>_kernel as build/<{name}>_kernel.xo in the design's folder. Run it from any directory.
#
#     vivado -mode batch -source package_xo.tcl

source [file join [file dirname [info script]] .. vivado design.tcl]

set kernel <{name}>_kernel
set folder [file join $build xo]
set core [open_block $kernel $folder ap_clk ap_rst_n {s_axi_control<% for master in kernel.masters %> <{master.name}><% endfor %>}]
infer_signal $core interrupt interrupt

# The clock may have any rate, and the interconnect is sized for what the master does.
describe_bus $core ap_clk {FREQ_TOLERANCE_HZ -1}
<% for master in kernel.masters %>
describe_bus $core <{master.name}> $master_parameters
<% endfor %>

# Each register from 0x10 becomes an argument, so the read-only results are left out.
set map [ipx::get_memory_maps s_axi_control -of_objects $core]
set block [ipx::get_address_blocks reg0 -of_objects $map]
foreach {name offset bits master} {
<% for register in kernel.registers %>
<% if register.role != "result" %>
    <{register.name}> 0x<{register.digits}> <{register.bits}> <% if register.role == "pointer" %><{kernel.masters[register.channel].name}><% else %>{}<% endif %>
<% endif %>
<% endfor %>
} {
    set register [ipx::add_register $name $block]
    set_property address_offset $offset $register
    set_property size $bits $register
    if {$master ne ""} {
        set_property value $master [ipx::add_register_parameter ASSOCIATED_BUSIF $register]
    }
}

set_property sdx_kernel true $core
set_property sdx_kernel_type rtl $core
save_block $core -kernel

package_xo -force -xo_path [file join $build $kernel.xo] -kernel_name $kernel \
    -ctrl_protocol ap_ctrl_hs -ip_directory [file join $folder $kernel]
close_project
