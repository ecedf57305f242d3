//! Passes that only look at the keys.

use super::machine::{Vectors, read_ahead};
use super::rank::{Rank, Ranked};
use super::span::Span;

/// Keys between tests for an early exit. Within a block the loops have no branch.
const BLOCK: usize = 256;
const LINE_BYTES: usize = 64;
/// Distant parts of the keys that are read in turn, which keeps more loads from memory in flight.
const STREAMS: usize = 4;

/// Whether `fault` is zero for the ranks of every two neighbours.
#[inline(always)]
fn all_neighbours<T: Ranked>(keys: &[T], fault: impl Fn(T::Rank, T::Rank) -> T::Rank) -> bool {
    let faults = |block: &[T], next: &[T]| -> u64 {
        let mut faults = T::Rank::default();
        for (a, b) in block.iter().zip(next) {
            faults = faults | fault(a.to_rank(), b.to_rank());
        }
        faults.into()
    };
    let (blocks, rest) = keys[..keys.len() - 1].as_chunks::<BLOCK>();
    let (next_blocks, next_rest) = keys[1..].as_chunks::<BLOCK>();
    for (block, next) in blocks.iter().zip(next_blocks) {
        block.chunks(LINE_BYTES / size_of::<T>().clamp(1, LINE_BYTES)).for_each(read_ahead);
        if faults(block, next) != 0 {
            return false;
        }
    }
    faults(rest, next_rest) == 0
}

/// Whether every key has this rank. At one load a vector, a prefetch would only slow it.
#[inline(always)]
fn all_are<T: Ranked>(keys: &[T], rank: T::Rank) -> bool {
    let faults = |block: &[T]| -> u64 {
        let mut faults = T::Rank::default();
        for key in block {
            faults = faults | (key.to_rank() ^ rank);
        }
        faults.into()
    };
    let (blocks, _) = keys.as_chunks::<BLOCK>();
    let turns = blocks.len() / STREAMS;
    for turn in 0..turns {
        let mut found = 0;
        for stream in 0..STREAMS {
            found |= faults(&blocks[stream * turns + turn]);
        }
        if found != 0 {
            return false;
        }
    }
    faults(&keys[turns * STREAMS * BLOCK..]) == 0
}

/// How keys that need no sorting lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Ascending,
    Descending,
}

/// The order that `keys` are in, if any. Unordered keys are found out in the first block.
pub fn order<T: Ranked>(keys: &[T], vectors: Vectors) -> Option<Order> {
    let [first, .., last] = keys else { return Some(Order::Ascending) };
    vectors.run(
        #[inline(always)]
        || match (first.to_rank(), last.to_rank()) {
            // Equal ends leave one way to be in order.
            (first, last) if first == last => all_are(keys, first).then_some(Order::Ascending),
            (first, last) if first < last => {
                all_neighbours(keys, |a, b| a.min(b) ^ a).then_some(Order::Ascending)
            }
            _ => all_neighbours(keys, |a, b| a.max(b) ^ a).then_some(Order::Descending),
        },
    )
}

/// From the lowest of `keys` to the highest. There must be one.
pub fn span<T: Ranked>(keys: &[T], vectors: Vectors) -> Span {
    vectors.run(
        #[inline(always)]
        || {
            let (mut low, mut high) = (T::Rank::wrap(u64::MAX), T::Rank::default());
            for key in keys {
                (low, high) = (low.min(key.to_rank()), high.max(key.to_rank()));
            }
            Span::new(low.into(), high.into())
        },
    )
}

/// A span that likely holds every key, from a sample of them and a margin. There must be one.
pub fn likely_span<T: Ranked>(keys: &[T]) -> Span {
    // An odd step does not fall in with a period of the data that is a power of two.
    let sample = keys.iter().step_by((keys.len() / 512) | 1).map(|key| key.wide_rank());
    let (low, high) =
        sample.fold((u64::MAX, 0), |(low, high), rank| (low.min(rank), high.max(rank)));
    let margin = (high - low) / 4 + 256;
    Span::new(low.saturating_sub(margin), high.saturating_add(margin).min(T::LAST_RANK).max(high))
}
