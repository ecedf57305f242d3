//! The three options that every substrate has.

use super::{Refusal, within};
use crate::toolkit::options::Options;

#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub lanes: u32,
    pub universe: u64,
    pub clock_mhz: f64,
}

impl Size {
    pub const DEFAULT: Self = Self { lanes: 16, universe: 1024, clock_mhz: 320.0 };

    /// Checks those of `options`, and takes the missing ones from `default`.
    pub fn new(options: &Options, default: Self, most_keys: u64) -> Result<Self, Refusal> {
        let lanes = within("lanes", options.lanes, 1..=128)?.unwrap_or(default.lanes);
        let universe = within("universe", options.universe, 2..=most_keys as i64)?;
        let universe = universe.map_or(default.universe, |universe| universe as u64);
        let clock_mhz = options.clock_mhz.unwrap_or(default.clock_mhz);
        if !(1.0..=1000.0).contains(&clock_mhz) {
            let value = clock_mhz.to_string();
            return Err(Refusal::Range { option: "clock-mhz", value, min: 1, max: 1000 });
        }
        Ok(Self { lanes, universe, clock_mhz })
    }
}
