//! The commands of a core with `--queries`, and their answers.

use std::fmt;

/// A beat of `s_axis_query`. Keys are 32 bits, and two's complement if the design's are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Frequency(i64),
    Presence(i64),
    /// Both ends are included.
    RangeCount(i64, i64),
    Drain,
    Discard,
    /// An operation from 5 to 7, which has no meaning.
    Unknown(u8),
}

impl Command {
    /// TUSER and TDATA, with the bits of `garbage` wherever the operation has no operand.
    pub(super) fn encode(self, garbage: u64) -> (u8, u64) {
        let pair = |a: i64, b: i64| u64::from(a as u32) | (b as u64) << 32;
        match self {
            Self::Frequency(key) => (0, pair(key, garbage as i64)),
            Self::Presence(key) => (1, pair(key, garbage as i64)),
            Self::RangeCount(a, b) => (2, pair(a, b)),
            Self::Drain => (3, garbage),
            Self::Discard => (4, garbage),
            Self::Unknown(operation) => (operation, garbage),
        }
    }

    /// The value of the answer for a run with these keys and counts, if there is an answer.
    pub(super) fn value(self, counts: &[(i64, u64)]) -> Option<u64> {
        let between = |a: i64, b: i64| -> u64 {
            counts.iter().filter(|(key, _)| (a..=b).contains(key)).map(|(_, count)| count).sum()
        };
        match self {
            Self::Frequency(key) => Some(between(key, key)),
            Self::Presence(key) => Some(between(key, key).min(1)),
            Self::RangeCount(a, b) => Some(between(a, b)),
            Self::Unknown(_) => Some(0),
            Self::Drain | Self::Discard => None,
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Frequency(key) => write!(f, "frequency({key})"),
            Self::Presence(key) => write!(f, "presence({key})"),
            Self::RangeCount(a, b) => write!(f, "range count({a}, {b})"),
            Self::Drain => write!(f, "drain"),
            Self::Discard => write!(f, "discard"),
            Self::Unknown(operation) => write!(f, "operation {operation}"),
        }
    }
}

/// A beat of `m_axis_answer`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Answer {
    pub value: u64,
    pub dropped: bool,
    pub more: bool,
    pub unknown: bool,
}

impl Answer {
    pub(super) fn decode(tuser: u8, tdata: &[u8]) -> Self {
        Self {
            value: tdata.iter().rev().fold(0, |value, &byte| value << 8 | u64::from(byte)),
            dropped: tuser & 1 != 0,
            more: tuser & 2 != 0,
            unknown: tuser & 4 != 0,
        }
    }
}

impl fmt::Display for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [unknown, more, dropped] = [self.unknown, self.more, self.dropped].map(u8::from);
        write!(f, "{} with TUSER {unknown}{more}{dropped}", self.value)
    }
}
