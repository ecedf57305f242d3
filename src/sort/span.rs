//! A range of keys, as ranks.

use std::ops::{Bound, RangeBounds};

use super::rank::{Rank, Ranked};

/// The ranks from `first` to `first + last_bin`. A key's bin is its rank less `first`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub first: u64,
    pub last_bin: u64,
}

impl Span {
    pub fn new(first: u64, last: u64) -> Self {
        Self { first, last_bin: last - first }
    }

    /// `None` if the range is empty.
    pub fn of<T: Ranked>(range: &impl RangeBounds<T>) -> Option<Self> {
        let first = match range.start_bound() {
            Bound::Included(key) => key.wide_rank(),
            Bound::Excluded(key) => key.wide_rank().checked_add(1)?,
            Bound::Unbounded => 0,
        };
        let last = match range.end_bound() {
            Bound::Included(key) => key.wide_rank(),
            Bound::Excluded(key) => key.wide_rank().checked_sub(1)?,
            Bound::Unbounded => T::LAST_RANK,
        };
        (first <= last).then(|| Self::new(first, last))
    }

    pub fn last(self) -> u64 {
        self.first + self.last_bin
    }

    /// One short for the span of every 64-bit rank.
    pub fn bins(self) -> u64 {
        self.last_bin.saturating_add(1)
    }

    /// The bits of a bin.
    pub fn bits(self) -> u32 {
        u64::BITS - self.last_bin.leading_zeros()
    }

    /// The part of the span whose bins, shifted right by `shift`, are `prefix`.
    pub fn part(self, prefix: u64, shift: u32) -> Self {
        let first = self.first + (prefix << shift);
        Self { first, last_bin: (self.last() - first).min((1 << shift) - 1) }
    }

    /// Above `last_bin` for a key on either side of the span.
    #[inline(always)]
    pub fn bin<T: Ranked>(self, key: T) -> u64 {
        T::Rank::wrap(key.wide_rank().wrapping_sub(self.first)).into()
    }

    /// The bin as an index. It is past the end of any slice if a `usize` does not hold it.
    #[inline(always)]
    pub fn index(self, key: impl Ranked) -> usize {
        usize::try_from(self.bin(key)).unwrap_or(usize::MAX)
    }

    #[inline(always)]
    pub fn holds(self, key: impl Ranked) -> bool {
        self.bin(key) <= self.last_bin
    }

    #[inline(always)]
    pub fn key<T: Ranked>(self, bin: usize) -> T {
        T::of_rank(self.first + bin as u64)
    }
}
