//! Counters in RAM, from which `replicated` and `banked` storage are built.

use super::Module;
use super::stage::module;
use crate::toolkit::design::{Design, Geometry, Resources, URAM_WORDS, clog2};

pub const MODULE: Module = module!("histogram", "counters");

/// Cycles for a counter to be added to and written.
pub const ADD_CYCLES: u32 = 5;
/// Cycles for a counter to be read.
pub const READ_CYCLES: u32 = 4;

/// Whether a buffer of counters would fill most of a URAM.
pub fn suit_uram(geometry: &Geometry) -> bool {
    geometry.counters > URAM_WORDS / 2
}

/// What one lane's or one bank's counters take, with steps of `step_bits`.
pub fn resources(design: &Design, geometry: &Geometry, step_bits: u32) -> Resources {
    let Geometry { counters: depth, ram_style, .. } = *geometry;
    let addr_bits = clog2(depth);
    let Design { count_bits, buffers, .. } = *design;
    let buffer = Resources::ram(ram_style, depth, count_bits)
        + Resources::logic(addr_bits + count_bits, 5 * addr_bits + 2 * count_bits + 6);
    let flip_flops = 4 * addr_bits + 5 * count_bits + 8 * step_bits;
    buffer * buffers + Resources::logic(2 * addr_bits + 5 * step_bits, flip_flops)
}
