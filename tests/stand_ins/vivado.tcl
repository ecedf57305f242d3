# Stands in for vivado, v++, emconfigutil, xvlog, xelab and xsim.   usage: tclsh vivado.tcl PROGRAM ARGUMENT...
#
# It prints each command. A command or an option that is not listed here is an error, as is a
# file, a module, a port or an interface that the design lacks.
#
# A platform is taken for a Versal's if it is named after a VCK, VEK or VMK board.
#
# STAND_IN_SLACK holds the worst setup and hold slack; "none" is no path at all.
# STAND_IN_XSIM is what the testbench prints in xsim.

set slacks [expr {[info exists env(STAND_IN_SLACK)] ? $env(STAND_IN_SLACK) : "0.2 0.01"}]
set verilog ""
set constraints {}
set ports {}
set interfaces {}
set parameters {}
set properties {}
set steps {}

proc require {condition message} {
    if {![uplevel [list expr $condition]]} { error "stand-in: $message" }
}

proc contents {path} {
    set file [open $path]
    try { return [read $file] } finally { close $file }
}

proc create {path text} {
    set file [open $path w]
    puts $file $text
    close $file
}

# Defines a command. An option that ends in = takes a value. `body` sees the options in the array
# `option`, and the other words under the names in `operands`.
proc command {name options operands {body {}}} {
    proc $name args [format {
        global constraints interfaces parameters ports properties slacks steps top verilog
        set words [parse %1$s %2$s %3$s $args]
        if {[llength $words]} { lassign $words {*}%3$s }
        %4$s
    } [list $name] [list $options] [list $operands] $body]
}

proc parse {name options operands words} {
    upvar option option
    puts "$name $words"
    lappend ::steps $name
    set rest {}
    while {[llength $words]} {
        set words [lassign $words word]
        if {"$word=" in $options} {
            set words [lassign $words option($word)]
        } elseif {$word in $options} {
            set option($word) 1
        } else {
            require {![regexp {^--?[a-z]} $word]} "$name has no option $word"
            lappend rest $word
        }
    }
    require {[llength $rest] == [llength $operands]} "$name takes: $operands"
    return $rest
}

proc elaborate {module} {
    require {[regexp "\nmodule $module \\((\[^;\]*)\\);" $::verilog -> header]} "no module $module"
    set ::top $module
    set ::ports [lmap {- port} [regexp -all -inline {wire +(?:\[\d+:0\] +)?(\w+)} $header] { set port }]
}

# ---- Implementation ----

command read_verilog {} files { foreach path $files { append verilog [contents $path] } }
command read_xdc {-mode=} files { lappend constraints {*}$files }
command get_ports {} port { require {$port in $ports} "no port $port"; return $port }
command create_clock {-name= -period=} port { require {$option(-period) > 0} "no period" }
command synth_design {-mode= -top= -part= -include_dirs= -verilog_define=} {} {
    elaborate $option(-top)
    foreach path $constraints { source $path }
}
command get_sites {-quiet} pattern { lsearch -all -inline {BUFGCE_X0Y0 BUFGCE_X0Y1 BUFGCE_X0Y2} $pattern }
foreach {step before} {
    opt_design synth_design place_design opt_design phys_opt_design place_design route_design place_design
} {
    command $step {} {} [list require "{$before} in \$steps" "$step before $before"]
}
command report_utilization {-file=} {} { create $option(-file) report }
command report_timing_summary {-file=} {} { create $option(-file) report }
command write_checkpoint {-force} path { create $path checkpoint }
command get_timing_paths {-setup -hold -max_paths=} {} {
    require {"route_design" in $steps} "timing before routing"
    set slack [lindex $slacks [info exists option(-hold)]]
    if {"create_clock" ni $steps || $slack eq "none"} { return {} }
    dict set properties path SLACK $slack
    return path
}
command get_property {} {name object} { dict get $properties $object $name }

# ---- Packaging ----

namespace eval ipx {}

command create_project {-force -part=} {name folder} { file mkdir $folder }
command add_files {-norecurse} files { foreach path $files { append verilog [contents $path] } }
command current_fileset {} {} { return fileset }
command update_compile_order {-fileset=} {}
command close_project {} {}
command set_property {} {name value object} {
    require {$object ne ""} "$name is set on nothing"
    dict set properties $object $name $value
}
command ipx::package_project {-root_dir= -vendor= -library= -taxonomy= -import_files -set_current=} {} {
    elaborate [dict get $properties fileset top]
    dict set properties core root $option(-root_dir)
    foreach port $ports {
        if {[regexp {^(\w+)_(t|aw)valid$} $port -> bus]} { dict set interfaces $bus unclocked }
    }
}
command ipx::current_core {} {} { return core }
command ipx::get_bus_interfaces {-of_objects=} name { dict keys $interfaces $name }
command ipx::infer_bus_interface {} {port kind core} {
    require {$port in $ports} "no port $port"
    require {[regexp {^xilinx.com:signal:(clock|reset|interrupt)_rtl:1.0$} $kind]} "no kind $kind"
    dict set interfaces $port signal
}
command ipx::associate_bus_interfaces {-busif= -clock= -reset=} core {
    foreach {- name} [array get option] { require {[dict exists $interfaces $name]} "no interface $name" }
    if {[info exists option(-busif)]} { dict set interfaces $option(-busif) $option(-clock) }
}
command ipx::add_bus_parameter {} {name interface} {
    require {[dict exists $interfaces $interface]} "no interface for $name"
    lappend parameters $interface.$name
}
command ipx::get_bus_parameters {-of_objects=} name {
    lsearch -inline -exact $parameters $option(-of_objects).$name
}
command ipx::get_memory_maps {-of_objects=} name { dict keys $interfaces $name }
command ipx::get_address_blocks {-of_objects=} name { return $option(-of_objects) }
command ipx::add_register {} {name block} { require {$block ne ""} "no address block"; return $name }
command ipx::add_register_parameter {} {name register} { return $register.$name }
command ipx::create_xgui_files {} core
command ipx::update_checksums {} core
command ipx::check_integrity {-kernel} core {
    require {"unclocked" ni [dict values $interfaces]} "a bus has no clock: $interfaces"
    foreach port $ports {
        regsub {_[a-z]+$} $port {} bus
        require {[dict exists $interfaces $port] || [dict exists $interfaces $bus]} "$port is in no interface"
    }
}
command ipx::save_core {} core {
    file mkdir [dict get $properties core root]
    create [file join [dict get $properties core root] component.xml] $top
}
command package_xo {-force -xo_path= -kernel_name= -ctrl_protocol= -ip_directory=} {} {
    set packaged [string trim [contents [file join $option(-ip_directory) component.xml]]]
    require {$packaged eq $option(-kernel_name)} "the IP block is $packaged"
    require {[dict get $properties core sdx_kernel]} "the IP block is no kernel"
    foreach {register offset} {CTRL 0 GIER 4 IP_IER 8 IP_ISR 12} {
        require {[dict get $properties $register address_offset] == $offset} "$register has moved"
    }
    set pointers {}
    dict for {object values} $properties {
        if {[string match *.ASSOCIATED_BUSIF $object]} {
            lappend pointers [file rootname $object]
            require {[dict exists $interfaces [dict get $values value]]} "$object names no master"
        }
    }
    create $option(-xo_path) [list $packaged [dict keys $interfaces] $pointers]
}

command vivado {-mode= -nojournal -log= -source=} {} { uplevel #0 [list source $option(-source)] }

# ---- The other programs ----

command v++ {--link --package --target= --platform= --config= --package.out_dir= --package.no_image --output=} input {
    require {[info exists option(--link)] != [info exists option(--package)]} "v++ links or packages"
    set for [list $option(--target) $option(--platform)]
    set versal [regexp {vck|vek|vmk} $option(--platform)]
    if {[info exists option(--package)]} {
        require {[file extension $input] eq ".xsa"} "$input is no .xsa"
        require {[string trim [contents $input]] eq $for} "$input is not linked for $for"
        set makes .xclbin
    } else {
        lassign [contents $input] kernel buses pointers
        set config [contents $option(--config)]
        require {[regexp -line "^nk=$kernel:1:(\\w+)$" $config -> unit]} "$kernel is not linked"
        set linked [lmap {- bus} [regexp -all -inline -line "^sp=$unit\\.(\\w+):" $config] { set bus }]
        set ways [list [lsort [lsearch -all -inline $buses m_axi*]] [lsort $pointers]]
        require {[lsort $linked] in $ways} "no such master, or not every pointer"
        set makes [expr {$versal ? ".xsa" : ".xclbin"}]
    }
    require {[file extension $option(--output)] eq $makes} "an output of type $makes is required"
    create $option(--output) $for
}
command emconfigutil {--platform= --od=} {} { create [file join $option(--od) emconfig.json] {} }
command xelab {-s=} module {
    require {[regexp "\nmodule $module;" [contents work]]} "no module $module"
    create $option(-s) snapshot
}
command xsim {-R} snapshot {
    contents $snapshot
    create xsim.log $::env(STAND_IN_XSIM)
}
proc xvlog {args} {
    set work [open work a]
    puts "xvlog $args"
    if {[lindex $args 0] eq "-f"} { set args [contents [lindex $args 1]] }
    foreach path [lsearch -all -inline $args *.v] { puts $work [contents $path] }
    close $work
}

{*}$argv
