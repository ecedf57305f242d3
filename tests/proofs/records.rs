//! The record engine's routing network and position counters, against simple models.

use crate::prover::{Fault, Model, scratch};
use testkit::design;

fn model(fault: Option<Fault>, properties: &str, lane_bits: u32) -> Model {
    let folder = scratch(&design("--lanes 4 --universe 4 --payload-bits 8"), fault);
    Model::new(folder, properties, &[("LANE_BITS", lane_bits)])
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_router_takes_every_item_to_its_lane() {
    for lane_bits in 1..=4 {
        model(None, "router", lane_bits).always_holds(&["bad_"], 8);
    }
    model(None, "router", 3).reaches("see_both_wrap", 8);
    for fault in [
        ("router", "upper[i] ? lower[i ^ HIGH] : lower[i]", "lower[i]"),
        ("switches", "(i ^ HIGH ^ LOW)", "(i ^ HIGH)"),
        ("tally", "of_four = 3'd4", "of_four = 3'd3"),
    ] {
        model(Some(fault), "router", 3).reaches("bad_", 8);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_scatter_writes_every_item_to_its_position() {
    for lane_bits in 1..=3 {
        model(None, "scatter", lane_bits).always_holds(&["bad_"], 10);
    }
    model(None, "scatter", 2).reaches("see_both_ends", 12);
    for (output, old, new) in [
        ("bad_write", "back ? back_next : front_reg", "back ? back_reg : front_reg"),
        ("bad_write", "row_reg   <= next_run;", ""),
        ("bad_run", "run_end, split_next, tag", "run_end, split_reg, tag"),
    ] {
        model(Some(("scatter", old, new)), "scatter", 2).reaches(output, 16);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_intake_writes_every_beat_and_counts_its_records() {
    for lane_bits in 1..=3 {
        model(None, "intake", lane_bits).always_holds(&["bad_"], 24);
    }
    model(None, "intake", 2).reaches("see_a_trim", 20);
    for (output, old, new) in [
        ("bad_write", "WIDTH] : FILLER;", "WIDTH] : {WIDTH{1'b0}};"),
        ("bad_run", "counted_place   <= place_next", "counted_place <= place_reg"),
        ("bad_run", "if (counted_place[PLACE_BITS])", "if (1'b0)"),
    ] {
        model(Some(("intake", old, new)), "intake", 2).reaches(output, 24);
    }
}
