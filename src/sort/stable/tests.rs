//! The stable sorts against the standard library's.

use fastrand::Rng;

use super::forecast::{self, Forecast, SAMPLE_SHARE};
use super::sorter::Sorter;
use super::*;
use crate::sort::rank::Rank;

/// On both sides of each change of method, up to a slice that is dealt as its keys are taken.
pub const LENGTHS: [usize; 12] =
    [0, 1, 2, 63, 64, 511, 1500, 5000, tags::MOST_ENTRIES, tags::MOST_ENTRIES + 1, LONG - 1, LONG];
pub const LONG: usize = forecast::FEWEST_ITEMS;

pub const SHAPES: u32 = 10;

/// Ranks up to `last`, which ties and crowds them in a way of its own for each `shape`.
pub fn ranks(rng: &mut Rng, len: usize, last: u64, shape: u32) -> Vec<u64> {
    let values: Vec<u64> = (0..=len / 4).map(|_| rng.u64(..=last)).chain([0, last]).collect();
    let near =
        |rng: &mut Rng, centre: u64, reach| centre.saturating_add(rng.u64(..reach)).min(last);
    let rank = |at| match shape {
        1 => values[rng.usize(..values.len())],
        // Clusters, which tie on their top digits.
        2 => {
            let centre = values[rng.usize(..values.len().min(40))];
            near(rng, centre, 3000)
        }
        // Every magnitude.
        3 => rng.u64(..=last) >> rng.u32(..64),
        // Outliers on both sides, which the first keys do not foretell.
        4 if at < len / 2 || rng.usize(..len) > 40 => last / 4 + rng.u64(..=last / 2),
        // A drift away from the first keys.
        5 if at > len / 3 => near(rng, last / 3, 1 << 20),
        // One value with more items than any bucket was meant for.
        6 if rng.u8(..4) > 0 => values[0],
        _ => rng.u64(..=last),
    };
    let mut ranks: Vec<u64> = (0..len).map(rank).collect();
    match shape {
        7 => ranks.sort_unstable(),
        8 => ranks.sort_unstable_by(|a, b| b.cmp(a)),
        9 => ranks[..len / 2].sort_unstable(),
        _ => (),
    }
    ranks
}

pub fn stable_order<K: Ord>(keys: &[K]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..keys.len()).collect();
    positions.sort_by_key(|&at| &keys[at]);
    positions
}

fn check<R: Rank>(seed: u64, last_bins: &[u64]) {
    let mut rng = Rng::with_seed(seed);
    let mut vectors = Vectors::available().collect::<Vec<_>>().into_iter().cycle();
    for (len, &last_bin) in LENGTHS.iter().flat_map(|&len| last_bins.iter().map(move |l| (len, l)))
    {
        // An odd number of turns gives each shape each set of vectors.
        for shape in (0..SHAPES).chain([0]) {
            let first = rng.u64(..=R::LAST_RANK - last_bin);
            let bins = ranks(&mut rng, len, last_bin, shape).into_iter();
            let keys: Vec<R> = bins.map(|bin| R::wrap(first + bin)).collect();
            let (mut found, vectors) = ((0..len).collect::<Vec<_>>(), vectors.next().unwrap());
            sort_by_key_on(&mut found, |&at| keys[at], vectors);
            let case = format!("{len} keys of shape {shape} up to bin {last_bin} on {vectors:?}");
            assert!(found == stable_order(&keys), "{case}");
        }
    }
}

#[test]
fn any_span_and_order_of_narrow_keys_sorts_stably() {
    check::<u32>(1, &[0, 1, 255, 4095, 4096, 65_535, 1 << 24, u32::MAX.into()]);
}

#[test]
fn any_span_and_order_of_wide_keys_sorts_stably() {
    check::<u64>(2, &[1000, 1 << 20, 1 << 32, 1 << 50, u64::MAX]);
}

/// Either way the result is right, so only this shows that each way is taken when it should be.
#[test]
fn a_forecast_holds_for_steady_keys_and_gives_way_to_a_drift() {
    let (mut rng, vectors) = (Rng::with_seed(5), Vectors::widest());
    for (shape, holds) in [(0, true), (3, true), (4, true), (6, true), (5, false)] {
        let keys = ranks(&mut rng, LONG, u64::MAX, shape);
        let mut taken = keys[..LONG / SAMPLE_SHARE].to_vec();
        let forecast = Forecast::new(&taken, LONG, vectors).unwrap();
        let (mut items, mut sorter) = ((0..LONG).collect::<Vec<_>>(), Sorter::new(vectors));
        let sorted = forecast.sort(&mut items, &mut taken, &mut |&at| keys[at], &mut sorter);
        assert_eq!(sorted, holds, "shape {shape}");
        assert!(holds || items.iter().map(|&at| keys[at]).eq(taken));
    }
}

#[test]
fn floats_sort_in_total_order() {
    let mut rng = Rng::with_seed(2);
    let odd = [0.0, f32::NAN, f32::INFINITY, f32::MIN_POSITIVE, f32::MAX];
    let mut keys: Vec<f32> = (0..3000).map(|_| f32::from_bits(rng.u32(..))).collect();
    keys.extend(odd.into_iter().flat_map(|key| [key, -key, key]));
    let mut expected: Vec<usize> = (0..keys.len()).collect();
    expected.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
    assert_eq!(argsort(&keys), expected);

    let bits: Vec<u32> = expected.iter().map(|&at| keys[at].to_bits()).collect();
    crate::sort(&mut keys);
    assert!(keys.iter().map(|key| key.to_bits()).eq(bits));
}

#[cfg(target_pointer_width = "64")]
#[test]
fn no_more_items_are_counted_than_an_offset_holds() {
    assert!(worth_counting((1 << 32) - 1) && !worth_counting(1 << 32));
}
