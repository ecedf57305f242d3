//! One frame in an idle core whose neighbours never wait: its cycles in each phase, and its result.

use serde::Serialize;

use crate::toolkit::options::Output;
use crate::toolkit::plan::{Frame, Plan, Work};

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
    let frame = Frame::new(design.core(), keys, values);
    let [ingest, scan, output] =
        [frame.sum(|run| run.ingest), frame.sum(|run| run.scan), frame.sum(|run| run.output)];
    let latency = if frame.full_runs > 0 { frame.full.latency } else { frame.last.latency };
    let total = frame.total();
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

/// The keys, pairs, totals, percentiles or words that a frame gives.
pub fn items_out(design: &Plan, keys: u64, values: u64) -> f64 {
    if design.spec.axi_lite {
        return f64::from(design.spec.blocks().words) * design.spec.fields().len() as f64;
    }
    let limit = design.spec.limit.map_or(f64::MAX, f64::from);
    Frame::new(design.core(), keys, values).sum(|Work { run, .. }| match design.spec.output {
        Output::Keys => run.keys.min(limit),
        Output::Counts => run.distinct.min(limit),
        Output::Cumulative => design.spec.universe as f64,
        Output::Percentiles => design.spec.percentiles.0.len() as f64,
    })
}
