//! `--axi-lite`: the addresses at which software finds the result.

use serde::Serialize;

use super::Spec;
use crate::toolkit::options::Output;

/// Bits of the smallest block, which holds the registers with room to spare.
const BLOCK_BITS: u32 = 8;
/// The smallest range that Vivado assigns or Linux maps is 4 KB.
const ADDRESS_BITS: u32 = 12;

/// Blocks of one size: the first for the registers, and then one of 32-bit words for each field.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Blocks {
    /// Of a field: one for each bin, or for each percentile.
    pub words: u32,
    /// Of a word's number.
    pub index_bits: u32,
    /// Of a byte's address in a block, and in them all.
    pub block_bits: u32,
    pub address_bits: u32,
}

impl Blocks {
    pub fn address(self, field: usize, word: u32) -> u32 {
        ((field as u32 + 1) << self.block_bits) + 4 * word
    }
}

impl Spec {
    pub fn blocks(&self) -> Blocks {
        let log = |n: usize| n.next_power_of_two().ilog2();
        let (words, index_bits) = match self.output {
            Output::Percentiles => (self.percentiles.0.len(), log(self.percentiles.0.len()).max(1)),
            _ => (self.universe as usize, self.bin_bits()),
        };
        let block_bits = (index_bits + 2).max(BLOCK_BITS);
        let address_bits = (block_bits + log(1 + self.fields().len())).max(ADDRESS_BITS);
        Blocks { words: words as u32, index_bits, block_bits, address_bits }
    }
}
