//! Single modules against simple models, by induction.

use crate::prover::{Fault, Model, scratch, source};
use testkit::design;

/// A core that holds the module. It has a divider only if its lanes need one.
fn model(lanes: u32, fault: Option<Fault>, properties: &str, parameters: &[(&str, u32)]) -> Model {
    let design = design(&format!("--lanes {lanes} --storage replicated --scan-bins 1"));
    let folder = scratch(&design, fault);
    if properties == "walker" {
        folder.write("rtl/dialsort_fifo.v", &source("open_fifo.v"));
    }
    Model::new(folder, properties, parameters)
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_queue_keeps_order_and_never_overflows() {
    // The packer's queue, a merger's, and the default core's two others.
    for (in_flight, addr_bits) in [(1, 4), (2, 5), (8, 5), (17, 6)] {
        let model = model(2, None, "fifo", &[("IN_FLIGHT", in_flight), ("ADDR_BITS", addr_bits)]);
        model.always_holds(&["bad_"], in_flight + 5);
        if in_flight == 1 {
            model.reaches("see_full", 20);
        }
    }
    for (output, old, new) in [
        ("bad_overflow", "IN_FLIGHT - 2", "IN_FLIGHT - 1"),
        ("bad_item", ".read       (fetch)", ".read       (1'b1)"),
        ("bad_stall", "stored_reg || (out_valid && !out_ready)", "stored_reg"),
    ] {
        model(2, Some(("fifo", old, new)), "fifo", &[]).reaches(output, 20);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_counters_lose_no_addition() {
    for buffers in [1, 2] {
        let model = model(2, None, "store", &[("BUFFERS", buffers)]);
        model.always_holds(&["bad_"], 12);
        model.reaches("see_burst", 36);
        model.reaches("see_switch", 20);
    }
    for (output, old, new) in [
        // Uses what the RAM returns in a collision.
        ("bad_stored", "spoiled_s3 ? forward_s3 :", ""),
        ("bad_scan", "scan_buffer_reg[3] ? last_s3 : first_s3", "first_s3"),
        // Forwards a sum into the other buffer.
        ("bad_stored", "filling != ~scanned_reg", "1'b0"),
    ] {
        model(2, Some(("counters", old, new)), "store", &[]).reaches(output, 30);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_bitmap_loses_no_mark() {
    let parameters = |n| [("BITMAP", 1), ("WIDTH", 16), ("OPERAND_BITS", 4), ("BUFFERS", n)];
    for buffers in [1, 2] {
        let model = model(2, None, "store", &parameters(buffers));
        model.always_holds(&["bad_"], 8);
        model.reaches("see_burst", 36);
        model.reaches("see_switch", 20);
    }
    // Right if a collision returned the old word, as it does in most simulators.
    let fault = ("bitmap", "prior = ahead_s2;", "prior = ahead_s2 | scan_words[0 +: WIDTH];");
    model(2, Some(fault), "store", &parameters(1)).reaches("bad_stored", 20);
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_walker_gives_each_set_bit_once_and_in_order() {
    for index_bits in 1..=4 {
        let model = model(2, None, "walker", &[("INDEX_BITS", index_bits)]);
        model.always_holds(&["bad_"], 4);
        model.reaches("see_top_bit", 4);
    }
    for (output, old, new) in [
        ("bad_output", "if (done_reg) tag_s1", "tag_s1"),
        ("bad_take", "(out_room && done_reg)", "(out_room)"),
    ] {
        model(2, Some(("walker", old, new)), "walker", &[]).reaches(output, 8);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn the_planner_places_every_pair() {
    for (lanes, count_bits) in [(3, 8), (5, 8), (16, 32)] {
        let model = model(lanes, None, "planner", &[("LANES", lanes), ("COUNT_BITS", count_bits)]);
        let depth = if lanes.is_power_of_two() { 8 } else { 22 };
        model.always_holds(&["bad_"], depth);
        model.reaches("see_tail", depth);
    }
    let fault = ("planner", "rst || (valid_s1 && last_s1)", "rst");
    model(4, Some(fault), "planner", &[]).reaches("bad_plan", 10);
}
