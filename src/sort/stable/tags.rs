//! Nearly sorts a bucket that fits the cache, by tags.
//!
//! A tag is the top bits of an entry's bin, above its index in the bucket. Tags all differ, so any
//! sort of them is stable. One counting pass leaves each among a few neighbours, and vectors then
//! put those right, with no branch to mispredict.

use std::ops::Range;

use super::digit::{self, Digit};
use super::entry::{Entry, Slot};
use crate::sort::machine::{Vectors, fetch_for_later};
use crate::sort::rank::Rank;
use crate::sort::span::Span;

/// With more, the index would leave too few bits of a tag to the bin.
pub const MOST_ENTRIES: usize = 1 << 14;
/// These sort any group of as many tags, and of uniform keys hardly a group has more.
const ROUNDS: usize = 6;

/// Memory that one bucket after another uses.
#[derive(Default)]
pub struct Tags {
    counts: Vec<u32>,
    unsorted: Vec<u32>,
    sorted: Vec<u32>,
}

impl Tags {
    /// Fills `slots` with the items of `entries`, whose ranks are in `span`, which has two or more.
    ///
    /// Returns the stretches that are still out of order, and fills those of `ranks`. Each lies
    /// between lower ranks and higher ones, and has equal ranks in their first order.
    pub fn land<T, R: Rank>(
        &mut self,
        entries: &[Entry<T, R>],
        span: Span,
        (slots, ranks): (&mut [Slot<T>], &mut [R]),
        after: *const Entry<T, R>,
        vectors: Vectors,
    ) -> Vec<Range<usize>> {
        let len = entries.len();
        assert!(len <= MOST_ENTRIES && slots.len() == len);
        let index_bits = len.next_power_of_two().ilog2();
        // One or two tags share a value, on average.
        let digit_bits = (index_bits - 1).min(span.bits());
        self.make(entries, span, index_bits, vectors);
        let digit = Digit::top(span, digit_bits);
        self.counts.resize(digit.values(), 0);
        self.sorted.resize(len, 0);

        // These loops wait for no memory, so they fetch the slots and the next bucket.
        let value = move |&tag: &u32| (tag >> (u32::BITS - digit_bits)) as usize;
        let home = slots.as_ptr();
        digit::count(&self.unsorted, value, &mut self.counts, move |at| {
            fetch_for_later::<_, 8>(home, at)
        });
        let sorted = &mut self.sorted[..];
        let fetch = move |at| fetch_for_later::<_, 4>(after, at);
        digit::place(&self.unsorted, value, &mut self.counts, fetch, move |_, &tag, to| {
            sorted[to] = tag
        });
        settle(&mut self.sorted, vectors);

        let tags = &self.sorted[..];
        let entry = move |tag: u32| &entries[tag as usize % (1 << index_bits)];
        let falls = &mut self.unsorted;
        gather(tags, entry, slots, falls);
        let rank = |at: usize| entry(tags[at]).rank();
        let mut stretches: Vec<Range<usize>> = Vec::new();
        for at in falls.iter().map(|&at| at as usize) {
            if stretches.last().is_none_or(|last| at >= last.end) {
                let tied = |&other: &usize| value(&tags[other]) == value(&tags[at]);
                let start = at - (0..at).rev().take_while(tied).count();
                let end = at + (at..len).take_while(tied).count();
                (start..end).for_each(|at| ranks[at] = rank(at));
                stretches.push(start..end);
            }
        }
        stretches
    }

    fn make<T, R: Rank>(
        &mut self,
        entries: &[Entry<T, R>],
        span: Span,
        index_bits: u32,
        vectors: Vectors,
    ) {
        let rank_bits = 8 * size_of::<R>() as u32;
        let unused = rank_bits - span.bits();
        self.unsorted.resize(entries.len(), 0);
        let tags = &mut self.unsorted[..];
        vectors.run(
            #[inline(always)]
            move || {
                for (index, (tag, entry)) in tags.iter_mut().zip(entries).enumerate() {
                    let bin: u64 = R::wrap(span.bin(entry.rank()) << unused).into();
                    let top = (bin >> (rank_bits - u32::BITS)) as u32;
                    *tag = top & u32::MAX << index_bits | index as u32;
                }
            },
        );
    }
}

/// Rounds of an odd-even transposition sort.
fn settle(tags: &mut [u32], vectors: Vectors) {
    vectors.run(
        #[inline(always)]
        move || {
            for round in 0..ROUNDS {
                for [low, high] in tags[round % 2..].as_chunks_mut().0 {
                    (*low, *high) = ((*low).min(*high), (*low).max(*high));
                }
            }
        },
    );
}

/// Fills each slot from its tag's entry, and lists those whose rank is below the one before.
#[inline(never)]
fn gather<'a, T: 'a, R: Rank>(
    tags: &[u32],
    entry: impl Fn(u32) -> &'a Entry<T, R>,
    slots: &mut [Slot<T>],
    falls: &mut Vec<u32>,
) {
    falls.clear();
    let mut last = R::default();
    for (at, (slot, &tag)) in slots.iter_mut().zip(tags).enumerate() {
        let entry = entry(tag);
        *slot = entry.item();
        if std::mem::replace(&mut last, entry.rank()) > entry.rank() {
            note(falls, at);
        }
    }
}

#[cold]
fn note(falls: &mut Vec<u32>, at: usize) {
    falls.push(at as u32);
}
