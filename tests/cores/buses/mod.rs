//! The core and the kernel under cocotbext-axi's bus models. The tests are in `tests/cores/buses/`.

use dialsort::toolkit::tool;
use serde_json::json;
use testkit::{Folder, design, venv};

const RUNNER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cores/buses/run.py");

/// Runs the tests of the design's outermost module, after `tamper` has had the folder.
fn run(flags: &str, tamper: impl Fn(&Folder)) -> Result<String, tool::Error> {
    let design = design(flags);
    let folder = Folder::of(&design);
    tamper(&folder);
    let mut facts = json!(design.description());
    facts["kernel"] = json!(design.kernel());
    facts["registers"] = json!(design.kernel().map(|kernel| kernel.registers()));
    folder.write("design.json", &facts.to_string());
    let [tests, top] = match design.kernel().is_some() {
        true if design.spec.is_radix_kernel() => ["radix_tests", "dialsort_kernel"],
        true if design.spec.channels() > 1 => ["channel_tests", "dialsort_kernel"],
        true => ["kernel_tests", "dialsort_kernel"],
        false if design.spec.axi_lite => ["readout_tests", "dialsort"],
        false => ["core_tests", "dialsort"],
    };
    venv::tool("python").run(folder.path(), [RUNNER, tests, top, "dialsort.f"])
}

fn passes(flags: &str) {
    run(flags, |_| ()).unwrap_or_else(|error| panic!("{error}"));
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_core_gives_keys() {
    passes("--lanes 3 --universe 300 --key-min -100");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_core_gives_counts() {
    passes("--lanes 2 --universe 50 --output counts");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_core_gives_records() {
    passes("--lanes 3 --universe 20 --key-min -9 --payload-bits 24 --max-frame 300 --descending");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_core_gives_the_best_records() {
    passes("--lanes 3 --universe 20 --key-min -9 --payload-bits 24 --top 7");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_core_gives_the_best_positions() {
    passes("--lanes 5 --universe 60 --argsort --bottom 12 --buffers 2");
    passes("--lanes 1 --universe 60 --argsort --top 3");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn software_holds_the_results_of_video() {
    passes("--axi-lite --lanes 2 --key-field 7:4,2:0 --framing video --frame-lines 1080");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn software_reads_counts_as_they_add_up() {
    passes("--axi-lite --lanes 2 --key-field 7:4,2:0 --framing none");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_kernel_gives_keys() {
    passes("--kernel --lanes 2 --universe 40 --key-bits 16 --storage replicated");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_kernel_gives_counts() {
    passes(
        "--kernel --lanes 4 --universe 99 --key-min -7 --key-bits 32 --count-bits 9 --output counts",
    );
}

#[test]
#[ignore = "`make test-all` runs it"]
fn several_channels_give_keys() {
    passes(
        "--kernel --channels 3 --lanes 2 --universe 20 --key-min -7 --key-bits 16 --count-bits 9",
    );
}

#[test]
#[ignore = "`make test-all` runs it"]
fn several_channels_give_counts() {
    passes(
        "--kernel --channels 2 --lanes 2 --universe 20 --key-bits 32 --count-bits 9 --output counts",
    );
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_kernel_gives_records() {
    passes("--kernel --lanes 2 --universe 3000 --key-min -900 --payload-bits 16 --max-frame 40");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_kernel_gives_indices() {
    passes("--kernel --lanes 1 --universe 70000 --argsort --descending --max-frame 24");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_byte_written_outside_the_buffers_fails_here() {
    let tamper = |folder: &Folder| {
        folder.edit("rtl/dialsort_radix_ring.v", "({LANES{ends}} & ~head_last)", "1'b0");
    };
    let flags = "--kernel --lanes 2 --universe 3000 --payload-bits 16 --max-frame 40";
    let error = run(flags, tamper).unwrap_err().to_string();
    assert!(error.contains("written outside the buffers"), "{error}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_failed_bus_test_fails_here() {
    let tamper = |folder: &Folder| {
        folder.edit("rtl/dialsort.v", "(s_axis_tkeep)", "(2'b11)");
    };
    let error = run("--lanes 2 --universe 16", tamper).unwrap_err().to_string();
    assert!(error.contains("AssertionError"), "{error}");
}
