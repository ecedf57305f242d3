//! Deals entries into a bucket for each value of a digit.

use std::marker::PhantomData;
use std::mem::{self, MaybeUninit};
use std::slice;

use super::digit::Digit;
use super::entry::{Entries, Entry, Room};
use crate::sort::machine::prefetch;
use crate::sort::rank::Rank;
use crate::sort::span::Span;

/// About so many entries, their tags and their slots fit the second-level cache.
const BUCKET_ENTRIES: usize = 1 << 12;
/// Fewer bits would let crowded keys take many passes.
const FEWEST_BITS: u32 = 4;
/// A pass writes to a place for each value of its digit, and those places should stay in the cache.
const MOST_BITS: u32 = 10;

/// The digit that splits `len` ranks of `span` into buckets which fit the cache.
pub fn digit(span: Span, len: usize) -> Digit {
    let fitting = len.div_ceil(BUCKET_ENTRIES).next_power_of_two().ilog2();
    Digit::top(span, fitting.clamp(FEWEST_BITS, MOST_BITS))
}

/// The free room of a bucket.
struct Free<E> {
    next: *mut MaybeUninit<E>,
    end: *mut MaybeUninit<E>,
}

/// A bucket for ranks below the digit's span, one for each value, and one for ranks above it.
pub struct Buckets<'a, T, R> {
    digit: Digit,
    free: Vec<Free<Entry<T, R>>>,
    start: *mut MaybeUninit<Entry<T, R>>,
    room: PhantomData<&'a mut Room<T, R>>,
}

impl<'a, T, R: Rank> Buckets<'a, T, R> {
    /// With room for so many entries of each value, and for `outliers` on each side.
    pub fn new(digit: Digit, sizes: &[u32], outliers: u32, room: &'a mut Room<T, R>) -> Self {
        assert_eq!(sizes.len(), digit.values());
        let (start, mut taken) = (room.as_mut_ptr(), 0);
        let free =
            [outliers].into_iter().chain(sizes.iter().copied()).chain([outliers]).map(|size| {
                let next = start.wrapping_add(taken);
                taken += size as usize;
                Free { next, end: start.wrapping_add(taken) }
            });
        let free = free.collect();
        assert!(taken <= room.len());
        Self { digit, free, start, room: PhantomData }
    }

    /// Takes `entries` until one finds its bucket full, and returns that one's rank.
    #[inline(never)]
    pub fn deal(&mut self, entries: impl Iterator<Item = Entry<T, R>>) -> Option<R> {
        let (digit, free) = (self.digit, &mut self.free[..]);
        for entry in entries {
            let rank = entry.rank();
            let bucket = match digit.span.holds(rank) {
                true => 1 + digit.of(rank),
                false => outlier(rank.into() < digit.span.first, free.len()),
            };
            // SAFETY: `new` made a bucket for each value, and one on each side.
            let Free { next, end } = unsafe { free.get_unchecked_mut(bucket) };
            let place = *next;
            if place == *end {
                return Some(rank);
            }
            *next = place.wrapping_add(1);
            // SAFETY: `place` is before the bucket's end, which is within the room.
            unsafe { place.write(MaybeUninit::new(entry)) };
            // No processor follows this many streams by itself.
            prefetch(place.wrapping_byte_add(64));
        }
        None
    }

    /// How many entries each bucket has.
    pub fn sizes(&self) -> impl Iterator<Item = usize> {
        let starts = [self.start].into_iter().chain(self.free.iter().map(|free| free.end));
        let size = |(free, start): (&Free<_>, *mut MaybeUninit<_>)| {
            (free.next.addr() - start.addr()) / size_of::<Entry<T, R>>()
        };
        self.free.iter().zip(starts).map(size)
    }

    /// Each bucket that has entries and the span of their ranks, ascending.
    pub fn filled(self) -> impl Iterator<Item = (Entries<'a, T, R>, Span)> {
        let (digit, mut start) = (self.digit, self.start);
        self.free.into_iter().enumerate().filter_map(move |(bucket, Free { next, end })| {
            let first = mem::replace(&mut start, end);
            let span = match bucket {
                _ if first == next => return None,
                0 => Span::new(0, digit.span.first - 1),
                _ if bucket > digit.values() => Span::new(digit.span.last() + 1, R::LAST_RANK),
                _ => digit.part(bucket - 1),
            };
            // SAFETY: `deal` wrote from `first` up to `next`, and no two buckets overlap. An entry
            // has a rank, and so has a size.
            let entries = unsafe {
                let len = next.offset_from_unsigned(first);
                Entries::written(slice::from_raw_parts_mut(first, len))
            };
            Some((entries, span))
        })
    }
}

#[cold]
#[inline(never)]
fn outlier(below: bool, buckets: usize) -> usize {
    // This keeps the call a branch. As a conditional move, it would delay every entry.
    std::hint::black_box(if below { 0 } else { buckets - 1 })
}
