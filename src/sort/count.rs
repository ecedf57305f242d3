//! DialSort proper: count each key, then write each back as often as it was seen.

use super::key::{Key, Span};
use super::machine::{Machine, read_ahead};

/// Keys counted for each prefetch.
const BLOCK: usize = 16;
/// Keys written for every bin, whatever its count, so that short runs need no branch.
const SPLAT: usize = 16;

/// Sorts at most `u32::MAX` keys, or returns false and leaves them if one is outside `span`.
pub fn sort<T: Key>(keys: &mut [T], span: Span, machine: Machine) -> bool {
    let share = machine.share(keys.len());
    let tallies = machine.map(keys.chunks(share), |keys| tally(keys, span));
    let Some(tallies) = tallies.into_iter().collect::<Option<Vec<_>>>() else { return false };
    let sum = |mut counts: Vec<u32>, more: Vec<u32>| {
        counts.iter_mut().zip(more).for_each(|(count, more)| *count += more);
        counts
    };
    let counts = tallies.into_iter().reduce(sum).unwrap_or_default();

    machine.map(keys.chunks_mut(share).enumerate(), |(part, keys)| {
        machine.vectors.run(
            #[inline(always)]
            || expand(&counts, span, part * share, keys),
        );
    });
    true
}

/// The count of each bin, or `None` if a key is outside `span`. At most `u32::MAX` keys.
///
/// The bounds check is the range check. This scalar loop runs at the rate at which a core can
/// increment memory; vector range checks, several copies of the counters and byte-wide counters
/// all measure slower.
pub fn tally<T: Key>(keys: &[T], span: Span) -> Option<Vec<u32>> {
    let mut counts = vec![0_u32; span.bins() as usize];
    let mut count = |keys: &[T]| {
        for &key in keys {
            *counts.get_mut(span.bin(key) as usize)? += 1;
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
fn expand<T: Key>(counts: &[u32], span: Span, mut skip: usize, mut keys: &mut [T]) {
    let mut bin = 0;
    while skip > counts[bin] as usize {
        skip -= counts[bin] as usize;
        bin += 1;
    }
    loop {
        let (key, count) = (span.key::<T>(bin), counts[bin] as usize - skip);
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
