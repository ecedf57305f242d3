//! The sizes of a record engine, and the cycles and the parts that its stages share.

use std::ops::RangeInclusive;

use crate::toolkit::board::Board;
use crate::toolkit::plan::Placement;
use crate::toolkit::plan::parts::{Memory, clog2};
use crate::toolkit::spec::Spec;

/// A smaller ring would cost as much, and could not keep short frames moving.
const FEWEST_ROWS: u32 = 32;
/// Log2 of the runs that a store lists. The fewest hold all that can be on their way to it. The most
/// are what AMD's LUT RAM reads through one more LUT.
pub(super) const LIST_BITS: RangeInclusive<u32> = 5..=7;
/// Cycles from a store being told of a run to reading its first row.
pub(super) const START_CYCLES: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub struct Sizes {
    /// Lanes in a beat.
    pub beat_lanes: u32,
    /// Lanes in a row: those of a beat, rounded up to a power of two.
    pub lanes: u32,
    pub lane_bits: u32,
    /// Rows in a store.
    pub rows: u32,
    pub row_bits: u32,
    /// Bits that number the rows of one run.
    pub length_bits: u32,
    /// Bits of a payload that can be other than zero.
    pub carried_bits: u32,
    /// Bits of what is sorted: those, and a bin.
    pub width: u32,
    pub passes: u32,
    /// The intake's, and one after each group of passes.
    pub stores: u32,
    /// Log2 of the runs that each lists.
    pub list_bits: u32,
    /// One bank of a store.
    pub(super) bank: Memory,
    /// The first store is one wide RAM, which may suit another kind.
    pub(super) first: Memory,
}

impl Sizes {
    pub(super) fn new(spec: &Spec, frame: u32, buffers: u32, store_passes: u32) -> Self {
        let lanes = spec.lanes.next_power_of_two().max(2);
        let run_rows = (frame - frame % spec.lanes).div_ceil(lanes);
        let rows = (buffers * run_rows).next_power_of_two().max(FEWEST_ROWS);
        let carried_bits = if spec.argsort { clog2(frame).max(1) } else { spec.payload_bits };
        let (width, passes) = (carried_bits + spec.bin_bits(), passes(spec));
        let bank = Memory::new(spec.board.family(), rows, width);
        Self {
            beat_lanes: spec.lanes,
            lanes,
            lane_bits: lanes.ilog2(),
            rows,
            row_bits: rows.ilog2(),
            length_bits: clog2(run_rows).max(1),
            carried_bits,
            width,
            passes,
            stores: 1 + passes.div_ceil(store_passes),
            list_bits: *LIST_BITS.start(),
            bank,
            first: Memory { width: lanes * (width + u32::from(carried_bits > 0)), ..bank },
        }
    }

    /// The rows that a run of `beats` takes in a store.
    pub fn rows_of(&self, beats: u64) -> u64 {
        (beats * u64::from(self.beat_lanes)).div_ceil(self.lanes.into())
    }

    /// Every store takes as long to read, so deep RAM is for all of them or for none.
    pub(in crate::toolkit::plan) fn placements(&self, board: &Board) -> Vec<Placement> {
        let (sides, lag) = (self.first.styles(board), |style| Memory { style, ..self.bank }.lag());
        let with_each = |main| sides.iter().map(move |&side| (main, side));
        let pairs = self.bank.styles(board).into_iter().flat_map(with_each);
        let alike = pairs.filter(|&(main, side)| lag(main) == lag(side));
        alike.map(|(main, side)| Placement::new(main, side)).collect()
    }

    /// Bits of what the outlet must know of a run: where its records end, and its flags.
    pub(super) fn tag_bits(&self) -> u32 {
        self.length_bits + self.lane_bits + 3
    }

    /// Cycles from a store reading a row to giving it.
    pub(super) fn read_cycles(&self) -> u32 {
        3 + self.bank.lag()
    }

    /// Stages of a router's butterfly, and as many cycles for its count.
    pub(super) fn router_stages(&self) -> u32 {
        self.lane_bits.div_ceil(2)
    }

    pub(super) fn router_cycles(&self) -> u32 {
        2 * self.router_stages() + 1
    }

    /// From a run's last row entering a scatter to its store being told.
    pub(super) fn scatter_cycles(&self) -> u32 {
        (self.router_stages() + 1).max(self.router_cycles() - 3)
    }

    /// The most cycles that a beat takes on average, whatever the frames.
    ///
    /// A store lists only so many runs, so enough short runs behind a long one fill every
    /// list and stop the input. The long run then has the engine to itself, and its beats are
    /// written once and read from every store before the next long one can start. A beat that is a
    /// whole run takes the gap as well.
    pub fn slowest_beat(&self) -> u32 {
        self.stores + 1 + self.gap()
    }
}

/// One for each bit of a bin, and one that keeps records with equal keys in order.
pub(super) fn passes(spec: &Spec) -> u32 {
    spec.bin_bits() + u32::from(spec.payload_bits > 0)
}
