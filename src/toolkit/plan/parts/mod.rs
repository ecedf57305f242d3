//! What engines and wrappers are built from: shared stages and modules, their latencies and areas.

pub mod area;
pub mod framer;
pub mod lanes;
mod memory;
mod packer;
pub mod payloads;
pub mod percentiles;
pub mod words;

use serde::Serialize;

pub use memory::{DEEPEST_LUT_RAM, Memory};
pub use packer::Packer;

use super::stage::hdl;
use super::{Delay, Part, Stage};
use crate::toolkit::board::Family;

pub const AXI_LITE: Part = hdl!("common/axi_lite.v");
pub const BUFFERS: Part = hdl!("common/buffers.v");
pub const CLEARER: Part = hdl!("common/clearer.v");
pub const CUTTER: Part = hdl!("common/cutter.v");
pub const DECODER: Part = hdl!("output/decoder.v");
pub const DEEP_RAM: Part = hdl!("common/deep_ram.v");
pub const DELAY: Part = hdl!("common/delay.v");
pub const FIFO: Part = hdl!("common/fifo.v");
pub const SELECTOR: Part = hdl!("output/selector.v");
pub const TREE: Part = hdl!("common/tree.v");
pub const WALKER: Part = hdl!("common/walker.v");

/// The module that every memory is.
pub fn ram(family: Family) -> Part {
    hdl!("common/ram.v").with(Attributes::of(family))
}

/// The modules that every core with RAMs has, if its largest are `memory`.
pub fn common(memory: &Memory) -> Stage {
    let mut modules = vec![ram(memory.family), DELAY, FIFO];
    modules.extend((memory.lag() > 0).then_some(DEEP_RAM));
    Stage { modules, ..Stage::default() }
}

/// The values of a module that holds a RAM. Only AMD's tools are told which kind.
#[derive(Serialize)]
pub struct Attributes {
    amd: bool,
}

impl Attributes {
    pub fn of(family: Family) -> Self {
        Self { amd: family.is_amd() }
    }
}

/// The values of a section whose stage has a queue, and nothing else to be told.
#[derive(Serialize)]
pub struct Queue<'a> {
    pub in_flight: &'a Delay,
}

/// Verilog's `$clog2`: the bits that address `n` items.
pub fn clog2(n: u32) -> u32 {
    n.next_power_of_two().ilog2()
}

/// Cycles through a queue.
pub const QUEUE_CYCLES: u32 = 2;
/// Cycles from a walker seeing room to its output.
pub const WALKER_CYCLES: u32 = 2;

/// Bits of the address of a queue into which `in_flight` items can come after its room falls.
pub fn queue_addr_bits(in_flight: u32) -> u32 {
    clog2(2 * in_flight + 8)
}

/// `value` as a Verilog number.
pub fn literal(bits: u32, value: i64) -> String {
    format!("{}{bits}'d{}", if value < 0 { "-" } else { "" }, value.abs())
}

/// Cycles through a tree that ORs `inputs` values.
pub fn or_tree(inputs: u32) -> u32 {
    clog2(inputs).div_ceil(2).max(1)
}

/// Cycles through a tree that adds `inputs` values.
pub fn adder_tree(inputs: u32) -> u32 {
    clog2(inputs).max(1)
}
