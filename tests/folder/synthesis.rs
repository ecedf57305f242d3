//! Area, depth and RAM inference in Yosys, and the contract suite on synthesized netlists.

use dialsort::toolkit::board::Resources;
use dialsort::toolkit::cosim::BuildOptions;
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::synth::{self, Area};
use testkit::{contract, design, readout};

fn synthesize(design: &Plan) -> Resources {
    let area = synth::synthesize(design).unwrap_or_else(|error| panic!("{error}"));
    check(design, &area);
    area.resources
}

fn check(design: &Plan, area: &Area) {
    let Area { resources, deepest_path, heaviest_path, .. } = area;
    assert!((1..=4).contains(&deepest_path.lut_levels), "{deepest_path:?}");
    assert_eq!(heaviest_path.slow_elements(), 1, "{heaviest_path:?}");

    // A RAM that is not inferred shows as missing blocks, or as far too many flip-flops.
    let projected = design.resources;
    assert_eq!((resources.bram36, resources.uram), (projected.bram36, projected.uram));
    let ratios = [resources.luts / projected.luts, resources.flip_flops / projected.flip_flops];
    assert!(ratios.iter().all(|r| (0.7..1.3).contains(r)), "{resources:?} for {projected:?}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_default_core_keeps_its_area() {
    let used = synthesize(&design(""));
    assert!(used.luts <= 12_000.0 && used.flip_flops <= 21_000.0, "{used:?}");
    assert_eq!((used.bram36, used.uram), (48.0, 0.0));
}

#[test]
fn the_smallest_histogram_keeps_its_area() {
    let used = synthesize(&design("--lanes 1 --output counts --count-bits 20"));
    assert!(used.luts <= 350.0, "{used:?}");
}

#[test]
fn the_smallest_selection_keeps_its_area() {
    let used = synthesize(&design("--lanes 1 --key-type i8 --top 5 --argsort --payload-bits 16"));
    assert!(used.luts <= 300.0, "{used:?}");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn large_banks_go_in_uram() {
    let used = synthesize(&design("--lanes 2 --universe 8192 --storage banked"));
    assert_eq!(used.uram, 4.0);
}

/// Yosys has no working model of block RAM, so these designs are small enough for RAM in LUTs.
fn gate_level(flags: &str) {
    gate_level_of(&format!("--universe 40 --count-bits 8 {flags}"));
}

fn gate_level_of(flags: &str) {
    let design = design(flags);
    let (area, gates) = synth::gates(&design).unwrap_or_else(|error| panic!("{error}"));
    check(&design, &area);
    let suite = if design.spec.axi_lite { readout::check } else { contract::check };
    suite(&testkit::build(&design, &gates, BuildOptions::default()));
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_netlist_of_replicated_keeps_the_contract() {
    gate_level("--storage replicated --lanes 3 --key-min -7");
}

/// Its previews would be twice the size, and so far from the projection, with two addresses.
#[test]
#[ignore = "`make test-all` runs it"]
fn the_netlist_with_every_memory_in_luts_keeps_the_contract() {
    gate_level_of(
        "--lanes 2 --universe 256 --frame-keys 250 --storage replicated --scan-bins 2 --buffers 2 \
         --target tests/fixtures/no-blocks.yaml",
    );
}

/// Yosys up to 0.67 loses the enable of registers that it joins into a shift register.
#[test]
#[ignore = "`make test-all` runs it"]
fn the_netlist_of_a_selection_keeps_the_contract() {
    gate_level_of("--lanes 3 --key-type f16 --drop-nan --top 5 --argsort --payload-bits 8");
}

mod long {
    use super::*;

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlists_that_software_reads_keep_their_contract() {
        let common = "--axi-lite --lanes 2 --key-field 7:4,2:0 --count-bits 8";
        gate_level_of(&format!("{common} --framing none"));
        gate_level_of(&format!(
            "{common} --framing video --frame-lines 3 --output percentiles --percentiles 5,50"
        ));
    }

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlist_of_registers_keeps_the_contract() {
        gate_level("--storage registers --lanes 2 --output counts");
    }

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlist_of_the_record_engine_keeps_the_contract() {
        gate_level_of("--lanes 3 --universe 4 --argsort --max-frame 48");
    }

    /// Part of each item waits for the switches in LUT RAM.
    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlist_of_four_passes_to_a_store_keeps_the_contract() {
        gate_level_of(
            "--lanes 4 --universe 8 --payload-bits 16 --frame-keys 64 --store-passes 4 \
             --target tests/fixtures/no-blocks.yaml",
        );
    }

    /// Each of the reader's four levels has a node with one child, and so a plain delay.
    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlist_of_a_long_list_keeps_the_contract() {
        gate_level_of("--lanes 2 --universe 6 --bottom 65 --payload-bits 8 --buffers 2");
    }

    #[test]
    #[ignore = "`make sweep` runs it"]
    fn the_netlist_of_banked_keeps_the_contract() {
        gate_level("--storage banked --lanes 4");
    }
}
