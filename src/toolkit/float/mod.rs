//! The floating-point formats that a key may have. A float is passed around as its bit pattern.

mod decimal;

use std::cmp::Ordering;
use std::fmt;

use crate::sort::Ranked;
use decimal::Decimal;

/// No double has more significant digits.
const MOST_DIGITS: usize = 767;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Float {
    /// IEEE 754 binary16.
    Half,
    /// bfloat16, the upper half of a single.
    Brain,
    /// IEEE 754 binary32.
    Single,
    /// IEEE 754 binary64, which only software sorts.
    Double,
}

/// Why a value has no pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unfit {
    NotANumber,
    /// It is finite, and would round to infinity.
    Overflow,
}

impl Float {
    pub fn bits(self) -> u32 {
        match self {
            Self::Half | Self::Brain => 16,
            Self::Single => 32,
            Self::Double => 64,
        }
    }

    /// The place of `pattern` in IEEE totalOrder, from 0 to 2^bits - 1. At the top of a double's
    /// bits, any format has that order, so the software sorter's own stands for them all.
    pub fn rank(self, pattern: u64) -> u64 {
        let spare = 64 - self.bits();
        f64::from_bits(pattern << spare).to_rank() >> spare
    }

    /// The pattern that has `rank`.
    pub fn pattern(self, rank: u64) -> u64 {
        let spare = 64 - self.bits();
        f64::of_rank(rank << spare).to_bits() >> spare
    }

    /// The exact value. A NaN keeps only its sign.
    pub fn value(self, pattern: u64) -> f64 {
        let magnitude = pattern & (self.sign() - 1);
        let size = match magnitude.cmp(&self.infinity()) {
            Ordering::Greater => f64::NAN,
            Ordering::Equal => f64::INFINITY,
            Ordering::Less if self == Self::Double => f64::from_bits(magnitude),
            Ordering::Less if self == Self::Single => f32::from_bits(magnitude as u32).into(),
            Ordering::Less => {
                let binade = (magnitude >> self.fraction_bits()).saturating_sub(1);
                (magnitude - (binade << self.fraction_bits())) as f64 * self.step(binade)
            }
        };
        size.copysign(if pattern & self.sign() == 0 { 1.0 } else { -1.0 })
    }

    pub fn is_nan(self, pattern: u64) -> bool {
        pattern & (self.sign() - 1) > self.infinity()
    }

    /// The NaNs of each sign. In totalOrder they are that many ranks at each end.
    pub fn nans_each_way(self) -> u64 {
        (1 << self.fraction_bits()) - 1
    }

    pub fn exponent_bits(self) -> u32 {
        self.bits() - 1 - self.fraction_bits()
    }

    /// The pattern of the highest finite value.
    pub fn largest(self) -> u64 {
        self.infinity() - 1
    }

    /// The pattern nearest to `value`, and of two, the even one.
    pub fn round(self, value: f64) -> Result<u64, Unfit> {
        self.nearest(value, || Ordering::Equal)
    }

    /// As [`round`](Self::round), for an integer that an `f64` may not hold.
    pub fn round_integer(self, integer: i128) -> Result<u64, Unfit> {
        let value = integer as f64;
        self.nearest(value, || integer.unsigned_abs().cmp(&(value.abs() as u128)))
    }

    /// The pattern nearest to a decimal number, or that of `inf`, `nan` or `nan(0x1)`.
    pub fn parse(self, text: &str) -> Result<u64, Unfit> {
        self.parse_beside(text).map(|(pattern, _)| pattern)
    }

    /// That pattern, and the double nearest to the number.
    pub fn parse_beside(self, text: &str) -> Result<(u64, f64), Unfit> {
        let Ok(value) = text.parse::<f64>() else {
            return Ok((self.parse_nan(text).ok_or(Unfit::NotANumber)?, f64::NAN));
        };
        if value.is_infinite() && text.contains(|c: char| c.is_ascii_digit()) {
            return Err(Unfit::Overflow);
        }
        // 120 digits spell out any value halfway between two floats, and none is a power of ten.
        let true_size =
            || Decimal::new(text).digits().cmp(Decimal::new(&format!("{value:.120e}")).digits());
        Ok((self.nearest(value, true_size)?, value))
    }

    /// Whether `pattern` still has every digit of the finite `text` that it was rounded from, beside
    /// `value`. So a single has those of 0.1, and not those of 16777217.
    pub fn has_digits(self, pattern: u64, text: &str, value: f64) -> bool {
        let (decimal, rounded) = (Decimal::new(text), self.value(pattern));
        if self != Self::Double {
            // The shortest text of a power of two may be over half a unit from it.
            return rounded == value || (rounded - value).abs() < 0.99 * decimal.unit();
        }
        let digits = decimal.digits().count();
        let spells = |text: &str| Decimal::new(text).digits().eq(decimal.digits());
        // Printers differ on a shortest text that is halfway, and some print a fixed number of digits.
        digits == 0
            || digits <= f64::DIGITS as usize && value.is_normal()
            || spells(zmij::Buffer::new().format_finite(value))
            || spells(&format!("{value:e}"))
            || spells(&format!("{value:.*e}", (digits - 1).min(MOST_DIGITS)))
    }

    /// The shortest text that [`parse`](Self::parse) reads as `pattern`.
    pub fn text(self, pattern: u64) -> String {
        let mut text = String::new();
        self.write(pattern, &mut text).expect("a string takes any text");
        text
    }

    /// Writes that text.
    pub fn write(self, pattern: u64, out: &mut impl fmt::Write) -> fmt::Result {
        let magnitude = pattern & (self.sign() - 1);
        if magnitude != pattern {
            out.write_str("-")?;
        }
        let value = self.value(magnitude);
        // A double has room for a time stamp, which reads better with no exponent.
        let plain = 1e-4..if self == Self::Double { 1e16 } else { 1e9 };
        if magnitude == self.quiet_nan() {
            out.write_str("nan")
        } else if value.is_nan() {
            write!(out, "nan({:#x})", magnitude - self.infinity())
        } else if value < plain.end && value as i64 as f64 == value {
            // The half 65504 could be written 65500, which is no shorter.
            write!(out, "{}", value as i64)
        } else if self == Self::Double && plain.contains(&value) {
            out.write_str(zmij::Buffer::new().format_finite(value))
        } else if self == Self::Single {
            match value as f32 {
                single @ 1e-4..1e9 => write!(out, "{single}"),
                single => write!(out, "{single:e}"),
            }
        } else {
            let exact = self == Self::Double || value.is_infinite();
            match if exact { value } else { self.fewest_digits(magnitude) } {
                short if plain.contains(&short) => write!(out, "{short}"),
                short => write!(out, "{short:e}"),
            }
        }
    }

    /// `value` may itself be rounded, and so lie on a tie that the true value is only near.
    /// `true_size` then says how the true magnitude compares with it.
    fn nearest(self, value: f64, true_size: impl FnOnce() -> Ordering) -> Result<u64, Unfit> {
        let sign = if value.is_sign_negative() { self.sign() } else { 0 };
        if !value.is_finite() {
            return Ok(sign | if value.is_nan() { self.quiet_nan() } else { self.infinity() });
        }
        if self == Self::Double {
            return Ok(value.to_bits());
        }
        let exponent = (value.abs().to_bits() >> 52) as i32 - 1023;
        if exponent > self.bias() {
            return Err(Unfit::Overflow);
        }
        let binade = (exponent + self.bias() - 1).max(0) as u64;
        let steps = value.abs() / self.step(binade);
        let below = (binade << self.fraction_bits()) + u64::from(steps as u32);
        let up = match (steps - f64::from(steps as u32)).total_cmp(&0.5).then_with(true_size) {
            Ordering::Equal => below % 2 == 1,
            side => side.is_gt(),
        };
        let magnitude = below + u64::from(up);
        if magnitude < self.infinity() { Ok(sign | magnitude) } else { Err(Unfit::Overflow) }
    }

    /// The decimal of fewest digits that rounds to the positive, finite, 16-bit `pattern`.
    fn fewest_digits(self, pattern: u64) -> f64 {
        let value = self.value(pattern);
        // At a power of two, more values round down to it than up, so the decimal above may do
        // where the nearest does not.
        let candidates = (0..5).flat_map(|decimals| {
            let unit = 10_f64.powi(value.log10().floor() as i32 - decimals as i32);
            [value, value + unit / 2.0].map(|near| format!("{near:.decimals$e}"))
        });
        let mut same = candidates.filter(|text| self.parse(text) == Ok(pattern));
        let text = same.next().expect("five digits tell 16-bit floats apart");
        text.parse().expect("Rust reads what it prints")
    }

    /// A NaN with its fraction bits in brackets, as C writes it.
    fn parse_nan(self, text: &str) -> Option<u64> {
        let (sign, text) = text.strip_prefix('-').map_or((0, text), |rest| (self.sign(), rest));
        let fraction = text.strip_prefix("nan(0x")?.strip_suffix(')')?;
        let fraction = u64::from_str_radix(fraction, 16).ok()?;
        (1..1 << self.fraction_bits())
            .contains(&fraction)
            .then(|| sign | self.infinity() | fraction)
    }

    fn fraction_bits(self) -> u32 {
        match self {
            Self::Half => 10,
            Self::Brain => 7,
            Self::Single => 23,
            Self::Double => 52,
        }
    }

    fn bias(self) -> i32 {
        (self.infinity() >> (self.fraction_bits() + 1)) as i32
    }

    /// The distance between neighbours in a binade: the values from one power of two to the next.
    /// Binade 0 holds the lowest normal values, and the subnormal ones too.
    fn step(self, binade: u64) -> f64 {
        let exponent = binade as i32 + 1 - self.bias() - self.fraction_bits() as i32;
        f64::from_bits(((exponent + 1023) as u64) << 52)
    }

    fn sign(self) -> u64 {
        1 << (self.bits() - 1)
    }

    fn infinity(self) -> u64 {
        self.sign() - (1 << self.fraction_bits())
    }

    fn quiet_nan(self) -> u64 {
        self.infinity() | 1 << (self.fraction_bits() - 1)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Half => "half precision",
            Self::Brain => "bfloat16",
            Self::Single => "single precision",
            Self::Double => "double precision",
        })
    }
}
