//! DialSort proper: count each key, then write each back as often as it was seen.

use super::machine::{Machine, read_ahead};
use super::rank::Ranked;
use super::span::Span;

/// Keys counted for each prefetch.
const BLOCK: usize = 16;
/// Keys written for every bin, whatever its count, so that short runs need no branch.
const SPLAT: usize = 16;

/// How many keys of a slice are in one bin, which therefore fits a `usize`.
trait Count: Copy + Into<u64> + Sync {
    #[inline(always)]
    fn keys(self) -> usize {
        self.into() as usize
    }
}

impl Count for u32 {}
impl Count for u64 {}

/// Sorts `keys`, or returns false and leaves them if one is outside `span`.
pub fn sort<T: Ranked>(keys: &mut [T], span: Span, machine: Machine) -> bool {
    if keys.len() <= machine.most_tallied {
        shared_tally(keys, span, machine).map(|counts| write(&counts, span, keys, machine))
    } else {
        long_tally(keys, span, machine).map(|counts| write(&counts, span, keys, machine))
    }
    .is_some()
}

/// [`tally`] for any number of keys, taken in parts that cannot wrap a counter.
fn long_tally<T: Ranked>(keys: &[T], span: Span, machine: Machine) -> Option<Vec<u64>> {
    let mut totals = vec![0; span.bins() as usize];
    for part in keys.chunks(machine.most_tallied) {
        let counts = shared_tally(part, span, machine)?;
        totals.iter_mut().zip(counts).for_each(|(total, count)| *total += u64::from(count));
    }
    Some(totals)
}

/// [`tally`], with a share of the keys for each thread.
pub fn shared_tally<T: Ranked>(keys: &[T], span: Span, machine: Machine) -> Option<Vec<u32>> {
    assert!(keys.len() <= machine.most_tallied, "a counter could wrap");
    let tallies = machine.map(keys.chunks(machine.share(keys.len())), |keys| tally(keys, span));
    let sum = |mut counts: Vec<u32>, more: Vec<u32>| {
        counts.iter_mut().zip(more).for_each(|(count, more)| *count += more);
        counts
    };
    let tallies = tallies.into_iter().collect::<Option<Vec<_>>>()?;
    Some(tallies.into_iter().reduce(sum).unwrap_or_default())
}

/// Fills `keys` with the sorted keys that `counts` stand for, a share on each thread.
fn write<T: Ranked>(counts: &[impl Count], span: Span, keys: &mut [T], machine: Machine) {
    let share = machine.share(keys.len());
    machine.map(keys.chunks_mut(share).enumerate(), |(part, keys)| {
        machine.vectors.run(
            #[inline(always)]
            || expand(counts, span, part * share, keys),
        );
    });
}

/// The count of each bin, or `None` if a key is outside `span`. At most `u32::MAX` keys.
///
/// The bounds check is the range check. This scalar loop runs at the rate at which a core can
/// increment memory; vector range checks, several copies of the counters and byte-wide counters
/// all measure slower.
fn tally<T: Ranked>(keys: &[T], span: Span) -> Option<Vec<u32>> {
    let mut counts = vec![0_u32; span.bins() as usize];
    let mut count = |keys: &[T]| {
        for &key in keys {
            *counts.get_mut(span.index(key))? += 1;
        }
        Some(())
    };
    let (blocks, rest) = keys.as_chunks::<BLOCK>();
    for block in blocks {
        read_ahead(block);
        count(block)?;
    }
    count(rest)?;
    Some(counts)
}

/// Fills `keys` with the sorted keys that `counts` stand for, less the first `skip` of them.
#[inline(always)]
fn expand<T: Ranked>(counts: &[impl Count], span: Span, mut skip: usize, mut keys: &mut [T]) {
    let mut bin = 0;
    while skip > counts[bin].keys() {
        skip -= counts[bin].keys();
        bin += 1;
    }
    loop {
        let (key, count) = (span.key::<T>(bin), counts[bin].keys() - skip);
        if count + SPLAT <= keys.len() {
            // This overshoots, into keys that the next bins overwrite.
            keys[..SPLAT].fill(key);
            if count > SPLAT {
                // The rest is aligned, since a store across two cache lines costs two.
                let start = SPLAT - keys.as_ptr().addr() / size_of::<T>().max(1) % SPLAT;
                let splats = (count - start).div_ceil(SPLAT);
                for splat in &mut keys[start..].as_chunks_mut::<SPLAT>().0[..splats] {
                    *splat = [key; SPLAT];
                }
            }
        } else if count < keys.len() {
            keys[..count].fill(key);
        } else {
            return keys.fill(key);
        }
        keys = &mut keys[count..];
        (bin, skip) = (bin + 1, 0);
    }
}
