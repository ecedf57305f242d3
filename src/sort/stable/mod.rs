//! Stable sorting of things that have a key, by counting passes from the highest digit down.
//!
//! Each key's rank is taken once, and then travels beside its item. The slice is only read until the
//! last rank is taken, so no code of the caller's runs while it is in disorder.
//!
//! One pass deals the items into buckets that fit the cache. Each bucket is then sorted there, and
//! lands in its place in the slice, so an item crosses the memory bus twice whatever its key's width.

mod buckets;
mod digit;
mod entry;
mod forecast;
mod sorter;
mod tags;

use super::machine::{Vectors, large_room};
use super::rank::AnyKey;
use forecast::{Forecast, SAMPLE_SHARE};
use sorter::Sorter;

/// Below this, clearing the counters costs more than comparing.
const FEWEST_ITEMS: usize = 64;

/// Sorts `items` by their keys. Items with equal keys stay in their order.
///
/// `key` is called at most once for each item, before any item moves. If it panics, `items` is
/// unchanged. The sort takes time in proportion to the number of items. It allocates a copy of
/// them and their keys, with up to three quarters more as slack, and a second copy of the keys.
///
/// ```
/// let mut words = ["pear", "fig", "plum", "yam"].map(String::from);
/// dialsort::sort_by_key(&mut words, |word| word.len());
/// assert_eq!(words, ["fig", "yam", "pear", "plum"]);
///
/// // Highest first, and still stable.
/// let mut scores = [("a", 0.5_f32), ("b", 2.0), ("c", 0.5)];
/// dialsort::sort_by_key(&mut scores, |&(_, score)| -score);
/// assert_eq!(scores, [("b", 2.0), ("a", 0.5), ("c", 0.5)]);
/// ```
pub fn sort_by_key<T, K: AnyKey>(items: &mut [T], key: impl FnMut(&T) -> K) {
    sort_by_key_on(items, key, Vectors::widest());
}

/// The positions of `keys`, in the order that sorts them. Those of equal keys ascend.
///
/// ```
/// assert_eq!(dialsort::argsort(&[30, 10, 30, 20]), [1, 3, 0, 2]);
/// assert_eq!(dialsort::argsort(&[f64::INFINITY, 0.0, -0.0]), [2, 1, 0]);
/// ```
pub fn argsort<K: AnyKey>(keys: &[K]) -> Vec<usize> {
    let mut positions = large_room(keys.len());
    positions.extend(0..keys.len());
    sort_by_key(&mut positions, |&position| keys[position]);
    positions
}

fn sort_by_key_on<T, K: AnyKey>(items: &mut [T], mut key: impl FnMut(&T) -> K, vectors: Vectors) {
    let (len, mut rank) = (items.len(), |item: &T| key(item).to_rank());
    if !worth_counting(len) {
        return items.sort_by_cached_key(rank);
    }
    let (mut ranks, mut sorter) = (large_room(len), Sorter::new(vectors));
    ranks.extend(items[..len / SAMPLE_SHARE].iter().map(&mut rank));
    match Forecast::new(&ranks, len, vectors) {
        Some(forecast) if forecast.sort(items, &mut ranks, &mut rank, &mut sorter) => return,
        _ => ranks.extend(items[ranks.len()..].iter().map(rank)),
    }
    // SAFETY: the sorter's promise.
    unsafe { entry::lend(items, |slots| sorter.sort(slots, &mut ranks)) };
}

/// Counters are 32 bits wide.
fn worth_counting(items: usize) -> bool {
    items >= FEWEST_ITEMS && u32::try_from(items).is_ok()
}

#[cfg(test)]
mod item_tests;
#[cfg(test)]
mod tests;
