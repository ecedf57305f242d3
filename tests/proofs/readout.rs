//! The readout engine, by induction: its counters, and whole cores at a small size, for which ABC
//! finds each invariant.

use crate::prover::{Fault, Model, scratch, source};
use dialsort::toolkit::plan::Plan;
use testkit::design;

fn small(flags: &str) -> Plan {
    design(&format!("--axi-lite --lanes 1 --universe 4 --count-bits 8 {flags}"))
}

fn counters(fault: Option<Fault>, bits: u32) -> Model {
    let folder = scratch(&small(""), fault);
    folder.edit("rtl/dialsort_delay.v", "`default_nettype wire", &source("ideal_counters.v"));
    Model::new(folder, "capped_counters", &[("BITS", bits)])
}

#[test]
fn capped_counters_add_and_stop_as_ideal_ones_do() {
    for bits in [2, 3] {
        counters(None, bits).always_holds(&["bad_"], 12);
    }
    counters(None, 3).reaches("see_full", 20);
    for (old, new) in [("spoiled_s3 ? forward_s3 :", ""), (" | {COUNT_BITS{over_s4}}", "")] {
        counters(Some(("capped_counters", old, new)), 2).reaches("bad_count", 20);
    }
}

/// Its counts, and its number of keys, have two bits. Ideal counters stand in for the real ones.
fn hold(fault: Option<Fault>, buffers: u32) -> Model {
    let folder = scratch(&small(&format!("--buffers {buffers}")), fault);
    folder.edit("rtl/dialsort.v", "COUNT_BITS = 8;", "COUNT_BITS = 2;");
    folder.edit("rtl/dialsort.v", "WORD_BITS    = 8;", "WORD_BITS    = 2;");
    folder.edit("rtl/dialsort_ledger.v", "KEY_BITS = 32", "KEY_BITS = 2");
    folder.edit("rtl/dialsort_tallies.v", "dialsort_capped_counters #", "ideal_counters #");
    folder.write("rtl/dialsort_capped_counters.v", &source("ideal_counters.v"));
    Model::new(folder, "hold", &[])
}

#[test]
#[ignore = "`make prove` runs it"]
fn what_is_read_in_a_hold_is_of_one_frame() {
    for buffers in [1, 2] {
        let model = hold(None, buffers);
        for output in ["bad_frame", "bad_ledger", "bad_keys", "bad_count", "bad_flags", "bad_sweep"]
        {
            model.always_holds_unaided(&[output]);
        }
        model.reaches("see_overtaken", 70);
    }
}

#[test]
#[ignore = "`make prove` runs it"]
fn it_is_not_with_a_fault() {
    for (output, fault) in [
        ("bad_count", ("keeper", " && !busy;", ";")),
        ("bad_count", ("results", "{index_reg, !front}", "{index_reg, front}")),
        ("bad_sweep", ("tallies", "visit[b] && visit_clears", "visit[0] && visit_clears")),
        ("bad_keys", ("ledger", "if (take) begin", "begin")),
        ("bad_ledger", ("ledger", "if (wrapped) back_keys", "if (1'b0) back_keys")),
        ("bad_frame", ("keeper", "frame <= frames;", "frame <= frames + 1'b1;")),
        ("bad_flags", ("ledger", "dropped_reg || drops;", "dropped_reg;")),
    ] {
        hold(Some(fault), 2).reaches(output, 80);
    }
}

fn bus(fault: Option<Fault>, flags: &str) -> Model {
    let design = small(flags);
    let rows: Vec<_> = design.core().pipeline.0.iter().flat_map(|stage| &stage.timing).collect();
    // A row's numbers add up to its most.
    let stated = |words: &[&str]| {
        let row = rows.iter().find(|row| words.iter().any(|words| row.0.starts_with(words)));
        let numbers = row.unwrap().1.split([' ', ',']).filter_map(|word| word.parse::<u32>().ok());
        numbers.sum()
    };
    let parameters = [
        ("WAKE_CYCLES", stated(&["End of reset"])),
        ("READ_CYCLES", stated(&["A word's address", "A bin's address"])),
    ];
    Model::new(scratch(&design, fault), "bus", &parameters)
}

#[test]
fn no_access_hangs_the_bus() {
    let model = bus(None, "");
    model.always_holds_unaided(&["bad_"]);
    model.reaches("see_slowest_read", 60);
}

#[test]
#[ignore = "`make prove` runs it"]
fn none_does_without_frames_and_one_does_with_a_fault() {
    let model = bus(None, "--framing none");
    model.always_holds_unaided(&["bad_"]);
    model.reaches("see_slowest_read", 100);

    let never_idle = ("acquirer", "!(waits && waited_reg == LAST_WAIT[WAIT_BITS-1:0])", "1'b1");
    bus(Some(never_idle), "--framing none").reaches("bad_read_hangs", 100);
    let unanswered =
        ("register_map", "asked_reg && |field;", "asked_reg && |field && !read_addr[2];");
    bus(Some(unanswered), "").reaches("bad_read_hangs", 60);
    let forgotten = ("axi_lite", "writing || (s_bvalid && !s_bready)", "writing");
    bus(Some(forgotten), "").reaches("bad_answer", 40);
}
