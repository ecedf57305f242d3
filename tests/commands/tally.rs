//! The growing histogram behind `sort` and `count`, against the standard sort.

use dialsort::Histogram;
use dialsort::toolkit::tally::{Counter, Ranking, Record, Tally};

fn tally(keys: &[i64], chunk: usize) -> Tally {
    let mut counter = Counter::default();
    keys.chunks(chunk).for_each(|keys| counter.add(keys).unwrap());
    counter.finish()
}

#[test]
fn keys_of_any_span_come_out_sorted_and_answer_queries() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut draw = |low: i64, high: i64| (0..600).map(|_| rng.i64(low..=high)).collect::<Vec<_>>();
    let (min, max) = (i64::MIN, i64::MAX);
    for keys in [
        draw(-5, 5),
        draw(max - 9, max),
        draw(min, min + 9),
        draw(i32::MIN.into(), i32::MAX.into()),
        draw(min, max),
        (0..600).map(|step| -step * step * 20).collect(),
        [draw(0, 99), vec![1 << 32, -1 << 32, 7], draw(0, 99)].concat(),
        vec![min, max, max, min],
        // Held keys that just fit 32 bits, and that just do not.
        vec![0, 0, 0, 0, 1 << 30, (1 << 30) + (1 << 32) - 1, 1 << 31],
        vec![0, 0, 0, 0, 1 << 30, (1 << 30) + (1 << 32), 1 << 31],
        [vec![-7; 50_000], vec![1; 1 << 15]].concat(),
        // The window moves: far away, twice, and onto a part of itself.
        [vec![max; 2000], draw(0, 99).repeat(9), draw(min, min + 9).repeat(40)].concat(),
        [vec![0; 999], vec![max, 1 << 19], draw(1 << 20, (1 << 20) + 99).repeat(9)].concat(),
    ] {
        let mut sorted = keys.clone();
        sorted.sort_unstable();
        for chunk in [3, 1000] {
            let tally = tally(&keys, chunk);
            let out = tally.counts().flat_map(|(key, n)| std::iter::repeat_n(key, n as usize));
            assert!(out.eq(sorted.iter().copied()), "keys from {} in chunks of {chunk}", keys[0]);
            assert_eq!(tally.bounds(), Some((sorted[0], sorted[keys.len() - 1])));
            assert_eq!(tally.quantile(0.5), Some(sorted[(keys.len() - 1) / 2]));
            let middle = sorted[keys.len() / 2];
            for range in [min..=max, min..=middle, middle..=middle, middle..=max, 100..=200] {
                let expected = keys.iter().filter(|key| range.contains(key)).count();
                assert_eq!(tally.range_count(range), expected as u64);
            }
        }
    }
}

#[test]
fn quantiles_are_those_of_the_library() {
    let mut histogram = Histogram::new(0..100_u32).unwrap();
    (0..100).for_each(|key| histogram.add(key).unwrap());
    let tally = tally(&(0..100).collect::<Vec<_>>(), 10);
    for q in (-1..=201).map(|step| f64::from(step) / 200.0) {
        assert_eq!(tally.quantile(q), histogram.quantile(q).map(i64::from), "{q}");
    }
}

#[test]
fn a_ranking_is_the_start_of_the_stable_order() {
    let mut rng = fastrand::Rng::with_seed(2);
    for span in [0..=0, -5..=5, 0..=1 << 32, i64::MIN..=i64::MAX] {
        let values: Vec<i64> = (0..3000).map(|_| rng.i64(span.clone())).collect();
        let record = |payload| Record { key: values[rng.usize(..values.len())], payload };
        let records: Vec<_> = (0..20_000).map(record).collect();
        let mut sorted = records.clone();
        sorted.sort_by_key(|record| record.key);
        for limit in [None, Some(1), Some(100), Some(5000), Some(usize::MAX)] {
            let mut ranking = Ranking::new(limit);
            records.iter().for_each(|&record| ranking.add(record).unwrap());
            let kept = sorted.len().min(limit.unwrap_or(usize::MAX));
            assert!(ranking.finish().unwrap() == sorted[..kept], "{span:?}, {limit:?}");
        }
    }
}

#[test]
fn positions_rank_equal_keys_in_whatever_order_they_come() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut records: Vec<_> = (0..20_000).map(|at| (rng.i64(0..3), at << 40)).collect();
    rng.shuffle(&mut records);
    let mut sorted = records.clone();
    sorted.sort_unstable();
    for limit in [1, 100, records.len()] {
        let mut ranking = Ranking::new(Some(limit));
        records.iter().for_each(|&(key, at)| ranking.add_at(key, at).unwrap());
        let ranked = ranking.finish().unwrap().into_iter().map(|r| (r.key, r.payload as u64));
        assert!(ranked.eq(sorted[..limit].iter().copied()), "{limit}");
    }
}
