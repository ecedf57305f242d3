//! What software must read from a core with `--axi-lite`. The slots of its beats are whole ones,
//! since each may hold several keys.

use std::collections::BTreeMap;
use std::str::FromStr;
use std::{fmt, mem};

use super::framer::{Framer, Place};
use super::{Beat, Slot, SlotFormat};
use crate::toolkit::options::{Framing, Output, Percentiles};
use crate::toolkit::spec::Spec;

/// The pixels of a picture that are counted. Its edges are inside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    pub first_column: u16,
    /// The highest stands for the end of a line of any length.
    pub last_column: u16,
    pub first_line: u16,
    pub last_line: u16,
}

impl Window {
    pub const WHOLE: Self =
        Self { first_column: 0, last_column: u16::MAX, first_line: 0, last_line: u16::MAX };

    fn has(self, column: u64, line: u64) -> bool {
        let last = if self.last_column == u16::MAX { u64::MAX } else { self.last_column.into() };
        (self.first_column.into()..=last).contains(&column)
            && (self.first_line.into()..=self.last_line.into()).contains(&line)
    }
}

impl FromStr for Window {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let numbers: Option<Vec<u32>> = text.split(',').map(|n| n.trim().parse().ok()).collect();
        let Some(&[x, y, width @ (1..), height @ (1..)]) = numbers.as_deref() else {
            return Err(
                "give X,Y,WIDTH,HEIGHT in pixels, with a size of 1 or more, such as 0,0,640,480",
            );
        };
        let edge = |at: u32, more: u32| {
            u16::try_from(at.saturating_add(more)).map_err(|_| "a window ends within 65536 pixels")
        };
        Ok(Self {
            first_column: edge(x, 0)?,
            last_column: edge(x, width - 1)?,
            first_line: edge(y, 0)?,
            last_line: edge(y, height - 1)?,
        })
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = |first: u16, last: u16| i32::from(last) - i32::from(first) + 1;
        let Self { first_column: x, last_column, first_line: y, last_line } = *self;
        write!(f, "{x},{y},{},{}", size(x, last_column), size(y, last_line))
    }
}

/// One field's counts, none of which has stopped.
#[derive(Clone, Debug, Default)]
struct Counts {
    by_bin: BTreeMap<u32, u64>,
    keys: u64,
    dropped: bool,
}

/// Every field's counts at one moment.
#[derive(Clone, Debug)]
pub struct Snapshot(Vec<Counts>);

/// What software reads of one field.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FieldResult {
    pub words: Vec<u32>,
    pub keys: u32,
    pub dropped: bool,
    pub full: bool,
}

pub struct Histograms {
    /// For the next picture that starts.
    pub lines: u32,
    pub window: Window,
    spec: Spec,
    largest: u64,
    formats: Vec<SlotFormat>,
    framer: Framer,
    /// Of this picture, and the place in it of the next beat.
    own_window: Window,
    column: u64,
    line: u64,
    open: Snapshot,
}

/// What became of one beat.
pub struct Taken {
    pub place: Place,
    /// Its slots that are inside the window, and those of them that some field left out.
    pub slots: u64,
    pub dropped: u64,
    /// The frames that it ended, which may be the one before it as well as its own.
    pub frames: Vec<Snapshot>,
}

impl Histograms {
    pub fn new(spec: &Spec, count_bits: u32) -> Self {
        let formats: Vec<_> = spec
            .fields()
            .into_iter()
            .map(|field| SlotFormat::of(&spec.with_field(field)))
            .collect();
        Self {
            lines: spec.frame_length,
            window: Window::WHOLE,
            spec: spec.clone(),
            largest: (1 << count_bits) - 1,
            framer: Framer::new(spec),
            own_window: Window::WHOLE,
            column: 0,
            line: 0,
            open: Snapshot(vec![Counts::default(); formats.len()]),
            formats,
        }
    }

    pub fn input(&mut self, beat: &Beat) -> Taken {
        let video = self.spec.framing == Framing::Video;
        if video && beat.start {
            self.framer.length = self.lines;
            (self.own_window, self.column, self.line) = (self.window, 0, 0);
        }
        let mut taken =
            Taken { place: self.framer.place(beat), slots: 0, dropped: 0, frames: Vec::new() };
        if taken.place.cuts {
            self.open.0.iter_mut().for_each(|counts| counts.dropped = true);
            taken.frames.push(self.clear());
        }
        for (&slot, column) in beat.slots.iter().zip(self.column..) {
            let is_seen = taken.place.inside && (!video || self.own_window.has(column, self.line));
            if is_seen && slot != Slot::Empty {
                taken.slots += 1;
                taken.dropped += u64::from(!self.add(slot));
            }
        }
        self.column = if beat.last { 0 } else { self.column + beat.slots.len() as u64 };
        self.line += u64::from(beat.last);
        taken.frames.extend(taken.place.ends.then(|| self.clear()));
        taken
    }

    /// Whether every field counted it.
    fn add(&mut self, slot: Slot) -> bool {
        let mut all = true;
        for (format, counts) in self.formats.iter().zip(&mut self.open.0) {
            let bits = if let Slot::Key(bits) = slot { Some(bits) } else { None };
            match bits.and_then(|bits| self.spec.rank(format.key_in(bits))) {
                Some(bin) => {
                    *counts.by_bin.entry(bin as u32).or_default() += 1;
                    counts.keys += 1;
                }
                None => (counts.dropped, all) = (true, false),
            }
        }
        all
    }

    /// Starts again from nothing, and gives what there was.
    pub fn clear(&mut self) -> Snapshot {
        mem::replace(&mut self.open, Snapshot(vec![Counts::default(); self.formats.len()]))
    }

    /// The counts so far.
    pub fn open(&self) -> &Snapshot {
        &self.open
    }

    /// One of those.
    pub fn count(&self, field: usize, bin: u32) -> u32 {
        self.open.0[field].by_bin.get(&bin).map_or(0, |&count| count.min(self.largest) as u32)
    }

    /// What software must read of `snapshot`, for each field.
    pub fn results(&self, snapshot: &Snapshot) -> Vec<FieldResult> {
        snapshot.0.iter().map(|counts| self.result(counts)).collect()
    }

    fn result(&self, Counts { by_bin, keys, dropped }: &Counts) -> FieldResult {
        let (spec, largest) = (&self.spec, self.largest);
        let counts = (0..spec.universe as u32)
            .map(|bin| by_bin.get(&bin).map_or(0, |&count| count.min(largest)));
        let totals = counts.clone().scan(0, |total, count| {
            *total += count;
            Some(*total)
        });
        // With no keys, or too few for a full counter, the highest key stands in.
        let percentile = |&hundredths: &u32| {
            let reaches = |total: u64| {
                total > 0 && total * u64::from(Percentiles::WHOLE) >= keys * u64::from(hundredths)
            };
            let bin = totals.clone().position(reaches).map_or(spec.universe - 1, |bin| bin as u64);
            spec.key_at(bin) as u32
        };
        let (words, greatest) = match spec.output {
            Output::Percentiles => {
                (spec.percentiles.0.iter().map(percentile).collect(), counts.max())
            }
            Output::Cumulative => {
                (totals.clone().map(|total| total.min(largest) as u32).collect(), totals.last())
            }
            _ => (counts.clone().map(|count| count as u32).collect(), counts.max()),
        };
        FieldResult {
            words,
            keys: u32::try_from(*keys).unwrap_or(u32::MAX),
            dropped: *dropped,
            full: greatest >= Some(largest) || *keys > u32::MAX.into(),
        }
    }
}
