//! What the readout engine's modules take. RAMs and flip-flops are counted from the RTL, and LUTs
//! are fitted to Yosys.

use super::Readout;
use crate::toolkit::board::Resources;
use crate::toolkit::options::{Framing, Output};
use crate::toolkit::plan::parts::{Memory, area, clog2};
use crate::toolkit::spec::Spec;

pub const CLEARER: Resources = Resources { luts: 8.0, flip_flops: 7.0, ..Resources::NONE };

/// Bits of a slot that are in some key.
fn key_bits(spec: &Spec) -> u32 {
    let mask = |lsb, bits| ((1_u128 << bits) - 1) << lsb;
    spec.fields().iter().fold(0, |all, field| all | mask(field.lsb, field.bits)).count_ones()
}

/// The raster, the framer and the crop.
pub fn video(spec: &Spec) -> Resources {
    Resources::logic(125 + 3 * spec.lanes, 150 + spec.lanes * (1 + 3 * key_bits(spec)))
        + area::carries(spec.board.family(), 48)
}

pub fn control(spec: &Spec, readout: &Readout) -> Resources {
    let (bits, fields) = (spec.bin_bits(), spec.fields().len() as u32);
    let sweeper = Resources::logic(6 + bits / 4, 3 + bits);
    match readout.results {
        Some(_) => sweeper + Resources::logic(14 + fields, 10 + fields),
        None => {
            sweeper
                + Resources::logic(26 + bits + 2 * fields, 112 + 2 * fields)
                + area::carries(spec.board.family(), 64)
        }
    }
}

/// Of one field.
pub fn tallies(spec: &Spec, readout: &Readout) -> Resources {
    let (family, lanes, buffers) = (spec.board.family(), spec.lanes, readout.buffers);
    let (bits, address, lag) = (readout.count_bits, spec.bin_bits(), readout.counters.lag());
    let span = 3 + lag;
    let counters = readout.counters.resources()
        + area::choice(family, 2 * bits + address)
        + area::carries(family, bits)
        + area::delay(family, bits, 1 + lag)
        + area::delay(family, 1 + clog2(span + 1), lag)
        + Resources::logic(span * (2 + address / 3) + 6, 3 * bits + (span + 1) * (address + 3) + 5);
    let chosen = (area::choice(family, bits) + Resources::logic(0, bits)) * (buffers - 1);
    let sum = match lanes {
        1 => Resources::NONE,
        _ => area::adders(lanes, bits, bits + clog2(lanes)) + Resources::logic(1, bits),
    };
    let watched = if readout.results.is_some() { 1 } else { 1 + lanes };
    (counters * buffers + chosen) * lanes + sum + Resources::logic(1 + bits / 5, 2) * watched
}

/// Of every field, with the keeper.
pub fn results(spec: &Spec, readout: &Readout, memory: Memory, in_flight: u32) -> Resources {
    let (family, bins) = (spec.board.family(), spec.bin_bits());
    let accumulator = |bits| {
        Resources::logic(readout.count_bits + 4, 2 * bits + 7)
            + area::carries(family, bits - readout.count_bits)
    };
    let words = match spec.output {
        Output::Cumulative => accumulator(readout.count_bits),
        Output::Percentiles => {
            accumulator(32)
                + area::queue(family, 33, in_flight)
                + Resources::logic(145 + 2 * spec.percentiles.0.len() as u32, 85 + 3 * bins)
                + Resources::logic(0, memory.width)
        }
        _ => Resources::NONE,
    };
    let step = clog2(spec.lanes + 1);
    let ledger = area::adders(spec.lanes, 1, step)
        + Resources::logic(8 + step, 104)
        + area::carries(family, 32);
    let store = memory.resources() + Resources::logic(4, memory.width + clog2(memory.depth) + 2);
    (words + ledger + store) * spec.fields().len() as u32
        + Resources::logic(10, 101)
        + area::carries(family, 64)
}

/// The slave and the register map.
pub fn bus(spec: &Spec, word_bits: u32) -> Resources {
    let (fields, address) = (spec.fields().len() as u32, spec.blocks().address_bits);
    let (numbers, settings) = match spec.framing {
        Framing::None => (2, 0),
        Framing::Video => (3 + fields, 5),
        _ => (3 + fields, 0),
    };
    let chosen = 32 * numbers + 16 * settings + word_bits * fields;
    Resources::logic(18 + address + 2 * settings + chosen / 2, 80 + 2 * address + 19 * settings)
}
