//! Radix sort, for keys too few or too spread out for a counter each.
//!
//! Keys that fit the cache are sorted on their top two or three bytes, lowest first, and the few
//! that are still tied are then put right. More keys are first split into buckets that fit, or
//! counted if they differ in only a byte. So the byte passes, whose offsets have 32 bits, never see
//! more keys than fit the cache.

use std::mem;

use super::machine::{Machine, large_scratch, prefetch, read_ahead};
use super::rank::Ranked;
use super::span::Span;
use super::{count, scan};

/// Keys and their scratch copy up to this size each stay near the core.
const CACHE_BYTES: usize = 1 << 20;
/// Below this, clearing a digit's counters costs more than comparing.
const FEWEST_KEYS: usize = 192;
/// Bits of the digit that large inputs are split on.
const SPLIT_BITS: u32 = 8;
/// Up to this many keys, two bytes tell nearly all of them apart.
const TWO_BYTE_KEYS: usize = 1 << 14;

/// Sorts keys that are all in `span`.
pub fn sort<T: Ranked>(keys: &mut [T], span: Span, machine: Machine) {
    sort_with(keys, &mut Vec::new(), span, machine);
}

fn sort_with<T: Ranked>(keys: &mut [T], scratch: &mut Vec<T>, span: Span, machine: Machine) {
    let bits = span.bits();
    if keys.len() < FEWEST_KEYS {
        keys.sort_unstable_by_key(|key| key.to_rank());
    } else if bits > 8 && size_of_val(keys) > CACHE_BYTES {
        split(keys, span, bits, machine);
    } else if bits > 0 && size_of_val(keys) > CACHE_BYTES {
        let counted = count::sort(keys, span, machine);
        assert!(counted, "every key is in the span");
    } else if bits > 0 {
        let digits = if bits <= 16 || keys.len() <= TWO_BYTE_KEYS { 2 } else { 3 };
        let shift = bits.saturating_sub(8 * digits);
        let prefix = move |key: T| (span.bin(key) >> shift) as u32;
        let spare = spare(scratch, keys);
        if digits == 2 {
            let [low, high] = &mut starts(&[keys], prefix);
            distribute(keys, spare, low, prefix);
            distribute(spare, keys, high, move |key| prefix(key) >> 8);
        } else {
            let [low, middle, high] = &mut starts(&[keys], prefix);
            distribute(keys, spare, low, prefix);
            distribute(spare, keys, middle, move |key| prefix(key) >> 8);
            distribute(keys, spare, high, move |key| prefix(key) >> 16);
            keys.copy_from_slice(spare);
        }
        if shift > 0 {
            break_ties(keys, scratch, span, shift, machine);
        }
    }
}

/// Finishes keys that are sorted by all but the low `shift` bits of their bins.
fn break_ties<T: Ranked>(
    keys: &mut [T],
    scratch: &mut Vec<T>,
    span: Span,
    shift: u32,
    machine: Machine,
) {
    let mut done = 0;
    while let Some(at) = keys[done..].windows(2).position(|two| two[0].to_rank() > two[1].to_rank())
    {
        let at = done + at;
        let prefix = span.bin(keys[at]) >> shift;
        let tied = |key: &&T| span.bin(**key) >> shift == prefix;
        let start = at - keys[..at].iter().rev().take_while(tied).count();
        done = at + 2 + keys[at + 2..].iter().take_while(tied).count();
        match &mut keys[start..done] {
            [high, low] => mem::swap(high, low),
            few if few.len() < FEWEST_KEYS => few.sort_unstable_by_key(|key| key.to_rank()),
            // So many ties are a cluster, which may be far narrower than its part of the span.
            many => sort_with(many, scratch, scan::span(many, machine.vectors), machine),
        }
    }
}

/// As much of `scratch` as `keys` would fill.
fn spare<'a, T: Ranked>(scratch: &'a mut Vec<T>, keys: &[T]) -> &'a mut [T] {
    if scratch.len() < keys.len() {
        scratch.resize(keys.len(), keys[0]);
    }
    &mut scratch[..keys.len()]
}

/// For each byte of `prefix`, where the keys with each of its values start.
#[inline(never)]
fn starts<T: Ranked, const BYTES: usize>(
    pieces: &[&[T]],
    prefix: impl Fn(T) -> u32,
) -> [[u32; 256]; BYTES] {
    debug_assert!(pieces.iter().map(|&piece| size_of_val(piece)).sum::<usize>() <= CACHE_BYTES);
    let mut counts = [[0; 256]; BYTES];
    for piece in pieces {
        for &key in *piece {
            for (counts, byte) in counts.iter_mut().zip(prefix(key).to_le_bytes()) {
                counts[usize::from(byte)] += 1;
            }
        }
    }
    for counts in &mut counts {
        counts.iter_mut().fold(0, |start, count| start + mem::replace(count, start));
    }
    counts
}

/// Moves each key to the next place for the low byte of its `digit`.
#[inline(never)]
fn distribute<T: Ranked>(
    from: &[T],
    to: &mut [T],
    next: &mut [u32; 256],
    digit: impl Fn(T) -> u32,
) {
    let mut claim = |key: T| {
        let next = &mut next[usize::from(digit(key) as u8)];
        mem::replace(next, *next + 1) as usize
    };
    // Claiming several places before filling any keeps their loads and stores from waiting.
    let (fours, rest) = from.as_chunks::<4>();
    for &[a, b, c, d] in fours {
        let places = [claim(a), claim(b), claim(c), claim(d)];
        (to[places[0]], to[places[1]], to[places[2]], to[places[3]]) = (a, b, c, d);
    }
    for &key in rest {
        to[claim(key)] = key;
    }
}

/// Each thread splits its share of the keys. A bucket is then gathered from all shares and sorted.
/// One that is still too large for the cache starts again, once the shares' memory is free.
fn split<T: Ranked>(keys: &mut [T], span: Span, bits: u32, machine: Machine) {
    let top = SPLIT_BITS.min(bits - 8);
    let shift = bits - top;
    let buckets = (span.last_bin >> shift) as usize + 1;
    let shares = machine.map(keys.chunks(machine.share(keys.len())), |keys| {
        scatter(keys, buckets, move |key| (span.bin(key) >> shift) as usize)
    });
    let pieces = |bucket: usize| {
        shares.iter().map(move |(keys, starts)| &keys[starts[bucket]..starts[bucket + 1]])
    };

    let mut rest = keys;
    let mut homes: Vec<_> = (0..buckets)
        .map(|bucket| {
            let length = pieces(bucket).map(<[T]>::len).sum();
            (bucket, rest.split_off_mut(..length).expect("the buckets hold every key"))
        })
        .collect();
    // Several groups for each thread even out the work.
    machine.map(homes.chunks_mut(buckets.div_ceil(8 * machine.threads)), |homes| {
        let mut scratch = Vec::new();
        for (bucket, home) in homes {
            let pieces: Vec<_> = pieces(*bucket).collect();
            sort_into(home, &pieces, &mut scratch, span.part(*bucket as u64, shift), machine);
        }
    });
    drop(shares);
    homes.retain(|(_, home)| size_of_val(*home) > CACHE_BYTES);
    machine.map(homes.into_iter(), |(_, home)| {
        super::sort_on(home, machine.for_keys(home.len()));
    });
}

/// Gathers the keys of `pieces` in `home`, and if they fit the cache, sorts them on one thread.
fn sort_into<T: Ranked>(
    home: &mut [T],
    pieces: &[&[T]],
    scratch: &mut Vec<T>,
    span: Span,
    machine: Machine,
) {
    let fits = size_of_val(home) <= CACHE_BYTES;
    if fits && span.bits().div_ceil(8) == 3 && home.len() > TWO_BYTE_KEYS {
        // The first pass gathers the pieces, and the third ends at home, so nothing is copied.
        let (spare, bin) = (spare(scratch, home), move |key: T| span.bin(key) as u32);
        let [low, middle, high] = &mut starts(pieces, bin);
        pieces.iter().for_each(|piece| distribute(piece, home, low, bin));
        distribute(home, spare, middle, move |key| bin(key) >> 8);
        distribute(spare, home, high, move |key| bin(key) >> 16);
    } else {
        let mut filled = 0;
        for piece in pieces {
            home[filled..][..piece.len()].copy_from_slice(piece);
            filled += piece.len();
        }
        if fits {
            sort_with(home, scratch, span, machine);
        }
    }
}

/// `keys` grouped by bucket, and where each bucket starts; the last start is the end.
#[inline(never)]
fn scatter<T: Ranked>(
    keys: &[T],
    buckets: usize,
    bucket: impl Fn(T) -> usize,
) -> (Vec<T>, Vec<usize>) {
    let mut starts = vec![0; buckets + 1];
    let (eights, rest) = keys.as_chunks::<8>();
    for eight in eights {
        read_ahead(eight);
        eight.iter().for_each(|&key| starts[bucket(key) + 1] += 1);
    }
    rest.iter().for_each(|&key| starts[bucket(key) + 1] += 1);
    for i in 1..=buckets {
        starts[i] += starts[i - 1];
    }
    let (mut grouped, mut next) = (large_scratch(keys[0], keys.len()), starts.clone());
    let mut claim = |key: T| {
        let next = &mut next[bucket(key)];
        mem::replace(next, *next + 1)
    };
    let mut put = |place: usize, key: T| {
        grouped[place] = key;
        // No processor follows this many streams by itself.
        prefetch(grouped.as_ptr().wrapping_add(place).wrapping_byte_add(64));
    };
    for eight in eights {
        read_ahead(eight);
        // `array::map` would not be inlined.
        let mut places = [0; 8];
        places.iter_mut().zip(eight).for_each(|(place, &key)| *place = claim(key));
        places.into_iter().zip(eight).for_each(|(place, &key)| put(place, key));
    }
    rest.iter().for_each(|&key| put(claim(key), key));
    (grouped, starts)
}
