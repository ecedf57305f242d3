# Synthesizes, places and routes dialsort out of context, and fails if it misses timing.
# Run it from any directory. The reports go to build/ in the design's folder.
#
#     vivado -mode batch -source implement.tcl

source [file join [file dirname [info script]] design.tcl]
file mkdir $build

read_verilog $sources
read_xdc -mode out_of_context [list [file join $root vivado dialsort.xdc]]

synth_design -mode out_of_context -top dialsort -part $part
opt_design
place_design
phys_opt_design
route_design

report_utilization -file [file join $build utilization.rpt]
report_timing_summary -file [file join $build timing.rpt]
write_checkpoint -force [file join $build routed.dcp]

foreach check {setup hold} {
    set paths [get_timing_paths -$check -max_paths 1]
    set slack [expr {[llength $paths] ? [get_property SLACK $paths] : ""}]
    if {$slack eq "" || $slack == Inf} {
        error "no $check slack was reported, so nothing was constrained"
    }
    if {$slack < 0} {
        error "timing missed at 320 MHz: worst $check slack is $slack ns"
    }
    puts "worst $check slack: $slack ns"
}
