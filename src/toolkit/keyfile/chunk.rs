//! Where a decoder puts its keys, and the rules that hold for keys of every format.

use std::cell::Cell;
use std::ops::RangeInclusive;
use std::rc::Rc;

use super::{Cause, Problem};

/// How many missing values a reader has skipped. It outlives the reader.
#[derive(Clone, Debug, Default)]
pub struct Skipped(Rc<Cell<u64>>);

impl Skipped {
    pub fn get(&self) -> u64 {
        self.0.get()
    }
}

#[derive(Default)]
pub struct Chunk {
    pub keys: Vec<i64>,
    pub range: Option<RangeInclusive<i64>>,
    pub skipped: Skipped,
    skip_missing: bool,
    /// The keys of earlier chunks.
    before: u64,
}

impl Chunk {
    pub fn new(skip_missing: bool) -> Self {
        Self { skip_missing, ..Self::default() }
    }

    pub fn clear(&mut self) {
        self.before += self.keys.len() as u64;
        self.keys.clear();
    }

    /// Takes the `value` that `word` has, on `line` of a text file.
    #[inline]
    pub fn push(
        &mut self,
        value: Result<i64, Problem>,
        word: &[u8],
        line: u64,
    ) -> Result<(), Cause> {
        match (value, &self.range) {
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

    /// Passes over missing `values`, if the user allows it.
    pub fn skip(&mut self, values: u64, refusal: impl FnOnce() -> Cause) -> Result<(), Cause> {
        if !self.skip_missing {
            return Err(refusal());
        }
        self.skipped.0.set(self.skipped.get() + values);
        Ok(())
    }

    /// For binary formats, which fill `keys` in bulk and have no lines.
    pub fn check_range(&self) -> Result<(), Cause> {
        let Some(range) = &self.range else { return Ok(()) };
        let Some(index) = self.keys.iter().position(|key| !range.contains(key)) else {
            return Ok(());
        };
        let place = format!("index {}", self.before + index as u64);
        Err(Cause::OutOfRange { place, key: self.keys[index], range: range.clone() })
    }
}
