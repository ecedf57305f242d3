//! `--slot-bits` and `--key-field`: where a key sits in a slot of the input.

use serde::Serialize;

use super::{Refusal, Spec, within};
use crate::toolkit::options::{Framing, KeyField, KeyFields, Options};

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

/// The default universe, or every key of the widest field if that is too narrow for it.
pub(super) fn default_universe(options: &Options, usual: u64) -> u64 {
    let fields = options.key_field.iter().flat_map(|fields| &fields.0);
    let bits = fields.map(|field| field.bits().into()).max().or(options.slot_bits);
    bits.filter(|bits| (1..32).contains(bits)).map_or(usual, |bits| usual.min(1 << bits))
}

impl Spec {
    /// None if a slot is a key of `--key-bits`.
    pub(super) fn fields_of(&self, options: &Options) -> Result<Vec<Field>, Refusal> {
        let asked = options.key_field.as_ref().map_or(&[][..], |fields| &fields.0);
        let slot_bits = within("slot-bits", options.slot_bits, 1..=64)?;
        if let [_, _, ..] = asked {
            return self.several_fields(options, asked, slot_bits);
        }
        let slot_bits = slot_bits.unwrap_or(self.key_bits);
        let key = asked.first().copied().unwrap_or(KeyField { msb: slot_bits - 1, lsb: 0 });
        if key.msb < slot_bits && (slot_bits, key.bits()) == (self.key_bits, self.key_bits) {
            return Ok(Vec::new());
        }
        Ok(vec![self.field_of(options, key, slot_bits, true)?])
    }

    /// The widest must hold every key. A narrower one, such as the red of RGB565, may hold only some.
    fn several_fields(
        &self,
        options: &Options,
        asked: &[KeyField],
        slot_bits: Option<u32>,
    ) -> Result<Vec<Field>, Refusal> {
        if !self.axi_lite {
            let problem = "gives several fields, and a stream has one result for each frame; \
                           add --axi-lite, or give one field";
            return Refusal::of("--key-field", problem);
        }
        let most = |of: fn(&KeyField) -> u32| asked.iter().map(of).max().unwrap_or(0);
        let slot_bits = slot_bits.unwrap_or(most(|key| key.msb + 1).next_multiple_of(8));
        let widest = most(|key| key.bits());
        let field = |key: &KeyField| self.field_of(options, *key, slot_bits, key.bits() == widest);
        asked.iter().map(field).collect()
    }

    fn field_of(
        &self,
        options: &Options,
        key: KeyField,
        slot_bits: u32,
        must_cover: bool,
    ) -> Result<Field, Refusal> {
        let option = if options.key_field.is_some() { "--key-field" } else { "--slot-bits" };
        let bits = key.bits();
        let values = 1_i128 << bits;
        let lowest = if self.signed() { -values / 2 } else { 0 };
        let highest = lowest + values - 1;
        let (min, max) = (i128::from(self.key_min), i128::from(self.key_max()));
        let covers = lowest <= min && max <= highest;
        let is_inside = min <= lowest && highest <= max;

        let problem = if key.msb >= slot_bits {
            format!("is {key}, and a slot has {slot_bits} bits; raise --slot-bits")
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
        } else if !covers && (must_cover || !is_inside) {
            format!(
                "gives keys of {bits} bits, from {lowest} to {highest}, which do not cover {}; \
                 change it, --universe or --key-min",
                self.keys_in_words()
            )
        } else {
            return Ok(Field { slot_bits, lsb: key.lsb, bits });
        };
        Refusal::of(option, problem)
    }

    /// Where each key of a slot is. There is at least one.
    pub fn fields(&self) -> Vec<Field> {
        let ((lsb, bits), slot_bits) = (self.key_place(), self.slot_bits());
        [Field { slot_bits, lsb, bits }].into_iter().chain(self.more_fields.clone()).collect()
    }

    /// The value of `--key-field`, if a slot is other than a key of `--key-bits`.
    pub fn key_fields(&self) -> Option<KeyFields> {
        self.field.map(|_| KeyFields(self.fields().into_iter().map(Field::key_field).collect()))
    }

    /// This, for one of its fields alone.
    pub fn with_field(&self, field: Field) -> Self {
        Self { field: Some(field), more_fields: Vec::new(), ..self.clone() }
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
