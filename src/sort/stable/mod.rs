//! Stable sorting of things that have a key, by counting passes.
//!
//! Each key's rank is taken once, and then travels beside its item. So no code of the caller's runs
//! while items are in flight.

use std::{mem, ptr};

use super::key::Key;
use super::machine::{Vectors, large_room, prefetch};
use super::scan::{self, Order};

/// Below this, clearing the counters costs more than comparing.
const FEWEST_ITEMS: usize = 64;
/// A pass writes to a place for each value of its digit, and those places should stay in the cache.
const DIGIT_BITS: u32 = 8;
/// A wider digit is worth its misses if it leaves one pass, for then the ranks need not move.
const LONE_DIGIT_BITS: u32 = 12;

/// Sorts `items` by their keys. Items with equal keys stay in their order.
///
/// `key` is called at most once for each item, before any item moves. If it panics, `items` is
/// unchanged. The sort takes time in proportion to the number of items, and allocates a copy of
/// them and 4 or 8 bytes for each.
///
/// ```
/// let mut words = ["pear", "fig", "plum", "yam"].map(String::from);
/// dialsort::sort_by_key(&mut words, |word| word.len() as u32);
/// assert_eq!(words, ["fig", "yam", "pear", "plum"]);
///
/// // Highest first, and still stable.
/// let mut scores = [("a", 0.5_f32), ("b", 2.0), ("c", 0.5)];
/// dialsort::sort_by_key(&mut scores, |&(_, score)| -score);
/// assert_eq!(scores, [("b", 2.0), ("a", 0.5), ("c", 0.5)]);
/// ```
pub fn sort_by_key<T, K: Key>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    if !worth_counting(items.len()) {
        return items.sort_by_cached_key(|item| key(item).rank());
    }
    let mut ranks = large_room(items.len());
    ranks.extend(items.iter().map(|item| key(item).rank()));
    sort_by_ranks(items, ranks);
}

/// The positions of `keys`, in the order that sorts them. Those of equal keys ascend.
///
/// ```
/// assert_eq!(dialsort::argsort(&[30, 10, 30, 20]), [1, 3, 0, 2]);
/// assert_eq!(dialsort::argsort(&[f32::INFINITY, 0.0, -0.0]), [2, 1, 0]);
/// ```
pub fn argsort<K: Key>(keys: &[K]) -> Vec<usize> {
    let mut positions = large_room(keys.len());
    positions.extend(0..keys.len());
    sort_by_key(&mut positions, |&position| keys[position]);
    positions
}

/// Counters are 32 bits wide.
fn worth_counting(items: usize) -> bool {
    items >= FEWEST_ITEMS && u32::try_from(items).is_ok()
}

/// A pass for each digit of the ranks' span, the lowest first, between `items` and a copy of them.
fn sort_by_ranks<T>(items: &mut [T], mut ranks: Vec<u32>) {
    let (len, vectors) = (items.len(), Vectors::widest());
    assert!(ranks.len() == len && worth_counting(len));
    if scan::order(&ranks, vectors) == Some(Order::Ascending) {
        return;
    }
    let span = scan::span(&ranks, vectors);
    let bits = u32::BITS - span.last_bin.leading_zeros();
    let passes =
        if bits <= LONE_DIGIT_BITS.min(len.ilog2()) { 1 } else { bits.div_ceil(DIGIT_BITS) };
    let digit_bits = bits.div_ceil(passes);

    let mut next = vec![0; 1 << digit_bits];
    let mut spare_ranks = large_room::<u32>(if passes > 1 { len } else { 0 });
    // Its length stays 0, so it never drops an item.
    let mut room = large_room::<T>(len);
    let (home, away) = (items.as_mut_ptr(), room.as_mut_ptr());
    let (mut source, mut target) = (home, away);
    // Safe code could only swap items along the cycles of a permutation, where each step waits for
    // the cache miss of the last. Nothing from here on allocates or can panic.
    for pass in 1..=passes {
        let shift = (pass - 1) * digit_bits;
        let digit = move |rank| (span.bin(rank) >> shift) as usize % (1 << digit_bits);
        // SAFETY: `source` holds `len` items and `target` has room for them. `places` gives each of
        // 0..len once as `from` and once as `to`, so `target` then holds each item exactly once.
        // The same goes for the ranks, which the last pass has no need to move.
        unsafe {
            if pass == passes {
                places(&ranks, digit, &mut next, move |from, to| {
                    put(source.add(from), target.add(to))
                });
            } else {
                let (old, new) = (ranks.as_ptr(), spare_ranks.as_mut_ptr());
                places(&ranks, digit, &mut next, move |from, to| {
                    put(source.add(from), target.add(to));
                    put(old.add(from), new.add(to));
                });
                spare_ranks.set_len(len);
                mem::swap(&mut ranks, &mut spare_ranks);
            }
        }
        mem::swap(&mut source, &mut target);
    }
    if passes % 2 == 1 {
        // SAFETY: the last pass left every item in `room`.
        unsafe { ptr::copy_nonoverlapping(away, home, len) };
    }
}

/// A stable counting sort of `ranks` by a `digit` that indexes `next`, as calls of `step(from, to)`.
#[inline(never)]
fn places(
    ranks: &[u32],
    digit: impl Fn(u32) -> usize,
    next: &mut [u32],
    mut step: impl FnMut(usize, usize),
) {
    next.fill(0);
    ranks.iter().for_each(|&rank| next[digit(rank)] += 1);
    next.iter_mut().fold(0, |start, count| start + mem::replace(count, start));
    let mut claim = |rank| {
        let next = &mut next[digit(rank)];
        mem::replace(next, *next + 1) as usize
    };
    // Claiming several places before filling any keeps their loads and stores from waiting.
    let (fours, rest) = ranks.as_chunks::<4>();
    for (four, &[a, b, c, d]) in fours.iter().enumerate() {
        let places = [claim(a), claim(b), claim(c), claim(d)];
        (0..4).for_each(|lane| step(4 * four + lane, places[lane]));
    }
    (4 * fours.len()..).zip(rest).for_each(|(from, &rank)| step(from, claim(rank)));
}

/// Copies one value, and asks for the memory that its successors will go to.
///
/// # Safety
/// As for [`ptr::copy_nonoverlapping`].
#[inline(always)]
unsafe fn put<T>(from: *const T, to: *mut T) {
    // SAFETY: the caller's promise.
    unsafe { ptr::copy_nonoverlapping(from, to, 1) };
    prefetch(to.wrapping_byte_add(64));
}

#[cfg(test)]
mod tests;
