//! The generated files in other people's tools: lint, a four-state simulator and synthesis.

use dialsort::toolkit::tool::Tool;
use testkit::{Folder, design};

/// Designs that between them use every module and every generate branch.
const DESIGNS: &[&str] = &[
    "",
    "--lanes 1 --universe 2 --count-bits 8 --buffers 1 --storage replicated",
    "--scan-bins 1",
    "--lanes 3 --universe 256 --count-bits 8",
    "--lanes 5 --universe 1000 --key-min -500 --name lanes",
    "--lanes 2 --universe 5000 --key-min 70000 --name key",
    "--lanes 4 --universe 100 --no-crn --output counts --key-min -3 --queries",
    "--lanes 1 --universe 2 --storage registers --buffers 1",
    "--lanes 5 --universe 300 --storage registers --count-bits 8 --queries",
    "--lanes 3 --universe 20 --descending --limit 5",
    "--lanes 4 --universe 100 --payload-bits 16 --max-frame 20",
    "--lanes 5 --universe 200 --payload-bits 8 --frame-keys 100 --store-passes 5",
    "--lanes 3 --universe 9 --max-frame 20 --slot-bits 5 --framing fixed --frame-beats 4",
    "--lanes 3 --float --key-bits 16 --argsort --descending --limit 10",
    "--lanes 3 --key-type bf16 --drop-nan --argsort --top 20 --name list",
    "--lanes 1 --key-type i8 --bottom 2 --payload-bits 8 --framing video --frame-lines 50",
    "--lanes 1 --universe 2 --storage banked --buffers 1 --output counts",
    "--lanes 6 --universe 9000 --storage banked --count-bits 8 --queries",
    "--lanes 3 --axi-lite --key-field 15:11,10:5,4:0 --framing video --frame-lines 50 --name crop",
    "--lanes 2 --axi-lite --universe 40 --key-min -7 --output cumulative --buffers 1",
    "--lanes 1 --axi-lite --key-type i5 --framing fixed --frame-beats 40 --output percentiles --percentiles 0,50",
    "--lanes 5 --axi-lite --universe 5000 --slot-bits 13 --framing none --name run",
];

/// These are only compiled.
const LARGE_DESIGNS: &[&str] = &[
    "--lanes 64 --universe 256",
    "--lanes 16 --universe 1048576",
    "--lanes 32 --universe 4 --payload-bits 256 --max-frame 64",
    "--lanes 33 --key-type u32 --top 256 --argsort --payload-bits 256",
];

#[test]
#[ignore = "`make test-all` runs it"]
fn verilator_has_no_warning() {
    for flags in DESIGNS.iter().chain(LARGE_DESIGNS) {
        let design = design(flags);
        Folder::of(&design).lint(&["-f", &format!("{}.f", design.spec.name)]);
    }
}

#[test]
fn icarus_sorts_with_no_x_on_a_kept_output() {
    for flags in DESIGNS {
        let printed = Folder::of(&design(flags)).icarus().unwrap();
        assert!(printed.contains("PASS"), "{flags}: {printed}");
    }
}

#[test]
fn the_testbench_sees_the_x_of_a_ram_collision() {
    let folder = Folder::of(&design("--lanes 2 --universe 256"));
    folder.edit("rtl/dialsort_counters.v", "spoiled_s3 ? forward_s3 :", "");
    let error = folder.icarus().unwrap_err().to_string();
    assert!(error.contains("FAIL"), "{error}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn yosys_infers_every_ram() {
    let folder = Folder::of(&design("--lanes 2 --universe 1024"));
    let script = format!(
        "read_verilog {}; synth_xilinx -family xcup -flatten -top dialsort -run :map_ffram; \
         select -assert-none t:$mem*; select -assert-count 4 t:RAMB36E2; select -assert-count 6 t:RAMB18E2",
        folder.read("dialsort.f").replace('\n', " ")
    );
    folder.run(&Tool::new("yosys", "yosys"), &["-q", "-p", &script]);
}

#[test]
fn two_cores_compile_together_and_leave_implicit_nets_on() {
    let folder = Folder::of(&design("--lanes 2 --universe 16 --name left"));
    folder.add(&design("--lanes 3 --universe 100 --name right"));
    folder.write("user.v", "module user(input a, output b); assign c = a; assign b = c; endmodule");
    let both = ["-f", "left.f", "-f", "right.f"];
    folder.lint(&[&both[..], &["-Wno-MULTITOP"]].concat());
    let icarus = Tool::new("iverilog", "iverilog");
    folder.run(&icarus, &[&["-g2005", "-o", "both"], &both[..], &["user.v"]].concat());
}
