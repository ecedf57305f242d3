//! Counters in RAM, from which `replicated` and `banked` storage are built.

use super::{Choices, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::Part;
use crate::toolkit::plan::parts::{BUFFERS, TREE, clog2};
use crate::toolkit::plan::stage::hdl;

pub fn modules(geometry: &Geometry) -> Vec<Part> {
    match geometry.counters.lag() {
        0 => vec![BUFFERS, hdl!("histogram/counters.v")],
        _ => vec![BUFFERS, TREE, hdl!("histogram/deep_counters.v")],
    }
}

/// Cycles for a counter to be added to and written.
pub fn add_cycles(geometry: &Geometry) -> u32 {
    5 + geometry.counters.lag()
}

/// Cycles for a counter to be read.
pub fn read_cycles(geometry: &Geometry) -> u32 {
    4 + geometry.counters.lag()
}

/// What one lane's or one bank's counters take, with steps of `step_bits`.
pub fn resources(choices: &Choices, geometry: &Geometry, step_bits: u32) -> Resources {
    let (addr_bits, lag) = (clog2(geometry.counters.depth), geometry.counters.lag());
    let Choices { count_bits, buffers, .. } = *choices;
    let buffer = geometry.counters.resources()
        + Resources::logic(addr_bits + count_bits, (5 + lag) * (addr_bits + 1) + 2 * count_bits);
    // Each addition that a read misses has its address compared, and its step added.
    let missed = Resources::logic(addr_bits.div_ceil(2) + step_bits, addr_bits + 2 * step_bits);
    let forwarded = if lag > 0 { count_bits } else { 0 };
    buffer * buffers + missed * (4 + lag) + Resources::logic(step_bits + forwarded, 5 * count_bits)
}
