//! Puts slots in the order of their ranks, highest digit first.

use super::buckets::{self, Buckets};
use super::digit;
use super::entry::{Entries, Entry, Room, Slot, copy};
use super::tags::{self, Tags};
use crate::sort::machine::{Vectors, fetch_for_later, large_room, prefetch};
use crate::sort::rank::Rank;
use crate::sort::scan::{self, Order};
use crate::sort::span::Span;

/// Up to this many items, insertion beats any pass.
const MOST_INSERTED: usize = 24;
/// The most bits of a span that one pass sorts, if there are enough items to fill its bins.
const LONE_DIGIT_BITS: u32 = 12;

pub fn takes_one_pass(span: Span, len: usize) -> bool {
    span.bits() <= LONE_DIGIT_BITS.min(len.ilog2() + 1)
}

/// Every method leaves each item that it was given in exactly one of the slots.
pub struct Sorter {
    vectors: Vectors,
    counts: Vec<u32>,
    tags: Tags,
}

impl Sorter {
    pub fn new(vectors: Vectors) -> Self {
        Self { vectors, counts: Vec::new(), tags: Tags::default() }
    }

    /// Sorts `slots` by the `ranks` beside them, which it overwrites. There are under 2^32.
    pub fn sort<T, R: Rank>(&mut self, slots: &mut [Slot<T>], ranks: &mut [R]) {
        let (Some(span), len) = (self.unsorted_span(ranks), slots.len()) else { return };
        if takes_one_pass(span, len) {
            self.count_in_copy(slots, ranks, span);
        } else {
            self.split(slots, ranks, &mut large_room(len).spare_capacity_mut()[..len], span);
        }
    }

    /// Fills `slots` with the items of `buckets`, in order. `ranks` is only memory to work in.
    pub fn land_all<T, R: Rank>(
        &mut self,
        buckets: Buckets<T, R>,
        mut slots: &mut [Slot<T>],
        ranks: &mut [R],
    ) {
        let mut buckets = buckets.filled().peekable();
        while let Some((entries, span)) = buckets.next() {
            let after = buckets.peek().map_or(&entries, |(next, _)| next).get().as_ptr();
            let len = entries.get().len();
            let home = slots.split_off_mut(..len).expect("each entry has a slot");
            self.land(entries, span, (home, &mut ranks[..len]), after);
        }
        assert!(slots.is_empty(), "each slot has an entry");
    }

    fn unsorted_span(&self, ranks: &[impl Rank]) -> Option<Span> {
        let sorted = scan::order(ranks, self.vectors) == Some(Order::Ascending);
        (!sorted).then(|| scan::span(ranks, self.vectors))
    }

    /// One pass into a copy, in which the ranks need not move.
    fn count_in_copy<T, R: Rank>(&mut self, slots: &mut [Slot<T>], ranks: &[R], span: Span) {
        let (len, value) = (slots.len(), move |&rank: &R| span.index(rank));
        assert_eq!(ranks.len(), len);
        let mut room = large_room::<Slot<T>>(len);
        let (home, away) = (slots.as_mut_ptr(), room.as_mut_ptr());
        self.counts.resize(span.bins() as usize, 0);
        digit::count(ranks, value, &mut self.counts, |_| ());
        digit::place(
            ranks,
            value,
            &mut self.counts,
            |_| (),
            move |from, _, to| {
                // SAFETY: both are indices of `ranks`, which is as long as the slots and the room.
                unsafe { away.add(to).write(home.add(from).read()) };
                prefetch(away.wrapping_add(to).wrapping_byte_add(64));
            },
        );
        // SAFETY: as above.
        unsafe { home.copy_from_nonoverlapping(away, len) };
    }

    /// As [`sort`](Self::sort), for a part that has its `room` already.
    fn sort_part<T, R: Rank>(
        &mut self,
        slots: &mut [Slot<T>],
        ranks: &mut [R],
        room: &mut Room<T, R>,
    ) {
        if slots.len() <= MOST_INSERTED {
            insert(slots, ranks);
        } else if let Some(span) = self.unsorted_span(ranks) {
            self.split(slots, ranks, room, span);
        }
    }

    /// Takes the items out to `room`, in buckets if they are many, and lands them again.
    fn split<T, R: Rank>(
        &mut self,
        slots: &mut [Slot<T>],
        ranks: &mut [R],
        room: &mut Room<T, R>,
        span: Span,
    ) {
        if slots.len() <= tags::MOST_ENTRIES || takes_one_pass(span, slots.len()) {
            let start = room.as_ptr().cast();
            return self.land(Entries::join(slots, ranks, room), span, (slots, ranks), start);
        }
        let digit = buckets::digit(span, slots.len());
        self.counts.resize(digit.values(), 0);
        digit::count(ranks, move |&rank| digit.of(rank), &mut self.counts, |_| ());
        let mut buckets = Buckets::new(digit, &self.counts, 0, room);
        let entries = slots.iter().zip(&*ranks).map(|(slot, &rank)| Entry::new(copy(slot), rank));
        assert!(buckets.deal(entries).is_none(), "the buckets have the sizes that were counted");
        self.land_all(buckets, slots, ranks);
    }

    /// Fills `slots` with the items of `entries`, whose ranks are in `span`, in order.
    /// Meanwhile it fetches the entries that come `after` these.
    fn land<T, R: Rank>(
        &mut self,
        entries: Entries<T, R>,
        span: Span,
        (slots, ranks): (&mut [Slot<T>], &mut [R]),
        after: *const Entry<T, R>,
    ) {
        let len = slots.len();
        if len > MOST_INSERTED && takes_one_pass(span, len) {
            self.count_home(entries.get(), span, slots, after);
        } else if len > MOST_INSERTED && len <= tags::MOST_ENTRIES {
            let unsorted = self.tags.land(entries.get(), span, (slots, ranks), after, self.vectors);
            let room = entries.into_room();
            for at in unsorted {
                self.sort_part(&mut slots[at.clone()], &mut ranks[at.clone()], &mut room[at]);
            }
        } else {
            entries.part(slots, ranks);
            self.sort_part(slots, ranks, entries.into_room());
        }
    }

    /// One pass from `entries` to `slots`.
    fn count_home<T, R: Rank>(
        &mut self,
        entries: &[Entry<T, R>],
        span: Span,
        slots: &mut [Slot<T>],
        after: *const Entry<T, R>,
    ) {
        let value = move |entry: &Entry<T, R>| span.index(entry.rank());
        let home = slots.as_ptr();
        self.counts.resize(span.bins() as usize, 0);
        digit::count(entries, value, &mut self.counts, move |at| fetch_for_later::<_, 8>(home, at));
        let fetch = move |at| fetch_for_later::<_, 4>(after, at);
        digit::place(entries, value, &mut self.counts, fetch, move |_, entry, to| {
            slots[to] = entry.item()
        });
    }
}

fn insert<T, R: Rank>(slots: &mut [Slot<T>], ranks: &mut [R]) {
    for end in 1..slots.len() {
        let (slot, rank, mut at) = (copy(&slots[end]), ranks[end], end);
        while at > 0 && ranks[at - 1] > rank {
            (slots[at], ranks[at]) = (copy(&slots[at - 1]), ranks[at - 1]);
            at -= 1;
        }
        (slots[at], ranks[at]) = (slot, rank);
    }
}
