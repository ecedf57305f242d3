//! The histogram engine: it counts the keys of a run, and scans the counts in order.

mod banked;
mod buffers;
mod choose;
mod control;
mod counters;
mod crn;
mod draft;
mod geometry;
mod limiter;
mod links;
mod map;
mod output;
mod pairs;
mod picker;
mod previews;
mod queries;
mod rate;
mod registers;
mod replicated;
mod replicated_rows;
mod rules;
mod scanner;
mod spans;
mod splitter;
mod totals;
mod words;

pub(super) use buffers::Buffers;
pub(super) use choose::candidates;
pub use choose::{Choices, scans};
pub use geometry::Geometry;
pub use map::Map;
pub use rate::Timing;
pub(super) use rules::check;

use super::{Core, Engine, Placement, Setting, Spacing};
use crate::toolkit::board::Board;
use crate::toolkit::options::Output;
use crate::toolkit::spec::{Spec, Storage};
use choose::Reasons;
use draft::Draft;

#[derive(Clone, Debug)]
pub struct Histogram {
    pub choices: Choices,
    /// Absent with `--frame-keys`, which has its own.
    reasons: Option<Reasons>,
    pub geometry: Geometry,
    pub map: Map,
    pub timing: Timing,
}

pub(super) fn build(spec: Spec, setting: &Setting, placement: Option<Placement>) -> Core {
    let (choices, reasons) = choose::choose(&spec, setting);
    let draft = Draft::of(&spec, choices, setting, placement);
    let (sizes, latency, reset_cycles) =
        (draft.sizes(), draft.latency(), control::reset_cycles(&draft));
    let Draft { geometry, map, timing, pipeline, .. } = draft;
    let run_beats = choices.run_beats(&spec);
    let may_stall =
        choices.storage == Storage::Banked || spec.queries || spec.cuts_every_frame(run_beats);
    Core {
        chosen: choices.all(),
        unusual: reasons.as_ref().map_or(spec.fixed, |reasons| choices.unlike(&reasons.usual)),
        placement,
        buffers: choices.buffers,
        run_beats,
        latency,
        spacing: (!may_stall).then(|| Spacing {
            cycles: u64::from(latency.fixed) + spec.universe,
            longest: run_beats,
            and_beats: spec.output == Output::Keys,
            idle: choices.buffers == 1,
        }),
        reset_cycles,
        reset_work: "clears its memories",
        // Clearing after reset, a query and a scan may each visit every bin.
        longest_work: 4 * spec.universe + 50 * spec.percentiles.0.len() as u64,
        sizes,
        resources: pipeline.resources(),
        pipeline,
        engine: Engine::Histogram(Histogram { choices, reasons, geometry, map, timing }),
        spec,
    }
}

impl Histogram {
    pub(super) fn placements(&self, board: &Board) -> Vec<Placement> {
        let sides = previews::styles(&self.geometry, self.choices.buffers);
        let with_each = |main| sides.iter().map(move |&side| Placement::new(main, side));
        self.geometry.counters.styles(board).into_iter().flat_map(with_each).collect()
    }
}
