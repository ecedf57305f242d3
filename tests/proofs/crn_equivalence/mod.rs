//! A second CRN, written in rust-hdl: simulated in Rust, and proved equal to the shipped one.

mod model;

use dialsort::toolkit::tool::Tool;
use fastrand::Rng;
use model::{BIN_BITS, COUNT_BITS, Crn, Rule, one_lane, whole_group};
use rust_hdl_core::prelude::{Bits, ToBits, generate_verilog, simulate};
use testkit::{Folder, design};

/// A bin for each lane, and whether the lane is valid.
type Beat = Vec<(usize, bool)>;

/// Each lane's count, by definition: the first lane with a bin counts all that have it.
fn counts(beat: &Beat) -> Vec<usize> {
    let count = |(lane, item): (usize, &(usize, bool))| match item {
        (_, true) if !beat[..lane].contains(item) => beat.iter().filter(|&x| x == item).count(),
        _ => 0,
    };
    beat.iter().enumerate().map(count).collect()
}

/// Beats of a few bins each, so that most have duplicates.
fn random_beats(lanes: usize) -> Vec<Beat> {
    let mut rng = Rng::with_seed(1);
    let beat = |index| {
        let bins: Vec<_> = (0..=index % lanes).map(|_| rng.usize(..1 << BIN_BITS)).collect();
        (0..lanes).map(|_| (bins[rng.usize(..bins.len())], rng.u8(..5) > 0)).collect()
    };
    [vec![vec![(7, true); lanes], vec![(7, false); lanes]], (0..100).map(beat).collect()].concat()
}

/// Simulates the model at a beat a cycle, and returns the first beat that comes out wrong.
fn first_wrong_beat(lanes: usize, rule: Rule) -> Option<Beat> {
    let (mut crn, beats) = (Crn::new(lanes, rule), random_beats(lanes));
    for (cycle, beat) in beats.iter().enumerate() {
        for (lane, &(bin, valid)) in beat.iter().enumerate() {
            crn.in_valid.next = crn.in_valid.next.replace_bit(lane, valid);
            crn.in_bin.next.set_bits::<BIN_BITS>(lane * BIN_BITS, bin.to_bits());
        }
        for high in [false, true] {
            crn.clock.next = high.into();
            assert!(simulate(&mut crn, 100), "the model does not settle");
        }

        let Some(due) = (cycle + 1).checked_sub(lanes.ilog2() as usize) else { continue };
        let right = counts(&beats[due]).into_iter().enumerate().all(|(lane, count)| {
            let out_bin: Bits<BIN_BITS> = crn.out_bin.val().get_bits(lane * BIN_BITS);
            let out_count: Bits<COUNT_BITS> = crn.out_count.val().get_bits(lane * COUNT_BITS);
            (crn.out_valid.val().get_bit(lane), out_bin.index(), out_count.index())
                == (count > 0, beats[due][lane].0, count)
        });
        if !right {
            return Some(beats[due].clone());
        }
    }
    None
}

/// Has Yosys join the model and the shipped CRN in a miter, whose `trigger` is high when any of
/// their outputs differ, and then run `commands`.
///
/// Neither has feedback, and the proofs start them in any two states. So agreement in the cycle
/// after they have filled is agreement in every later one.
fn miter(lanes: usize, rule: Rule, commands: &str) -> Folder {
    let folder = Folder::of(&design(&format!("--lanes {lanes}")));
    folder.write("model.v", &generate_verilog(&Crn::new(lanes, rule)));
    folder.write("fitted.v", include_str!("fitted.v"));
    let script = format!(
        "read_verilog rtl/dialsort_crn_node.v rtl/dialsort_crn.v model.v fitted.v; \
         chparam -set LANES {lanes} -set BIN_BITS {BIN_BITS} dialsort_crn fitted; \
         hierarchy -check; proc; miter -equiv -flatten dialsort_crn fitted miter; \
         hierarchy -top miter; flatten; opt -keepdc; check -assert; {commands}"
    );
    folder.run(&Tool::new("yosys", "yosys"), &["-q", "-p", &script]);
    folder
}

/// Whether `printed` says `proved`. It must say that or `refuted`.
fn verdict(printed: &str, proved: &str, refuted: &str) -> bool {
    assert!(printed.contains(proved) != printed.contains(refuted), "{printed}");
    printed.contains(proved)
}

fn sat_proves_equal(lanes: usize, rule: Rule) -> bool {
    let (latency, cycles) = (lanes.ilog2(), lanes.ilog2() + 1);
    let sat = format!("tee -o verdict sat -prove trigger 0 -seq {cycles} -prove-skip {latency}");
    verdict(&miter(lanes, rule, &sat).read("verdict"), "no model found: SUCCESS", "found: FAIL")
}

/// `sat` stalls at 16 lanes. Yosys's ABC does not, since it first merges the nodes that are equal.
fn abc_proves_equal(lanes: usize, rule: Rule) -> bool {
    let (latency, cycles) = (lanes.ilog2(), lanes.ilog2() + 1);
    let gates = "dffunmap; techmap; opt_clean -purge; write_blif -noalias miter.blif";
    let script = format!("read miter.blif; strash; frames -F {cycles}; cone -O {latency}; iprove");
    let printed = miter(lanes, rule, gates).run(&Tool::new("yosys-abc", "yosys"), &["-c", &script]);
    verdict(&printed, "\nUNSATISFIABLE", "\nSATISFIABLE")
}

#[test]
fn the_model_leaves_each_bin_on_its_first_lane_with_its_count() {
    for lanes in [4, 8, 16] {
        assert_eq!(first_wrong_beat(lanes, whole_group), None);
    }
}

#[test]
fn the_model_equals_the_shipped_crn_at_4_lanes() {
    assert!(sat_proves_equal(4, whole_group));
}

#[test]
fn the_model_equals_the_shipped_crn_at_8_lanes() {
    assert!(sat_proves_equal(8, whole_group));
}

#[test]
fn the_model_equals_the_shipped_crn_at_16_lanes() {
    assert!(abc_proves_equal(16, whole_group));
}

#[test]
fn a_faulty_model_fails_the_simulation_and_both_proofs() {
    assert!(first_wrong_beat(4, one_lane).is_some());
    assert!(!sat_proves_equal(4, one_lane));
    assert!(!abc_proves_equal(4, one_lane));
}
