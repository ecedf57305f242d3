# Synthesizes, places and routes dialsort out of context, and fails if it misses timing.
# Run it from any directory. The reports go to build/ in the design's folder.
#
#     vivado -mode batch -source implement.tcl

set root [file dirname [file dirname [file normalize [info script]]]]
set out [file join $root build]
file mkdir $out

# Vivado reads these arguments as lists, so a bare path would split at its spaces.
set list_file [open [file join $root dialsort.f]]
foreach path [split [string trim [read $list_file]] "\n"] {
    read_verilog [list [file join $root $path]]
}
close $list_file
read_xdc -mode out_of_context [list [file join $root vivado dialsort.xdc]]

synth_design -mode out_of_context -top dialsort -part xcu50-fsvh2104-2-e
opt_design
place_design
phys_opt_design
route_design

report_utilization -file [file join $out utilization.rpt]
report_timing_summary -file [file join $out timing.rpt]
write_checkpoint -force [file join $out routed.dcp]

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
