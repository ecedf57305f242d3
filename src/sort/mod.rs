//! The fast software sorter: its entry points, and the choice of a method.

mod count;
mod error;
pub(crate) mod histogram;
mod key;
mod machine;
mod radix;
mod rank;
mod scan;
mod span;
mod stable;

use std::ops::RangeBounds;

pub use error::Error;
pub use histogram::Histogram;
pub use key::Key;
pub use rank::AnyKey;
#[cfg(feature = "cli")]
pub(crate) use rank::Ranked;
pub use stable::{argsort, sort_by_key};

pub(crate) use machine::Vectors;
use machine::{KEYS_PER_THREAD, Machine};
use scan::Order;
use span::Span;

/// With more bins, nearly every increment would miss the cache.
const MOST_BINS: u64 = 1 << 21;
/// From this many keys, a guess at their span is worth the risk of counting twice.
const GUESS_FROM: usize = 1 << 16;

/// Sorts `keys`, whatever their range.
///
/// Keys from a narrow range are counted, in time proportional to their number. Others get a radix
/// sort, which allocates a copy of them.
///
/// ```
/// let mut keys = [3, -1, 3, 5, -1];
/// dialsort::sort(&mut keys);
/// assert_eq!(keys, [-1, -1, 3, 3, 5]);
///
/// let mut times = [1_700_000_000.25_f64, 1_700_000_000.125];
/// dialsort::sort(&mut times);
/// assert_eq!(times, [1_700_000_000.125, 1_700_000_000.25]);
/// ```
pub fn sort<T: AnyKey>(keys: &mut [T]) {
    sort_on(keys, one_thread());
}

/// Sorts `keys`, which must all be in `range`. Knowing the range saves finding it.
///
/// # Errors
/// [`Error::OutOfRange`] names the first key that is outside `range`. `keys` is then unchanged.
///
/// ```
/// let mut keys = [3_u16, 1, 3, 5, 1];
/// dialsort::sort_bounded(&mut keys, 0..1024)?;
/// assert_eq!(keys, [1, 1, 3, 3, 5]);
///
/// let error = dialsort::sort_bounded(&mut keys, 0..=4).unwrap_err();
/// assert_eq!(error, dialsort::Error::OutOfRange { index: 4, key: 5 });
/// # Ok::<(), dialsort::Error<u16>>(())
/// ```
pub fn sort_bounded<T: AnyKey>(keys: &mut [T], range: impl RangeBounds<T>) -> Result<(), Error<T>> {
    sort_bounded_on(keys, Span::of(&range), one_thread())
}

/// [`sort`] on the current Rayon thread pool. Under about a million keys it uses one thread.
///
/// ```
/// let mut keys: Vec<u32> = (0..2_000_000_u32).map(|i| i.wrapping_mul(2_654_435_761)).collect();
/// dialsort::par_sort(&mut keys);
/// assert!(keys.is_sorted());
/// ```
pub fn par_sort<T: AnyKey>(keys: &mut [T]) {
    sort_on(keys, pool(keys.len()));
}

/// [`sort_bounded`] on the current Rayon thread pool. Under about a million keys it uses one thread.
///
/// # Errors
/// As for [`sort_bounded`].
///
/// ```
/// let mut keys: Vec<u8> = (0..2_000_000_u32).map(|i| (i % 100) as u8).collect();
/// dialsort::par_sort_bounded(&mut keys, 0..100)?;
/// assert!(keys.is_sorted());
/// # Ok::<(), dialsort::Error<u8>>(())
/// ```
pub fn par_sort_bounded<T: AnyKey>(
    keys: &mut [T],
    range: impl RangeBounds<T>,
) -> Result<(), Error<T>> {
    sort_bounded_on(keys, Span::of(&range), pool(keys.len()))
}

fn one_thread() -> Machine {
    Machine { vectors: Vectors::widest(), threads: 1, most_tallied: u32::MAX as usize }
}

fn pool(keys: usize) -> Machine {
    match keys / KEYS_PER_THREAD {
        // Asking the pool for its size would start it.
        0 | 1 => one_thread(),
        _ => Machine { threads: rayon_core::current_num_threads(), ..one_thread() }.for_keys(keys),
    }
}

fn sort_on<T: AnyKey>(keys: &mut [T], machine: Machine) {
    if let Some(order) = scan::order(keys, machine.vectors) {
        return finish(keys, order, machine.vectors);
    }
    // A pass to find the span would cost a third of the whole sort.
    if keys.len() >= GUESS_FROM {
        let guess = scan::likely_span(keys);
        if worth_counting(keys, guess) && count::sort(keys, guess, machine) {
            return;
        }
        if guess.last_bin > T::LAST_RANK / 2 {
            return radix::sort(keys, Span::new(0, T::LAST_RANK), machine);
        }
    }
    sort_within(keys, scan::span(keys, machine.vectors), machine);
}

fn sort_bounded_on<T: AnyKey>(
    keys: &mut [T],
    span: Option<Span>,
    machine: Machine,
) -> Result<(), Error<T>> {
    let (Some(&first), Some(&last)) = (keys.first(), keys.last()) else { return Ok(()) };
    let sorted = span.filter(|span| span.holds(first) && span.holds(last)).is_some_and(|span| {
        if let Some(order) = scan::order(keys, machine.vectors) {
            finish(keys, order, machine.vectors);
            return true;
        }
        if worth_counting(keys, span) {
            return count::sort(keys, span, machine);
        }
        let actual = scan::span(keys, machine.vectors);
        let inside = span.first <= actual.first && actual.last() <= span.last();
        if inside {
            sort_within(keys, actual, machine);
        }
        inside
    });
    if sorted { Ok(()) } else { Err(Error::out_of_range(keys, span)) }
}

fn finish<T: AnyKey>(keys: &mut [T], order: Order, vectors: Vectors) {
    if order == Order::Descending {
        vectors.run(
            #[inline(always)]
            || keys.reverse(),
        );
    }
}

/// Sorts keys that are all in `span`.
fn sort_within<T: AnyKey>(keys: &mut [T], span: Span, machine: Machine) {
    if !(worth_counting(keys, span) && count::sort(keys, span, machine)) {
        radix::sort(keys, span, machine);
    }
}

/// A bin costs about as much as a key does in a radix sort.
fn worth_counting<T>(keys: &[T], span: Span) -> bool {
    span.bins() <= MOST_BINS.min(keys.len() as u64)
}

#[cfg(test)]
mod long_tests;
#[cfg(test)]
mod tests;
