//! Compares every output beat and flag with what the software sorter makes of the input.

use std::collections::VecDeque;

use super::expect::Expected;
use super::slot::SlotFormat;
use super::{Beat, Fault, Slot};
use crate::design::Design;
use crate::reference::Histogram;

/// The output ports during a transfer.
pub struct Transfer<'a> {
    pub tdata: &'a [u8],
    pub tkeep: &'a [u8],
    pub tlast: bool,
    pub tuser: u8,
}

/// An output beat, as the hardware gave it. The flags are false unless `last` is set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OutputBeat {
    pub keys: Vec<i64>,
    pub last: bool,
    pub dropped: bool,
    pub more: bool,
}

/// A run that has gone in and has not wholly come out.
struct Run {
    expected: Expected,
    dropped: bool,
    more: bool,
}

pub struct Checker {
    design: Design,
    format: SlotFormat,
    // The run that is going in.
    histogram: Histogram,
    beats_in: u64,
    dropped: bool,
    // The runs that are due, and the place of the next output beat.
    due: VecDeque<Run>,
    frame: u64,
    beat: u64,
    expected_keys: Vec<i64>,
}

impl Checker {
    pub fn new(design: &Design) -> Self {
        Self {
            design: design.clone(),
            format: SlotFormat::of(design),
            histogram: Histogram::new(design.key_min, design.universe as usize),
            beats_in: 0,
            dropped: false,
            due: VecDeque::new(),
            frame: 0,
            beat: 0,
            expected_keys: Vec::new(),
        }
    }

    /// Whether the core owes any output.
    pub fn output_due(&self) -> bool {
        !self.due.is_empty()
    }

    /// Takes note of a beat that the core accepted, and returns how many of its slots must be
    /// sorted and how many dropped.
    pub fn input(&mut self, beat: &Beat) -> (u64, u64) {
        let (mut sorted, mut dropped) = (0, 0);
        for &slot in &beat.slots {
            match slot {
                Slot::Empty => {}
                Slot::Key(key) if self.histogram.add(key).is_ok() => sorted += 1,
                Slot::Key(_) | Slot::Partial { .. } => dropped += 1,
            }
        }
        self.dropped |= dropped > 0;
        self.beats_in += 1;
        if beat.last || self.beats_in == self.design.run_beats() {
            let expected = Expected::new(&self.design, self.histogram.counts());
            self.due.push_back(Run { expected, dropped: self.dropped, more: !beat.last });
            self.histogram.clear();
            (self.beats_in, self.dropped) = (0, false);
        }
        (sorted, dropped)
    }

    /// Checks a beat that the core sent, and decodes it into `actual`.
    pub fn output(&mut self, transfer: &Transfer, actual: &mut OutputBeat) -> Result<(), Fault> {
        let (frame, beat, format) = (self.frame, self.beat, self.format);
        let run = self.due.front_mut().ok_or(Fault::Unasked)?;
        let last = run.expected.next_beat(&mut self.expected_keys);

        actual.keys.clear();
        for lane in 0..self.design.lanes as usize {
            let slot = match (format.keep(transfer.tkeep, lane), format.key(transfer.tdata, lane)) {
                (0, _) => Slot::Empty,
                (keep, key) if keep == format.whole() => Slot::Key(key),
                (keep, key) => Slot::Partial { key, keep },
            };
            let expected = self.expected_keys.get(lane).map_or(Slot::Empty, |&key| Slot::Key(key));
            if slot != expected {
                return Err(Fault::Lane { frame, beat, lane, expected, actual: slot });
            }
            if let Slot::Key(key) = slot {
                actual.keys.push(key);
            }
        }

        actual.last = transfer.tlast;
        actual.dropped = transfer.tlast && transfer.tuser & 1 != 0;
        actual.more = transfer.tlast && transfer.tuser & 2 != 0;
        for (flag, expected, actual) in [
            ("TLAST", last, actual.last),
            ("`dropped` (TUSER bit 0)", last && run.dropped, actual.dropped),
            ("`more` (TUSER bit 1)", last && run.more, actual.more),
        ] {
            if actual != expected {
                return Err(Fault::Flag { frame, beat, flag, expected });
            }
        }

        self.beat += 1;
        if last && self.due.pop_front().is_some_and(|run| !run.more) {
            (self.frame, self.beat) = (frame + 1, 0);
        }
        Ok(())
    }
}
