//! The cycles that frames take in a core whose neighbours never wait. Each engine has a cycle
//! model for a run, and one for runs that follow one another; this applies them to frames.

use std::iter;

use serde::Serialize;

use crate::toolkit::options::Output;
use crate::toolkit::plan::{Core, Plan, Work};

/// The most full runs of a frame that are followed one by one. By then they have a steady pace.
const FOLLOWED_RUNS: u64 = 512;
/// The runs in which an engine settles to a steady pace, and over which that is then taken.
const STEADY_RUNS: u64 = 512;

/// Expected values, for keys that are drawn evenly. The total is the ingest, the latency and the
/// longer of the scan and the output, less the overlap.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cycles {
    /// Sorted runs that the frame comes out as.
    pub runs: u64,
    /// (key, count) pairs in all of them.
    pub pairs: f64,
    pub ingest: f64,
    /// The depth of the pipeline, and the record engine's passes, for the first run.
    pub latency: f64,
    /// The scan and the output overlap, so only the longer counts.
    pub scan: f64,
    pub output: f64,
    /// What is saved by doing those at once, as when a run goes in while another comes out. It is
    /// negative if more is lost in waiting.
    pub overlap: f64,
    /// From the first beat in to the last beat out.
    pub total: f64,
}

/// For `keys` keys, each drawn evenly from `values` of the universe's keys.
pub fn of(design: &Plan, keys: u64, values: u64) -> Cycles {
    let frame = Frame::new(design, keys, values);
    let [ingest, scan, output] =
        [frame.sum(|run| run.ingest), frame.sum(|run| run.scan), frame.sum(|run| run.output)];
    let latency = if frame.full_runs > 0 { frame.full.latency } else { frame.last.latency };
    let total = frame.extended(|runs| frame.ends(runs, 1)[0]);
    Cycles {
        runs: frame.full_runs + 1,
        pairs: frame.sum(|work| work.run.distinct),
        ingest,
        latency,
        scan,
        output,
        overlap: ingest + latency + scan.max(output) - total,
        total,
    }
}

/// Keys a clock on frames of `keys` keys that follow one another with no gap.
pub fn sustained(design: &Plan, keys: u64, values: u64) -> f64 {
    keys as f64 / Frame::new(design, keys, values).period()
}

/// The same in the keys' worst order, for an engine whose rate depends on their order alone.
pub fn sustained_at_worst(design: &Plan, keys: u64) -> Option<f64> {
    let frame = Frame::of(design.core(), keys, |keys| design.core().worst_work(keys))?;
    Some(keys as f64 / frame.period())
}

/// The keys, pairs, totals or percentiles that a frame gives.
pub fn items_out(design: &Plan, keys: u64, values: u64) -> f64 {
    let limit = design.spec.limit.map_or(f64::MAX, f64::from);
    Frame::new(design, keys, values).sum(|Work { run, .. }| match design.spec.output {
        Output::Keys => run.keys.min(limit),
        Output::Counts => run.distinct.min(limit),
        Output::Cumulative => design.spec.universe as f64,
        Output::Percentiles => design.spec.percentiles.0.len() as f64,
    })
}

/// A frame as the core cuts it: `full_runs` of the longest run, and a last one.
struct Frame<'a> {
    core: &'a Core,
    full_runs: u64,
    full: Work,
    last: Work,
}

impl<'a> Frame<'a> {
    fn new(design: &'a Plan, keys: u64, values: u64) -> Self {
        let core = design.core();
        Self::of(core, keys, |keys| Some(core.work(keys, values))).expect("each run has its work")
    }

    fn of(core: &'a Core, keys: u64, work: impl Fn(u64) -> Option<Work>) -> Option<Self> {
        let full_runs = core.runs(keys) - 1;
        let (full, last) = (work(core.run_keys())?, work(keys - full_runs * core.run_keys())?);
        Some(Self { core, full_runs, full, last })
    }

    /// The cycles from each such frame to the next, once they have a steady pace.
    fn period(&self) -> f64 {
        self.extended(|runs| {
            let frames = STEADY_RUNS.div_ceil(runs + 1) as usize;
            let ends = self.ends(runs, 2 * frames);
            (ends[2 * frames - 1] - ends[frames - 1]) / frames as f64
        })
    }

    fn sum(&self, part: impl Fn(&Work) -> f64) -> f64 {
        self.full_runs as f64 * part(&self.full) + part(&self.last)
    }

    /// The cycle of the last beat out of each of `frames` frames, if each had `full_runs`.
    fn ends(&self, full_runs: u64, frames: usize) -> Vec<f64> {
        let mut send = self.core.timeline();
        let frame = || {
            (0..full_runs).for_each(|_| _ = send(&self.full));
            send(&self.last)
        };
        iter::repeat_with(frame).take(frames).collect()
    }

    /// The value of `cycles` for this frame's full runs, to which each further one adds the same.
    fn extended(&self, cycles: impl Fn(u64) -> f64) -> f64 {
        let Some(further) = self.full_runs.checked_sub(FOLLOWED_RUNS) else {
            return cycles(self.full_runs);
        };
        let (half, all) = (cycles(FOLLOWED_RUNS / 2), cycles(FOLLOWED_RUNS));
        all + further as f64 * (all - half) / (FOLLOWED_RUNS / 2) as f64
    }
}
