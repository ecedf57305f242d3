//! What is lost when the values of a file become floats of the keys' format.

use std::cell::Cell;
use std::rc::Rc;

use super::real::Real;
use crate::toolkit::float::Float;

/// A slot for every 16-bit pattern. Wider ones share slots, so some that merge go unseen.
const SLOTS: usize = 1 << 16;

#[derive(Clone, Copy, Debug, Default)]
struct Losses {
    /// Values of a binary type that changed. Nearly every decimal does, so those are not counted.
    changed: u64,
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
        let (Losses { changed, merged }, float) = (self.losses.get(), self.float);
        let merged = merged.map(|[a, b]| format!("some became equal, such as {a:?} and {b:?}"));
        let values = match changed {
            0 => return merged.map(|merged| format!("rounded values to {float}; {merged}")),
            1 => "1 value".into(),
            _ => format!("{changed} values"),
        };
        let merged = merged.map(|merged| format!("; {merged}")).unwrap_or_default();
        Some(format!("rounded {values} to {float}{merged}"))
    }
}

/// Watches the values that a reader rounds.
pub struct Rounding {
    pub rounded: Rounded,
    /// The last value that was given each pattern.
    seen: Vec<Option<Real>>,
}

impl Rounding {
    pub fn new(float: Float) -> Self {
        Self { rounded: Rounded { float, losses: Rc::default() }, seen: vec![None; SLOTS] }
    }

    pub fn float(&self) -> Float {
        self.rounded.float
    }

    pub fn note(&mut self, real: Real) {
        let slot = &mut self.seen[(real.pattern ^ real.pattern >> 16) as usize % SLOTS];
        if let Some(last) = slot.replace(real)
            && last.pattern == real.pattern
            && last.value != real.value
            && !real.value.is_nan()
        {
            self.update(|losses| losses.merged = losses.merged.or(Some([last.value, real.value])));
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
