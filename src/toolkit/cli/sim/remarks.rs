//! What `dialsort sim` says beside its report.

use std::path::Path;

use super::report::{Outcome, plural};
use super::{SimArgs, is_stdout};
use crate::toolkit::cli::note;
use crate::toolkit::cosim::{KernelRun, Measurement, SoftwareRun};
use crate::toolkit::options::Framing;
use crate::toolkit::plan::Plan;

pub fn after(args: &SimArgs, design: &Plan, outcome: &Outcome) {
    let Some(measured) = &outcome.measurement else {
        return outcome.kernel.iter().for_each(|run| of_records(args, design, run));
    };
    warn_of_dropped(design, measured.dropped);
    if measured.left_over > 0 {
        let keys = plural(measured.left_over, "key");
        let what = if design.spec.framing == Framing::None { "beat" } else { "frame" };
        note(format_args!("warning: the last {keys} filled no {what}, and gave no output"));
    }
    if let Some(software) = outcome.software {
        return read_by_software(args, design, software);
    }
    match (args.out.as_deref().map(place), &outcome.kernel) {
        (None, _) => {}
        (Some(place), Some(run)) if measured.frames == 1 => {
            let keys = plural(run.keys - run.dropped, "key");
            note(format_args!("Wrote the kernel's result for {keys} to {place}"));
        }
        (Some(place), _) => saved(design, measured, &place),
    }
}

fn of_records(args: &SimArgs, design: &Plan, run: &KernelRun) {
    warn_of_dropped(design, run.dropped);
    let Some(place) = args.out.as_deref().map(place) else { return };
    match args.frames_of(design) {
        1 => {
            let records = plural(run.keys - run.dropped, "record");
            note(format_args!("Wrote the kernel's result for {records} to {place}"));
        }
        frames => note(format_args!("warning: {place} holds {frames} results, one for each frame")),
    }
}

fn read_by_software(args: &SimArgs, design: &Plan, software: SoftwareRun) {
    if software.full {
        let bits = design.core().chosen.count_bits.filter(|&bits| bits < u32::BITS);
        let fix = if bits.is_some() { "; raise --count-bits" } else { "" };
        note(format_args!(
            "warning: a counter is full, so keys may be missing from its count{fix}"
        ));
    }
    let Some(place) = args.out.as_deref().map(place) else { return };
    note(format_args!("Wrote what software read to {place}"));
    if software.results > 1 {
        let results = software.results;
        note(format_args!("warning: {place} holds {results} results, one for each frame"));
    }
}

pub fn warn_of_dropped(design: &Plan, dropped: u64) {
    if dropped > 0 && design.spec.drop_nan {
        note(format_args!("The core dropped {}", plural(dropped, "NaN")));
    } else if dropped > 0 {
        note(format_args!(
            "warning: the core dropped {} outside {} to {}; widen --universe or move --key-min",
            plural(dropped, "key"),
            design.spec.key_min,
            design.spec.key_max()
        ));
    }
}

/// Where output to `path` goes, for a message.
pub fn place(path: &Path) -> String {
    if is_stdout(path) { "standard output".into() } else { path.display().to_string() }
}

/// Says where the output is, and whatever makes it other than the whole input in order.
fn saved(design: &Plan, measured: &Measurement, place: &str) {
    let keys = plural(measured.drain.keys, "key");
    match measured.pairs {
        Some(pairs) => {
            note(format_args!("Wrote {keys} as {} to {place}", plural(pairs.pairs, "pair")))
        }
        None => note(format_args!("Wrote {keys} to {place}")),
    }
    if measured.runs > 1 {
        let why = match measured.runs > measured.frames {
            true => {
                let option = design.core().engine.run_option();
                format!("a run ends after {} beats; raise {option}", design.core().run_beats)
            }
            false => "each frame is sorted by itself".into(),
        };
        note(format_args!("warning: {place} holds {} sorted runs, not one: {why}", measured.runs));
        if design.spec.argsort {
            note("warning: to each position, add the keys that went into the runs before its own");
        }
    }
}
