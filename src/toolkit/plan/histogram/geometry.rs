//! The widths and depths that the histogram engine's stages share.

use super::Choices;
use crate::toolkit::board::{Family, RamStyle, Resources};
use crate::toolkit::plan::parts::{Memory, clog2};
use crate::toolkit::spec::{Spec, Storage};

#[derive(Clone, Copy, Debug)]
pub struct Geometry {
    pub bin_bits: u32,
    pub crn_levels: u32,
    /// Bits of one lane's count in a beat.
    pub step_bits: u32,
    /// Counters in a buffer: the universe, padded as `bin_bits` is.
    pub bins: u32,
    /// An address of the histogram holds a row of `2^column_bits` bins.
    pub column_bits: u32,
    /// A banked histogram has a bank for each column. For the others this is 0.
    pub bank_bits: u32,
    /// Log2 of `--scan-bins`, which is at most `column_bits`.
    pub scan_bits: u32,
    /// Bits of a count that stops at its largest value, by which a row is read.
    pub preview_bits: u32,
    /// Bits of a sum of `--scan-bins` such counts.
    pub end_bits: u32,
    /// Whether each lane keeps previews beside its counters.
    pub previewed: bool,
    /// Addresses that can be added to in a cycle: one for each lane or bank.
    pub ports: u32,
    /// Addresses in a buffer of the histogram.
    pub depth: u32,
    pub addr_bits: u32,
    /// One buffer of one lane's or one bank's counters.
    pub(super) counters: Memory,
    pub(super) family: Family,
}

impl Geometry {
    pub(super) fn new(spec: &Spec, choices: &Choices) -> Self {
        let (banked, family) = (choices.storage == Storage::Banked, spec.board.family());
        let crn_levels = if choices.no_crn { 0 } else { clog2(spec.lanes) };
        let scan_bits = clog2(choices.scan_bins);
        let column_bits = if banked { clog2(spec.lanes).max(scan_bits).max(1) } else { scan_bits };
        let bins = spec.universe.max(4) as u32;
        let depth = bins.div_ceil(1 << column_bits).max(4);
        let preview_bits = if scan_bits > 0 { clog2(spec.lanes).max(2) } else { 1 };
        Self {
            bin_bits: spec.bin_bits(),
            crn_levels,
            step_bits: if crn_levels > 0 { clog2(spec.lanes + 1) } else { 1 },
            bins,
            column_bits,
            bank_bits: if banked { column_bits } else { 0 },
            scan_bits,
            preview_bits,
            end_bits: (preview_bits + scan_bits).min(choices.count_bits),
            previewed: choices.storage == Storage::Replicated && scan_bits > 0,
            ports: if banked { 1 << column_bits } else { spec.lanes },
            depth,
            addr_bits: clog2(depth),
            counters: Memory::new(family, if banked { depth } else { bins }, choices.count_bits),
            family,
        }
    }

    /// Whether a scan gives spans of bins, and not one bin at a time.
    pub(super) fn has_spans(&self) -> bool {
        self.scan_bits > 0
    }

    /// What a RAM of this kind and shape takes.
    pub(super) fn ram(&self, style: RamStyle, depth: u32, width: u32) -> Resources {
        Resources::ram(self.family, style, depth, width)
    }
}
