//! `--storage registers`: a flip-flop counter for each bin.

use super::counters::{ADD_CYCLES, READ_CYCLES};
use super::parts::or_tree;
use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};
use crate::toolkit::design::{Design, Geometry, Resources, Storage};

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let Design { lanes, count_bits, buffers, .. } = *design;
    let Geometry { depth, addr_bits, step_bits, .. } = geometry;
    let rows = depth.div_ceil(1 << (addr_bits - 1).min(4));
    let select =
        Resources::logic((lanes * step_bits).div_ceil(3) + lanes / 4, step_bits + lanes / 2);
    let counter = Resources::logic(count_bits / 3 + step_bits + 2, count_bits + count_bits / 8);
    (design.storage == Storage::Registers).then(|| Stage {
        name: "histogram",
        modules: vec![module!("histogram", "register_row"), module!("histogram", "registers")],
        section: section!("histogram", "registers"),
        wires: "count",
        fill: Delay::of(ADD_CYCLES, "counters"),
        drain: Delay::of(READ_CYCLES, "counters").then(or_tree(rows), "OR tree"),
        resources: (select + counter * buffers) * depth,
        ..Stage::default()
    })
}
