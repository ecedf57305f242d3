//! The order of the keys of a file.

use std::fmt::Display;

use super::keys::{read_chunks, stored};
use super::{Failure, note};
use crate::toolkit::float::Float;
use crate::toolkit::keyfile::{KeyReader, ReadOptions, Stored, Value};
use crate::toolkit::tally::{Counter, Ranking, Record, Tally};
use crate::toolkit::text::plural;

/// Gives each key a place: an integer that ascends in the order that was asked for.
#[derive(Clone, Copy)]
pub struct Order {
    float: Option<Float>,
    unsigned_64: bool,
    descending: bool,
    /// A NaN has no place.
    drop_nan: bool,
}

impl Order {
    /// For the keys of a reader with these `options`.
    pub fn new(options: &ReadOptions, descending: bool, drop_nan: bool) -> Self {
        Self { float: options.float, unsigned_64: options.unsigned_64, descending, drop_nan }
    }

    /// The bits to invert in a rank. The top one gives an unsigned rank the order of a signed one.
    fn inverted(self) -> i64 {
        let top = if self.unsigned_64 || self.float.is_some() { i64::MIN } else { 0 };
        if self.descending { !top } else { top }
    }

    fn place(self, key: i64) -> i64 {
        self.float.map_or(key, |float| float.rank(key as u64) as i64) ^ self.inverted()
    }

    fn keeps(self, key: i64) -> bool {
        !(self.drop_nan && self.float.is_some_and(|float| float.is_nan(key as u64)))
    }

    /// The key that has `place`.
    fn key(self, place: i64) -> i64 {
        let rank = place ^ self.inverted();
        self.float.map_or(rank, |float| float.pattern(rank as u64) as i64)
    }

    pub fn value(self, place: i64) -> Value<'static> {
        match self.unsigned_64 {
            true => Value::Unsigned(self.key(place) as u64),
            false => Value::key(self.key(place), self.float),
        }
    }

    /// The key that the user means by `text`, and its ascending place, which an `i64` may not hold.
    pub fn parse(self, text: &str) -> Result<(Value<'static>, i128), String> {
        if let Some(float) = self.float {
            let pattern =
                float.parse(text).map_err(|_| format!("{text:?} is no value of {float}"))?;
            return Ok((Value::Float(float, pattern), self.place(pattern as i64).into()));
        }
        let (value, key) = (text.parse().map(|key| (Value::Integer(key), i128::from(key))))
            .or_else(|_| text.parse().map(|key| (Value::Unsigned(key), i128::from(key))))
            .map_err(|_| format!("{text:?} is not an integer of 64 bits"))?;
        Ok((value, key + if self.unsigned_64 { i64::MIN.into() } else { 0 }))
    }

    /// How to store the keys whose first and last places are `ends`.
    pub fn stored(self, input: Option<Stored>, ends: Option<(i64, i64)>) -> Stored {
        stored(input, ends.map(|(first, last)| (self.key(first), self.key(last))))
    }

    /// How often each place occurs.
    pub fn tally(self, reader: KeyReader) -> Result<Tally, Failure> {
        let (mut counter, mut places) = (Counter::default(), Vec::new());
        self.read(reader, |chunk| {
            places.clear();
            let keys = chunk.keys().iter().filter(|&&key| self.keeps(key));
            places.extend(keys.map(|&key| self.place(key)));
            counter.add(&places)
        })?;
        Ok(counter.finish())
    }

    /// Each key's place, with its payload or else its position.
    pub fn records(self, reader: KeyReader, limit: Option<usize>) -> Result<Vec<Record>, Failure> {
        let (mut ranking, file) = (Ranking::new(limit), reader.file().to_owned());
        self.read(reader, |chunk| {
            let keys = chunk.keys().iter().map(|&key| self.keeps(key).then(|| self.place(key)));
            match chunk.payloads() {
                [] => keys
                    .zip(chunk.positions())
                    .try_for_each(|(key, at)| key.map_or(Ok(()), |key| ranking.add_at(key, at))),
                payloads => keys.zip(payloads).try_for_each(|(key, &payload)| {
                    key.map_or(Ok(()), |key| ranking.add(Record { key, payload }))
                }),
            }
        })?;
        ranking.finish().map_err(|error| Failure::run(format!("{file}: {error}")))
    }

    /// Shows `take` each chunk, and then says how many keys had no place.
    fn read<E: Display>(
        self,
        reader: KeyReader,
        mut take: impl FnMut(&KeyReader) -> Result<(), E>,
    ) -> Result<(), Failure> {
        let (mut nans, file) = (0, reader.file().to_owned());
        read_chunks(reader, |chunk| {
            if self.drop_nan {
                nans += chunk.keys().iter().filter(|&&key| !self.keeps(key)).count() as u64;
            }
            take(chunk)
        })?;
        if nans > 0 {
            note(format_args!("{file}: dropped {}", plural(nans, "NaN")));
        }
        Ok(())
    }
}
