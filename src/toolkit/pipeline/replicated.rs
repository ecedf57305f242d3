//! `--storage replicated`: a RAM of counters for each lane, summed on reading a bin.

use super::counters::{self, ADD_CYCLES, READ_CYCLES};
use super::parts::{BUFFERS, TREE, adder_tree};
use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};
use crate::toolkit::design::{Design, Resources, Storage};

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let Design { lanes, count_bits, .. } = *design;
    let lane = counters::resources(design, &geometry, geometry.step_bits)
        + Resources::logic(count_bits, count_bits);
    (design.storage == Storage::Replicated && !geometry.previewed).then(|| Stage {
        name: "histogram",
        modules: vec![BUFFERS, TREE, counters::MODULE, module!("histogram", "replicated")],
        section: section!("histogram", "replicated"),
        wires: "count",
        fill: Delay::of(ADD_CYCLES, "counters"),
        drain: Delay::of(READ_CYCLES, "counters").then(adder_tree(lanes), "adder tree"),
        resources: lane * lanes,
        ..Stage::default()
    })
}
