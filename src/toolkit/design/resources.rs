//! Amounts of FPGA resources. Each stage projects its own for UltraScale+, from terms that are
//! fitted to Yosys, so that designs can be chosen and refused with no tool installed.

use std::iter::Sum;
use std::ops::{Add, Mul};

use serde::Serialize;

use super::{Board, RamStyle};

/// Words in a URAM.
pub const URAM_WORDS: u32 = 4096;

/// Bits in a word of one.
const URAM_BITS: u32 = 72;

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

    pub fn logic(luts: u32, flip_flops: u32) -> Self {
        Self { luts: luts.into(), flip_flops: flip_flops.into(), ..Self::default() }
    }

    pub fn ram(style: RamStyle, depth: u32, width: u32) -> Self {
        match style {
            // Eight LUTs hold 32 x 14 or 64 x 7 bits, and the read register is in flip-flops.
            RamStyle::Distributed if depth <= 32 => Self::logic(8 * width.div_ceil(14), width),
            RamStyle::Distributed => {
                let stacked = depth.div_ceil(64);
                Self::logic(
                    8 * width.div_ceil(7) * stacked + width * (stacked - 1).div_ceil(3),
                    width,
                )
            }
            RamStyle::Block => {
                let bram18 = [(512, 36), (1024, 18), (2048, 9), (4096, 4), (8192, 2), (16384, 1)]
                    .map(|(words, bits)| depth.div_ceil(words) * width.div_ceil(bits));
                let halves = bram18.into_iter().min().expect("there are six shapes");
                Self { bram36: f64::from(halves) / 2.0, ..Self::default() }
            }
            RamStyle::Ultra => Self {
                uram: (depth.div_ceil(URAM_WORDS) * width.div_ceil(URAM_BITS)).into(),
                ..Self::default()
            },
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
