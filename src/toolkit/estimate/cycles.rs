//! The cycles that frames take in a core whose neighbours never wait. Each stage has
//! its own cycle model; this puts them together.

use serde::Serialize;

use crate::toolkit::design::Design;
use crate::toolkit::pipeline::{Phase, Pipeline, Run, record_period};

/// Expected values, for keys that are drawn evenly.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cycles {
    /// Sorted runs that the frame comes out as.
    pub runs: u64,
    /// (key, count) pairs in all of them.
    pub pairs: f64,
    pub ingest: f64,
    /// The depth of the pipeline, and the record engine's passes, once for each run.
    pub latency: f64,
    /// The scan and the output overlap, so only the longer counts.
    pub scan: f64,
    pub output: f64,
    /// From the first beat in to the last beat out.
    pub total: f64,
}

/// For `keys` keys, each drawn evenly from `values` of the universe's keys.
pub fn of(design: &Design, keys: u64, values: u64) -> Cycles {
    let pipeline = design.pipeline();
    let run_keys = design.run_beats() * u64::from(design.lanes);
    let full_runs = keys.saturating_sub(1) / run_keys;
    let last = run(&pipeline, keys - full_runs * run_keys, values);
    if full_runs == 0 {
        return last;
    }
    let full = run(&pipeline, run_keys, values);
    let sum = |part: fn(&Cycles) -> f64| full_runs as f64 * part(&full) + part(&last);
    let step = |next: &Cycles| {
        record_period(&pipeline, run_keys).unwrap_or_else(|| step(&pipeline, &full, next.ingest))
    };
    let before_the_last = full.ingest + (full_runs - 1) as f64 * step(&full);
    let total = match design.max_frame {
        // A short last run of records catches up with the one before it.
        Some(_) => before_the_last + full.total - full.ingest + last.output,
        None => before_the_last + step(&last) + last.total - last.ingest,
    };
    Cycles {
        runs: full_runs + 1,
        pairs: sum(|run| run.pairs),
        ingest: sum(|run| run.ingest),
        latency: sum(|run| run.latency),
        scan: sum(|run| run.scan),
        output: sum(|run| run.output),
        total,
    }
}

/// Keys a clock on frames of `keys` keys that follow one another with no gap.
pub fn sustained(design: &Design, keys: u64, values: u64) -> f64 {
    let pipeline = design.pipeline();
    let keys = keys.min(design.run_beats() * u64::from(design.lanes));
    if let Some(period) = record_period(&pipeline, keys) {
        return keys as f64 / period;
    }
    let run = run(&pipeline, keys, values);
    let turn = run.ingest + f64::from(pipeline.turnaround()) + held(&pipeline, &run);
    let period = [run.ingest + pause(&pipeline), run.scan + 1.0, run.output]
        .into_iter()
        .fold(turn / f64::from(design.buffers), f64::max);
    keys as f64 / period
}

/// The cycles for which a run's scan keeps its buffer. It ends once its last items are queued.
fn held(pipeline: &Pipeline, run: &Cycles) -> f64 {
    let unqueued = (1.0 - f64::from(pipeline.queued()) / run.scan).max(0.0);
    run.scan.max(run.output * unqueued)
}

/// The cycles for which the input waits after a run, though a buffer is free.
fn pause(pipeline: &Pipeline) -> f64 {
    pipeline.backlog().map_or(0, |backlog| backlog.cycles() + pipeline.fill().cycles()).into()
}

/// The cycles from the end of `run` going in to the end of the next, which takes `ingest`.
fn step(pipeline: &Pipeline, run: &Cycles, ingest: f64) -> f64 {
    let held = held(pipeline, run);
    run.output.max(match pipeline.design.buffers {
        1 => held + f64::from(pipeline.turnaround()) + ingest,
        _ => held.max(ingest + pause(pipeline)),
    })
}

fn run(pipeline: &Pipeline, keys: u64, values: u64) -> Cycles {
    let beats = keys.div_ceil(pipeline.design.lanes.into()).max(1) as f64;
    let (keys, values) = (keys as f64, values as f64);
    // Each value's count is close to Poisson.
    let limit = pipeline.design.limit.map_or(f64::MAX, f64::from);
    let sent_beats = beats.min((limit / f64::from(pipeline.design.lanes)).ceil());
    let run =
        Run { keys, beats, sent_beats, values, distinct: values * -(-keys / values).exp_m1() };
    let [ingest, passes, scan, output] = [Phase::Ingest, Phase::Passes, Phase::Scan, Phase::Output]
        .map(|phase| pipeline.cycles(phase, &run));
    let latency = f64::from(pipeline.latency()) + passes;
    let total = ingest + latency + scan.max(output);
    Cycles { runs: 1, pairs: run.distinct, ingest, latency, scan, output, total }
}
