//! Draws queries, with a bias to those that a careless core gets wrong.

use std::ops::RangeInclusive;

use fastrand::Rng;

use super::Command;
use crate::toolkit::spec::Spec;

/// A range costs a cycle for each address, so most span no more keys than this.
const SHORT_RANGE: i64 = 40;
/// One in this many ranges has two unrelated ends.
const LONG_RANGE_ODDS: u8 = 8;

pub struct Questions {
    universe: RangeInclusive<i64>,
    /// What 32 bits can carry.
    operands: RangeInclusive<i64>,
}

impl Questions {
    pub fn new(spec: &Spec) -> Self {
        let operands = match spec.signed() {
            true => i32::MIN.into()..=i32::MAX.into(),
            false => 0..=u32::MAX.into(),
        };
        Self { universe: spec.key_min..=spec.key_max(), operands }
    }

    /// A query for a run with `counts`, which are empty while the run is still to come.
    pub fn draw(&self, rng: &mut Rng, counts: &[(i64, u64)]) -> Command {
        let key = self.key(rng, counts);
        match rng.u8(..16) {
            0 => Command::Unknown(rng.u8(5..8)),
            1..4 => Command::Presence(key),
            4..8 => Command::Frequency(key),
            _ if rng.u8(..LONG_RANGE_ODDS) == 0 => Command::RangeCount(key, self.key(rng, counts)),
            // A negative span puts the ends in the wrong order.
            8..12 => Command::RangeCount(key, self.operand(key + rng.i64(-4..=SHORT_RANGE))),
            _ => Command::RangeCount(self.operand(key - rng.i64(-4..=SHORT_RANGE)), key),
        }
    }

    fn key(&self, rng: &mut Rng, counts: &[(i64, u64)]) -> i64 {
        let end = |rng: &mut Rng, range: &RangeInclusive<i64>| {
            if rng.bool() { *range.start() } else { *range.end() }
        };
        let inside = rng.choice(counts).map_or_else(|| rng.i64(self.universe.clone()), |c| c.0);
        self.operand(match rng.u8(..12) {
            0 => end(rng, &self.operands),
            1 => rng.i64(self.operands.clone()),
            // One lost bit would alias this to a key that is present.
            2 => inside + if rng.bool() { 1 << rng.u8(..32) } else { -1 << rng.u8(..32) },
            3..5 => end(rng, &self.universe) + rng.i64(-1..=1),
            5..7 => rng.i64(self.universe.clone()),
            _ => inside,
        })
    }

    fn operand(&self, key: i64) -> i64 {
        key.clamp(*self.operands.start(), *self.operands.end())
    }
}
