//! What the stable sort's `unsafe` code owes to items of any type. `make memcheck` runs these under
//! valgrind too.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use fastrand::Rng;

use super::sort_by_key;
use super::tests::{LENGTHS, LONG, SHAPES, ranks, stable_order};
use crate::sort::rank::Rank;

thread_local! {
    /// Items that this thread has made, less those that it has dropped.
    static ALIVE: Cell<isize> = const { Cell::new(0) };
}

/// Has no size, and counts its drops.
struct Counted;

impl Counted {
    fn new() -> Self {
        ALIVE.set(ALIVE.get() + 1);
        Self
    }
}

impl Drop for Counted {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

trait Item: Sized {
    fn new(position: usize) -> Self;

    /// Where it was made, if it has the room to know.
    fn position(&self) -> Option<usize>;

    /// What a key function might do to it.
    fn touch(&self) {}
}

impl Item for Counted {
    fn new(_: usize) -> Self {
        Self::new()
    }

    fn position(&self) -> Option<usize> {
        None
    }
}

/// Owns memory, which a key function replaces. A copy made before that would be left dangling.
struct Owner(Cell<Option<Box<usize>>>, Counted);

impl Item for Owner {
    fn new(position: usize) -> Self {
        Self(Cell::new(Some(Box::new(position))), Counted::new())
    }

    fn position(&self) -> Option<usize> {
        let owned = self.0.take();
        let position = owned.as_deref().copied();
        self.0.set(owned);
        position
    }

    fn touch(&self) {
        self.0.set(self.position().map(Box::new));
    }
}

/// Three bytes, so that a rank beside it needs padding.
struct Odd([u8; 3], Counted);

impl Item for Odd {
    fn new(position: usize) -> Self {
        Self([0, 8, 16].map(|shift| (position >> shift) as u8), Counted::new())
    }

    fn position(&self) -> Option<usize> {
        Some(self.0.iter().rev().fold(0, |high, &byte| high << 8 | usize::from(byte)))
    }
}

/// Larger than a cache line, and more strictly aligned than the allocator's default.
#[repr(align(256))]
struct Large([usize; 60], Counted);

impl Item for Large {
    fn new(position: usize) -> Self {
        Self([position; 60], Counted::new())
    }

    fn position(&self) -> Option<usize> {
        assert!(std::ptr::from_ref(self).is_aligned() && self.0 == [self.0[0]; 60]);
        Some(self.0[0])
    }
}

/// Sorts items by `keys`, with a key function that panics if it is asked for the key at `fatal`.
fn check<T: Item, R: Rank>(keys: &[u64], fatal: Option<usize>) {
    let (len, keys) = (keys.len(), keys.iter().map(|&key| R::wrap(key)).collect::<Vec<_>>());
    let mut items: Vec<T> = (0..len).map(T::new).collect();
    let (mut calls, mut asked) = (0, vec![false; len]);
    let key = |item: &T| {
        let position = item.position().unwrap_or(calls);
        calls += 1;
        item.touch();
        assert!(!std::mem::replace(&mut asked[position], true), "asked twice");
        if Some(position) == fatal {
            // Unlike `panic!`, this prints nothing.
            resume_unwind(Box::new(position));
        }
        keys[position]
    };
    let outcome = catch_unwind(AssertUnwindSafe(|| sort_by_key(&mut items, key)));
    assert_eq!(outcome.err().map(|panic| *panic.downcast().unwrap()), fatal);

    let expected = if fatal.is_some() { (0..len).collect() } else { stable_order(&keys) };
    let placed = |(item, at): (&T, usize)| item.position().is_none_or(|position| position == at);
    assert!(items.iter().zip(expected).all(placed), "{len} items, a panic at {fatal:?}");
    assert_eq!(ALIVE.get(), len as isize);
    drop(items);
    assert_eq!(ALIVE.get(), 0);
}

/// Each round gives every length a shape and a span of keys, with a panic and without.
fn check_type<T: Item>(seed: u64, rounds: u32) {
    let mut rng = Rng::with_seed(seed);
    // A long slice has the most ways to go, so it takes each shape in turn.
    let long = (0..rounds).map(|round| (LONG, Some([0, 5, 4, 6, 3][round as usize % 5])));
    let others = (0..rounds).flat_map(|_| LENGTHS).map(|len| (len, None));
    for (len, shape) in long.chain(others) {
        let bits = if shape.is_some() { rng.u32(22..=64) } else { rng.u32(1..=64) };
        let shape = shape.unwrap_or(rng.u32(..SHAPES));
        let keys = ranks(&mut rng, len, u64::MAX >> (64 - bits), shape);
        let fatal =
            (len > 1).then(|| [0, len - 1, rng.usize(..len), rng.usize(..len)][rng.usize(..4)]);
        for fatal in [None, fatal] {
            if bits <= 32 { check::<T, u32>(&keys, fatal) } else { check::<T, u64>(&keys, fatal) }
        }
    }
}

#[test]
fn items_that_own_memory_are_neither_lost_nor_doubled() {
    check_type::<Owner>(1, 5);
}

#[test]
fn items_may_have_no_size() {
    check_type::<Counted>(2, 5);
}

#[test]
fn items_may_have_an_odd_size() {
    check_type::<Odd>(3, 5);
}

#[test]
fn items_may_be_large_and_strictly_aligned() {
    check_type::<Large>(4, 2);
}

#[test]
#[ignore = "`make memcheck` runs it"]
fn many_more_seeds_lose_nothing() {
    check_type::<Owner>(11, 30);
    check_type::<Counted>(12, 30);
    check_type::<Odd>(13, 30);
    check_type::<Large>(14, 10);
}
