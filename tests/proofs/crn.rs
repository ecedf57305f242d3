//! The CRN has no feedback, so its latency and one cycle more, from any state, cover all time.

use dialsort::toolkit::plan::Plan;

use crate::prover::{Model, scratch, source};
use testkit::{Folder, design, histogram};

/// The bits of a key in the default universe.
const BIN_BITS: usize = 10;

fn with_lanes(lanes: u32) -> Plan {
    design(&format!("--lanes {lanes} --universe {}", 1 << BIN_BITS))
}

fn depth(design: &Plan) -> u32 {
    design.spec.lanes.next_power_of_two().ilog2() + 1
}

fn model(design: &Plan, folder: Folder) -> Model {
    let parameters =
        [("LANES", design.spec.lanes), ("STEP_BITS", histogram(design).geometry.step_bits)];
    Model::after(folder, "delete dialsort/c:* dialsort/c:crn %d", "crn", &parameters)
}

fn prove(lanes: u32) {
    let design = with_lanes(lanes);
    let model = model(&design, scratch(&design, None));
    model.holds_for(&["bad_"], depth(&design));
    model.reaches("see_all_merged", depth(&design));
}

#[test]
fn totals_are_conserved_and_keys_unique_at_1_to_8_lanes() {
    (1..=8).for_each(prove);
}

#[test]
fn totals_are_conserved_and_keys_unique_at_16_lanes() {
    prove(16);
}

#[test]
fn faults_are_found() {
    let design = with_lanes(4);
    for (output, fault) in [
        ("bad_total", ("crn_node", "STEP_BITS] + taken", "STEP_BITS] | taken")),
        ("bad_unique", ("crn_node", "&& !equal[i*RIGHT + j]", "&& !equal[j]")),
        // The right answer, a cycle late.
        ("bad_total", ("crn", "LEVELS = $clog2(LANES)", "LEVELS = $clog2(LANES) + 1")),
    ] {
        model(&design, scratch(&design, Some(fault))).reaches(output, depth(&design));
    }
}

#[test]
fn the_rule_of_the_paper_conserves_totals_but_leaves_duplicates() {
    let design = with_lanes(4);
    let folder = scratch(&design, None);
    folder.write("rtl/dialsort_crn.v", &source("paper_crn.v"));
    let model = model(&design, folder);
    model.holds_for(&["bad_total"], depth(&design));

    let trace = model.reaches("bad_unique", depth(&design));
    let beat = &trace.cycles[0];
    let number = |bits: &[bool]| bits.iter().rev().fold(0, |n, &bit| 2 * n + u32::from(bit));
    let lanes = beat["bin"].chunks(BIN_BITS).zip(&beat["valid"]);
    let keys: Vec<u32> = lanes.filter(|(_, valid)| **valid).map(|(bits, _)| number(bits)).collect();
    println!("the paper's rule leaves a duplicate in {keys:?}");
    assert!((1..keys.len()).any(|i| keys[..i].contains(&keys[i])), "{trace}");
}
