//! Compares every output beat, flag and answer with what the software sorter makes of the input.

use std::collections::VecDeque;

use super::pins::Transfer;
use super::{Answer, Command, Fault};
use crate::toolkit::oracle::{Beat, Intake, Kept, Oracle, Payload, Run, Slot, SlotFormat};
use crate::toolkit::spec::{Carries, Spec};

/// An output beat, as the hardware gave it. The flags are false unless `last` is set.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct OutputBeat {
    pub keys: Vec<i64>,
    /// One for each key, if the design has payloads.
    pub payloads: Vec<Payload>,
    /// For an output of 64 bits, the number beside the beat's one key.
    pub count: Option<u64>,
    /// How many keys of the input the beat stands for.
    pub weight: u64,
    pub last: bool,
    pub dropped: bool,
    pub more: bool,
}

pub struct Checker {
    oracle: Oracle,
    format: SlotFormat,
    /// Whether runs wait for a command.
    holds: bool,
    // The runs that wait for a drain or a discard, and the query that the first owes an answer to.
    held: VecDeque<Run>,
    query: Option<(u64, Command, Answer)>,
    // The runs that are due, and the place of the next output beat.
    due: VecDeque<Run>,
    frame: u64,
    beat: u64,
    expected: Kept,
}

impl Checker {
    pub fn new(spec: &Spec, run_beats: u64) -> Self {
        Self {
            oracle: Oracle::new(spec, run_beats),
            format: SlotFormat::of_output(spec),
            holds: spec.queries,
            held: VecDeque::new(),
            query: None,
            due: VecDeque::new(),
            frame: 0,
            beat: 0,
            expected: Kept::default(),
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
        self.held.front().map(|run| run.counts.as_slice())
    }

    /// Takes note of a beat that the core accepted, and returns what became of it.
    pub fn input(&mut self, beat: &Beat) -> Intake {
        let mut intake = self.oracle.input(beat);
        if self.holds { &mut self.held } else { &mut self.due }.extend(intake.runs.drain(..));
        intake
    }

    /// Takes note of a command that the core accepted.
    pub fn command(&mut self, command: Command) -> Result<(), Fault> {
        let run = self.held.front().filter(|_| self.query.is_none());
        let Run { frame, ref counts, dropped, more, .. } = *run.ok_or(Fault::Untimely(command))?;
        if let Some(value) = command.value(counts) {
            let unknown = matches!(command, Command::Unknown(_));
            self.query = Some((frame, command, Answer { value, dropped, more, unknown }));
        } else {
            self.due.extend(self.held.pop_front().filter(|_| command == Command::Drain));
        }
        Ok(())
    }

    /// Checks an answer that the core sent.
    pub fn answer(&mut self, actual: Answer) -> Result<(), Fault> {
        let (frame, query, expected) = self.query.take().ok_or(Fault::Unasked(Carries::Answers))?;
        if actual == expected {
            Ok(())
        } else {
            Err(Fault::Answer { frame, query, expected, actual })
        }
    }

    /// Checks a beat that the core sent, and decodes it into `actual`.
    pub fn output(&mut self, transfer: &Transfer, actual: &mut OutputBeat) -> Result<(), Fault> {
        let run = self.due.front_mut().ok_or(Fault::Unasked(Carries::Results))?;
        if run.frame != self.frame {
            (self.frame, self.beat) = (run.frame, 0);
        }
        let (frame, beat, format) = (self.frame, self.beat, self.format);
        let last = run.expected.next_beat(&mut self.expected);

        actual.keys.clear();
        actual.payloads.clear();
        actual.count = None;
        for lane in 0..format.lanes {
            let slot = match (format.keep(transfer.tkeep, lane), format.key(transfer.tdata, lane)) {
                (0, _) => Slot::Empty,
                (keep, key) if keep == format.whole() => Slot::Key(key),
                (keep, key) => Slot::Partial { key, keep },
            };
            let expected =
                self.expected.values.get(lane).map_or(Slot::Empty, |&key| Slot::Key(key));
            match (expected, slot) {
                (Slot::Key(expected), Slot::Key(count)) if format.count_lane == Some(lane) => {
                    if count != expected {
                        let key = self.expected.values[0];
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
            if let (Slot::Key(key), 1..) = (slot, format.payload_bytes) {
                let payloads = [self.expected.payloads[lane], format.payload(transfer.tdata, lane)];
                if payloads[0] != payloads[1] {
                    return Err(Fault::Payload {
                        frame,
                        beat,
                        lane,
                        key,
                        payloads: payloads.into(),
                    });
                }
                actual.payloads.push(payloads[1]);
            }
        }

        actual.weight = self.expected.weight.unwrap_or(actual.keys.len() as u64);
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
