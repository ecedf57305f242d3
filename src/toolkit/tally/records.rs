//! The stable order of a stream of records, or the start of that order.

use super::{SORT_COUNTER_BYTES, has_room};

/// With a limit, at least this many records gather between two cuts.
const SLACK: usize = 1 << 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record {
    pub key: i64,
    pub payload: i64,
}

#[derive(Debug, thiserror::Error)]
#[error("out of memory after {0} records; split the file, or keep fewer with --limit")]
pub struct TooManyRecords(usize);

/// Takes records in their input order, and holds about twice its limit at most.
pub struct Ranking {
    records: Vec<Record>,
    limit: usize,
    /// The limit is filled with records no later than this, so another must come before it.
    cutoff: Option<Record>,
    /// The highest position so far, and whether a lower one has come after it.
    highest: i64,
    scattered: bool,
}

impl Ranking {
    pub fn new(limit: Option<usize>) -> Self {
        let limit = limit.unwrap_or(usize::MAX);
        Self { records: Vec::new(), limit, cutoff: None, highest: 0, scattered: false }
    }

    /// Takes a record that comes after all earlier ones of its key.
    pub fn add(&mut self, record: Record) -> Result<(), TooManyRecords> {
        if self.cutoff.is_some_and(|cutoff| record.key >= cutoff.key) {
            return Ok(());
        }
        self.hold(record)
    }

    /// Takes a key whose payload is its `position`, below 2^63. Positions may come in any order,
    /// and rank equal keys. A ranking takes all of its records in this way, or none.
    pub fn add_at(&mut self, key: i64, position: u64) -> Result<(), TooManyRecords> {
        let payload = i64::try_from(position).expect("a position is below 2^63");
        if self.cutoff.is_some_and(|cutoff| (key, payload) > (cutoff.key, cutoff.payload)) {
            return Ok(());
        }
        self.scattered |= payload < self.highest;
        self.highest = self.highest.max(payload);
        self.hold(Record { key, payload })
    }

    fn hold(&mut self, record: Record) -> Result<(), TooManyRecords> {
        self.records.try_reserve(1).map_err(|_| TooManyRecords(self.records.len()))?;
        self.records.push(record);
        if self.records.len() >= self.limit.saturating_add(self.limit.max(SLACK)) {
            self.cut()?;
            self.cutoff = self.records.last().copied();
        }
        Ok(())
    }

    /// The records by ascending key, up to the limit.
    pub fn finish(mut self) -> Result<Vec<Record>, TooManyRecords> {
        self.records.shrink_to_fit();
        self.cut()?;
        Ok(self.records)
    }

    fn cut(&mut self) -> Result<(), TooManyRecords> {
        if self.scattered {
            self.records.sort_unstable_by_key(|record| record.payload);
        }
        let (len, key) = (self.records.len(), |record: &Record| record.key);
        // Ours takes a copy of the records and their keys, its slack, and the keys again.
        let each = (size_of::<Record>() + size_of::<i64>()) * 7 / 4 + size_of::<i64>();
        if has_room(len * each + SORT_COUNTER_BYTES) {
            crate::sort_by_key(&mut self.records, key);
        } else if has_room(len * size_of::<Record>()) {
            self.records.sort_by_key(key);
        } else {
            return Err(TooManyRecords(len));
        }
        self.records.truncate(self.limit);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_bounds_what_is_held_even_when_every_record_is_a_new_best() {
        let mut ranking = Ranking::new(Some(10));
        (0..100_000).for_each(|at| ranking.add(Record { key: -at, payload: at }).unwrap());
        assert!(ranking.records.capacity() < 4 * SLACK);
    }
}
