//! When each run fills, and leaves, a buffer of the histogram, between a source and a sink that
//! never wait.
//!
//! The scanner sweeps the rows, the splitter or picker turns them into items, which are spans or
//! pairs, and the output takes those. Each runs ahead of the next until the queue between is full.

use std::collections::VecDeque;

use super::spans::Spans;
use super::{Histogram, queries, totals};
use crate::toolkit::options::Output;
use crate::toolkit::plan::parts::queue_addr_bits;
use crate::toolkit::plan::{Run, Work};
use crate::toolkit::spec::Spec;

/// About how much of the pipeline's depth a run's count of keys passes, to and from the selector.
const CENSUS_CYCLES: f64 = 10.0;

/// When a stage takes each row or item, if it takes those of a run at an even pace.
#[derive(Default)]
struct Progress(Vec<Stretch>);

struct Stretch {
    /// The items of all runs up to this one's first, and up to its last.
    items: (f64, f64),
    cycles: (f64, f64),
}

impl Progress {
    /// When it has finished with every run so far.
    fn idle(&self) -> f64 {
        self.0.last().map_or(f64::MIN, |run| run.cycles.1)
    }

    fn take(&mut self, items: f64, cycles: (f64, f64)) {
        let before = self.0.last().map_or(0.0, |run| run.items.1);
        self.0.push(Stretch { items: (before, before + items), cycles });
    }

    /// When it has only `left` items still to take.
    fn all_but(&self, left: f64) -> f64 {
        let taken = self.0.last().map_or(0.0, |run| run.items.1) - left;
        let run = self.0.get(self.0.partition_point(|run| run.items.1 < taken));
        run.filter(|_| taken > 0.0).map_or(f64::MIN, |&Stretch { items: (from, to), cycles }| {
            cycles.0 + (cycles.1 - cycles.0) * (taken - from) / (to - from)
        })
    }
}

/// The histogram engine, with the runs that it has been sent. The times of the scan and the output
/// leave out the depth of the pipeline, which is the same for every run.
pub struct Buffers<'a> {
    spec: &'a Spec,
    engine: &'a Histogram,
    /// When each buffer is free, in the order of their turns.
    free: VecDeque<f64>,
    /// When the input and the scanner can start another run.
    input: f64,
    scanner: f64,
    splitter: Progress,
    output: Progress,
}

impl<'a> Buffers<'a> {
    pub fn new(spec: &'a Spec, engine: &'a Histogram) -> Self {
        let free = vec![0.0; engine.choices.buffers as usize].into();
        let (splitter, output) = Default::default();
        Self { spec, engine, free, input: 0.0, scanner: 0.0, splitter, output }
    }

    /// Sends a run as soon as the engine takes it, and gives the cycle of its last beat out.
    pub fn send(&mut self, work: &Work) -> f64 {
        let (Histogram { choices, geometry, map, timing, .. }, spec, run) =
            (self.engine, self.spec, &work.run);
        let (items, share) = self.items(run);
        let filled = self.input.max(self.free.pop_front().unwrap_or(0.0)) + work.ingest;
        let sweep = filled.max(self.scanner);
        let split = sweep.max(self.splitter.idle() + 1.0);

        // The first percentile is ranked while the first pair is on its way.
        let rank = f64::from(totals::rank_cycles(spec, choices));
        let counted = filled + CENSUS_CYCLES - work.latency;
        let first = split.max(self.output.idle().max(counted) + rank);
        let sent = (first + work.output - rank).max(split + work.scan * share);
        self.output.take(items * share, (first, sent));
        // TLAST waits for the end of the scan.
        let last = sent.max(split + work.scan);
        self.output.take(0.0, (sent, last));

        // After its last item for the output, the scan must still pass what `--limit` leaves out.
        let room = self.output.all_but(queued(timing.output_queue)) + work.scan * (1.0 - share);
        self.splitter.take(self.rows(run), (split, room.max(split + work.scan)));
        let room = self.splitter.all_but(timing.row_queue.map_or(0.0, queued));
        let swept = room.max(sweep + map.cycles(geometry, run));

        // Previews are of no use without the counters behind them.
        let read = if geometry.previewed { self.splitter.idle() } else { swept };
        let hold = queries::hold_cycles(spec);
        self.free.push_back(read + f64::from(timing.turnaround + hold));
        // The end of a scan takes a cycle. A run is held for queries only once the last has left
        // the histogram.
        self.scanner = match spec.queries {
            true => self.splitter.idle() + f64::from(2 + timing.through_the_histogram + hold),
            false => swept + 1.0,
        };
        self.input = filled + f64::from(timing.pause);
        last + work.latency
    }

    /// The items that a scan finds, and the share of them that `--limit` lets through.
    fn items(&self, run: &Run) -> (f64, f64) {
        let spec = self.spec;
        let limited = if spec.output == Output::Keys { run.keys } else { run.distinct };
        let share = spec.limit.map_or(1.0, |limit| (f64::from(limit) / limited).min(1.0));
        (Spans::of(spec, &self.engine.geometry).count(run).max(1.0), share)
    }

    /// The rows that a scan reads, and one for its end. With no map, it reads them all.
    fn rows(&self, run: &Run) -> f64 {
        let Histogram { geometry, map, .. } = self.engine;
        1.0 + if map.levels > 0 { run.occupied(geometry.depth) } else { geometry.depth.into() }
    }
}

/// What a queue holds before its source must wait. Room falls with space for all that can be in
/// flight, and on average half of that comes.
fn queued(in_flight: u32) -> f64 {
    ((1 << queue_addr_bits(in_flight)) - in_flight / 2).into()
}
