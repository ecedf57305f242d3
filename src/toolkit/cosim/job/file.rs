//! The keys of a file, and the positions that the user knows them by.
//!
//! A core with `--argsort` numbers the slots that it is sent. A skipped value or an unused address
//! takes no slot, so the *gap* of each key, which is how many of those come before it, is added to
//! the number that the core gives it.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

use crate::toolkit::cosim::source::Item;
use crate::toolkit::cosim::{Error, OutputBeat, Source};
use crate::toolkit::keyfile::KeyReader;
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::{Beat, Payload};
use crate::toolkit::plan::Plan;

/// With `--argsort`, each key has its gap in place of a payload, for [`Gaps`] to take off.
pub struct FileKeys {
    reader: KeyReader,
    /// The positions of the reader's chunk, and the index of its next key.
    positions: Vec<u64>,
    next: usize,
    sent: u64,
    argsort: bool,
    /// Of a payload, which is the file's payload column, or else the low bits of the key's position.
    bits: u32,
    wrapped: bool,
}

impl FileKeys {
    pub fn new(reader: KeyReader, argsort: bool, bits: u32) -> Self {
        Self { reader, positions: Vec::new(), next: 0, sent: 0, argsort, bits, wrapped: false }
    }

    fn item(&mut self) -> Result<Option<Item>, Error> {
        if self.next == self.positions.len() {
            if self.reader.next_chunk()?.is_none() {
                return Ok(None);
            }
            (self.positions, self.next) = (self.reader.positions().collect(), 0);
        }
        let (index, bits) = (self.next, self.bits);
        let (key, position) = (self.reader.keys()[index], self.positions[index]);
        let payload = match self.reader.payloads().get(index) {
            _ if self.argsort => Some(Payload::of((position - self.sent) as i64, u64::BITS)),
            _ if bits == 0 => None,
            Some(&payload) if !Payload::holds(payload, bits) => {
                return Err(Error::PayloadDoesNotFit { payload, bits });
            }
            Some(&payload) => Some(Payload::of(payload, bits)),
            None => Some(self.numbered(position)),
        };
        (self.next, self.sent) = (index + 1, self.sent + 1);
        Ok(Some((key, payload)))
    }

    fn numbered(&mut self, position: u64) -> Payload {
        let bits = self.bits;
        if !self.wrapped && !Payload::holds(position as i64, bits) {
            self.wrapped = true;
            self.reader.afterword().add(format!(
                "warning: the payloads are the low {bits} bits of each key's position, which \
                 needs more; raise --payload-bits, or give --payload-column"
            ));
        }
        Payload::of(position as i64, bits)
    }
}

impl Iterator for FileKeys {
    type Item = Result<Item, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.item().transpose()
    }
}

/// The gap of each slot of the runs that are in the core.
#[derive(Clone, Default)]
pub struct Gaps(Rc<RefCell<VecDeque<RunGaps>>>);

/// A run of the selection engine may be longer than memory, so only the changes are kept.
#[derive(Default)]
struct RunGaps {
    slots: u64,
    /// Each slot whose gap is not that of the one before it, and its gap.
    changes: Vec<(u64, u64)>,
}

impl RunGaps {
    fn push(&mut self, gap: u64) {
        if self.changes.last().is_none_or(|&(_, last)| last != gap) {
            self.changes.push((self.slots, gap));
        }
        self.slots += 1;
    }

    fn of(&self, slot: u64) -> u64 {
        self.changes[self.changes.partition_point(|&(first, _)| first <= slot) - 1].1
    }
}

impl Gaps {
    /// `beats`, with the gaps taken off them and kept here.
    pub fn watch<'a>(&self, design: &Plan, beats: &'a mut dyn Source) -> impl Source + use<'a> {
        let (marks_starts, run_beats) =
            (design.spec.framing != Framing::Tlast, design.core().run_beats);
        Watched { beats, gaps: self.clone(), marks_starts, run_beats, left: 0 }
    }

    /// `beat`, which has been checked, with the file's positions in place of the core's.
    pub fn restore(&self, beat: &OutputBeat) -> OutputBeat {
        let (mut runs, mut beat) = (self.0.borrow_mut(), beat.clone());
        for payload in &mut beat.payloads {
            let slot = payload.low();
            *payload = Payload::of((slot + runs[0].of(slot)) as i64, u64::BITS);
        }
        if beat.last {
            runs.pop_front();
        }
        beat
    }
}

struct Watched<'a> {
    beats: &'a mut dyn Source,
    gaps: Gaps,
    /// A frame is known by its first beat, and not by TLAST.
    marks_starts: bool,
    run_beats: u64,
    /// The beats that the current run may still take.
    left: u64,
}

impl Source for Watched<'_> {
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        if !self.beats.next_beat(beat)? {
            return Ok(false);
        }
        let mut runs = self.gaps.0.borrow_mut();
        if self.left == 0 || self.marks_starts && beat.start {
            runs.push_back(RunGaps::default());
            self.left = self.run_beats;
        }
        let run = runs.back_mut().expect("a run comes out only after it has ended");
        beat.payloads.drain(..).for_each(|gap| run.push(gap.low()));
        self.left = if beat.last && !self.marks_starts { 0 } else { self.left - 1 };
        Ok(true)
    }
}
