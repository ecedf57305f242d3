//! A CRN in rust-hdl that shares no code with `hdl/crn.v`, and none of its short cuts.
//!
//! The shipped one is a tree of nodes that test their bins a cycle early, carry a valid bit, and
//! select a count with a masked OR. Here each lane looks after itself, tests in the cycle in which
//! it adds, and is empty when its count is zero.

use std::ops::Range;

use rust_hdl_core::prelude::*;

pub const BIN_BITS: usize = 10;
pub const COUNT_BITS: usize = 5;
/// Every bus has room for this many lanes, and a smaller network uses the low ones.
pub const MOST_LANES: usize = 16;
const COUNT_BUS_BITS: usize = MOST_LANES * COUNT_BITS;

type Valids = Bits<MOST_LANES>;
type Bins = Bits<{ MOST_LANES * BIN_BITS }>;
type Count = Bits<COUNT_BITS>;
type Counts = Bits<COUNT_BUS_BITS>;
/// Where a lane starts on a bus.
type Offset = Constant<Bits<8>>;

fn offsets(lanes: impl Iterator<Item = usize>, bits: usize) -> Vec<Offset> {
    lanes.map(|lane| offset(lane, bits)).collect()
}

fn offset(lane: usize, bits: usize) -> Offset {
    Constant::new((lane * bits).to_bits())
}

/// The lanes that a lane is compared with, at the level that joins groups of this many lanes.
pub type Rule = fn(lane: usize, group: usize) -> Range<usize>;

/// The whole of the neighbouring group.
pub fn whole_group(lane: usize, group: usize) -> Range<usize> {
    let first = (lane ^ group) / group * group;
    first..first + group
}

/// Only the lane at the same place in the neighbouring group, which misses `a b b a`.
pub fn one_lane(lane: usize, group: usize) -> Range<usize> {
    lane ^ group..(lane ^ group) + 1
}

#[derive(LogicBlock, Default)]
struct Register<T: Synth> {
    clock: Signal<In, Clock>,
    d: Signal<In, T>,
    q: Signal<Out, T>,
}

impl<T: Synth> Logic for Register<T> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            self.q.next = self.d.val();
        }
    }

    fn connect(&mut self) {
        self.q.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom("always @(posedge clock) q <= d;".into())
    }
}

/// The next count of one lane.
#[derive(LogicBlock)]
struct Lane {
    bins: Signal<In, Bins>,
    counts: Signal<In, Counts>,
    /// Zero but for this lane.
    share: Signal<Out, Counts>,
    bin_at: Offset,
    count_at: Offset,
    other_bin_at: Vec<Offset>,
    other_count_at: Vec<Offset>,
    /// Of two lanes with one bin, the lower takes both counts.
    lower: Constant<Bit>,
    count: Signal<Local, Count>,
    other: Signal<Local, Count>,
    /// The count of the other lane that has this bin, or zero.
    twin: Signal<Local, Count>,
}

impl Lane {
    fn new(lane: usize, others: Range<usize>) -> Self {
        Self {
            bins: Signal::default(),
            counts: Signal::default(),
            share: Signal::default(),
            bin_at: offset(lane, BIN_BITS),
            count_at: offset(lane, COUNT_BITS),
            other_bin_at: offsets(others.clone(), BIN_BITS),
            other_count_at: offsets(others.clone(), COUNT_BITS),
            lower: Constant::new(lane < others.start),
            count: Signal::default(),
            other: Signal::default(),
            twin: Signal::default(),
        }
    }
}

impl Logic for Lane {
    #[hdl_gen]
    fn update(&mut self) {
        self.twin.next = 0.into();
        for i in 0..self.other_bin_at.len() {
            self.other.next =
                self.counts.val().get_bits::<COUNT_BITS>(self.other_count_at[i].val().index());
            if self.other.val().any()
                & (self.bins.val().get_bits::<BIN_BITS>(self.other_bin_at[i].val().index())
                    == self.bins.val().get_bits::<BIN_BITS>(self.bin_at.val().index()))
            {
                self.twin.next = self.other.val();
            }
        }

        self.count.next = self.counts.val().get_bits::<COUNT_BITS>(self.count_at.val().index());
        if self.count.val().any() & self.twin.val().any() {
            if self.lower.val() {
                self.count.next = self.count.val() + self.twin.val();
            } else {
                self.count.next = 0.into();
            }
        }
        self.share.next =
            bit_cast::<COUNT_BUS_BITS, COUNT_BITS>(self.count.val()) << self.count_at.val();
    }
}

/// Joins groups of lanes in pairs, in one cycle.
#[derive(LogicBlock, Default)]
struct Level {
    clock: Signal<In, Clock>,
    bins: Signal<In, Bins>,
    counts: Signal<In, Counts>,
    out_bins: Signal<Out, Bins>,
    out_counts: Signal<Out, Counts>,
    lanes: Vec<Lane>,
    joined: Signal<Local, Counts>,
    bins_reg: Register<Bins>,
    counts_reg: Register<Counts>,
}

impl Logic for Level {
    #[hdl_gen]
    fn update(&mut self) {
        self.joined.next = 0.into();
        for i in 0..self.lanes.len() {
            self.lanes[i].bins.next = self.bins.val();
            self.lanes[i].counts.next = self.counts.val();
            self.joined.next = self.joined.val() | self.lanes[i].share.val();
        }
        self.bins_reg.clock.next = self.clock.val();
        self.bins_reg.d.next = self.bins.val();
        self.out_bins.next = self.bins_reg.q.val();
        self.counts_reg.clock.next = self.clock.val();
        self.counts_reg.d.next = self.joined.val();
        self.out_counts.next = self.counts_reg.q.val();
    }
}

#[derive(LogicBlock, Default)]
pub struct Crn {
    pub clock: Signal<In, Clock>,
    pub in_valid: Signal<In, Valids>,
    pub in_bin: Signal<In, Bins>,
    pub out_valid: Signal<Out, Valids>,
    pub out_bin: Signal<Out, Bins>,
    pub out_count: Signal<Out, Counts>,
    count_at: Vec<Offset>,
    levels: Vec<Level>,
    valids: Signal<Local, Valids>,
    stage_bins: Signal<Local, Bins>,
    stage_counts: Signal<Local, Counts>,
}

impl Crn {
    /// A network of `lanes`, a power of two, with its inputs driven from outside.
    pub fn new(lanes: usize, rule: Rule) -> Self {
        let level = |level: u32| Level {
            lanes: (0..lanes).map(|lane| Lane::new(lane, rule(lane, 1 << level))).collect(),
            ..Level::default()
        };
        let mut crn = Self {
            count_at: offsets(0..lanes, COUNT_BITS),
            levels: (0..lanes.ilog2()).map(level).collect(),
            ..Self::default()
        };
        crn.clock.connect();
        crn.in_valid.connect();
        crn.in_bin.connect();
        crn.connect_all();
        crn
    }
}

impl Logic for Crn {
    #[hdl_gen]
    fn update(&mut self) {
        self.stage_bins.next = self.in_bin.val();
        self.stage_counts.next = 0.into();
        for i in 0..self.count_at.len() {
            self.stage_counts.next = self
                .stage_counts
                .val()
                .replace_bit(self.count_at[i].val().index(), self.in_valid.val().get_bit(i));
        }

        for i in 0..self.levels.len() {
            self.levels[i].clock.next = self.clock.val();
            self.levels[i].bins.next = self.stage_bins.val();
            self.levels[i].counts.next = self.stage_counts.val();
            self.stage_bins.next = self.levels[i].out_bins.val();
            self.stage_counts.next = self.levels[i].out_counts.val();
        }

        self.valids.next = 0.into();
        for i in 0..self.count_at.len() {
            if self.stage_counts.val().get_bits::<COUNT_BITS>(self.count_at[i].val().index()).any()
            {
                self.valids.next = self.valids.val().replace_bit(i, true);
            }
        }
        self.out_valid.next = self.valids.val();
        self.out_bin.next = self.stage_bins.val();
        self.out_count.next = self.stage_counts.val();
    }
}
