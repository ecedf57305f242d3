//! `--limit` on the histogram engine: the limiter, which cuts each scan short.

use serde_json::json;

use super::parts::limited_output;
use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};
use crate::toolkit::design::{Output, Resources};

pub fn stage(&Pipeline { design, .. }: &Pipeline) -> Option<Stage> {
    let limit = design.limit?.min(u32::MAX >> (32 - design.count_bits));
    let (header, rules) = limited_output(design);
    Some(Stage {
        name: "limiter",
        modules: vec![module!("output", "limiter")],
        section: section!("output", "limiter"),
        wires: "first",
        parameters: json!({"limit": limit, "counts_keys": design.output == Output::Keys}),
        header,
        rules,
        drain: Delay::of(2, "limiter"),
        resources: Resources::logic(4 * design.count_bits, 4 * design.count_bits + 20),
        ..Stage::default()
    })
}
