//! A projection of what a design takes on UltraScale+, for choosing and refusing designs with no
//! tool installed. The LUT and flip-flop terms follow the modules in `hdl/`, and are fitted to
//! Yosys.

use std::iter::Sum;
use std::ops::{Add, Mul};

use serde::Serialize;

use super::geometry::URAM_WORDS;
use super::{Board, Design, Geometry, Output, RamStyle, Storage, clog2};

/// Amounts of each kind of FPGA resource. A BRAM18 is half a BRAM36.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Resources {
    pub luts: f64,
    pub flip_flops: f64,
    pub bram36: f64,
    pub uram: f64,
}

/// How much of one resource a design takes, and how much the board has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Usage {
    pub name: &'static str,
    pub used: f64,
    pub available: u64,
}

impl Usage {
    pub fn share(&self) -> f64 {
        if self.used == 0.0 { 0.0 } else { self.used / self.available as f64 }
    }
}

impl Resources {
    pub fn usage(&self, board: &Board) -> [Usage; 4] {
        [
            Usage { name: "LUTs", used: self.luts, available: board.luts },
            Usage { name: "flip-flops", used: self.flip_flops, available: board.flip_flops },
            Usage { name: "BRAM36", used: self.bram36, available: board.bram36 },
            Usage { name: "URAM", used: self.uram, available: board.uram },
        ]
    }

    /// The resource of which these take the largest share.
    pub fn scarcest(&self, board: &Board) -> Usage {
        let usage = self.usage(board).into_iter();
        usage.max_by(|a, b| a.share().total_cmp(&b.share())).expect("there are four")
    }

    pub(super) fn of(design: &Design, geometry: &Geometry) -> Self {
        let Geometry { bin_bits, step_bits, value_bits, .. } = *geometry;
        let Design { lanes, count_bits, key_bits, .. } = *design;
        let front = logic(6, key_bits + bin_bits + 4) * lanes + logic(90, 80);
        let tests = lanes * (lanes - 1) / 2;
        let crn = logic(bin_bits.div_ceil(3) + 3, 1) * tests
            + logic(4, bin_bits + 3) * (lanes * geometry.crn_levels);
        let output = match design.output {
            Output::Keys => {
                let stages = if geometry.divider { count_bits } else { 0 };
                logic(value_bits + 4, 2 * value_bits + 1) * lanes
                    + logic(250 + 4 * count_bits, 150 + 9 * count_bits)
                    + logic(2 * step_bits + 2, 2 * step_bits + 2) * stages
            }
            Output::Counts => logic(80, 3 * (value_bits + count_bits)),
        };
        let queries = logic(350, 250) * u32::from(design.queries);
        let total = front
            + crn * u32::from(geometry.crn_levels > 0)
            + histogram(design, geometry)
            + map(design, geometry)
            + output
            + queries;
        Self { luts: total.luts.round(), flip_flops: total.flip_flops.round(), ..total }
    }
}

fn histogram(design: &Design, geometry: &Geometry) -> Resources {
    let Geometry { depth, addr_bits, step_bits, ports, bank_bits, .. } = *geometry;
    let Design { lanes, count_bits, buffers, .. } = *design;
    let counters = |step_bits: u32| {
        ram(geometry.ram_style, depth, count_bits) * buffers
            + logic(addr_bits + count_bits, 5 * addr_bits + 2 * count_bits + 6) * buffers
            + logic(2 * addr_bits + 5 * step_bits, 4 * addr_bits + 5 * count_bits + 8 * step_bits)
    };
    match design.storage {
        Storage::Registers => {
            let select = logic((lanes * step_bits).div_ceil(3) + lanes / 4, step_bits + lanes / 2);
            let counter = logic(count_bits / 3 + step_bits + 2, count_bits + count_bits / 8);
            (select + counter * buffers) * depth
        }
        Storage::Replicated => (counters(step_bits) + logic(count_bits, count_bits)) * lanes,
        Storage::Banked => {
            let item = geometry.bin_bits + step_bits;
            let queue = ram(RamStyle::Distributed, 32, item) + logic(12, 18);
            let merger = queue * 2 + logic(item + 18, item + 10);
            let row = ram(RamStyle::Distributed, 32, count_bits) + logic(25, 4 * count_bits);
            (merger * bank_bits + counters(step_bits + bank_bits) + row) * ports
        }
    }
}

fn map(design: &Design, geometry: &Geometry) -> Resources {
    let width = 1 << geometry.index_bits;
    (1..=geometry.map_levels)
        .map(|level| {
            let words = ((geometry.depth - 1) >> (level * geometry.index_bits)) + 1;
            let style =
                if words > geometry.lut_words { RamStyle::Block } else { RamStyle::Distributed };
            let addr_bits = clog2(words);
            let buffer = ram(style, words, width) + logic(addr_bits + 6, 3 * addr_bits + width + 9);
            let port = buffer * design.buffers + logic(2 * width + 8, 2 * (addr_bits + width) + 10);
            port * geometry.ports + logic(180, 200)
        })
        .sum()
}

fn logic(luts: u32, flip_flops: u32) -> Resources {
    Resources { luts: luts.into(), flip_flops: flip_flops.into(), ..Resources::default() }
}

fn ram(style: RamStyle, depth: u32, width: u32) -> Resources {
    match style {
        // Eight LUTs hold 32 x 14 or 64 x 7 bits, and the read register is in flip-flops.
        RamStyle::Distributed if depth <= 32 => logic(8 * width.div_ceil(14), width),
        RamStyle::Distributed => {
            let stacked = depth.div_ceil(64);
            logic(8 * width.div_ceil(7) * stacked + width * (stacked - 1).div_ceil(3), width)
        }
        RamStyle::Block => {
            let bram18 = [(512, 36), (1024, 18), (2048, 9), (4096, 4), (8192, 2), (16384, 1)]
                .map(|(words, bits)| depth.div_ceil(words) * width.div_ceil(bits));
            let halves = bram18.into_iter().min().expect("there are six shapes");
            Resources { bram36: f64::from(halves) / 2.0, ..Resources::default() }
        }
        RamStyle::Ultra => {
            Resources { uram: depth.div_ceil(URAM_WORDS).into(), ..Resources::default() }
        }
    }
}

impl Add for Resources {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            luts: self.luts + other.luts,
            flip_flops: self.flip_flops + other.flip_flops,
            bram36: self.bram36 + other.bram36,
            uram: self.uram + other.uram,
        }
    }
}

impl Mul<u32> for Resources {
    type Output = Self;

    fn mul(self, copies: u32) -> Self {
        let n = f64::from(copies);
        Self {
            luts: self.luts * n,
            flip_flops: self.flip_flops * n,
            bram36: self.bram36 * n,
            uram: self.uram * n,
        }
    }
}

impl Sum for Resources {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}
