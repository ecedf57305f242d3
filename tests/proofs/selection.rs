//! The selection engine: its list by induction, and whole cores at their ports to a depth.

use crate::prover::{Fault, Model, scratch};
use testkit::design;

fn list(fault: Option<Fault>, [places, bin_bits, float, descending]: [u32; 4]) -> Model {
    let parameters = [
        ("PLACES", places),
        ("PLACE_BITS", places.next_power_of_two().ilog2().max(1)),
        ("BIN_BITS", bin_bits),
        ("FLOAT", float),
        ("DESCENDING", descending),
    ];
    Model::new(scratch(&design("--lanes 1 --top 3"), fault), "list", &parameters)
}

const SMALL: [u32; 4] = [3, 2, 0, 0];
const FLOATS: [u32; 4] = [3, 3, 1, 1];

#[test]
fn the_list_holds_the_stable_best_of_its_run() {
    for size in [SMALL, FLOATS] {
        list(None, size).always_holds(&["bad_"], 4);
    }
    list(None, SMALL).reaches("see_pushed_down", 12);
}

#[test]
#[ignore = "`make prove` runs it"]
fn it_does_at_other_sizes_and_not_with_a_fault() {
    for size in [[1, 2, 0, 1], [2, 3, 1, 0], [4, 2, 0, 1], [5, 3, 0, 0], [8, 2, 1, 1]] {
        list(None, size).always_holds(&["bad_"], 4);
    }
    for (output, size, fault) in [
        ("bad_stability", SMALL, ("comparator", "low < high", "low <= high")),
        ("bad_order", SMALL, ("list", "!valid_s1 || better_s1", "1'b1")),
        ("bad_order", SMALL, ("list", "(beaten | {PLACES{last_s1}})", "beaten")),
        ("bad_count", SMALL, ("list", "valid_s1 && !out_full", "valid_s1")),
        (
            "bad_stability",
            FLOATS,
            ("comparator", "high[SIGN-1:0], high[SIGN]}", "high[SIGN-1:0], 1'b0}"),
        ),
    ] {
        list(Some(fault), size).reaches(output, 12);
    }
}

fn core(fault: Option<Fault>, lanes: u32, buffers: u32) -> Model {
    let flags =
        format!("--lanes {lanes} --universe 4 --bottom 2 --payload-bits 8 --buffers {buffers}");
    Model::new(scratch(&design(&flags), fault), "selection", &[("LANES", lanes)])
}

#[test]
#[ignore = "`make prove` runs it"]
fn a_whole_core_gives_the_stable_best_of_each_run() {
    // Each depth is enough for a second run to leave.
    for (lanes, buffers, depth) in [(1, 1, 26), (1, 2, 24), (2, 1, 32), (2, 2, 29)] {
        let model = core(None, lanes, buffers);
        model.holds_for(&["bad_"], depth);
        model.reaches("see_marked_last", depth);
    }
    for (output, fault) in [
        ("bad_", ("filter", "list_full && !behind_reg && !ends", "list_full")),
        ("bad_stability", ("mux", "odd   = select[0]", "odd   = !select[0]")),
        ("bad_flags", ("gate", "read_odd_reg ? odd_reg : even_reg", "even_reg")),
        ("bad_", ("emitter", "in_valid || !in_ready", "in_valid")),
    ] {
        core(Some(fault), 2, 2).reaches(output, 29);
    }
}
