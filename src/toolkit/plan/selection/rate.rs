//! The cycles that runs take in the selection engine.
//!
//! A beat takes a cycle for each key that passes the filter, and at least one. If the bar is the
//! N-th best of m keys in random order, a key passes with the chance N / (m + 1). The bar is always
//! a little old, so m is what the feeder had given some cycles before.

use super::front::HELD_BEATS;
use super::list::{FREE_CYCLES, START_CYCLES};
use super::{Selection, Sizes, mux_levels};
use crate::toolkit::plan::{Run, Work};

/// The beats of a run that are followed one by one. After them, the chance changes slowly.
const FOLLOWED_BEATS: usize = 1024;

impl Selection {
    pub(in crate::toolkit::plan) fn work(&self, run: Run) -> Work {
        self.taking(if self.sizes.lanes == 1 { run.beats } else { self.feeding(&run) }, run)
    }

    /// Every key passes the filter.
    pub(in crate::toolkit::plan) fn worst_work(&self, run: Run) -> Work {
        self.taking(run.keys.max(run.beats), run)
    }

    fn taking(&self, ingest: f64, run: Run) -> Work {
        Work { ingest, latency: self.depth().into(), scan: 0.0, output: run.sent_beats, run }
    }

    /// The cycles that the feeder is expected to spend on `run`.
    fn feeding(&self, run: &Run) -> f64 {
        let Sizes { lanes, lane_bits, places, .. } = self.sizes;
        let (lanes, places) = (f64::from(lanes), f64::from(places));
        // From the feeder giving an item to the filter using the bar that it has set.
        let lag = f64::from(mux_levels(lane_bits) + 2);
        let cycles = |keys: f64, known: f64| {
            // Where keys are few, many equal the bar, and those do not pass.
            let chance = match known < places {
                true => 1.0,
                false => (places / (known + 1.0) - 0.5 / run.values).max(0.0),
            };
            keys * chance + (keys * (-chance).ln_1p()).exp()
        };

        // The cycle at which each beat is expected to start, and the next one.
        let mut starts = vec![0.0];
        for beat in 0..FOLLOWED_BEATS.min(run.beats as usize) {
            // It leaves the filter as the beat two before it leaves the feeder.
            let seen = starts[beat.saturating_sub(1)] - lag - 1.0;
            let known = match starts.partition_point(|&start| start <= seen).checked_sub(1) {
                Some(b) => lanes * (b as f64 + (seen - starts[b]) / (starts[b + 1] - starts[b])),
                None => 0.0,
            };
            let keys = (run.keys - lanes * beat as f64).clamp(1.0, lanes);
            starts.push(starts[beat] + cycles(keys, known));
        }
        let (mut beat, mut total) = ((starts.len() - 1) as f64, starts[starts.len() - 1]);
        while beat < run.beats {
            let step = (beat / 16.0).min(run.beats - beat);
            total += step * cycles(lanes, lanes * (beat + step / 2.0));
            beat += step;
        }
        total
    }
}

/// Runs that follow one another through the list, between neighbours that never wait.
pub struct Lists<'a> {
    selection: &'a Selection,
    /// The cycle from which the gate lets the next run in.
    open: f64,
    /// The cycle after the reader's last item so far.
    read: f64,
}

impl<'a> Lists<'a> {
    pub fn new(selection: &'a Selection) -> Self {
        Self { selection, open: 0.0, read: f64::NEG_INFINITY }
    }

    /// Gives the cycles from the first run's first beat in to this one's last beat out.
    pub fn send(&mut self, work: &Work) -> f64 {
        let Selection { sizes, framing, fill, drain } = *self.selection;
        let [start, free] = [START_CYCLES, FREE_CYCLES].map(f64::from);
        let (fed, before) = (self.open + work.ingest, self.read);
        self.read = (fed + f64::from(fill)).max(before + 1.0) + start + work.output;
        let freed = free + if sizes.buffers == 1 { self.read } else { before };

        // The last beat came in while some were still waiting for the feeder. Each step that they
        // take with the gate shut leaves a gap behind them, which costs a cycle of its own.
        let held = f64::from(HELD_BEATS);
        let waits = held.min(work.run.beats) * (work.ingest / work.run.beats - 1.0);
        let gaps = (freed - fed + waits).max(0.0) * held / (held + waits);
        self.open = freed.max(fed + gaps);
        self.read + f64::from(framing + drain)
    }
}
