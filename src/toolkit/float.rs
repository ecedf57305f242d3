//! The floating-point formats that a key may have. A float is passed around as its bit pattern.

use std::cmp::Ordering;
use std::fmt;

use crate::Key;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Float {
    /// IEEE 754 binary16.
    Half,
    /// bfloat16, the upper half of a single.
    Brain,
    /// IEEE 754 binary32.
    Single,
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
        if self == Self::Single { 32 } else { 16 }
    }

    /// The place of `pattern` in IEEE totalOrder, from 0 to 2^bits - 1. At the top of a single's
    /// bits, any format has that order, so the software sorter's own stands for them all.
    pub fn rank(self, pattern: u32) -> u32 {
        let spare = 32 - self.bits();
        f32::from_bits(pattern << spare).rank() >> spare
    }

    /// The pattern that has `rank`.
    pub fn pattern(self, rank: u32) -> u32 {
        let spare = 32 - self.bits();
        f32::from_rank(rank << spare).to_bits() >> spare
    }

    /// The exact value. A NaN keeps only its sign.
    pub fn value(self, pattern: u32) -> f64 {
        let magnitude = pattern & (self.sign() - 1);
        let size = match magnitude.cmp(&self.infinity()) {
            Ordering::Greater => f64::NAN,
            Ordering::Equal => f64::INFINITY,
            Ordering::Less => {
                let binade = (magnitude >> self.fraction_bits()).saturating_sub(1);
                f64::from(magnitude - (binade << self.fraction_bits())) * self.step(binade)
            }
        };
        size.copysign(if pattern & self.sign() == 0 { 1.0 } else { -1.0 })
    }

    pub fn is_nan(self, pattern: u32) -> bool {
        pattern & (self.sign() - 1) > self.infinity()
    }

    /// The NaNs of each sign. In totalOrder they are that many ranks at each end.
    pub fn nans_each_way(self) -> u32 {
        (1 << self.fraction_bits()) - 1
    }

    pub fn exponent_bits(self) -> u32 {
        self.bits() - 1 - self.fraction_bits()
    }

    /// The pattern of the highest finite value.
    pub fn largest(self) -> u32 {
        self.infinity() - 1
    }

    /// The pattern nearest to `value`, and of two, the even one.
    pub fn round(self, value: f64) -> Result<u32, Unfit> {
        self.nearest(value, || Ordering::Equal)
    }

    /// As [`round`](Self::round), for an integer that an `f64` may not hold.
    pub fn round_integer(self, integer: i128) -> Result<u32, Unfit> {
        let value = integer as f64;
        self.nearest(value, || integer.unsigned_abs().cmp(&(value.abs() as u128)))
    }

    /// The pattern nearest to a decimal number, or that of `inf`, `nan` or `nan(0x1)`.
    pub fn parse(self, text: &str) -> Result<u32, Unfit> {
        let Ok(value) = text.parse::<f64>() else {
            return self.parse_nan(text).ok_or(Unfit::NotANumber);
        };
        if value.is_infinite() && text.contains(|c: char| c.is_ascii_digit()) {
            return Err(Unfit::Overflow);
        }
        // 120 digits spell out any value halfway between two floats, and none is a power of ten.
        self.nearest(value, || digits(text).cmp(&digits(&format!("{value:.120e}"))))
    }

    /// The shortest text that [`parse`](Self::parse) reads as `pattern`.
    pub fn text(self, pattern: u32) -> String {
        let sign = if pattern & self.sign() == 0 { "" } else { "-" };
        let magnitude = pattern & (self.sign() - 1);
        let value = self.value(magnitude);
        if magnitude == self.quiet_nan() {
            format!("{sign}nan")
        } else if value.is_nan() {
            format!("{sign}nan({:#x})", magnitude - self.infinity())
        } else if value.is_infinite() || value < 1e9 && value.fract() == 0.0 {
            // The half 65504 could be written 65500, which is no shorter.
            format!("{sign}{value}")
        } else {
            match self.fewest_digits(magnitude) {
                short @ 1e-4..1e9 => format!("{sign}{short}"),
                short => format!("{sign}{short:e}"),
            }
        }
    }

    /// `value` may itself be rounded, and so lie on a tie that the true value is only near.
    /// `true_size` then says how the true magnitude compares with it.
    fn nearest(self, value: f64, true_size: impl FnOnce() -> Ordering) -> Result<u32, Unfit> {
        let sign = if value.is_sign_negative() { self.sign() } else { 0 };
        if !value.is_finite() {
            return Ok(sign | if value.is_nan() { self.quiet_nan() } else { self.infinity() });
        }
        let exponent = (value.abs().to_bits() >> 52) as i32 - 1023;
        if exponent > self.bias() {
            return Err(Unfit::Overflow);
        }
        let binade = (exponent + self.bias() - 1).max(0) as u32;
        let steps = value.abs() / self.step(binade);
        let below = (binade << self.fraction_bits()) + steps as u32;
        let up = match steps.fract().total_cmp(&0.5).then_with(true_size) {
            Ordering::Equal => below % 2 == 1,
            side => side.is_gt(),
        };
        let magnitude = below + u32::from(up);
        if magnitude < self.infinity() { Ok(sign | magnitude) } else { Err(Unfit::Overflow) }
    }

    /// The decimal of fewest digits that rounds to the positive, finite `pattern`.
    fn fewest_digits(self, pattern: u32) -> f64 {
        let number = |text: &str| text.parse::<f64>().expect("Rust reads what it prints");
        if self == Self::Single {
            return number(&format!("{:e}", f32::from_bits(pattern)));
        }
        let value = self.value(pattern);
        // At a power of two, more values round down to it than up, so the decimal above may do
        // where the nearest does not.
        let candidates = (0..5).flat_map(|decimals| {
            let unit = 10_f64.powi(value.log10().floor() as i32 - decimals as i32);
            [value, value + unit / 2.0].map(|near| format!("{near:.decimals$e}"))
        });
        let mut same = candidates.filter(|text| self.parse(text) == Ok(pattern));
        number(&same.next().expect("five digits tell 16-bit floats apart"))
    }

    /// A NaN with its fraction bits in brackets, as C writes it.
    fn parse_nan(self, text: &str) -> Option<u32> {
        let (sign, text) = text.strip_prefix('-').map_or((0, text), |rest| (self.sign(), rest));
        let fraction = text.strip_prefix("nan(0x")?.strip_suffix(')')?;
        let fraction = u32::from_str_radix(fraction, 16).ok()?;
        (1..1 << self.fraction_bits())
            .contains(&fraction)
            .then(|| sign | self.infinity() | fraction)
    }

    fn fraction_bits(self) -> u32 {
        match self {
            Self::Half => 10,
            Self::Brain => 7,
            Self::Single => 23,
        }
    }

    fn bias(self) -> i32 {
        (self.infinity() >> (self.fraction_bits() + 1)) as i32
    }

    /// The distance between neighbours in a binade: the values from one power of two to the next.
    /// Binade 0 holds the lowest normal values, and the subnormal ones too.
    fn step(self, binade: u32) -> f64 {
        let exponent = binade as i32 + 1 - self.bias() - self.fraction_bits() as i32;
        f64::from_bits(((exponent + 1023) as u64) << 52)
    }

    fn sign(self) -> u32 {
        1 << (self.bits() - 1)
    }

    fn infinity(self) -> u32 {
        self.sign() - (1 << self.fraction_bits())
    }

    fn quiet_nan(self) -> u32 {
        self.infinity() | 1 << (self.fraction_bits() - 1)
    }
}

impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Half => "half precision",
            Self::Brain => "bfloat16",
            Self::Single => "single precision",
        })
    }
}

/// The significant digits of a decimal number.
fn digits(text: &str) -> String {
    let mantissa = text.split(['e', 'E']).next().unwrap_or(text);
    mantissa.replace(['+', '-', '.'], "").trim_matches('0').into()
}
