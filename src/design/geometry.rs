//! The widths, depths and latencies that follow from a design.
//!
//! The latencies here are those that the modules in `hdl/` state in their headers.

use serde::Serialize;

use super::{Design, clog2};

/// Cycles through the lanes.
const LANE_CYCLES: u32 = 2;
/// Cycles for a counter to be read, or added to and written.
const COUNTER_CYCLES: u32 = 4;
/// Cycles through a queue.
const QUEUE_CYCLES: u32 = 2;
/// Cycles from a walker seeing room to its output.
const WALKER_CYCLES: u32 = 2;
/// Cycles through a level of the occupancy map, without its OR tree.
const OCCUPANCY_CYCLES: u32 = 4;
/// Cycles through the planner, without its divider.
const PLANNER_CYCLES: u32 = 5;
/// Cycles from the planner to the output port.
const PACKER_CYCLES: u32 = 6;

/// The most that a frame's fixed latency and the sweep may take together. The promise is 200.
const LATENCY_BUDGET: u32 = 190;
/// The most words that the scanner sweeps. Another level costs more than the cycles are worth.
const SWEEP_WORDS: u32 = 64;
/// The deepest bitmap that is kept in LUTs.
const LUT_WORDS: u32 = 256;
/// Words in a URAM.
const URAM_WORDS: u32 = 4096;

/// The kind of RAM that holds the counters: a value of Vivado's `ram_style`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum RamStyle {
    Distributed,
    Block,
    Ultra,
}

/// The sizes of a design's modules, and the cycles that they take.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Geometry {
    /// Whether there is a CRN. One lane needs none.
    pub crn: bool,
    /// Whether the packer needs a divider, which a power of two of lanes does not.
    pub divider: bool,
    /// Bits of a bin. At least 2, so that the map has both a word address and a bit index.
    pub bin_bits: u32,
    /// Bits that hold every key, without the padding of its slot.
    pub value_bits: u32,
    /// Bits of one lane's count in a beat.
    pub step_bits: u32,
    /// Addresses in a buffer of the histogram.
    pub depth: u32,
    pub addr_bits: u32,
    pub ram_style: RamStyle,
    /// Levels of the occupancy map, whose words have `2^index_bits` bits.
    pub map_levels: u32,
    pub index_bits: u32,
    pub lut_words: u32,
    /// Words of the top level, which every scan reads.
    pub sweep_words: u32,
    /// Cycles from a walker seeing room to the next walker's queue.
    pub map_in_flight: u32,
    /// Cycles from the scanner seeing room to the packer's queue.
    pub pair_in_flight: u32,
    /// Cycles from a beat to its last write.
    pub settle_cycles: u32,
    pub wipe_cycles: u32,
    /// Cycles from the end of reset to `s_axis_tready`.
    pub reset_cycles: u32,
    /// Cycles from a frame's last input beat to its last output beat, less one for each top word,
    /// pair and beat that does not overlap another.
    pub fixed_cycles: u32,
}

impl Geometry {
    pub(super) fn new(design: &Design) -> Self {
        let crn = design.crn_levels() > 0;
        let divider = !design.lanes.is_power_of_two();
        let depth = design.universe.max(4);
        let addr_bits = clog2(depth);
        let bin_bits = addr_bits;
        let lane_bits = clog2(design.lanes + 1);

        let settle_cycles = LANE_CYCLES + design.crn_levels() + COUNTER_CYCLES;
        let map_in_flight =
            WALKER_CYCLES + OCCUPANCY_CYCLES + clog2(design.lanes).div_ceil(2).max(1);
        let read_cycles = COUNTER_CYCLES + clog2(design.lanes).max(1);
        let divider_cycles = if divider { design.count_bits - lane_bits + 1 } else { 0 };
        // The scanner's output and the pairs module take a cycle each.
        let pair_in_flight = WALKER_CYCLES + 1 + read_cycles + 1 + divider_cycles + PLANNER_CYCLES;

        let index_bits = (addr_bits - 1).min(4);
        let sweep_words = |levels: u32| ((depth - 1) >> (levels * index_bits)) + 1;
        let fixed_cycles = |levels: u32| {
            // The first level is fed by the sweep, which starts as late as a walker would answer.
            settle_cycles + levels * (map_in_flight + QUEUE_CYCLES) + pair_in_flight + PACKER_CYCLES
        };
        let mut map_levels = 1;
        while (map_levels + 1) * index_bits < addr_bits
            && (sweep_words(map_levels) > SWEEP_WORDS
                || sweep_words(map_levels) + fixed_cycles(map_levels) > LATENCY_BUDGET)
        {
            map_levels += 1;
        }

        let wipe_cycles = depth.max(pair_in_flight).max(map_in_flight);
        Self {
            crn,
            divider,
            bin_bits,
            value_bits: value_bits(design).max(bin_bits),
            step_bits: if crn { lane_bits } else { 1 },
            depth,
            addr_bits,
            ram_style: match depth {
                ..=64 => RamStyle::Distributed,
                URAM_WORDS.. if design.board.uram > 0 => RamStyle::Ultra,
                _ => RamStyle::Block,
            },
            map_levels,
            index_bits,
            lut_words: LUT_WORDS,
            sweep_words: sweep_words(map_levels),
            map_in_flight,
            pair_in_flight,
            settle_cycles,
            wipe_cycles,
            reset_cycles: wipe_cycles + settle_cycles,
            fixed_cycles: fixed_cycles(map_levels),
        }
    }
}

/// The fewest bits that hold every key, with a sign bit if any is negative.
fn value_bits(design: &Design) -> u32 {
    let magnitude = |key: i64| 64 - (if key < 0 { !key } else { key }).leading_zeros();
    magnitude(design.key_min).max(magnitude(design.key_max())) + u32::from(design.signed())
}
