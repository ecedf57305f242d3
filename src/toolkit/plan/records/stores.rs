//! When each run passes each store, between a source and a sink that never wait.

use super::passes::{early_rows, hop};
use super::sizes::START_CYCLES;
use super::{Records, Sizes};
use crate::toolkit::plan::Run;

/// Cycles from a store giving up rows to whatever waits for them going on.
const FREED_CYCLES: u64 = 2;
/// The fewest cycles from the start of one run's reading to the start of the next.
const RUN_CYCLES: u64 = 2;

/// One store's part in the timing.
struct Store {
    /// From the last read of the store before, or from the last beat in, to this one's first read.
    hop: u64,
    early_rows: u64,
}

/// A run that has been through.
struct Passed {
    /// The rows of all runs up to its first, and up to its last.
    rows: (u64, u64),
    /// For each store: the cycle of its first read, and the cycles that its reading takes.
    reads: Vec<(u64, u64)>,
}

/// The record engine, with the runs that it has been sent. It leaves out the length of each store's
/// list of runs, which frames of one length never fill.
pub struct Stores {
    sizes: Sizes,
    stores: Vec<Store>,
    /// From the last store's first read to the cycle before the first beat out.
    outlet_cycles: u64,
    /// The rows that the outlet queues before it stops the last store.
    outlet_rows: u64,
    passed: Vec<Passed>,
    last_in: u64,
    last_out: u64,
}

impl Stores {
    pub fn new(&Records { sizes, framing, fill, drain, outlet_rows, .. }: &Records) -> Self {
        let first = Store { hop: (fill + START_CYCLES).into(), early_rows: 0 };
        let rest = (1..sizes.stores).map(|store| {
            // A pass that has a store to itself has no exchange before it.
            let sizes = Sizes { pairs: if store > sizes.alone { sizes.pairs } else { 0 }, ..sizes };
            Store { hop: hop(&sizes).cycles().into(), early_rows: early_rows(&sizes).into() }
        });
        let stores: Vec<_> = [first].into_iter().chain(rest).collect();
        let hops = stores.iter().map(|store| store.hop).sum::<u64>() - (stores.len() as u64 - 1);
        Self {
            sizes,
            stores,
            outlet_cycles: u64::from(fill + drain) - hops,
            outlet_rows: outlet_rows.into(),
            passed: Vec::new(),
            last_in: framing.into(),
            last_out: 0,
        }
    }

    /// Sends `run` as soon as the engine takes it, and gives the cycle of its last beat out.
    pub fn send(&mut self, run: &Run) -> f64 {
        let (rows, sent) = (run.beats as u64, run.sent_beats as u64);
        let before = self.passed.last();
        let first_row = before.map_or(0, |before| before.rows.1);
        // A store is a ring, so this run's last row takes the place of an earlier run's row.
        let reused = (first_row + rows - 1)
            .checked_sub(self.sizes.rows.into())
            .map(|row| (row, &self.passed[self.passed.partition_point(|run| run.rows.1 <= row)]));

        // The intake waits for that row alone, and every other store for the whole of its run.
        let room = reused.map_or(0, |(row, run)| {
            run.reads[0].0 + (row - run.rows.0) + u64::from(self.sizes.read_cycles()) + FREED_CYCLES
        });
        self.last_in = room.max(self.last_in + rows);
        let (mut reads, mut last_read) = (Vec::new(), self.last_in);
        for (index, store) in self.stores.iter().enumerate() {
            let idle = before.map_or(0, |run| {
                let (first, cycles) = run.reads[index];
                first + cycles.max(RUN_CYCLES)
            });
            let next = self.stores.get(index + 1);
            let room = next.zip(reused).map_or(0, |(next, (_, run))| {
                let (first, cycles) = run.reads[index + 1];
                first + cycles.saturating_sub(next.early_rows) + 1 + FREED_CYCLES
            });
            let cycles = if next.is_some() { rows } else { self.last_reading(run, store) };
            let first = (last_read + store.hop).max(idle).max(room);
            reads.push((first, cycles));
            last_read = first + cycles - 1;
        }
        let first_read = reads.last().map_or(0, |read| read.0);
        self.last_out = self.last_out.max(first_read + self.outlet_cycles) + sent;
        self.passed.push(Passed { rows: (first_row, first_row + rows), reads });
        self.last_out as f64
    }

    /// The cycles in which the last store reads `run`. It skips the rows of fillers, and so can be
    /// faster than the output, until the outlet's queue is full.
    fn last_reading(&self, run: &Run, store: &Store) -> u64 {
        let filled = (run.keys as u64).div_ceil(self.sizes.lanes.into()).max(1);
        let ahead = (store.early_rows + self.outlet_rows) as f64 * run.beats / filled as f64;
        filled.max((run.sent_beats - ahead + (self.outlet_cycles + store.early_rows) as f64) as u64)
    }
}
