//! What is lost when the values of a file become floats of the keys' format.

use std::cell::Cell;
use std::rc::Rc;

use super::KeyType;
use super::error::holder;
use super::real::Real;
use crate::toolkit::float::Float;
use crate::toolkit::text::plural;

/// Singles share this many slots, which stay in the cache. So some that merge go unseen, and are known
/// only by the digits that they lose.
const SHARED_SLOTS: usize = 1 << 10;

/// A double holds every integer up to this one.
pub const EXACT_INTEGERS: u64 = 1 << f64::MANTISSA_DIGITS;

/// A value that its key does not stand for.
#[derive(Clone, Copy, Debug)]
pub enum Lost {
    /// Of 64 bits.
    Integer(i128),
    Double(f64),
    /// A decimal with more digits than this double, the nearest, has.
    Digits(f64),
}

impl Lost {
    /// The value, and the type that would have kept it.
    fn advice(self) -> String {
        match self {
            Self::Integer(integer) => {
                let wide = KeyType::widest(integer)
                    .filter(|_| integer.unsigned_abs() > EXACT_INTEGERS.into());
                holder(integer, wide.unwrap_or(KeyType::F64))
            }
            Self::Double(value) => holder(format_args!("{value:?}"), KeyType::F64),
            Self::Digits(value) => format!(
                "no type holds all the digits of the one near {value:?}, \
                 unless it is scaled to an integer for --key-type i64"
            ),
        }
    }

    /// Grows with the type that it needs.
    fn need(self) -> u8 {
        match self {
            Self::Integer(integer) if integer > i64::MAX.into() => 2,
            Self::Integer(integer) if integer.unsigned_abs() > EXACT_INTEGERS.into() => 1,
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
struct Losses {
    /// Values of a binary type that changed. Nearly every decimal does, so those are not counted.
    changed: u64,
    /// The first value that was lost, of those that need the widest type.
    lost: Option<Lost>,
    /// The first two different values that became one key.
    merged: Option<[f64; 2]>,
}

/// What a reader has lost by rounding so far. It outlives the reader.
#[derive(Clone, Debug)]
pub struct Rounded {
    float: Float,
    losses: Rc<Cell<Losses>>,
}

impl Rounded {
    /// What to tell the user, if anything.
    pub fn remark(&self) -> Option<String> {
        let Losses { changed, lost, merged } = self.losses.get();
        let values = if changed == 0 { "values".into() } else { plural(changed, "value") };
        let merged = merged.map(|[a, b]| format!("; some became equal, such as {a:?} and {b:?}"));
        (lost.is_some() || merged.is_some())
            .then(|| format!("rounded {values} to {}{}", self.float, merged.unwrap_or_default()))
    }

    /// With such a remark, the type that would lose less.
    pub fn advice(&self) -> Option<String> {
        let Losses { lost, merged, .. } = self.losses.get();
        lost.or(merged.map(|[_, later]| Lost::Double(later))).map(Lost::advice)
    }
}

/// Watches the values that a reader rounds.
pub struct Rounding {
    pub rounded: Rounded,
    /// The last value that was given each pattern. Empty once there is nothing more to learn.
    seen: Vec<Option<(u32, f64)>>,
}

impl Rounding {
    pub fn new(float: Float) -> Self {
        let slots = match float {
            Float::Half | Float::Brain => 1 << 16,
            Float::Single => SHARED_SLOTS,
            // Values that became one double are not told apart.
            Float::Double => 0,
        };
        let seen = vec![None; slots];
        Self { rounded: Rounded { float, losses: Rc::default() }, seen }
    }

    pub fn float(&self) -> Float {
        self.rounded.float
    }

    pub fn note(&mut self, real: Real) {
        if let Some(lost) = real.lost
            && self.rounded.losses.get().lost.is_none_or(|first| lost.need() > first.need())
        {
            self.update(|losses| losses.lost = Some(lost));
        }
        let pattern = real.pattern as u32;
        let slot = (pattern ^ pattern >> 16) as usize & self.seen.len().wrapping_sub(1);
        if let Some(slot) = self.seen.get_mut(slot)
            && let Some((last_pattern, last)) = slot.replace((pattern, real.value))
            && last_pattern == pattern
            && last != real.value
            && !real.value.is_nan()
        {
            self.update(|losses| losses.merged = Some([last, real.value]));
            self.seen = Vec::new();
        }
    }

    pub fn note_changed(&self) {
        self.update(|losses| losses.changed += 1);
    }

    fn update(&self, change: impl FnOnce(&mut Losses)) {
        let mut losses = self.rounded.losses.get();
        change(&mut losses);
        self.rounded.losses.set(losses);
    }
}
