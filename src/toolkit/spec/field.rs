//! `--slot-bits` and `--key-field`: where a key sits in a slot of the input.

use serde::Serialize;

use super::{Refusal, Spec, within};
use crate::toolkit::options::{Framing, KeyField, Options};

/// An input slot that is other than a key of `--key-bits`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Field {
    pub slot_bits: u32,
    /// The lowest bit of the key, and how many it has.
    pub lsb: u32,
    pub bits: u32,
}

impl Field {
    pub fn key_field(self) -> KeyField {
        KeyField { msb: self.lsb + self.bits - 1, lsb: self.lsb }
    }
}

/// The default universe, or every key of a field that is too narrow for it.
pub(super) fn default_universe(options: &Options, usual: u64) -> u64 {
    let bits = options.key_field.map(|field| field.bits().into()).or(options.slot_bits);
    bits.filter(|bits| (1..32).contains(bits)).map_or(usual, |bits| usual.min(1 << bits))
}

impl Spec {
    pub(super) fn field_of(&self, options: &Options) -> Result<Option<Field>, Refusal> {
        let option = if options.key_field.is_some() { "--key-field" } else { "--slot-bits" };
        let slot_bits = within("slot-bits", options.slot_bits, 1..=64)?.unwrap_or(self.key_bits);
        let key = options.key_field.unwrap_or(KeyField { msb: slot_bits - 1, lsb: 0 });
        let bits = key.bits();
        let values = 1_i128 << bits;
        let lowest = if self.signed() { -values / 2 } else { 0 };
        let highest = lowest + values - 1;

        let problem = if key.msb >= slot_bits {
            format!("is {key}, and a slot has {slot_bits} bits; raise --slot-bits")
        } else if (slot_bits, bits) == (self.key_bits, self.key_bits) {
            return Ok(None);
        } else if options.payload_bits.is_some() && options.argsort != Some(true) {
            "is not built with --payload-bits, whose slot is a key with its payload above it; \
             drop one of them"
                .into()
        } else if self.framing == Framing::Tlast && !slot_bits.is_multiple_of(8) {
            let problem = format!(
                "is {slot_bits}, and TKEEP marks whole bytes; use a multiple of 8 with \
                 --key-field, or --framing video or fixed"
            );
            return Refusal::of("--slot-bits", problem);
        } else if self.float && bits != self.key_bits {
            format!("gives keys of {bits} bits, and these floats have {}", self.key_bits)
        } else if i128::from(self.key_min) < lowest || i128::from(self.key_max()) > highest {
            format!(
                "gives keys of {bits} bits, from {lowest} to {highest}, which do not cover {}; \
                 change it, --universe or --key-min",
                self.keys_in_words()
            )
        } else {
            return Ok(Some(Field { slot_bits, lsb: key.lsb, bits }));
        };
        Refusal::of(option, problem)
    }

    /// The lowest bit of an input slot that is its key, and how many that has.
    pub fn key_place(&self) -> (u32, u32) {
        self.field.map_or((0, self.key_bits), |field| (field.lsb, field.bits))
    }

    /// Bits of an input slot.
    pub fn slot_bits(&self) -> u32 {
        self.field.map_or(self.key_bits + self.input_payload_bits(), |field| field.slot_bits)
    }

    /// Bits of the payload that comes in with each key.
    pub fn input_payload_bits(&self) -> u32 {
        if self.argsort { 0 } else { self.payload_bits }
    }
}
