//! Beats, and how a key sits in a lane of the bus.

use std::fmt;
use std::ops::{Range, RangeInclusive};

use super::Payload;
use crate::toolkit::options::Output;
use crate::toolkit::spec::Spec;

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
    /// TLAST, which in video ends a line; and video's TUSER.
    pub last: bool,
    pub start: bool,
    /// Idle cycles before it.
    pub gap: u64,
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
    /// Of a whole slot.
    pub bits: usize,
    /// The key's lowest bit in it, and how many it has.
    pub key_lsb: usize,
    pub key_bits: usize,
    /// At the top of the slot.
    pub payload_bytes: usize,
    pub signed: bool,
    /// The lane that holds a count, which has no sign.
    pub count_lane: Option<usize>,
}

impl SlotFormat {
    pub fn of(spec: &Spec) -> Self {
        let (lsb, bits) = spec.key_place();
        Self {
            lanes: spec.lanes as usize,
            bits: spec.slot_bits() as usize,
            key_lsb: lsb as usize,
            key_bits: bits as usize,
            payload_bytes: spec.input_payload_bits() as usize / 8,
            signed: spec.signed(),
            count_lane: None,
        }
    }

    /// The input's, where a "key" is all of a slot's bits.
    pub fn of_whole_slots(spec: &Spec) -> Self {
        Self { key_lsb: 0, key_bits: spec.slot_bits() as usize, signed: false, ..Self::of(spec) }
    }

    /// The key in the bits `slot`.
    pub fn key_in(self, slot: i64) -> i64 {
        self.key(&slot.to_le_bytes(), 0)
    }

    /// The bits `slot`, with `key` in place of its own.
    pub fn with_key(self, slot: i64, key: i64) -> i64 {
        let mut bytes = slot.to_le_bytes();
        self.set_key(&mut bytes, 0, key);
        i64::from_le_bytes(bytes)
    }

    /// The slots of `m_axis`.
    pub fn of_output(spec: &Spec) -> Self {
        let plain = Self { key_lsb: 0, ..Self::of(spec) };
        let [key_bits, payload_bits] = [spec.key_bits, spec.payload_bits].map(|bits| bits as usize);
        match spec.output {
            Output::Keys => Self {
                lanes: spec.out_lanes() as usize,
                bits: key_bits + payload_bits,
                key_bits,
                payload_bytes: payload_bits / 8,
                ..plain
            },
            _ => Self { lanes: 2, bits: 32, key_bits: 32, count_lane: Some(1), ..plain },
        }
    }

    /// Of a slot that TKEEP marks.
    pub fn bytes(self) -> usize {
        self.bits / 8
    }

    /// The keys that a slot can carry, whether or not they are in the universe. The upper half of
    /// an unsigned 64-bit field is shown as negative.
    pub fn range(self) -> RangeInclusive<i64> {
        let spare = 64 - self.key_bits;
        match self.signed || spare == 0 {
            true => i64::MIN >> spare..=i64::MAX >> spare,
            false => 0..=(u64::MAX >> spare) as i64,
        }
    }

    /// Refuses a key that would lose bits in a slot.
    pub fn check(self, key: i64) -> Result<(), KeyDoesNotFit> {
        match self.range() {
            range if range.contains(&key) => Ok(()),
            range => Err(KeyDoesNotFit { key, bits: self.key_bits as u32, range }),
        }
    }

    /// The TKEEP bits of a slot that is wholly kept.
    pub fn whole(self) -> u64 {
        (1 << self.bytes()) - 1
    }

    /// The TKEEP bits of `lane`.
    pub fn keep(self, tkeep: &[u8], lane: usize) -> u64 {
        let bits = (lane * self.bytes()..(lane + 1) * self.bytes()).rev();
        bits.fold(0, |keep, bit| keep << 1 | u64::from(tkeep[bit / 8] >> (bit % 8) & 1))
    }

    /// Raises the TKEEP bits `keep` of `lane`.
    pub fn set_keep(self, tkeep: &mut [u8], lane: usize, keep: u64) {
        for (byte, bit) in (lane * self.bytes()..(lane + 1) * self.bytes()).enumerate() {
            tkeep[bit / 8] |= (keep >> byte & 1) as u8 * (1 << (bit % 8));
        }
    }

    fn payload_place(self, lane: usize) -> Range<usize> {
        let end = (lane + 1) * self.bits / 8;
        end - self.payload_bytes..end
    }

    pub fn payload(self, tdata: &[u8], lane: usize) -> Payload {
        Payload::from_bytes(&tdata[self.payload_place(lane)])
    }

    pub fn set_payload(self, tdata: &mut [u8], lane: usize, payload: Payload) {
        tdata[self.payload_place(lane)].copy_from_slice(&payload.0[..self.payload_bytes]);
    }

    /// The bytes that hold the key of `lane`, and its lowest bit in the first of them.
    fn key_place(self, lane: usize) -> (Range<usize>, usize) {
        let first = lane * self.bits + self.key_lsb;
        (first / 8..(first + self.key_bits).div_ceil(8), first % 8)
    }

    pub fn key(self, tdata: &[u8], lane: usize) -> i64 {
        let (bytes, shift) = self.key_place(lane);
        let value = tdata[bytes].iter().rev().fold(0, |value, &byte| value << 8 | u128::from(byte));
        let spare = 64 - self.key_bits;
        let top = ((value >> shift) as u64) << spare;
        let signed = self.signed && self.count_lane != Some(lane);
        if signed { top as i64 >> spare } else { (top >> spare) as i64 }
    }

    /// Puts `key`, which must be in [`range`](Self::range), in `lane`, and changes no other bit.
    pub fn set_key(self, tdata: &mut [u8], lane: usize, key: i64) {
        let (bytes, shift) = self.key_place(lane);
        let (mut mask, mut value) =
            (((1_u128 << self.key_bits) - 1) << shift, (key as u128) << shift);
        for byte in &mut tdata[bytes] {
            *byte = *byte & !(mask as u8) | (value & mask) as u8;
            (mask, value) = (mask >> 8, value >> 8);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::toolkit::options::Options;

    #[test]
    fn the_count_beside_a_signed_key_is_unsigned() {
        let (key_min, output) = (Some(-1), Some(Output::Counts));
        let spec = Spec::new(&Options { key_min, output, ..Options::default() }).unwrap();
        let pair = [0, 1].map(|lane| SlotFormat::of_output(&spec).key(&[0xff; 8], lane));
        assert_eq!(pair, [-1, u32::MAX.into()]);
    }
}
