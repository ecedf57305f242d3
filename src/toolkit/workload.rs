//! Seeded streams of keys. Memory depends on the universe, never on the number of keys.

use std::fmt;

use clap::ValueEnum;
use fastrand::Rng;

/// The seed of the paper's benchmark.
pub const DEFAULT_SEED: u64 = 20260321;

const MOST_TABLED: u64 = 1 << 20;

/// How keys are spread over the universe, and in what order they come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Distribution {
    /// Every key equally likely
    Uniform,
    /// 80% from the lowest 5% of the universe, the rest uniform
    Skewed,
    /// Uniform keys, ascending
    Sorted,
    /// Uniform keys, descending
    Reverse,
    /// One key throughout
    AllEqual,
    /// No key twice until every key has come, in random order
    AllDifferent,
    /// The r-th lowest key in proportion to 1/r
    Zipf,
    /// Every sixteenth key, equally likely
    #[value(name = "multiples-of-16")]
    MultiplesOf16,
    /// Zipf's frequencies, dealt to the keys at random
    ZipfScattered,
    /// The keys of one bank, equally likely: the worst case of banked storage
    OneBank,
}

impl Distribution {
    /// The paper's four, and the one in which every lane collides on every beat.
    pub const STANDARD: [Self; 5] =
        [Self::Uniform, Self::Skewed, Self::Sorted, Self::Reverse, Self::AllEqual];

    /// `len` keys from `0..universe`, which must not be empty. Only [`OneBank`](Self::OneBank)
    /// reads `bank_bits`, which is that of the design's geometry.
    ///
    /// A distribution that needs a table of the universe takes at most 2^20 of its keys, evenly spaced.
    pub fn keys(self, universe: u64, bank_bits: u32, len: u64, seed: u64) -> Keys {
        let mut rng = Rng::with_seed(seed);
        let last = (universe - 1) as u32;
        let tabled =
            !matches!(self, Self::Uniform | Self::MultiplesOf16 | Self::Skewed | Self::AllEqual);
        let spacing = if tabled { ((universe - 1) / (MOST_TABLED - 1)).max(1) as u32 } else { 1 };
        let universe = universe.min(MOST_TABLED) as u32;
        let rule = match self {
            Self::Uniform => Rule::Multiples { of: 1, last },
            Self::MultiplesOf16 => Rule::Multiples { of: 16, last: last / 16 },
            Self::Skewed => Rule::Skewed { last },
            Self::AllEqual => Rule::Runs(vec![(rng.u32(..=last), len)]),
            Self::Sorted | Self::Reverse => {
                let mut runs: Vec<(u32, u64)> = (0..universe).map(|key| (key, 0)).collect();
                for key in Self::Uniform.keys(universe.into(), bank_bits, len, seed) {
                    runs[key as usize].1 += 1;
                }
                runs.retain(|&(_, count)| count > 0);
                if self == Self::Sorted {
                    runs.reverse();
                }
                Rule::Runs(runs)
            }
            Self::AllDifferent => Rule::Deal { keys: (0..universe).collect(), dealt: 0 },
            Self::OneBank => {
                Rule::Among((0..universe).filter(|&bin| bank(bin, bank_bits) == 0).collect())
            }
            Self::Zipf | Self::ZipfScattered => {
                let mut keys: Vec<u32> = (0..universe).collect();
                if self == Self::ZipfScattered {
                    rng.shuffle(&mut keys);
                }
                let sums = (1..=universe).scan(0.0, |sum, rank| {
                    *sum += 1.0 / f64::from(rank);
                    Some(*sum)
                });
                Rule::Weighted { keys, sums: sums.collect() }
            }
        };
        Keys { rule, spacing, rng, left: len }
    }
}

/// The bank that `hdl/histogram/banked.v` keeps `bin` in: the XOR of its digits.
fn bank(bin: u32, bank_bits: u32) -> u32 {
    let digits = (0..u32::BITS).step_by(bank_bits.max(1) as usize).map(|shift| bin >> shift);
    digits.fold(0, |bank, digit| bank ^ digit) & ((1 << bank_bits) - 1)
}

impl fmt::Display for Distribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.to_possible_value().expect("no variant is skipped").get_name())
    }
}

/// The stream that [`Distribution::keys`] gives.
pub struct Keys {
    rule: Rule,
    spacing: u32,
    rng: Rng,
    left: u64,
}

enum Rule {
    Multiples {
        of: u32,
        last: u32,
    },
    Skewed {
        last: u32,
    },
    /// A stack of keys and their counts: the last comes first.
    Runs(Vec<(u32, u64)>),
    Among(Vec<u32>),
    /// A pack of keys, of which the first `dealt` have come in this round.
    Deal {
        keys: Vec<u32>,
        dealt: usize,
    },
    /// For each of `keys`, the total weight of those up to and including it.
    Weighted {
        keys: Vec<u32>,
        sums: Vec<f64>,
    },
}

impl Iterator for Keys {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.left = self.left.checked_sub(1)?;
        let rng = &mut self.rng;
        let key = match &mut self.rule {
            Rule::Multiples { of, last } => *of * rng.u32(..=*last),
            Rule::Skewed { last } => match rng.u32(..5) {
                0 => rng.u32(..=*last),
                _ => rng.u32(..=((u64::from(*last) + 1) / 20) as u32),
            },
            Rule::Runs(runs) => {
                let (key, count) = runs.pop()?;
                if count > 1 {
                    runs.push((key, count - 1));
                }
                key
            }
            Rule::Among(keys) => *rng.choice(keys.iter())?,
            Rule::Deal { keys, dealt } => {
                let (place, drawn) = (*dealt, rng.usize(*dealt..keys.len()));
                keys.swap(place, drawn);
                *dealt = (place + 1) % keys.len();
                keys[place]
            }
            Rule::Weighted { keys, sums } => {
                let (total, below) = sums.split_last()?;
                let point = rng.f64() * total;
                keys[below.partition_point(|&sum| sum <= point)]
            }
        };
        Some(key * self.spacing)
    }
}

#[cfg(test)]
mod tests {
    use super::Distribution::*;
    use super::*;

    fn draw(distribution: Distribution) -> Vec<u32> {
        distribution.keys(1000, 4, 100_000, DEFAULT_SEED).collect()
    }

    fn assert_share(distribution: Distribution, of: impl Fn(u32) -> bool, expected: f64) {
        let share = draw(distribution).into_iter().filter(|&key| of(key)).count() as f64 / 1e5;
        assert!((share - expected).abs() < 0.005, "{distribution}: {share}, not {expected}");
    }

    #[test]
    fn every_stream_has_its_length_stays_in_range_and_follows_its_seed() {
        for &distribution in Distribution::value_variants() {
            for (universe, len) in [(2, 0), (2, 100), (16, 100), (17, 100), (1000, 1), (1 << 32, 9)]
            {
                let keys: Vec<u32> = distribution.keys(universe, 4, len, 1).collect();
                assert_eq!(keys.len() as u64, len, "{distribution}");
                assert!(keys.iter().all(|&key| u64::from(key) < universe), "{distribution}");
            }
            assert!(distribution.keys(1000, 4, 99, 1).eq(distribution.keys(1000, 4, 99, 1)));
            assert!(distribution.keys(1000, 4, 99, 1).ne(distribution.keys(1000, 4, 99, 2)));
        }
    }

    #[test]
    fn sorted_and_reverse_reorder_the_uniform_keys() {
        let mut keys = draw(Uniform);
        keys.sort_unstable();
        assert_eq!(draw(Sorted), keys);
        keys.reverse();
        assert_eq!(draw(Reverse), keys);
    }

    #[test]
    fn each_distribution_has_its_shape() {
        assert_share(Uniform, |key| key < 250, 0.25);
        assert_share(Skewed, |key| key <= 50, 0.8 + 0.2 * 0.051);
        assert_share(Skewed, |key| key == 50, 0.8 / 51.0);
        // The 1000th harmonic number is 7.485.
        assert_share(Zipf, |key| key == 0, 1.0 / 7.485);
        assert_share(Zipf, |key| key == 3, 0.25 / 7.485);
        assert_share(MultiplesOf16, |key| key % 16 == 0, 1.0);
        assert_share(MultiplesOf16, |key| key == 992, 1.0 / 63.0);
        assert_share(OneBank, |key| (key ^ key >> 4 ^ key >> 8) & 15 == 0, 1.0);
        assert_share(OneBank, |key| key == 0x123, 1.0 / 63.0);
        let mut scattered = draw(ZipfScattered);
        scattered.sort_unstable();
        let hottest = scattered.chunk_by(u32::eq).max_by_key(|run| run.len()).unwrap()[0];
        assert_ne!(hottest, 0);
        assert_share(ZipfScattered, |key| key == hottest, 1.0 / 7.485);
        let mut round = draw(AllDifferent)[1000..2000].to_vec();
        assert!(!round.is_sorted());
        round.sort_unstable();
        assert!(round.into_iter().eq(0..1000));
        assert!(draw(AllEqual).windows(2).all(|pair| pair[0] == pair[1]));
    }
}
