//! One value of an output row, as text or as a binary number.

use std::fmt;
use std::io;

use serde::{Serialize, Serializer};

use crate::toolkit::float::Float;
use crate::toolkit::keyfile::rounding::EXACT_INTEGERS;
use crate::toolkit::keyfile::{KeyType, Stored};
use crate::toolkit::oracle::Payload;

#[derive(Clone, Copy, Debug)]
pub enum Value<'a> {
    Integer(i64),
    Unsigned(u64),
    /// A bit pattern.
    Float(Float, u64),
    Payload(&'a Payload),
}

impl Value<'_> {
    /// A key, which is a bit pattern if the keys are floats.
    pub fn key(key: i64, float: Option<Float>) -> Self {
        float.map_or(Self::Integer(key), |float| Self::Float(float, key as u64))
    }

    /// No stream reaches 2^63 keys.
    pub fn count(count: u64) -> Self {
        Self::Integer(count as i64)
    }

    /// Appends the value as `stored`, which must hold it exactly.
    pub(super) fn encode(self, stored: Stored, out: &mut Vec<u8>) -> io::Result<()> {
        let key_type = stored.key_type;
        let bits = match self {
            Self::Float(float, pattern) if key_type.float() == Some(float) => Some(pattern),
            Self::Float(float, pattern) => {
                (key_type == KeyType::F64).then(|| float.value(pattern).to_bits())
            }
            _ => self.integer().and_then(|integer| match key_type {
                KeyType::F64 => (integer.unsigned_abs() <= EXACT_INTEGERS.into())
                    .then(|| (integer as f64).to_bits()),
                _ => key_type.holds(integer).then_some(integer as u64),
            }),
        };
        let unfit =
            || io::Error::other(format!("{self} does not fit {key_type}; use .txt or .csv"));
        let (bits, width) = (bits.ok_or_else(unfit)?, key_type.bytes());
        match stored.big_endian {
            true => out.extend(&bits.to_be_bytes()[8 - width..]),
            false => out.extend(&bits.to_le_bytes()[..width]),
        }
        Ok(())
    }

    pub(super) fn integer(self) -> Option<i128> {
        match self {
            Self::Integer(integer) => Some(integer.into()),
            Self::Unsigned(integer) => Some(integer.into()),
            Self::Float(..) => None,
            Self::Payload(Payload(bytes)) => {
                let (&low, high) = bytes.split_first_chunk()?;
                high.iter().all(|&byte| byte == 0).then(|| u64::from_le_bytes(low).into())
            }
        }
    }
}

/// JSON has no infinity or NaN, so those are strings.
impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if let Some(integer) = self.integer() {
            return serializer.serialize_i128(integer);
        }
        match self.to_string().parse::<f64>() {
            Ok(number) if number.is_finite() => serializer.serialize_f64(number),
            _ => serializer.collect_str(self),
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Unsigned(integer) => integer.fmt(f),
            Self::Float(float, pattern) => float.write(pattern, f),
            Self::Payload(payload) => payload.fmt(f),
        }
    }
}
