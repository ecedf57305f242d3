//! Beats, and how a key sits in a lane of the bus.

use std::fmt;
use std::ops::RangeInclusive;

use super::Payload;
use crate::toolkit::design::{Design, Output};

/// What one lane of an input beat carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// TKEEP low, over garbage.
    Empty,
    Key(i64),
    /// A key with only the TKEEP bits `keep` high: some of the slot's, but not all.
    Partial {
        key: i64,
        keep: u64,
    },
}

/// An input beat. Lanes beyond the end of `slots` are empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Beat {
    pub slots: Vec<Slot>,
    /// One for each slot, for a design that takes them. The bench draws any that are missing.
    pub payloads: Vec<Payload>,
    pub last: bool,
}

impl fmt::Display for Slot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "an empty lane"),
            Self::Key(key) => write!(f, "{key}"),
            Self::Partial { key, keep } => write!(f, "{key} only partly kept (TKEEP {keep:#b})"),
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error(
    "key {key} does not fit a slot of {bits} bits, which carries {} to {}; \
     cover it with --key-min and --universe{}",
    range.start(), range.end(), widening(*key, range)
)]
pub struct KeyDoesNotFit {
    key: i64,
    bits: u32,
    range: RangeInclusive<i64>,
}

/// The other way to run `key`, where a wider slot of the same signedness could carry it.
fn widening(key: i64, range: &RangeInclusive<i64>) -> &'static str {
    let fits = match *range.start() < 0 {
        true => i32::try_from(key).is_ok(),
        false => u32::try_from(key).is_ok(),
    };
    if fits { ", or raise --key-bits to have the core drop it" } else { "" }
}

#[derive(Clone, Copy, Debug)]
pub struct SlotFormat {
    pub lanes: usize,
    /// Of a whole slot, and of the key at its low end.
    pub bytes: usize,
    pub key_bytes: usize,
    signed: bool,
    /// The lane that holds a count, which has no sign.
    pub count_lane: Option<usize>,
}

impl SlotFormat {
    pub fn of(design: &Design) -> Self {
        let [bytes, key_bytes] =
            [design.slot_bits(), design.key_bits].map(|bits| bits as usize / 8);
        Self {
            lanes: design.lanes as usize,
            bytes,
            key_bytes,
            signed: design.signed(),
            count_lane: None,
        }
    }

    /// The slots of `m_axis`.
    pub fn of_output(design: &Design) -> Self {
        match design.output {
            Output::Keys => Self {
                bytes: (design.key_bits + design.payload_bits) as usize / 8,
                ..Self::of(design)
            },
            Output::Counts => Self {
                lanes: 2,
                bytes: 4,
                key_bytes: 4,
                signed: design.signed(),
                count_lane: Some(1),
            },
        }
    }

    /// The keys that a slot can carry, whether or not they are in the universe.
    pub fn range(self) -> RangeInclusive<i64> {
        let values = 1 << (8 * self.key_bytes);
        if self.signed { -values / 2..=values / 2 - 1 } else { 0..=values - 1 }
    }

    /// Refuses a key that would lose bits in a slot.
    pub fn check(self, key: i64) -> Result<(), KeyDoesNotFit> {
        match self.range() {
            range if range.contains(&key) => Ok(()),
            range => Err(KeyDoesNotFit { key, bits: 8 * self.key_bytes as u32, range }),
        }
    }

    /// The TKEEP bits of a slot that is wholly kept.
    pub fn whole(self) -> u64 {
        (1 << self.bytes) - 1
    }

    /// The TKEEP bits of `lane`.
    pub fn keep(self, tkeep: &[u8], lane: usize) -> u64 {
        let bits = (lane * self.bytes..(lane + 1) * self.bytes).rev();
        bits.fold(0, |keep, bit| keep << 1 | u64::from(tkeep[bit / 8] >> (bit % 8) & 1))
    }

    /// Raises the TKEEP bits `keep` of `lane`.
    pub fn set_keep(self, tkeep: &mut [u8], lane: usize, keep: u64) {
        for (byte, bit) in (lane * self.bytes..(lane + 1) * self.bytes).enumerate() {
            tkeep[bit / 8] |= (keep >> byte & 1) as u8 * (1 << (bit % 8));
        }
    }

    pub fn payload_bytes(self) -> usize {
        self.bytes - self.key_bytes
    }

    pub fn payload(self, tdata: &[u8], lane: usize) -> Payload {
        Payload::from_bytes(&tdata[lane * self.bytes..][self.key_bytes..self.bytes])
    }

    pub fn set_payload(self, tdata: &mut [u8], lane: usize, payload: Payload) {
        let place = &mut tdata[lane * self.bytes..][self.key_bytes..self.bytes];
        place.copy_from_slice(&payload.0[..self.payload_bytes()]);
    }

    pub fn key(self, tdata: &[u8], lane: usize) -> i64 {
        let slot = &tdata[lane * self.bytes..][..self.key_bytes];
        let value = slot.iter().rev().fold(0, |value, &byte| value << 8 | i64::from(byte));
        let spare = 64 - 8 * self.key_bytes;
        let signed = self.signed && self.count_lane != Some(lane);
        if signed { value << spare >> spare } else { value }
    }

    /// Puts `key`, which must be in [`range`](Self::range), in `lane`.
    pub fn set_key(self, tdata: &mut [u8], lane: usize, key: i64) {
        for (index, byte) in tdata[lane * self.bytes..][..self.key_bytes].iter_mut().enumerate() {
            *byte = (key >> (8 * index)) as u8;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::design::Options;

    #[test]
    fn the_count_beside_a_signed_key_is_unsigned() {
        let (key_min, output) = (Some(-1), Some(Output::Counts));
        let design = Design::new(&Options { key_min, output, ..Options::default() }).unwrap();
        let pair = [0, 1].map(|lane| SlotFormat::of_output(&design).key(&[0xff; 8], lane));
        assert_eq!(pair, [-1, u32::MAX.into()]);
    }
}
