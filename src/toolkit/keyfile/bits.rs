//! Takes a key out of the bits of a file's value.

use super::Problem;

/// Where the key is in an input slot of a core.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slot {
    pub bits: u32,
    pub key_lsb: u32,
    pub key_bits: u32,
    pub signed: bool,
}

impl Slot {
    /// The key in the slot `value`.
    fn key(self, value: i64) -> i64 {
        let (top, spare) = (value << (64 - self.key_lsb - self.key_bits), 64 - self.key_bits);
        if self.signed { top >> spare } else { (top as u64 >> spare) as i64 }
    }

    /// Why a value is no key for this slot, and what to do.
    pub(super) fn refusal(self) -> String {
        let Self { bits, key_lsb, key_bits, signed } = self;
        let low = if signed { -1_i128 << (key_bits - 1) } else { 0 };
        let carries = format!("which carries {low} to {}", low + (1 << key_bits) - 1);
        match key_bits == bits {
            true => format!(
                "does not fit a slot of {bits} bits, {carries}; raise --slot-bits, \
                 or add --whole-slots if the values are the bits of each slot"
            ),
            false => format!(
                "does not fit --key-field {}:{key_lsb}, {carries}; widen --key-field, \
                 or add --whole-slots if the values are whole slots of {bits} bits",
                key_lsb + key_bits - 1
            ),
        }
    }
}

/// What the integers of a file are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bits {
    /// Two's complement words of this width.
    Signed(u32),
    /// Numbers from 0 to 2^64 - 1.
    Unsigned64,
    /// Whole slots.
    Slots(Slot),
    /// Keys, which must fit the field of a slot.
    KeysOf(Slot),
}

impl Bits {
    pub fn key(self, value: Result<i64, Problem>) -> Result<i64, Problem> {
        let value = match value {
            Err(Problem::TopBit(bits)) if self.are_64() => bits as i64,
            Ok(..0) if self == Self::Unsigned64 => return Err(Problem::Negative),
            other => other?,
        };
        let fits = |bits: u32| (-1_i128 << (bits - 1)..1 << bits).contains(&value.into());
        match self {
            Self::Signed(bits) => {
                let key = value << (64 - bits) >> (64 - bits);
                // Xilinx asks that the sign be extended to a whole hex digit.
                let extended = i128::from(key) + (1 << bits.next_multiple_of(4));
                let fits = fits(bits) || key < 0 && extended == value.into();
                fits.then_some(key).ok_or(Problem::BeyondSigned(bits))
            }
            Self::Unsigned64 => Ok(value),
            Self::Slots(slot) => {
                fits(slot.bits).then(|| slot.key(value)).ok_or(Problem::BeyondSlot(slot.bits))
            }
            Self::KeysOf(slot) => (slot.key(value << slot.key_lsb) == value)
                .then_some(value)
                .ok_or(Problem::BeyondField(slot)),
        }
    }

    /// Whether a value from 2^63 up has a meaning.
    pub fn are_64(&self) -> bool {
        matches!(self, Self::Signed(64) | Self::Unsigned64 | Self::Slots(Slot { bits: 64, .. }))
    }
}
