//! The stage that turns a scan's bins into (key, count) pairs, and marks the last.

use super::parts::DECODER;
use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};

pub fn stage(_: &Pipeline) -> Option<Stage> {
    Some(Stage {
        name: "pairs",
        modules: vec![DECODER, module!("output", "pairs")],
        section: section!("output", "pairs"),
        wires: "pair",
        drain: Delay::of(1, "pairs"),
        ..Stage::default()
    })
}
