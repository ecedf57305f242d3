//! The options whose value is one of a few words.

use std::fmt;

use clap::ValueEnum;
use serde::{Deserialize, Serialize};

/// How the histogram is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum StorageChoice {
    /// The cheapest for the target
    Auto,
    /// A flip-flop counter a bin, up to 4096; never stalls
    Registers,
    /// A RAM a lane, summed on reading; never stalls
    Replicated,
    /// One copy over many RAMs; stalls on lasting bank conflicts
    Banked,
}

/// What the output stream carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Output {
    /// The sorted keys, a full beat a clock
    Keys,
    /// The histogram, a (key, count) pair a clock
    Counts,
    /// Every possible key, with how many keys are at or below it
    Cumulative,
    /// The key at each of --percentiles
    Percentiles,
}

impl Output {
    pub fn flag(self) -> &'static str {
        match self {
            Self::Keys => "--output keys",
            Self::Counts => "--output counts",
            Self::Cumulative => "--output cumulative",
            Self::Percentiles => "--output percentiles",
        }
    }
}

/// How the input says where a frame ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Framing {
    /// A frame ends at TLAST, and TKEEP marks its keys
    Tlast,
    /// AXI4-Stream video: TUSER starts a picture of --frame-lines lines, each ending in TLAST
    Video,
    /// Every --frame-beats beats are a frame; no TLAST or TKEEP
    Fixed,
    /// With --axi-lite: no frames, TLAST or TKEEP; counts add up until software clears them
    None,
}

fn word(value: &impl ValueEnum, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    f.write_str(value.to_possible_value().expect("no variant is skipped").get_name())
}

impl fmt::Display for StorageChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        word(self, f)
    }
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        word(self, f)
    }
}

impl fmt::Display for Framing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        word(self, f)
    }
}
