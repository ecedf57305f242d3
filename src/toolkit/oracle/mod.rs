//! What a core must make of its input, worked out by the software sorter. Co-simulation and the
//! folder's testbench both take their expected output from here. It reads the spec and the length
//! of a run, and nothing of an engine.

mod counts;
mod framer;
mod histograms;
mod keys;
mod payload;
mod records;
mod slot;

use std::collections::VecDeque;
use std::mem;

pub use histograms::{FieldResult, Histograms, Snapshot, Window};
pub use payload::Payload;
pub use slot::{Beat, KeyDoesNotFit, Slot, SlotFormat};

use super::options::{Framing, MOST_BINS, Output};
use super::spec::Spec;
use crate::reference::Histogram;
use framer::Framer;

/// What the kept lanes of an output beat hold.
#[derive(Default)]
pub struct Kept {
    pub values: Vec<i64>,
    /// One for each value, if the spec has payloads.
    pub payloads: Vec<Payload>,
    /// For an output of 64 bits: how many keys of the input the beat stands for.
    pub weight: Option<u64>,
}

/// The beats that one run must come out as. Each kind of output has its own.
pub trait Expected {
    /// Overwrites `kept` with the next beat, and returns its TLAST.
    fn next_beat(&mut self, kept: &mut Kept) -> bool;
}

/// A run that has wholly gone in.
pub struct Run {
    /// The frame that it is, or is part of, counted from 0.
    pub frame: u64,
    pub dropped: bool,
    pub more: bool,
    /// Each key present and its count, ascending; nothing if the keys are not tallied.
    pub counts: Vec<(i64, u64)>,
    pub expected: Box<dyn Expected>,
}

/// What became of one input beat.
#[derive(Default)]
pub struct Intake {
    /// How many of its slots must be sorted, and how many left out.
    pub sorted: u64,
    pub dropped: u64,
    pub place: framer::Place,
    /// The runs that it ended, which may be the one before it as well as its own.
    pub runs: Vec<Run>,
}

/// Cuts a stream of beats into runs, as the core must.
pub struct Oracle {
    spec: Spec,
    framer: Framer,
    run_beats: u64,
    /// Whether keys are counted by rank in `histogram`, and not kept in `records`. That takes a
    /// run of any length, but no payloads and only so many values.
    tallied: bool,
    histogram: Histogram,
    records: Vec<(i64, Payload)>,
    beats: u64,
    dropped: bool,
    frames: u64,
}

impl Oracle {
    /// For a core that ends a run after at most `run_beats`.
    pub fn new(spec: &Spec, run_beats: u64) -> Self {
        let tallied = spec.payload_bits == 0 && spec.universe <= MOST_BINS;
        let histogram = Histogram::new(0, if tallied { spec.universe as usize } else { 0 });
        Self {
            spec: spec.clone(),
            framer: Framer::new(spec),
            run_beats,
            tallied,
            histogram,
            records: Vec::new(),
            beats: 0,
            dropped: false,
            frames: 0,
        }
    }

    pub fn input(&mut self, beat: &Beat) -> Intake {
        let (place, mut runs) = (self.framer.place(beat), Vec::new());
        if !place.inside {
            return Intake::default();
        }
        // Video learns that a run was its frame's last only from the beat after it.
        let late = self.spec.framing == Framing::Video;
        if place.cuts || self.beats == self.run_beats {
            self.dropped |= place.cuts;
            runs.push(self.end_run(place.cuts));
        }
        let (mut sorted, mut dropped) = (0, 0);
        for (lane, &slot) in beat.slots.iter().enumerate() {
            match slot {
                Slot::Empty => {}
                Slot::Key(key) if self.add(key, beat, lane) => sorted += 1,
                Slot::Key(_) | Slot::Partial { .. } => dropped += 1,
            }
        }
        self.dropped |= dropped > 0;
        self.beats += 1;
        if place.ends || !late && self.beats == self.run_beats {
            runs.push(self.end_run(place.ends));
        }
        Intake { sorted, dropped, place, runs }
    }

    /// Takes the key in `lane` of `beat`, and returns whether it is in the universe.
    fn add(&mut self, key: i64, beat: &Beat, lane: usize) -> bool {
        let Some(rank) = self.spec.rank(key) else { return false };
        if self.tallied {
            return self.histogram.add(rank as i64).is_ok();
        }
        let position = self.beats as i64 * i64::from(self.spec.lanes) + lane as i64;
        let payload = match self.spec.argsort {
            true => Payload::of(position, self.spec.payload_bits),
            false => beat.payloads.get(lane).copied().unwrap_or_default(),
        };
        self.records.push((key, payload));
        records::thin(&self.spec, &mut self.records);
        true
    }

    fn end_run(&mut self, ends_frame: bool) -> Run {
        let spec = &self.spec;
        let counts = self.histogram.counts().map(|(rank, n)| (spec.key_at(rank as u64), n));
        let counts: Vec<_> = counts.collect();
        let mut ordered = VecDeque::from(counts.clone());
        if spec.descending {
            ordered.make_contiguous().reverse();
        }
        let limit = spec.limit.map_or(u64::MAX, u64::from);
        let expected: Box<dyn Expected> = match spec.output {
            _ if !self.tallied => {
                Box::new(records::Records::new(spec, mem::take(&mut self.records)))
            }
            Output::Keys => Box::new(keys::Keys::new(ordered, spec.out_lanes(), limit)),
            _ => Box::new(counts::Pairs::new(spec, ordered, limit)),
        };
        let run =
            Run { frame: self.frames, dropped: self.dropped, more: !ends_frame, counts, expected };
        self.frames += u64::from(ends_frame);
        self.histogram.clear();
        (self.beats, self.dropped) = (0, false);
        run
    }
}
