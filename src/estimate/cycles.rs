//! The cycles that one frame takes in an idle core, whose neighbours never wait.

use serde::Serialize;

use crate::design::{Design, Output};

/// The cycles that conflicts add to each beat, for each stage of a butterfly whose every port is
/// in use. Fitted to co-simulation, as is the next.
const CONFLICTS_PER_STAGE: f64 = 0.012;
/// Conflicts start to cost cycles once the lanes load the banks more than this.
const FREE_LOAD: f64 = 0.95;

/// Expected values, for keys that are drawn evenly.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Cycles {
    /// Sorted runs that the frame comes out as.
    pub runs: u64,
    /// (key, count) pairs in all of them.
    pub pairs: f64,
    pub ingest: f64,
    /// The depth of the pipeline, once for each run.
    pub latency: f64,
    /// The scan and the output overlap, so only the longer counts.
    pub scan: f64,
    pub output: f64,
    /// From the first beat in to the last beat out.
    pub total: f64,
}

/// For `keys` keys, each drawn evenly from `values` of the universe's keys.
pub fn of(design: &Design, keys: u64, values: u32) -> Cycles {
    let run_keys = design.run_beats() * u64::from(design.lanes);
    let full_runs = keys.saturating_sub(1) / run_keys;
    let last = run(design, keys - full_runs * run_keys, values);
    if full_runs == 0 {
        return last;
    }
    let full = run(design, run_keys, values);
    let sum = |part: fn(&Cycles) -> f64| full_runs as f64 * part(&full) + part(&last);
    // A buffer is free once its scan ends, which is as soon as its last pairs are queued.
    let geometry = design.geometry();
    let unqueued = (1.0 - f64::from(2 * geometry.pair_in_flight) / full.pairs).max(0.0);
    let held = (full.scan + f64::from(geometry.scan_cycles)).max(full.output * unqueued);
    let step = |next: &Cycles| {
        let filling = next.ingest + f64::from(geometry.settle_cycles);
        full.output.max(if design.buffers == 1 { held + filling } else { held.max(filling) })
    };
    let total =
        full.ingest + (full_runs - 1) as f64 * step(&full) + step(&last) + last.total - last.ingest;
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

fn run(design: &Design, keys: u64, values: u32) -> Cycles {
    let geometry = design.geometry();
    let (lanes, values) = (f64::from(design.lanes), f64::from(values));
    let beats = keys.div_ceil(design.lanes.into()).max(1) as f64;

    // Each value's count is close to Poisson.
    let mean = keys as f64 / values;
    let pairs = values * -(-mean).exp_m1();

    // Equal keys of a beat merge in the CRN, and load the banks less.
    let items = values * (1.0 - (1.0 - 1.0 / values).powf(lanes));
    let crowding = ((items / f64::from(geometry.ports) - FREE_LOAD) / (1.0 - FREE_LOAD)).max(0.0);
    let ingest = beats * (1.0 + CONFLICTS_PER_STAGE * f64::from(geometry.bank_bits) * crowding);

    let output = match design.output {
        Output::Counts => pairs.max(1.0),
        Output::Keys => {
            // A count below the number of lanes may finish no beat, and still takes a cycle.
            let mut chance = (-mean).exp();
            let silent = (1..design.lanes).map(f64::from).map(|count| {
                chance *= mean / count;
                values * chance * (lanes - count) / lanes
            });
            beats + silent.sum::<f64>()
        }
    };
    let words = f64::from(geometry.sweep_words);
    let scan = pairs + words * (1.0 - 1.0 / words).powf(pairs);
    let latency = f64::from(geometry.fixed_cycles);
    Cycles {
        runs: 1,
        pairs,
        ingest,
        latency,
        scan,
        output,
        total: ingest + latency + scan.max(output),
    }
}
