//! The modules of `hdl/common/`, which several stages use, and their latencies.

use super::Module;
use super::stage::module;
use crate::toolkit::design::clog2;

pub const COMMON: [Module; 4] = [
    module!("common", "ram"),
    module!("common", "delay"),
    module!("common", "fifo"),
    module!("common", "tree"),
];

pub const BUFFERS: Module = module!("common", "buffers");
pub const WALKER: Module = module!("common", "walker");

/// Cycles through a queue.
pub const QUEUE_CYCLES: u32 = 2;
/// Cycles from a walker seeing room to its output.
pub const WALKER_CYCLES: u32 = 2;

/// Cycles through a tree that ORs `inputs` values.
pub fn or_tree(inputs: u32) -> u32 {
    clog2(inputs).div_ceil(2).max(1)
}

/// Cycles through a tree that adds `inputs` values.
pub fn adder_tree(inputs: u32) -> u32 {
    clog2(inputs).max(1)
}
