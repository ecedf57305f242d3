//! Items as plain bytes, which may be copied freely and are never dropped.

use std::mem::{self, MaybeUninit};
use std::{process, ptr, slice};

use crate::sort::rank::Rank;

/// The bytes of an item.
pub type Slot<T> = MaybeUninit<T>;

#[inline(always)]
pub fn copy<T>(slot: &Slot<T>) -> Slot<T> {
    // SAFETY: a `MaybeUninit` owns nothing, so a second one does no harm.
    unsafe { ptr::read(slot) }
}

/// An item with its rank. A pass that writes the two side by side has half as many lines open.
#[repr(C, packed(4))]
pub struct Entry<T, R> {
    item: Slot<T>,
    rank: R,
}

impl<T, R: Rank> Entry<T, R> {
    #[inline(always)]
    pub fn new(item: Slot<T>, rank: R) -> Self {
        Self { item, rank }
    }

    #[inline(always)]
    pub fn item(&self) -> Slot<T> {
        // SAFETY: as in `copy`. Packing may leave the field unaligned.
        unsafe { (&raw const self.item).read_unaligned() }
    }

    #[inline(always)]
    pub fn rank(&self) -> R {
        self.rank
    }
}

/// Memory for entries, which may hold none yet.
pub type Room<T, R> = [MaybeUninit<Entry<T, R>>];

/// The entries at the start of some room.
pub struct Entries<'a, T, R>(&'a mut Room<T, R>);

impl<'a, T, R: Rank> Entries<'a, T, R> {
    /// # Safety
    /// Every entry of `room` has been written.
    pub unsafe fn written(room: &'a mut Room<T, R>) -> Self {
        Self(room)
    }

    pub fn join(slots: &[Slot<T>], ranks: &[R], room: &'a mut Room<T, R>) -> Self {
        assert!(slots.len() == room.len() && ranks.len() == room.len());
        for ((entry, slot), &rank) in room.iter_mut().zip(slots).zip(ranks) {
            entry.write(Entry::new(copy(slot), rank));
        }
        Self(room)
    }

    pub fn part(&self, slots: &mut [Slot<T>], ranks: &mut [R]) {
        assert!(slots.len() == self.0.len() && ranks.len() == self.0.len());
        for ((entry, slot), rank) in self.get().iter().zip(slots).zip(ranks) {
            (*slot, *rank) = (entry.item(), entry.rank());
        }
    }

    pub fn get(&self) -> &[Entry<T, R>] {
        // SAFETY: both ways to make `self` write every entry.
        unsafe { slice::from_raw_parts(self.0.as_ptr().cast(), self.0.len()) }
    }

    pub fn into_room(self) -> &'a mut Room<T, R> {
        self.0
    }
}

/// Lends `items` to `work` as slots. If `work` panics, which none does, the process ends: the slots
/// might hold one item twice.
///
/// # Safety
/// `work` leaves each item in exactly one slot.
pub unsafe fn lend<T>(items: &mut [T], work: impl FnOnce(&mut [Slot<T>])) {
    struct Abort;
    impl Drop for Abort {
        fn drop(&mut self) {
            process::abort();
        }
    }
    let abort = Abort;
    // SAFETY: a slot has the layout of an item, and the caller's promise restores the slice.
    work(unsafe { slice::from_raw_parts_mut(items.as_mut_ptr().cast(), items.len()) });
    mem::forget(abort);
}
