//! The FPGAs that a design is routed on.

use crate::toolkit::board::{Board, Family};
use crate::toolkit::tool::Tool;

#[derive(Clone, Copy, Debug)]
pub struct Device {
    pub(super) family: Family,
    /// The part, in words.
    pub(super) part: &'static str,
    /// Its four-input LUTs, each with a flip-flop, and its RAM blocks.
    cells: u64,
    blocks: u64,
    /// The Yosys command that maps for it.
    pub(super) command: &'static str,
    /// What tells nextpnr of the part, and of a clock above what it can reach, so that the tools
    /// never stop trying.
    pub(super) flags: &'static [&'static str],
    /// What lets nextpnr place the harness's pins where it likes.
    pub(super) any_pins: &'static str,
}

impl Device {
    /// The largest FPGA that open tools route with timing.
    pub const ECP5: Self = Self {
        family: Family::Ecp5,
        part: "LFE5U-85F, speed 8",
        cells: 83_640,
        blocks: 208,
        // Maps the logic as it is written, with the 900 ps that a wire takes once routed. Yosys's
        // own script first rewrites it for area, into chains of up to seven LUTs.
        command: "scratchpad -set abc9.script +&if,-W,900; synth_ecp5 -abc9",
        flags: &["--85k", "--speed", "8", "--package", "CABGA381", "--freq", "200"],
        any_pins: "--lpf-allow-unconstrained",
    };

    /// One of the smallest, and slowest, that people build with.
    pub const UP5K: Self = Self {
        family: Family::Ice40,
        part: "iCE40UP5K-SG48",
        cells: 5280,
        blocks: 30,
        command: "synth_ice40",
        flags: &["--up5k", "--package", "sg48", "--freq", "150"],
        any_pins: "--pcf-allow-unconstrained",
    };

    pub(super) fn program(self) -> String {
        format!("nextpnr-{}", self.family)
    }

    /// Its nextpnr on the `PATH`.
    pub fn router(self) -> Tool {
        Tool::native_or_yowasp(&self.program())
    }

    /// `board`, with the resources of this device. It has no URAM. A design for AMD's parts keeps
    /// its RTL, and two of the ECP5's 18 Kbit blocks stand for a BRAM36.
    pub(super) fn in_place_of(self, board: &Board) -> Board {
        Board {
            family: board.family.filter(|family| !family.is_amd()).map(|_| self.family),
            luts: self.cells,
            flip_flops: self.cells,
            bram36: None,
            ram_blocks: Some(if board.family().is_amd() { self.blocks / 2 } else { self.blocks }),
            uram: 0,
            ..board.clone()
        }
    }
}
