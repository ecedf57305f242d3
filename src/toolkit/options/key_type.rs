//! The value of `--key-type`.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::toolkit::float::Float;

/// A type of key, such as `u10`, `i8` or `bf16`. Only [`KeyType::of_software`] reads one of 64 bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub enum KeyType {
    Unsigned(u32),
    Signed(u32),
    Float(Float),
}

const FLOATS: [(&str, Float); 4] =
    [("f16", Float::Half), ("bf16", Float::Brain), ("f32", Float::Single), ("f64", Float::Double)];

impl KeyType {
    /// The type of a `sort` or a `count`.
    pub fn of_software(text: &str) -> Result<Self, &'static str> {
        Self::named(text).ok_or("give u1 to u32, u64, i2 to i32, i64, f16, bf16, f32 or f64")
    }

    fn named(text: &str) -> Option<Self> {
        let widths = |least| (least..=32).chain([64]);
        let integers = widths(1).map(Self::Unsigned).chain(widths(2).map(Self::Signed));
        let mut all = integers.chain(FLOATS.map(|(_, float)| Self::Float(float)));
        all.find(|one| one.to_string().eq_ignore_ascii_case(text))
    }

    pub fn bits(self) -> u32 {
        match self {
            Self::Unsigned(bits) | Self::Signed(bits) => bits,
            Self::Float(float) => float.bits(),
        }
    }

    pub fn float(self) -> Option<Float> {
        if let Self::Float(float) = self { Some(float) } else { None }
    }

    /// The number of its keys, if it has at most 32 bits.
    pub fn universe(self) -> i64 {
        1 << self.bits()
    }

    /// Its keys as numbers. A float key is its bits, unsigned.
    pub fn range(self) -> RangeInclusive<i64> {
        let lowest = if matches!(self, Self::Signed(_)) { -self.universe() / 2 } else { 0 };
        lowest..=lowest + self.universe() - 1
    }
}

impl FromStr for KeyType {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match Self::named(text) {
            Some(key_type) if key_type.bits() <= 32 => Ok(key_type),
            Some(_) => Err("a core's keys have at most 32 bits, since its size grows with them; \
                 u64, i64 and f64 are for `dialsort sort` and `count`, which run in software"),
            None => Err("a key type has at most 32 bits: u1 to u32, i2 to i32, f16, bf16 or f32"),
        }
    }
}

impl TryFrom<String> for KeyType {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Unsigned(bits) => write!(f, "u{bits}"),
            Self::Signed(bits) => write!(f, "i{bits}"),
            Self::Float(float) => f.write_str(
                FLOATS.iter().find(|named| named.1 == float).expect("each has a name").0,
            ),
        }
    }
}

impl From<KeyType> for String {
    fn from(key_type: KeyType) -> Self {
        key_type.to_string()
    }
}
