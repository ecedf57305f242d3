//! Passes that only look at the keys.

use super::key::{Key, Span};
use super::machine::Vectors;

/// Keys between tests for an early exit. Within a block the loops have no branch.
const BLOCK: usize = 256;

/// Whether `in_order` holds for the ranks of every two neighbours.
#[inline(always)]
fn all_neighbours<T: Key>(keys: &[T], in_order: impl Fn(u32, u32) -> bool) -> bool {
    for (block, next) in keys.chunks(BLOCK).zip(keys[1..].chunks(BLOCK)) {
        let mut wrong = 0;
        for (a, b) in block.iter().zip(next) {
            wrong |= u32::from(!in_order(a.rank(), b.rank()));
        }
        if wrong != 0 {
            return false;
        }
    }
    true
}

/// How keys that need no sorting lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Ascending,
    Descending,
}

/// The order that `keys` are in, if any. Unordered keys are found out in the first block.
pub fn order<T: Key>(keys: &[T], vectors: Vectors) -> Option<Order> {
    let [first, .., last] = keys else { return Some(Order::Ascending) };
    vectors.run(
        #[inline(always)]
        || match first.rank() <= last.rank() {
            true => all_neighbours(keys, |a, b| a <= b).then_some(Order::Ascending),
            false => all_neighbours(keys, |a, b| a >= b).then_some(Order::Descending),
        },
    )
}

/// From the lowest of `keys` to the highest. There must be one.
pub fn span<T: Key>(keys: &[T], vectors: Vectors) -> Span {
    vectors.run(
        #[inline(always)]
        || {
            let (mut low, mut high) = (u32::MAX, 0);
            for key in keys {
                (low, high) = (low.min(key.rank()), high.max(key.rank()));
            }
            Span::new(low, high)
        },
    )
}

/// A span that likely holds every key, from a sample of them and a margin. There must be one.
pub fn likely_span<T: Key>(keys: &[T]) -> Span {
    // An odd step does not fall in with a period of the data that is a power of two.
    let sample = keys.iter().step_by((keys.len() / 512) | 1).map(|key| key.rank());
    let (low, high) =
        sample.fold((u32::MAX, 0), |(low, high), rank| (low.min(rank), high.max(rank)));
    let margin = (high - low) / 4 + 256;
    Span::new(low.saturating_sub(margin), high.saturating_add(margin).min(T::LAST).max(high))
}
