//! Slices with more keys than 32 bits can count: with that limit lowered, and at full size.

use fastrand::Rng;

use super::*;

const LIMIT: usize = 1000;

fn machines() -> [Machine; 2] {
    [1, 3].map(|threads| Machine { threads, most_tallied: LIMIT, ..one_thread() })
}

/// Most keys are 7, so that one count passes the limit.
fn mostly_sevens(len: usize) -> Vec<u8> {
    let mut rng = Rng::with_seed(1);
    (0..len).map(|_| if rng.u8(..8) == 0 { rng.u8(..=200) } else { 7 }).collect()
}

fn sorted(keys: &[u8]) -> Vec<u8> {
    let mut keys = keys.to_vec();
    keys.sort_unstable();
    keys
}

#[test]
fn keys_beyond_the_limit_are_counted_in_parts() {
    for machine in machines() {
        for len in [LIMIT - 1, LIMIT, LIMIT + 1, 2 * LIMIT, GUESS_FROM + 1] {
            let (keys, case) = (mostly_sevens(len), format!("{len} keys on {machine:?}"));
            let (mut free, mut bounded) = (keys.clone(), keys.clone());
            sort_on(&mut free, machine);
            sort_bounded_on(&mut bounded, Some(Span::new(0, 200)), machine).unwrap();
            let mut histogram = Histogram::new(0..=200).unwrap();
            histogram.add_slice_on(&keys, machine).unwrap();
            let found = [free, bounded, histogram.iter().collect()];
            assert!(found.iter().all(|found| *found == sorted(&keys)), "{case}");
        }
    }
}

#[test]
fn a_key_outside_the_range_in_the_last_part_changes_nothing() {
    let (mut before, index) = (mostly_sevens(3 * LIMIT), 3 * LIMIT - 2);
    before[index] = 201;
    let refusal = Err(Error::OutOfRange { index, key: 201 });
    for machine in machines() {
        let (mut keys, mut histogram) = (before.clone(), Histogram::new(0..=200).unwrap());
        assert_eq!(sort_bounded_on(&mut keys, Some(Span::new(0, 200)), machine), refusal);
        assert_eq!(histogram.add_slice_on(&keys, machine), refusal);
        assert!(keys == before && histogram == Histogram::new(0..=200).unwrap());
    }
}

/// The byte passes assert that their keys fit the cache. The wider span is split first.
#[test]
fn a_radix_sort_counts_a_bucket_that_outgrows_the_cache() {
    let keys = mostly_sevens((1 << 20) + 1);
    let expected = sorted(&keys);
    for (machine, last) in machines().into_iter().flat_map(|on| [(on, 255), (on, 511)]) {
        let mut found = keys.clone();
        radix::sort(&mut found, Span::new(0, last), machine);
        assert!(found == expected, "up to {last} on {machine:?}");
    }
}

mod long {
    use super::*;

    #[cfg(target_pointer_width = "64")]
    #[test]
    #[ignore = "needs 9 GB of memory; `make sweep` runs it"]
    fn more_keys_than_32_bits_can_count_are_sorted() {
        const LEN: usize = (1 << 32) + 1000;
        type Method = fn(&mut [u8]);
        let methods: [(&str, Method); 3] = [
            ("sort", sort),
            ("par_sort_bounded", |keys| par_sort_bounded(keys, 3..=200).unwrap()),
            ("radix", |keys| radix::sort(keys, Span::new(0, 511), one_thread())),
        ];
        let mut keys = vec![7_u8; LEN];
        for (name, method) in methods {
            (keys[5], keys[LEN / 2], keys[LEN - 5]) = (200, 9, 3);
            method(&mut keys);
            assert_eq!([keys[0], keys[LEN - 2], keys[LEN - 1]], [3, 9, 200], "{name}");
            (keys[0], keys[LEN - 2], keys[LEN - 1]) = (7, 7, 7);
            assert!(keys.chunks(4096).all(|block| *block == [7; 4096][..block.len()]), "{name}");
        }
        let mut histogram = Histogram::new(..).unwrap();
        histogram.add_slice(&keys).unwrap();
        assert_eq!(histogram.counts().collect::<Vec<_>>(), [(7, LEN as u64)]);
    }
}
