//! The widths, depths and latencies that follow from a design.
//!
//! The latencies here are those that the modules in `hdl/` state in their headers.

use serde::Serialize;

use super::{Design, Output, Resources, Storage, clog2};

/// Cycles through the lanes.
const LANE_CYCLES: u32 = 2;
/// Cycles for a counter to be added to and written; one in flip-flops takes less.
const ADD_CYCLES: u32 = 5;
/// Cycles for a counter to be read.
const READ_CYCLES: u32 = 4;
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
/// Cycles through a stage of the butterfly when nothing waits.
const MERGER_CYCLES: u32 = 3;
/// Cycles by which the butterfly's `busy` lags.
const BUSY_CYCLES: u32 = 3;
/// Cycles from a bank's counters to the queue of rows.
const ROW_CYCLES: u32 = 2;

/// The most that a frame's fixed latency and the sweep may take together. The promise is 200.
const LATENCY_BUDGET: u32 = 190;
/// The most words that the scanner sweeps. Another level costs more than the cycles are worth.
const SWEEP_WORDS: u32 = 64;
/// The deepest bitmap that is kept in LUTs.
const LUT_WORDS: u32 = 256;
/// Words in a URAM.
pub(super) const URAM_WORDS: u32 = 4096;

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
    /// Cycles from an input beat to the CRN.
    pub lane_cycles: u32,
    /// Levels of the CRN. One lane needs none.
    pub crn_levels: u32,
    /// Whether the packer needs a divider, which a power of two of lanes does not.
    pub divider: bool,
    /// Bits of a bin. At least 2, so that the map has both a word address and a bit index.
    pub bin_bits: u32,
    /// Bits that hold every key, without the padding of its slot.
    pub value_bits: u32,
    /// Bits of one lane's count in a beat.
    pub step_bits: u32,
    /// A banked histogram has `2^bank_bits` bins at each address. For the others this is 0.
    pub bank_bits: u32,
    /// Addresses that can be added to in a cycle: one for each lane or bank.
    pub ports: u32,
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
    /// Banked only: cycles from the butterfly showing room to a beat entering it.
    pub add_in_flight: u32,
    /// Banked only: cycles from the scanner seeing room to the queue of rows.
    pub row_in_flight: u32,
    /// Cycles from the last walker seeing room to the output's queue.
    pub pair_in_flight: u32,
    /// Cycles from a beat to its last write, or to the butterfly showing that it is busy.
    pub settle_cycles: u32,
    pub wipe_cycles: u32,
    /// Cycles from the end of reset to `s_axis_tready`.
    pub reset_cycles: u32,
    /// Cycles from a frame's last input beat to its last output beat, less one for each top word,
    /// pair and beat that does not overlap another.
    pub fixed_cycles: u32,
    /// What a scan takes beyond a cycle for each top word and pair, before the next can start.
    pub scan_cycles: u32,
}

impl Geometry {
    /// URAM is for counters that fill most of one, if the board has enough.
    pub(super) fn new(design: &Design) -> Self {
        let block = Self::in_block_ram(design);
        if block.ram_style != RamStyle::Block
            || block.depth <= URAM_WORDS / 2
            || design.board.uram == 0
        {
            return block;
        }
        let ultra = Self { ram_style: RamStyle::Ultra, ..block.clone() };
        let fits =
            |geometry| Resources::of(design, geometry).scarcest(&design.board).share() <= 1.0;
        if !fits(&ultra) && fits(&block) { block } else { ultra }
    }

    fn in_block_ram(design: &Design) -> Self {
        let banked = design.storage == Storage::Banked;
        let crn_levels = design.crn_levels();
        let divider = design.output == Output::Keys && !design.lanes.is_power_of_two();
        let lane_bits = clog2(design.lanes + 1);
        let bin_bits = clog2(design.universe).max(2);
        let bank_bits = if banked { clog2(design.lanes).max(1) } else { 0 };
        let ports = if banked { 1 << bank_bits } else { design.lanes };
        let depth = design.universe.div_ceil(1 << bank_bits).max(4);
        let addr_bits = clog2(depth);
        let index_bits = (addr_bits - 1).min(4);
        let or_tree = |inputs: u32| clog2(inputs).div_ceil(2).max(1);

        // The bank hash takes a cycle.
        let front_cycles = LANE_CYCLES + crn_levels + u32::from(banked);
        let settle_cycles =
            front_cycles + if banked { QUEUE_CYCLES + BUSY_CYCLES + 1 } else { ADD_CYCLES };
        let map_in_flight = WALKER_CYCLES + OCCUPANCY_CYCLES + or_tree(ports);
        // The scanner's output takes a cycle, and so does the query unit's.
        let read_in_flight = WALKER_CYCLES + 1 + u32::from(design.queries) + READ_CYCLES;
        let row_in_flight = read_in_flight + ROW_CYCLES;
        let count_in_flight = match design.storage {
            Storage::Registers => read_in_flight + or_tree(depth.div_ceil(1 << index_bits)),
            Storage::Replicated => read_in_flight + clog2(design.lanes).max(1),
            Storage::Banked => WALKER_CYCLES + 1,
        };
        let divider_cycles = if divider { design.count_bits - lane_bits + 1 } else { 0 };
        let (plan_cycles, output_cycles) = match design.output {
            Output::Keys => (divider_cycles + PLANNER_CYCLES, PACKER_CYCLES),
            Output::Counts => (0, QUEUE_CYCLES),
        };
        // The pairs module takes a cycle.
        let pair_in_flight = count_in_flight + 1 + plan_cycles;

        // A banked run settles only once its last item has left the butterfly.
        let banked_cycles = front_cycles + bank_bits * MERGER_CYCLES - 1
            + BUSY_CYCLES
            + row_in_flight
            + QUEUE_CYCLES;
        let unmapped_cycles =
            settle_cycles + u32::from(banked) * banked_cycles + pair_in_flight + output_cycles;
        // The top level is fed by the sweep, which starts as late as a walker would answer.
        let fixed_cycles = |levels: u32| unmapped_cycles + levels * (map_in_flight + QUEUE_CYCLES);
        let sweep_words = |levels: u32| ((depth - 1) >> (levels * index_bits)) + 1;
        let mut map_levels = 1;
        while (map_levels + 1) * index_bits < addr_bits
            && (sweep_words(map_levels) > SWEEP_WORDS
                || sweep_words(map_levels) + fixed_cycles(map_levels) > LATENCY_BUDGET)
        {
            map_levels += 1;
        }

        let wipe_cycles = depth.max(pair_in_flight).max(map_in_flight).max(row_in_flight);
        Self {
            lane_cycles: LANE_CYCLES,
            crn_levels,
            divider,
            bin_bits,
            value_bits: value_bits(design).max(bin_bits),
            step_bits: if crn_levels > 0 { lane_bits } else { 1 },
            bank_bits,
            ports,
            depth,
            addr_bits,
            ram_style: if depth <= 64 { RamStyle::Distributed } else { RamStyle::Block },
            map_levels,
            index_bits,
            lut_words: LUT_WORDS,
            sweep_words: sweep_words(map_levels),
            map_in_flight,
            // The butterfly's room and `s_axis_tready` are registers.
            add_in_flight: 2 + front_cycles,
            row_in_flight,
            pair_in_flight,
            settle_cycles,
            wipe_cycles,
            reset_cycles: wipe_cycles + settle_cycles,
            fixed_cycles: fixed_cycles(map_levels),
            scan_cycles: map_levels * (map_in_flight + QUEUE_CYCLES)
                + u32::from(banked) * (row_in_flight + QUEUE_CYCLES)
                + count_in_flight
                + 1,
        }
    }
}

/// The fewest bits that hold every key, with a sign bit if any is negative.
fn value_bits(design: &Design) -> u32 {
    let magnitude = |key: i64| 64 - (if key < 0 { !key } else { key }).leading_zeros();
    magnitude(design.key_min).max(magnitude(design.key_max())) + u32::from(design.signed())
}
