//! Times sorters on one input.

use std::hint::black_box;
use std::time::Instant;

pub const ITEMS: u32 = 1_000_000;
const RUNS: usize = 40;

pub type Sorter<T> = (&'static str, fn(&mut [T]));

/// Each sorter's best rate, in millions a second. They take turns, so that a change in the machine's
/// speed touches them all alike. Every output must be the `same` as `expected`.
pub fn rates<T: Copy>(
    sorters: &[Sorter<T>],
    input: &[T],
    expected: &[T],
    same: fn(&T, &T) -> bool,
) -> Vec<f64> {
    let (mut rates, mut work) = (vec![0_f64; sorters.len()], input.to_vec());
    for _ in 0..RUNS {
        for ((name, sort), rate) in sorters.iter().zip(&mut rates) {
            work.copy_from_slice(input);
            let start = Instant::now();
            sort(black_box(&mut work));
            *rate = rate.max(input.len() as f64 / start.elapsed().as_secs_f64() / 1e6);
            assert!(work.iter().zip(expected).all(|(a, b)| same(a, b)), "{name} sorted wrongly");
        }
    }
    rates
}

/// From a bell curve, roughly, as scores and measurements are.
pub fn bell(rng: &mut fastrand::Rng) -> f64 {
    (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0
}
