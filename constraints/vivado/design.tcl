# What the other scripts share: where things are, and how an IP block is made.
# They assume Vivado <{vivado_releases}>.

set root [file dirname [file dirname [file normalize [info script]]]]
set build [file join $root build]
set part <{board.part}>

# Vivado reads file arguments as lists, so a bare path would split at its spaces.
set sources {}
set include_dirs {}
set defines {}
set list_file [open [file join $root <{name}>.f]]
foreach line [split [read $list_file] "\n"] {
    set line [string trim $line]
    if {[regexp {^\+incdir\+(.*)} $line -> dirs]} {
        foreach dir [split [string trim $dirs +] +] { lappend include_dirs [file join $root $dir] }
    } elseif {[regexp {^\+define\+(.*)} $line -> macros]} {
        lappend defines {*}[split [string trim $macros +] +]
    } elseif {$line ne "" && ![regexp {^(#|//)} $line]} {
        lappend sources [file join $root $line]
    }
}
close $list_file
# As in a simulator that runs there, an `include may be relative to the folder.
lappend include_dirs $root

# Starts an IP block of module `top` in `folder`, and returns it. Vivado infers the buses from the
# names of the ports; each of `buses` is tied to the clock, which fails if one was missed.
proc open_block {top folder clock reset buses} {
    global part sources include_dirs defines
    file delete -force $folder
    create_project -force $top [file join $folder project] -part $part
    add_files -norecurse $sources
    set_property top $top [current_fileset]
    set_property include_dirs $include_dirs [current_fileset]
    if {[llength $defines]} { set_property verilog_define $defines [current_fileset] }
    update_compile_order -fileset sources_1
    ipx::package_project -root_dir [file join $folder $top] -vendor user.org -library dialsort \
        -taxonomy /UserIP -import_files -set_current true

    set core [ipx::current_core]
    infer_signal $core $clock clock
    infer_signal $core $reset reset
    foreach bus $buses {
        ipx::associate_bus_interfaces -busif $bus -clock $clock $core
    }
    ipx::associate_bus_interfaces -clock $clock -reset $reset $core

    # The RTL has no primitives, so it suits any family.
    set_property supported_families {} $core
    set_property auto_family_support_level level_2 $core
    return $core
}

# Makes `port` an interface of this kind, unless Vivado already has.
proc infer_signal {core port kind} {
    if {![llength [ipx::get_bus_interfaces $port -of_objects $core]]} {
        ipx::infer_bus_interface $port xilinx.com:signal:${kind}_rtl:1.0 $core
    }
}

<% if kernel %>
set master_parameters {
    DATA_WIDTH            <{8 * kernel.bus_bytes}>
    MAX_BURST_LENGTH      <{kernel.burst_beats}>
    NUM_READ_OUTSTANDING  <{kernel.outstanding}>
    NUM_WRITE_OUTSTANDING <{kernel.outstanding}>
    HAS_BURST             0
    SUPPORTS_NARROW_BURST 0
}

# Gives the interface `bus` each name and value in `parameters`.
proc describe_bus {core bus parameters} {
    set interface [ipx::get_bus_interfaces $bus -of_objects $core]
    foreach {parameter value} $parameters {
        if {![llength [ipx::get_bus_parameters $parameter -of_objects $interface]]} {
            ipx::add_bus_parameter $parameter $interface
        }
        set_property value $value [ipx::get_bus_parameters $parameter -of_objects $interface]
    }
}

<% endif %>
# `args` go to the integrity check.
proc save_block {core args} {
    ipx::create_xgui_files $core
    ipx::update_checksums $core
    ipx::check_integrity {*}$args $core
    ipx::save_core $core
}
