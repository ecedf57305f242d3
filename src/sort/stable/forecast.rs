//! Deals the items of a long slice as their keys are taken, into buckets whose sizes the first keys
//! foretell. That saves storing the ranks, and two passes over them.
//!
//! The slice is only read until the last key is taken. If a bucket fills up, the forecast was wrong,
//! and the sort goes on as if there had been none.

use std::{mem, ptr};

use super::buckets::{self, Buckets};
use super::digit::{self, Digit};
use super::entry::{self, Entry};
use super::sorter::{self, Sorter};
use crate::sort::machine::{Vectors, large_room};
use crate::sort::rank::Rank;
use crate::sort::scan;

/// The first keys are one in so many.
pub const SAMPLE_SHARE: usize = 16;
/// A shorter slice stays in the cache, where a pass over its ranks costs little.
pub const FEWEST_ITEMS: usize = 1 << 16;

/// The buckets that a slice is expected to need.
pub struct Forecast {
    digit: Digit,
    sizes: Vec<u32>,
    outliers: u32,
}

impl Forecast {
    /// `None` if a forecast from this `sample` would not pay, for a slice of `len`.
    pub fn new<R: Rank>(sample: &[R], len: usize, vectors: Vectors) -> Option<Self> {
        // Keys in order will leave their sample's span at once.
        if len < FEWEST_ITEMS || scan::order(sample, vectors).is_some() {
            return None;
        }
        let span = scan::span(sample, vectors);
        if sorter::takes_one_pass(span, len) {
            return None;
        }
        let digit = buckets::digit(span, len);
        let mut sizes = vec![0; digit.values()];
        digit::count(sample, move |&rank| digit.of(rank), &mut sizes, |_| ());
        // A count is off by its square root, give or take, and very seldom by five times that.
        let size = |seen: u32| (seen + 5 * seen.isqrt() + 10).saturating_mul(SAMPLE_SHARE as u32);
        sizes.iter_mut().for_each(|seen| *seen = size(*seen));
        Some(Self { digit, sizes, outliers: size(0) })
    }

    /// Takes the ranks of the `items` that `ranks` lacks, and returns whether it sorted them. If not,
    /// `ranks` has one for each item, and equal ranks are still in their first order.
    pub fn sort<T, R: Rank>(
        &self,
        items: &mut [T],
        ranks: &mut Vec<R>,
        rank: &mut impl FnMut(&T) -> R,
        sorter: &mut Sorter,
    ) -> bool {
        let Self { digit, ref sizes, outliers } = *self;
        let room = sizes.iter().chain(&[outliers; 2]).map(|&size| size as usize).sum();
        let mut room = large_room(room);
        let mut buckets = Buckets::new(digit, sizes, outliers, room.spare_capacity_mut());
        // SAFETY: a slot has the layout of an item, and owns nothing. The copy comes after the key,
        // which may change its item through a `Cell`.
        let entry =
            |item: &T, rank| Entry::new(unsafe { ptr::read(ptr::from_ref(item).cast()) }, rank);
        let (sample, rest) = items.split_at(ranks.len());
        let refused =
            buckets.deal(sample.iter().zip(&*ranks).map(|(item, &rank)| entry(item, rank)));
        assert!(refused.is_none(), "a bucket has room for more than its share of the sample");

        let Some(refused) = buckets.deal(rest.iter().map(|item| entry(item, rank(item)))) else {
            ranks.resize(ranks.len().max(buckets.sizes().max().unwrap_or(0)), R::default());
            // SAFETY: the buckets hold each item once.
            unsafe { entry::lend(items, |slots| sorter.land_all(buckets, slots, ranks)) };
            return true;
        };
        let dealt = buckets.sizes().sum();
        ranks.resize(dealt, R::default());
        ranks.push(refused);
        ranks.extend(items[dealt + 1..].iter().map(rank));
        // Only the buckets have the ranks of the items that were dealt, so their order is kept.
        let mut ranks = &mut ranks[..dealt];
        // SAFETY: the buckets hold each of these items once.
        unsafe {
            entry::lend(&mut items[..dealt], |mut slots| {
                for (entries, _) in buckets.filled() {
                    let len = entries.get().len();
                    let (home, beside);
                    (home, slots) = mem::take(&mut slots).split_at_mut(len);
                    (beside, ranks) = mem::take(&mut ranks).split_at_mut(len);
                    entries.part(home, beside);
                }
            });
        }
        false
    }
}
