//! The reporter, which sends each (key, count) pair as a beat.

use serde_json::json;

use super::area::queue;
use super::parts::{DECODER, QUEUE_CYCLES};
use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Carries, Output, Resources, Stream};

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    let in_flight = upstream.in_flight();
    let pair = geometry.bin_bits + design.count_bits + 4;
    let order = design.order_in_words();
    let most = design.limit.map_or(f64::MAX, f64::from);
    let extended = if design.signed() { ", sign-extended," } else { "" };
    (design.core_output() == Output::Counts).then(|| Stage {
        name: "reporter",
        modules: vec![DECODER, module!("output", "sender")],
        section: [section!("output", "reporter"), section!("output", "sender")].concat(),
        parameters: json!({"in_flight": in_flight}),
        streams: vec![Stream::framed(Carries::Results, 64).with_user(2)],
        header: vec![
            format!("Out:  A beat for each key present, {order}: the key in TDATA[31:0] and its count in"),
            "      TDATA[63:32]. A frame with no keys gives one beat with TKEEP low.".into(),
        ],
        rules: vec![format!(
            "Output is a beat for each key present, {order}: the key in `[31:0]`{extended} and \
             its count in `[63:32]`. A frame with no keys gives one beat with TKEEP low."
        )],
        drain: Delay::of(QUEUE_CYCLES, "queue").then(1, "reporter"),
        in_flight: in_flight.cycles(),
        resources: queue(&geometry, pair, in_flight.cycles()) + Resources::logic(4, geometry.value_bits + design.count_bits + 4),
        pace: pace(Phase::Output, move |run| run.distinct.clamp(1.0, most)),
        ..Stage::default()
    })
}
