//! The sorted form of a stream of 64-bit keys, in as little memory as their span allows.
//!
//! Keys are counted in a histogram that grows to fit them. Once it can grow no more, the keys
//! outside it are held and sorted at the end, so a few outliers cost only their own room.
//! Keys with payloads cannot be counted; a [`Ranking`] holds those.

mod lines;
mod records;
mod window;

use std::ops::RangeInclusive;

pub use lines::{write_counts, write_keys};
pub use records::{Ranking, Record, TooManyRecords};
use window::Window;

use crate::sort::histogram::{nth_key, quantile_index};

#[derive(Debug, thiserror::Error)]
#[error(
    "out of memory after {held} keys that are too far apart to count; \
     split the file, or narrow its keys to a span of {}",
    window::MOST_BINS
)]
pub struct OutOfMemory {
    held: usize,
}

/// Takes keys in any order.
#[derive(Default)]
pub struct Counter {
    window: Window,
    /// The keys outside `window`, which stays put once there are any.
    held: Vec<i64>,
}

impl Counter {
    pub fn add(&mut self, keys: &[i64]) -> Result<(), OutOfMemory> {
        if self.held.is_empty() {
            self.window.grow_for(keys);
        }
        self.held.try_reserve(keys.len()).map_err(|_| OutOfMemory { held: self.held.len() })?;
        self.window.add(keys, &mut self.held);
        Ok(())
    }

    /// The keys added so far.
    pub fn keys(&self) -> u64 {
        self.window.keys() + self.held.len() as u64
    }

    pub fn finish(self) -> Tally {
        Tally { keys: self.keys(), window: self.window, held: sorted(self.held) }
    }
}

fn sorted(mut keys: Vec<i64>) -> Vec<i64> {
    let Some((low, high)) = window::bounds(&keys) else { return keys };
    let mut offsets: Vec<u32> = Vec::new();
    // Sorting in place is slower, but takes any span and no more memory.
    if high.abs_diff(low) > u32::MAX.into() || offsets.try_reserve_exact(keys.len()).is_err() {
        keys.sort_unstable();
        return keys;
    }
    offsets.extend(keys.into_iter().map(|key| key.abs_diff(low) as u32));
    crate::sort(&mut offsets);
    offsets.into_iter().map(|offset| low + i64::from(offset)).collect()
}

/// Keys in order.
pub struct Tally {
    keys: u64,
    window: Window,
    held: Vec<i64>,
}

impl Tally {
    /// The number of keys.
    pub fn keys(&self) -> u64 {
        self.keys
    }

    /// Each key present and its count, ascending.
    pub fn counts(&self) -> impl Iterator<Item = (i64, u64)> {
        let below = self.held.partition_point(|&key| key < self.window.first());
        let (below, above) = self.held.split_at(below);
        runs(below).chain(self.window.counts()).chain(runs(above))
    }

    /// How many of the keys are in `range`.
    pub fn range_count(&self, range: RangeInclusive<i64>) -> u64 {
        let start = self.held.partition_point(|key| key < range.start());
        let held = self.held[start..].partition_point(|key| key <= range.end());
        held as u64 + self.window.range_count(range)
    }

    /// As [`crate::Histogram::quantile`], over the held keys too.
    pub fn quantile(&self, q: f64) -> Option<i64> {
        quantile_index(q, self.keys).and_then(|index| nth_key(self.counts(), index))
    }
}

fn runs(sorted: &[i64]) -> impl Iterator<Item = (i64, u64)> {
    sorted.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn held(keys: &[i64]) -> usize {
        let mut counter = Counter::default();
        keys.chunks(100).for_each(|keys| counter.add(keys).unwrap());
        counter.held.len()
    }

    #[test]
    fn only_keys_beyond_the_widest_window_are_held() {
        let last = i64::from(window::MOST_BINS) - 1;
        let rising: Vec<i64> = (0..=1000).map(|step| (1 << 40) + last * step / 1000).collect();
        assert_eq!(held(&rising), 0);
        assert_eq!(held(&rising.iter().map(|key| -key).collect::<Vec<_>>()), 0);
        assert_eq!(held(&[&[i64::MIN], &rising[..400]].concat()), 1);
    }
}
