//! What a core must make of its input, worked out by the software sorter. Co-simulation and the
//! folder's testbench both take their expected output from here.

mod counts;
mod keys;
mod slot;

pub use slot::{Beat, KeyDoesNotFit, Slot, SlotFormat};

use super::design::{Design, Output};
use crate::reference::Histogram;

/// The beats that one run must come out as. Each kind of output has its own.
pub trait Expected {
    /// Overwrites `kept` with the values in the kept lanes of the next beat, and returns its TLAST.
    fn next_beat(&mut self, kept: &mut Vec<i64>) -> bool;
}

/// A run that has wholly gone in.
pub struct Run {
    /// The frame that it is, or is part of, counted from 0.
    pub frame: u64,
    pub dropped: bool,
    pub more: bool,
    /// Each key present and its count, ascending.
    pub counts: Vec<(i64, u64)>,
    pub expected: Box<dyn Expected>,
}

/// What became of one input beat.
pub struct Intake {
    /// How many of its slots must be sorted, and how many left out.
    pub sorted: u64,
    pub dropped: u64,
    /// The run that it ended.
    pub run: Option<Run>,
}

/// Cuts a stream of beats into runs, as the core must.
pub struct Oracle {
    design: Design,
    histogram: Histogram,
    beats: u64,
    dropped: bool,
    frames: u64,
}

impl Oracle {
    pub fn new(design: &Design) -> Self {
        let histogram = Histogram::new(design.key_min, design.universe as usize);
        Self { design: design.clone(), histogram, beats: 0, dropped: false, frames: 0 }
    }

    pub fn input(&mut self, beat: &Beat) -> Intake {
        let (mut sorted, mut dropped) = (0, 0);
        for &slot in &beat.slots {
            match slot {
                Slot::Empty => {}
                Slot::Key(key) if self.histogram.add(key).is_ok() => sorted += 1,
                Slot::Key(_) | Slot::Partial { .. } => dropped += 1,
            }
        }
        self.dropped |= dropped > 0;
        self.beats += 1;
        let ends = beat.last || self.beats == self.design.run_beats();
        Intake { sorted, dropped, run: ends.then(|| self.end_run(beat.last)) }
    }

    fn end_run(&mut self, ends_frame: bool) -> Run {
        let counts: Vec<_> = self.histogram.counts().collect();
        let expected: Box<dyn Expected> = match self.design.output {
            Output::Keys => Box::new(keys::Keys::new(&counts, self.design.lanes)),
            Output::Counts => Box::new(counts::Counts::new(&counts)),
        };
        let run =
            Run { frame: self.frames, dropped: self.dropped, more: !ends_frame, counts, expected };
        self.frames += u64::from(ends_frame);
        self.histogram.clear();
        (self.beats, self.dropped) = (0, false);
        run
    }
}
