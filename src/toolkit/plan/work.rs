//! A run of evenly drawn keys, and the cycles that it takes: what every engine's rate is told in.

use crate::toolkit::spec::Spec;

pub struct Run {
    pub keys: f64,
    pub beats: f64,
    /// The beats of keys that come out, which `--limit` may make fewer.
    pub sent_beats: f64,
    /// The number of keys that they are drawn from.
    pub values: f64,
    /// The expected number of different keys.
    pub distinct: f64,
}

impl Run {
    pub(super) fn new(spec: &Spec, keys: u64, values: u64) -> Self {
        let beats = keys.div_ceil(spec.lanes.into()).max(1) as f64;
        let most_beats =
            spec.limit.map_or(f64::MAX, |limit| limit.div_ceil(spec.out_lanes()).into());
        let sent_beats = (keys.div_ceil(spec.out_lanes().into()).max(1) as f64).min(most_beats);
        let (keys, values) = (keys as f64, values as f64);
        // Each value's count is close to Poisson.
        let distinct = values * -(-keys / values).exp_m1();
        Self { keys, beats, sent_beats, values, distinct }
    }

    /// How many of `parts` equal parts of the universe are expected to have a key.
    pub fn occupied(&self, parts: u32) -> f64 {
        let parts = self.values.min(parts.into());
        parts * -(-self.keys / parts).exp_m1()
    }
}

/// A run, and its cycles in each phase.
pub struct Work {
    pub run: Run,
    pub ingest: f64,
    /// The depth of the pipeline, and the record engine's passes.
    pub latency: f64,
    pub scan: f64,
    pub output: f64,
}
