//! Compares every output beat, flag and answer with what the software sorter makes of the input.

use std::collections::VecDeque;

use super::expect::Expected;
use super::slot::SlotFormat;
use super::{Answer, Beat, Command, Fault, Slot};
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
    /// With `--output counts`, the count of the beat's one key.
    pub count: Option<u64>,
    pub last: bool,
    pub dropped: bool,
    pub more: bool,
}

impl OutputBeat {
    /// How many keys of the input this beat stands for.
    pub fn weight(&self) -> u64 {
        self.count.unwrap_or(self.keys.len() as u64)
    }
}

/// A run that has gone in and has not wholly come out.
struct Run {
    frame: u64,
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
    frames_in: u64,
    // The runs that wait for a drain or a discard, and the query that the first owes an answer to.
    held: VecDeque<Run>,
    query: Option<(u64, Command, Answer)>,
    // The runs that are due, and the place of the next output beat.
    due: VecDeque<Run>,
    frame: u64,
    beat: u64,
    expected_lanes: Vec<i64>,
}

impl Checker {
    pub fn new(design: &Design) -> Self {
        Self {
            design: design.clone(),
            format: SlotFormat::of_output(design),
            histogram: Histogram::new(design.key_min, design.universe as usize),
            beats_in: 0,
            dropped: false,
            frames_in: 0,
            held: VecDeque::new(),
            query: None,
            due: VecDeque::new(),
            frame: 0,
            beat: 0,
            expected_lanes: Vec::new(),
        }
    }

    /// Whether the core owes any output.
    pub fn output_due(&self) -> bool {
        !self.due.is_empty()
    }

    pub fn answer_due(&self) -> bool {
        self.query.is_some()
    }

    /// The keys and counts of the run that the next command is for, if it has all gone in.
    pub fn held(&self) -> Option<&[(i64, u64)]> {
        self.held.front().map(|run| run.expected.counts())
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
            let run =
                Run { frame: self.frames_in, expected, dropped: self.dropped, more: !beat.last };
            if self.design.queries { &mut self.held } else { &mut self.due }.push_back(run);
            self.frames_in += u64::from(beat.last);
            self.histogram.clear();
            (self.beats_in, self.dropped) = (0, false);
        }
        (sorted, dropped)
    }

    /// Takes note of a command that the core accepted.
    pub fn command(&mut self, command: Command) -> Result<(), Fault> {
        let run = self.held.front().filter(|_| self.query.is_none());
        let Run { frame, ref expected, dropped, more } = *run.ok_or(Fault::Untimely(command))?;
        if let Some(value) = command.value(expected.counts()) {
            let unknown = matches!(command, Command::Unknown(_));
            self.query = Some((frame, command, Answer { value, dropped, more, unknown }));
        } else {
            self.due.extend(self.held.pop_front().filter(|_| command == Command::Drain));
        }
        Ok(())
    }

    /// Checks an answer that the core sent.
    pub fn answer(&mut self, actual: Answer) -> Result<(), Fault> {
        let (frame, query, expected) =
            self.query.take().ok_or(Fault::Unasked("m_axis_answer_tvalid"))?;
        if actual == expected {
            Ok(())
        } else {
            Err(Fault::Answer { frame, query, expected, actual })
        }
    }

    /// Checks a beat that the core sent, and decodes it into `actual`.
    pub fn output(&mut self, transfer: &Transfer, actual: &mut OutputBeat) -> Result<(), Fault> {
        let run = self.due.front_mut().ok_or(Fault::Unasked("m_axis_tvalid"))?;
        if run.frame != self.frame {
            (self.frame, self.beat) = (run.frame, 0);
        }
        let (frame, beat, format) = (self.frame, self.beat, self.format);
        let last = run.expected.next_beat(&mut self.expected_lanes);

        actual.keys.clear();
        actual.count = None;
        for lane in 0..format.lanes {
            let slot = match (format.keep(transfer.tkeep, lane), format.key(transfer.tdata, lane)) {
                (0, _) => Slot::Empty,
                (keep, key) if keep == format.whole() => Slot::Key(key),
                (keep, key) => Slot::Partial { key, keep },
            };
            let expected = self.expected_lanes.get(lane).map_or(Slot::Empty, |&key| Slot::Key(key));
            match (expected, slot) {
                (Slot::Key(expected), Slot::Key(count)) if format.count_lane == Some(lane) => {
                    if count != expected {
                        let key = self.expected_lanes[0];
                        return Err(Fault::Count { frame, beat, key, expected, actual: count });
                    }
                    actual.count = Some(count as u64);
                }
                _ if slot != expected => {
                    return Err(Fault::Lane { frame, beat, lane, expected, actual: slot });
                }
                (_, Slot::Key(key)) => actual.keys.push(key),
                _ => {}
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
        if last {
            self.due.pop_front();
        }
        Ok(())
    }
}
