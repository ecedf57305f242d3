//! Where a decoder puts its keys, and the rules that hold for keys of every format.

use std::cell::{Cell, RefCell};
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::bits::Bits;
use super::order::Order;
use super::real::Real;
use super::rounding::Rounding;
use super::{Cause, Problem, ReadOptions};
use crate::toolkit::float::Float;

/// How many missing values a reader has skipped. It outlives the reader.
#[derive(Clone, Debug, Default)]
pub struct Skipped(Rc<Cell<u64>>);

impl Skipped {
    pub fn get(&self) -> u64 {
        self.0.get()
    }
}

/// The remarks that a reader leaves as it goes through its file. They outlive the reader.
#[derive(Clone, Debug, Default)]
pub struct Afterword(Rc<RefCell<Vec<String>>>);

impl Afterword {
    pub fn get(&self) -> Vec<String> {
        self.0.borrow().clone()
    }

    pub fn add(&self, remark: String) {
        self.extend(Some(remark));
    }

    pub(super) fn extend(&self, remark: Option<String>) {
        self.0.borrow_mut().extend(remark);
    }
}

#[derive(Default)]
pub struct Chunk {
    pub keys: Vec<i64>,
    /// One for each key, or none.
    pub payloads: Vec<i64>,
    pub range: Option<RangeInclusive<i64>>,
    pub order: Order,
    pub skipped: Skipped,
    pub afterword: Afterword,
    /// Present if the keys are floats.
    pub rounding: Option<Rounding>,
    /// Empty if a key is simply the file's value.
    bits: Vec<Bits>,
    skip_missing: bool,
    nans: u64,
    /// The place of the first key, before `order` is applied.
    first: u64,
    /// For each key whose place is not the one after the last, its index and its place.
    jumps: Vec<(usize, u64)>,
}

impl Chunk {
    pub fn new(options: &ReadOptions, order: Order) -> Self {
        let (rounding, bits) = (options.float.map(Rounding::new), options.bits());
        Self { skip_missing: options.skip_missing, rounding, bits, order, ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.first = self.next_place();
        self.keys.clear();
        self.payloads.clear();
        self.jumps.clear();
    }

    /// Whether a value from 2^63 up gives a key.
    pub fn takes_64_bits(&self) -> bool {
        self.bits.iter().any(Bits::are_64)
    }

    pub fn float(&self) -> Option<Float> {
        self.rounding.as_ref().map(Rounding::float)
    }

    /// The index that the user has for each key.
    pub fn positions(&self) -> impl Iterator<Item = u64> {
        let (mut jumps, mut next) = (self.jumps.iter().peekable(), self.first);
        (0..self.keys.len()).map(move |index| {
            let place = jumps.next_if(|jump| jump.0 == index).map_or(next, |jump| jump.1);
            next = place + 1;
            self.order.position(place)
        })
    }

    pub fn next_position(&self) -> u64 {
        self.order.position(self.next_place())
    }

    fn next_place(&self) -> u64 {
        let (index, place) = self.jumps.last().copied().unwrap_or((0, self.first));
        place + (self.keys.len() - index) as u64
    }

    /// Gives the next value this `place`.
    pub fn jump(&mut self, place: u64) {
        if place != self.next_place() {
            self.jumps.pop_if(|jump| jump.0 == self.keys.len());
            self.jumps.push((self.keys.len(), place));
        }
    }

    /// Passes over `places` that hold no value.
    pub fn pass(&mut self, places: u64) {
        self.jump(self.next_place() + places);
    }

    /// The key that `real` is. NaN is how NumPy and pandas mark a gap, so it is skipped with the
    /// other missing values; but unlike them, it has a place in the order and is never an error.
    pub fn float_key(&mut self, real: Real) -> Result<i64, Problem> {
        if self.skip_missing && real.value.is_nan() {
            return Err(Problem::Missing);
        }
        self.nans += u64::from(real.value.is_nan());
        if let Some(rounding) = &mut self.rounding {
            rounding.note(real);
        }
        Ok(real.pattern as i64)
    }

    /// Takes a float from a binary file.
    pub fn push_binary(&mut self, real: Real) {
        if let Some(rounding) = self.rounding.as_ref().filter(|_| real.lost.is_some()) {
            rounding.note_changed();
        }
        match self.float_key(real) {
            Ok(key) => self.keys.push(key),
            Err(_) => self.leave_gap(1),
        }
    }

    /// Takes the `value` that `word` has, on `line` of a text file.
    #[inline]
    pub fn push(
        &mut self,
        value: Result<i64, Problem>,
        word: &[u8],
        line: u64,
    ) -> Result<(), Cause> {
        match (self.key(value), &self.range) {
            (Ok(key), Some(range)) if !range.contains(&key) => {
                Err(Cause::OutOfRange { place: format!("line {line}"), key, range: range.clone() })
            }
            (Ok(key), _) => {
                self.keys.push(key);
                Ok(())
            }
            (Err(Problem::Missing), _) => self.skip(1, || match word.trim_ascii() {
                [] => Cause::Missing { line },
                word => Cause::value(line, word, Problem::Missing),
            }),
            (Err(problem), _) => Err(Cause::value(line, word, problem)),
        }
    }

    #[inline]
    fn key(&self, value: Result<i64, Problem>) -> Result<i64, Problem> {
        self.bits.iter().fold(value, |value, bits| bits.key(value))
    }

    /// Passes over missing `values`, if the user allows it.
    pub fn skip(&mut self, values: u64, refusal: impl FnOnce() -> Cause) -> Result<(), Cause> {
        if !self.skip_missing {
            return Err(refusal());
        }
        self.leave_gap(values);
        Ok(())
    }

    fn leave_gap(&mut self, values: u64) {
        self.skipped.0.set(self.skipped.get() + values);
        self.pass(values);
    }

    /// Does what [`push`](Self::push) does to a key, for binary formats, which fill `keys` in bulk
    /// and have no lines.
    pub fn settle(&mut self) -> Result<(), Cause> {
        self.settle_as(false)
    }

    /// As [`settle`](Self::settle). If they are `unsigned`, negative values are those from 2^63 up.
    pub fn settle_as(&mut self, unsigned: bool) -> Result<(), Cause> {
        let position = |chunk: &Self, index| chunk.positions().nth(index).unwrap_or_default();
        if !self.bits.is_empty() {
            for at in 0..self.keys.len() {
                let value = self.keys[at];
                let read = if unsigned && value < 0 {
                    Err(Problem::TopBit(value as u64))
                } else {
                    Ok(value)
                };
                self.keys[at] = self.key(read).map_err(|problem| Cause::Element {
                    index: position(self, at),
                    value: value.to_string(),
                    problem,
                })?;
            }
        }
        let Some(range) = &self.range else { return Ok(()) };
        let Some(index) = self.keys.iter().position(|key| !range.contains(key)) else {
            return Ok(());
        };
        let place = format!("index {}", position(self, index));
        Err(Cause::OutOfRange { place, key: self.keys[index], range: range.clone() })
    }

    /// At the end of the file.
    pub fn finish(&self) {
        let keys = match self.nans {
            0 => return,
            1 => "1 key is".into(),
            nans => format!("{nans} keys are"),
        };
        self.afterword.add(format!(
            "{keys} NaN, which sorts beyond the infinity of its sign; \
             to leave NaN out, add --skip-missing"
        ));
    }
}
