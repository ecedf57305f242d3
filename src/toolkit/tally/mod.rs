//! The sorted form of a stream of 64-bit keys, in as little memory as their span allows.
//!
//! Keys are counted in a histogram that grows to fit them. Once it can grow no more, the keys
//! outside it are held and sorted at the end, so a few outliers cost only their own room.
//! If the outliers came first, the histogram moves to the other keys once those are the most.
//! Keys with payloads cannot be counted; a [`Ranking`] holds those.

mod records;
mod window;

use std::ops::RangeInclusive;

pub use records::{Ranking, Record, TooManyRecords};
use window::Window;

use crate::sort::histogram::{nth_key, quantile_index};

/// More than the counters of a sort take.
const SORT_COUNTER_BYTES: usize = 1 << 24;
/// Fewer held keys than this are not worth moving the window for.
const FEWEST_TO_MOVE: usize = 1 << 12;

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
    /// The keys outside `window`, which grows no more once there are any.
    held: Vec<i64>,
    /// How many were held after the last try at moving the window.
    tried: usize,
}

impl Counter {
    pub fn add(&mut self, keys: &[i64]) -> Result<(), OutOfMemory> {
        if self.held.is_empty() {
            self.window.grow_for(keys);
        }
        self.held.try_reserve(keys.len()).map_err(|_| OutOfMemory { held: self.held.len() })?;
        self.window.add(keys, &mut self.held);
        // Waiting for twice as many keeps the tries at a constant cost for each key.
        let held = self.held.len();
        if held >= FEWEST_TO_MOVE.max(2 * self.tried) && held as u64 > self.window.keys() {
            self.follow_held()?;
            self.tried = self.held.len();
        }
        Ok(())
    }

    /// Moves the window to the held keys, if it would count most of them and more than it does.
    fn follow_held(&mut self) -> Result<(), OutOfMemory> {
        let (held, counted) = (self.held.len(), self.window.keys() as usize);
        let mut moved = Window::over_most(&self.held);
        let inside = self.held.iter().filter(|&&key| moved.covers(key)).count();
        if inside <= counted.max(held / 2) {
            return Ok(());
        }
        let mut outside = Vec::new();
        outside.try_reserve_exact(held - inside + counted).map_err(|_| OutOfMemory { held })?;
        self.held.chunks(FEWEST_TO_MOVE).for_each(|keys| moved.add(keys, &mut outside));
        for (key, count) in self.window.counts() {
            if !moved.add_count(key, count) {
                outside.extend(std::iter::repeat_n(key, count as usize));
            }
        }
        (self.window, self.held) = (moved, outside);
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

/// Whether `bytes` can be had. For work that would abort if they could not.
pub(crate) fn has_room(bytes: usize) -> bool {
    let mut room = Vec::<u8>::new();
    let reserved = room.try_reserve_exact(bytes).is_ok();
    // The optimiser may assume that an allocation succeeds if nothing uses it.
    std::hint::black_box(&mut room);
    reserved
}

fn sorted(mut keys: Vec<i64>) -> Vec<i64> {
    let Some((low, high)) = window::bounds(&keys) else { return keys };
    if !has_room(size_of_val(&keys[..]) + SORT_COUNTER_BYTES) {
        // Sorting in place is slower, but takes no more memory.
        keys.sort_unstable();
    } else if high.abs_diff(low) > u32::MAX.into() {
        crate::sort(&mut keys);
    } else {
        let mut offsets: Vec<u32> = keys.iter().map(|key| key.abs_diff(low) as u32).collect();
        drop(keys);
        crate::sort(&mut offsets);
        return offsets.into_iter().map(|offset| low + i64::from(offset)).collect();
    }
    keys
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

    /// The lowest key and the highest.
    pub fn bounds(&self) -> Option<(i64, i64)> {
        let mut counted = self.window.counts().map(|(key, _)| key);
        let (first, last) = (self.held.first().copied(), self.held.last().copied());
        let ends: Vec<i64> =
            [first, last, counted.next(), counted.next_back()].into_iter().flatten().collect();
        window::bounds(&ends)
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

    #[test]
    fn outliers_that_come_first_are_all_that_is_held() {
        let common = (0..200_000).map(|at| at % 4096);
        let keys: Vec<i64> = std::iter::repeat_n(i32::MAX.into(), 20_000).chain(common).collect();
        assert_eq!(held(&keys), 20_000);
    }
}
