//! The stage that turns a scan's bins into (key, count) pairs, and marks the last.

use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};
use crate::toolkit::design::Resources;

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let pair = geometry.bin_bits + design.count_bits + (design.scan_bins - 1) * geometry.end_bits;
    Some(Stage {
        name: "pairs",
        modules: vec![module!("output", "pairs")],
        section: section!("output", "pairs"),
        wires: "pair",
        drain: Delay::of(1, "pairs"),
        resources: Resources::logic(6, 2 * pair + 6),
        ..Stage::default()
    })
}
