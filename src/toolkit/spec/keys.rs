//! What a key is, and the order in which keys come out.

use std::ops::Range;

use super::field::default_universe;
use super::{Refusal, Size, Spec, within};
use crate::toolkit::float::Float;
use crate::toolkit::options::Options;

/// The options with what `--key-type` stands for filled in.
pub(super) fn with_type(options: &Options) -> Result<Options, Refusal> {
    let Some(key_type) = options.key_type else { return Ok(options.clone()) };
    let float_bits = key_type.float().map(|float| i64::from(float.bits()));
    let other_width = float_bits.zip(options.key_bits).is_some_and(|(own, asked)| own != asked);
    if let Some(option) = options.contradicts(key_type).or(other_width.then_some("--key-bits")) {
        let problem = format!("{key_type} has other keys than {option} gives; drop one of them");
        return Refusal::of("--key-type", problem);
    }
    Ok(Options {
        universe: Some(key_type.universe()),
        key_min: Some(*key_type.range().start()),
        float: Some(float_bits.is_some()),
        ..options.clone()
    })
}

/// The options with what the kind of key decides filled in: the width and universe of floats, and
/// the universe of integers that have no room for the default one.
pub(super) fn with_floats(options: &Options) -> Result<Options, Refusal> {
    if options.float != Some(true) {
        let universe = options.universe.or_else(|| keys_that_fit(options));
        return Ok(Options { universe, ..options.clone() });
    }
    let bits = options.key_bits.unwrap_or(if options.universe == Some(1 << 16) { 16 } else { 32 });
    let problem: String = if !matches!(bits, 16 | 32) {
        "has keys of 16 or 32 bits; use --key-bits 16 or 32".into()
    } else if options.universe.is_some_and(|universe| universe != 1 << bits) {
        format!(
            "sorts every value of its {bits} bits, so the universe is 2^{bits}; drop --universe"
        )
    } else if options.key_min.is_some_and(|lowest| lowest != 0) {
        "sorts every value; drop --key-min".into()
    } else {
        return Ok(Options { key_bits: Some(bits), universe: Some(1 << bits), ..options.clone() });
    };
    Refusal::of("--float", problem)
}

/// How many keys there are from `--key-min` to the highest that a key and its field can hold, if
/// they are fewer than the default universe and enough for one.
fn keys_that_fit(options: &Options) -> Option<i64> {
    let bits = options.key_bits.filter(|bits| matches!(bits, 8 | 16)).unwrap_or(32);
    let values = default_universe(options, 1 << bits) as i64;
    let key_min = options.key_min.unwrap_or(0);
    let keys = if key_min < 0 { values / 2 } else { values }.checked_sub(key_min)?;
    (2..default_universe(options, Size::DEFAULT.universe) as i64).contains(&keys).then_some(keys)
}

/// The lowest key, and the slot width.
pub(super) fn range(options: &Options, size: Size) -> Result<(i64, u32), Refusal> {
    let any_key = i64::from(i32::MIN)..=u32::MAX.into();
    let key_min = within("key-min", options.key_min, any_key)?.unwrap_or(0);
    Ok((key_min, key_bits(options.key_bits, key_min, key_min + size.universe as i64 - 1)?))
}

/// The smallest `--key-bits` that holds the keys `min..=max`.
pub fn smallest_key_bits(min: i64, max: i64) -> Option<u32> {
    [8, 16, 32].into_iter().find(|&bits| match min < 0 {
        true => min >= -(1 << (bits - 1)) && max < 1 << (bits - 1),
        false => max < 1 << bits,
    })
}

/// The width that was asked for, or else the smallest.
fn key_bits(asked: Option<i64>, min: i64, max: i64) -> Result<u32, Refusal> {
    let smallest = smallest_key_bits(min, max);
    let bits = match asked {
        Some(bits @ (8 | 16 | 32)) => bits as u32,
        Some(other) => return Refusal::of("--key-bits", format!("is {other}; choose 8, 16 or 32")),
        None => smallest.unwrap_or(32),
    };
    let fix = match smallest {
        Some(enough) if enough <= bits => return Ok(bits),
        Some(enough) => format!("use --key-bits {enough}"),
        None => "lower --key-min or --universe".into(),
    };
    Err(Refusal::KeysDoNotFit { min, max, bits, fix })
}

impl Spec {
    /// The highest key as a number. A float key is its bits, unsigned.
    pub fn key_max(&self) -> i64 {
        self.key_min + self.universe as i64 - 1
    }

    /// Whether keys are two's complement.
    pub fn signed(&self) -> bool {
        self.key_min < 0
    }

    /// Bits of a bin. At least 2, so that a map of the bins has both words and bits.
    pub fn bin_bits(&self) -> u32 {
        self.universe.next_power_of_two().ilog2().max(2)
    }

    /// The fewest bits that hold every key and every bin, with a sign bit if any key is negative.
    pub fn value_bits(&self) -> u32 {
        let magnitude = |key: i64| 64 - (if key < 0 { !key } else { key }).leading_zeros();
        let widest = magnitude(self.key_min).max(magnitude(self.key_max()));
        (widest + u32::from(self.signed())).max(self.bin_bits())
    }

    /// The low ones of those in which keys differ.
    pub(crate) fn varying_bits(&self) -> u32 {
        (i64::BITS - (self.key_min ^ self.key_max()).leading_zeros()).min(self.value_bits())
    }

    /// The format of the keys, if they are floats. The two of 16 bits have one order, and differ
    /// only in which patterns are NaNs.
    pub fn float_format(&self) -> Option<Float> {
        self.float.then_some(match self.key_bits {
            16 if self.bfloat => Float::Brain,
            16 => Float::Half,
            _ => Float::Single,
        })
    }

    /// That format, if its NaNs are left out.
    pub fn without_nans(&self) -> Option<Float> {
        self.float_format().filter(|_| self.drop_nan)
    }

    /// The ranks of the keys that are not left out.
    pub fn ranks(&self) -> Range<u64> {
        let nans = self.without_nans().map_or(0, Float::nans_each_way);
        nans..self.universe - nans
    }

    /// How many different keys are not left out.
    pub fn kept_keys(&self) -> u64 {
        self.ranks().end - self.ranks().start
    }

    /// The one of those with `index` others below it.
    pub fn kept_key(&self, index: u64) -> i64 {
        self.key_at(self.ranks().start + index)
    }

    /// The key with `rank` keys below it.
    pub fn key_at(&self, rank: u64) -> i64 {
        match self.float_format() {
            Some(float) => float.pattern(rank) as i64,
            None => self.key_min + rank as i64,
        }
    }

    /// The number of keys below `key`, if it is in the universe and not left out.
    pub fn rank(&self, key: i64) -> Option<u64> {
        let offset = u64::try_from(key.checked_sub(self.key_min)?).ok();
        let offset = offset.filter(|&offset| offset < self.universe)?;
        let rank = self.float_format().map_or(offset, |float| float.rank(offset));
        self.ranks().contains(&rank).then_some(rank)
    }

    /// The key of `bin`. Bins count from 0 in the order of the output.
    pub fn key_of(&self, bin: u64) -> i64 {
        self.key_at(if self.descending { self.universe - 1 - bin } else { bin })
    }

    /// What the core sorts, such as `keys from 0 to 1023`.
    pub fn keys_in_words(&self) -> String {
        match self.float {
            true if self.bfloat => "bfloat16 keys".into(),
            true => format!("{}-bit float keys", self.key_bits),
            false => format!("keys from {} to {}", self.key_min, self.key_max()),
        }
    }

    pub fn order_in_words(&self) -> &'static str {
        if self.descending { "descending" } else { "ascending" }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn float_keys_rank_as_total_order_has_them() {
        let spec = Spec::new(&Options { float: Some(true), ..Options::default() }).unwrap();
        let mut rng = fastrand::Rng::with_seed(1);
        let edges = [0, 1, 0x7f80_0000, 0x7fff_ffff, 0x8000_0000, 0xff80_0000, u32::MAX];
        let keys: Vec<u32> = (0..100).map(|_| rng.u32(..)).chain(edges).collect();
        for (a, b) in keys.iter().flat_map(|&a| keys.iter().map(move |&b| (a, b))) {
            let ranks = [a, b].map(|key| spec.rank(key.into()).unwrap());
            assert_eq!(ranks[0].cmp(&ranks[1]), f32::from_bits(a).total_cmp(&f32::from_bits(b)));
            assert_eq!(spec.key_at(ranks[0]), i64::from(a));
        }
    }

    #[test]
    fn the_keys_that_are_left_out_are_the_nans_of_their_own_format() {
        for (name, nans) in [("f16", 2 * 1023), ("bf16", 2 * 127)] {
            let (key_type, drop_nan) = (name.parse().ok(), Some(true));
            let spec = Spec::new(&Options { key_type, drop_nan, ..Options::default() }).unwrap();
            let float = spec.float_format().unwrap();
            for key in 0..1 << 16 {
                assert_eq!(spec.rank(key as i64).is_none(), float.value(key).is_nan(), "{key:#x}");
            }
            assert_eq!(spec.kept_keys(), 65536 - nans);
            assert_eq!(float.value(spec.kept_key(0) as u64), f64::NEG_INFINITY);
        }
    }
}
