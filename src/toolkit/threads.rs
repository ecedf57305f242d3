//! Runs jobs side by side, where the system has the threads for it.

use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{iter, panic, thread};

/// `work` applied to each of `items`, each on a thread of its own. An item whose thread cannot be
/// started is done on this one.
pub fn map<I: Sync, R: Send>(items: &[I], work: impl Fn(&I) -> R + Sync) -> Vec<R> {
    let work = &work;
    thread::scope(|scope| {
        let start = |item| thread::Builder::new().spawn_scoped(scope, move || work(item));
        let threads: Vec<_> = items.iter().map(start).collect();
        let results = items.iter().zip(threads).map(|(item, thread)| match thread {
            Ok(thread) => thread.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => work(item),
        });
        results.collect()
    })
}

/// The same with one thread for each core. A thread that is free takes the next item, so a slow
/// item holds up no other.
pub fn queue<I: Sync, R: Send>(items: &[I], work: impl Fn(&I) -> R + Sync) -> Vec<R> {
    queue_on(thread::available_parallelism().map_or(1, NonZero::get), items, work)
}

fn queue_on<I: Sync, R: Send>(
    threads: usize,
    items: &[I],
    work: impl Fn(&I) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let take = || {
        let at = next.fetch_add(1, Ordering::Relaxed);
        items.get(at).map(|item| (at, work(item)))
    };
    let shares = map(&vec![(); threads], |()| iter::from_fn(take).collect::<Vec<_>>());
    let mut done: Vec<_> = shares.into_iter().flatten().collect();
    done.sort_by_key(|one| one.0);
    done.into_iter().map(|one| one.1).collect()
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    /// The first item cannot end before the last has begun.
    #[test]
    fn a_slow_item_holds_up_no_other() {
        let both = Barrier::new(2);
        let work = |&item: &u32| {
            if item % 4 == 0 {
                both.wait();
            }
            item * 10
        };
        assert_eq!(queue_on(2, &[0, 1, 2, 3, 4], work), [0, 10, 20, 30, 40]);
    }
}
