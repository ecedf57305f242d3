//! Every method, vector width and thread count against the plain sorter.

use std::fmt::Debug;

use fastrand::Rng;

use super::*;
use crate::reference;

fn machines() -> impl Iterator<Item = Machine> {
    let on = |vectors| [1, 3].map(|threads| Machine { vectors, threads, ..one_thread() });
    Vectors::available().flat_map(on)
}

/// The plain sorter where it has the room, and else the standard library.
fn expected<T: AnyKey>(keys: &[T], span: Span) -> Vec<T> {
    let mut ranks: Vec<u64> = keys.iter().map(|key| key.wide_rank()).collect();
    if span.bins() <= 70_000 {
        let mut bins: Vec<i64> = ranks.iter().map(|rank| (rank - span.first) as i64).collect();
        reference::sort(&mut bins, 0, span.bins() as usize).unwrap();
        ranks = bins.into_iter().map(|bin| span.first + bin as u64).collect();
    } else {
        ranks.sort_unstable();
    }
    ranks.into_iter().map(T::of_rank).collect()
}

const SHAPES: u32 = 8;

fn keys<T: AnyKey>(rng: &mut Rng, len: usize, span: Span, shape: u32) -> Vec<T> {
    let (top, centre) = (span.last_bin, rng.u64(..=span.last_bin));
    let mut bins: Vec<u64> = (0..len)
        .map(|_| match shape {
            1 if rng.u8(..5) > 0 => rng.u64(..=top / 20),
            2 => centre,
            // Clusters, which tie on their top digits.
            3 => (rng.u64(..4) * (top / 4)).saturating_add(rng.u64(..300)).min(top),
            // Outliers that a sample misses.
            4 if rng.usize(..len) > 1 => centre.saturating_add(rng.u64(..50)).min(top),
            _ => rng.u64(..=top),
        })
        .collect();
    if shape >= 5 {
        bins.sort_unstable();
    }
    if shape == 6 || (shape == 7 && rng.bool()) {
        bins.reverse();
    }
    if shape == 7 && len > 1 {
        // In order but for one pair, at the end or anywhere.
        let at = if rng.bool() { len - 1 } else { rng.usize(1..len) };
        bins.swap(at - 1, at);
    }
    bins.into_iter().map(|bin| T::of_rank(span.first + bin)).collect()
}

fn check<T: AnyKey + PartialEq + Debug>(rng: &mut Rng, len: usize, last_bin: u64, shape: u32) {
    let last_bin = last_bin.min(T::LAST_RANK);
    let highest = T::LAST_RANK - last_bin;
    let first = [0, highest, rng.u64(..=highest)][rng.usize(..3)];
    let span = Span { first, last_bin };
    let keys = keys::<T>(rng, len, span, shape);
    let sorted = expected(&keys, span);
    let outside =
        [span.last().checked_add(1).filter(|&rank| rank <= T::LAST_RANK), first.checked_sub(1)];

    for machine in machines() {
        let case = format!("{len} keys of shape {shape} in {span:?} on {machine:?}");
        let mut found = keys.clone();
        sort_on(&mut found, machine);
        assert!(found == sorted, "{case}");

        // The offset moves the slice off the alignment of its allocation.
        let mut found = [&keys[..len.min(1)], &keys].concat();
        let found = &mut found[len.min(1)..];
        assert_eq!(sort_bounded_on(found, Some(span), machine), Ok(()));
        assert!(found == sorted, "{case}");

        if let (Some(rank), true) = (outside[rng.usize(..2)], len > 0) {
            let (index, key) = ([0, len - 1, rng.usize(..len)][rng.usize(..3)], T::of_rank(rank));
            let mut spoiled = keys.clone();
            spoiled[index] = key;
            let mut found = spoiled.clone();
            let result = sort_bounded_on(&mut found, Some(span), machine);
            assert_eq!(result, Err(Error::OutOfRange { index, key }), "{case}");
            assert!(found == spoiled, "{case}");
        }
    }
}

fn check_type<T: AnyKey + PartialEq + Debug>(seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let narrow = [0, 1, 100, 255, 256, 4000, 65_535, 65_536, 1 << 24, u32::MAX.into()];
    let wide = [1 << 32, 1 << 50, u64::MAX].into_iter().filter(|&last| last <= T::LAST_RANK);
    for len in [0, 1, 2, 3, 15, 16, 17, 191, 192, 257, 1000, 5000] {
        for last_bin in narrow.into_iter().chain(wide.clone()) {
            (0..SHAPES).for_each(|shape| check::<T>(&mut rng, len, last_bin, shape));
        }
    }
}

#[test]
fn each_kind_of_key_agrees_with_the_plain_sorter() {
    check_type::<u8>(1);
    check_type::<i16>(2);
    check_type::<i32>(3);
    check_type::<char>(4);
    check_type::<i64>(5);
    check_type::<usize>(6);
}

/// Long enough for a guessed span, for three digits, and for a split.
#[test]
fn long_inputs_agree_with_the_plain_sorter() {
    let mut rng = Rng::with_seed(9);
    for len in [70_001, 300_007] {
        for last_bin in [999, 400_000, 30_000_000, u32::MAX.into()] {
            (0..5).for_each(|shape| check::<i32>(&mut rng, len, last_bin, shape));
        }
        for last_bin in [999, 1 << 40, u64::MAX] {
            (0..5).for_each(|shape| check::<u64>(&mut rng, len, last_bin, shape));
        }
    }
    // A few buckets, each of which needs all three of its bytes.
    let sparse = (0..300_007).map(|_| rng.i32(-4..4) << 26 | rng.i32(0..1 << 24));
    let keys: Vec<i32> = sparse.chain([i32::MIN, i32::MAX]).collect();
    for machine in machines() {
        let mut found = keys.clone();
        sort_on(&mut found, machine);
        assert!(found == expected(&keys, Span::new(0, u32::MAX.into())), "{machine:?}");
    }
}

/// Each key is nearly the same as the one before, at every scale, so no split leaves even buckets.
#[test]
fn keys_of_every_magnitude_are_sorted() {
    let mut rng = Rng::with_seed(11);
    let keys: Vec<u64> = (0..400_000).map(|_| rng.u64(..) >> rng.u32(..64)).collect();
    let sorted = expected(&keys, Span::new(0, u64::MAX));
    for machine in machines() {
        let mut found = keys.clone();
        sort_on(&mut found, machine);
        assert!(found == sorted, "{machine:?}");
    }
}

#[test]
fn doubles_sort_in_total_order() {
    let mut rng = Rng::with_seed(12);
    let odd = [0.0, f64::NAN, f64::INFINITY, f64::MIN_POSITIVE, f64::MAX, f64::from_bits(1)];
    let mut keys: Vec<f64> = (0..3000).map(|_| f64::from_bits(rng.u64(..))).collect();
    keys.extend(odd.into_iter().flat_map(|key| [key, -key, key]));
    let mut sorted = keys.clone();
    sorted.sort_by(f64::total_cmp);
    let bits = |keys: &[f64]| keys.iter().map(|key| key.to_bits()).collect::<Vec<_>>();
    let by_position: Vec<f64> = argsort(&keys).into_iter().map(|at| keys[at]).collect();
    sort(&mut keys);
    assert_eq!((bits(&keys), bits(&by_position)), (bits(&sorted), bits(&sorted)));
}

/// Lengths with no turn of the all-equal scan, with whole turns, and with blocks and keys left over.
#[test]
fn one_odd_key_among_equal_ones_is_found_anywhere() {
    for vectors in Vectors::available() {
        for len in [700, 2048, 2700] {
            let mut keys = vec![5_u32; len];
            assert!(scan::order(&keys, vectors) == Some(scan::Order::Ascending));
            for at in 1..len - 1 {
                keys[at] = 4;
                assert!(scan::order(&keys, vectors).is_none(), "key {at} of {len} on {vectors:?}");
                keys[at] = 5;
            }
        }
    }
}

#[test]
fn ranges_of_every_form_mean_what_they_say() {
    let outside = |index, key| Err(Error::OutOfRange { index, key });
    assert_eq!(sort_bounded(&mut [4, 5, 3], 3..5), outside(1, 5));
    assert_eq!(sort_bounded(&mut [4, 5, 3], 3..=5), Ok(()));
    assert_eq!(sort_bounded(&mut [4, 5, 3], 4..), outside(2, 3));
    assert_eq!(sort_bounded(&mut [i32::MAX, i32::MIN], ..), Ok(()));
    assert_eq!(sort_bounded(&mut [i32::MIN], ..i32::MIN), outside(0, i32::MIN));
    assert_eq!(sort_bounded(&mut [0_i32; 0], 5..5), Ok(()));

    assert_eq!(sort_bounded(&mut [u64::MAX, 0], ..), Ok(()));
    // Its low half is in the range.
    let key = 3 + (1_u64 << 32);
    assert_eq!(sort_bounded(&mut [4, key, 3], 3..5), Err(Error::OutOfRange { index: 1, key }));
}

#[test]
fn ranks_keep_the_order_of_their_type() {
    assert!([false, true].map(Key::rank) == [0, 1] && bool::from_rank(1));
    assert!((0..=u16::LAST).map(u16::from_rank).eq(0..=u16::MAX));
    assert!((0..=i8::LAST).map(i8::from_rank).eq(i8::MIN..=i8::MAX));
    assert_eq!([0, u32::MAX].map(Key::rank), [0, u32::LAST]);
    assert!((i16::MIN..=i16::MAX).map(Key::rank).eq(0..=i16::LAST));
    assert!((char::MIN..=char::MAX).map(Key::rank).eq(0..=char::LAST));
    assert!((0..=char::LAST).map(char::from_rank).eq(char::MIN..=char::MAX));
    assert_eq!([i32::MIN, -1, 0, i32::MAX].map(Key::rank), [0, (1 << 31) - 1, 1 << 31, u32::MAX]);

    let (mut wide, mut sizes) = ([i64::MAX, 0, i64::MIN, -1], [isize::MAX, 0, isize::MIN, -1]);
    sort(&mut wide);
    par_sort(&mut sizes);
    assert_eq!((wide, sizes), ([i64::MIN, -1, 0, i64::MAX], [isize::MIN, -1, 0, isize::MAX]));
}

#[test]
fn a_histogram_answers_as_its_sorted_keys_would() {
    let mut rng = Rng::with_seed(10);
    for len in [0, 1, 100, 5000] {
        let mut keys: Vec<i32> = (0..len).map(|_| rng.i32(-40..200)).collect();
        let (mut histogram, mut other) =
            (Histogram::new(-50..200).unwrap(), Histogram::new(-40..999).unwrap());
        let (first, second) = keys.split_at(len / 2);
        histogram.add_slice(first).unwrap();
        second.iter().for_each(|&key| other.add(key).unwrap());
        histogram.merge(&other).unwrap();

        keys.sort_unstable();
        assert_eq!(
            (histogram.len(), histogram.iter().collect::<Vec<_>>()),
            (len as u64, keys.clone())
        );
        for _ in 0..300 {
            let (a, b) = (rng.i32(-70..220), rng.i32(-70..220));
            let between = |b| keys.iter().filter(|key| (a..=b).contains(key)).count() as u64;
            assert_eq!(
                (histogram.frequency(a), histogram.contains(a)),
                (between(a), between(a) > 0)
            );
            assert_eq!(histogram.range_count(a..=b), between(b));
        }
        for percent in 0..=100 {
            let index = (percent * len).div_ceil(100).saturating_sub(1);
            assert_eq!(histogram.quantile(percent as f64 / 100.0), keys.get(index).copied());
        }
        assert_eq!([-0.1, 1.1, f64::NAN].map(|q| histogram.quantile(q)), [None; 3]);
        assert_eq!(histogram.nth(len as u64), None);
    }
}

#[test]
fn a_quantile_keeps_every_digit_and_a_quotient_means_its_fraction() {
    let index = |q, keys| histogram::quantile_index(q, keys).unwrap();
    for keys in 1..200 {
        for rank in 1..=keys {
            let q = rank as f64 / keys as f64;
            assert_eq!(index(q, keys), rank - 1, "{rank} of {keys}");
            assert!(rank == keys || index(q.next_up(), keys) == rank, "over {rank} of {keys}");
        }
    }
    assert_eq!(index(0.07, 10_u64.pow(18)), 7 * 10_u64.pow(16) - 1);
    assert_eq!(index(1e-18, 10_u64.pow(19)), 9);
    let ends = [-0.0, f64::MIN_POSITIVE, 0.5, 1.0].map(|q| index(q, u64::MAX));
    assert_eq!(ends, [0, 0, u64::MAX / 2, u64::MAX - 1]);
}

#[test]
fn a_histogram_refuses_and_stays_as_it_was() {
    let mut histogram = Histogram::new(1..=3_u32).unwrap();
    histogram.add_count(2, u64::MAX - 4).unwrap();
    let before = histogram.clone();
    let mut wider = Histogram::new(0..10).unwrap();
    wider.add_slice(&[1, 7]).unwrap();

    assert_eq!(histogram.add(0), Err(Error::OutOfRange { index: 0, key: 0 }));
    assert_eq!(histogram.add_slice(&[1, 4]), Err(Error::OutOfRange { index: 1, key: 4 }));
    assert_eq!(histogram.add_slice(&[1, 2, 3, 4]), Err(Error::OutOfRange { index: 3, key: 4 }));
    assert_eq!(histogram.merge(&wider), Err(Error::OutOfRange { index: 0, key: 7 }));
    assert_eq!(histogram.add_count(1, 5), Err(Error::Overflow));
    assert_eq!(histogram.add_slice(&[1; 5]), Err(Error::Overflow));
    assert_eq!(histogram.merge(&before), Err(Error::Overflow));
    assert_eq!(histogram, before);

    let most = Histogram::<u32>::MOST_VALUES;
    assert_eq!(Histogram::<u32>::new(..), Err(Error::RangeSize { values: 1 << 32, most }));
    assert_eq!(Histogram::<u32>::new(4..4), Err(Error::RangeSize { values: 0, most }));
}
