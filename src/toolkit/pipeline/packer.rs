//! The packer, which expands (key, count) pairs into full beats of keys.

use serde_json::json;

use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Carries, Design, Geometry, Output, Resources, Stream, clog2};

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    if design.output != Output::Keys {
        return None;
    }
    let Design { lanes, key_bits, count_bits, .. } = *design;
    let Geometry { value_bits, step_bits, divider, .. } = geometry;
    let divider_cycles = if divider { count_bits - clog2(lanes + 1) + 1 } else { 0 };
    let plan = Delay::of(divider_cycles, "divider").then(5, "planner");
    let in_flight = upstream.in_flight().and(&plan);

    let mut modules = Vec::from_iter(divider.then_some(module!("output", "divider")));
    modules.extend([
        module!("output", "planner"),
        module!("output", "repeater"),
        module!("output", "packer"),
    ]);
    let divider_stages = if divider { count_bits } else { 0 };
    Some(Stage {
        name: "packer",
        modules,
        section: section!("output", "packer"),
        parameters: json!({"in_flight": in_flight}),
        streams: vec![Stream::framed(Carries::Results, lanes * key_bits).with_user(2)],
        header: vec![
            "Out:  Ascending. Every beat is full but the last, which fills from lane 0. A frame with no".into(),
            "      keys gives one beat with TKEEP low.".into(),
        ],
        rules: vec![
            "Output is ascending. Every beat is full but the last, which fills from lane 0. \
             A frame with no keys gives one beat with TKEEP low."
                .into(),
        ],
        drain: plan.then(6, "packer"),
        in_flight: in_flight.cycles(),
        resources: Resources::logic(value_bits + 4, 2 * value_bits + 1) * lanes
            + Resources::logic(250 + 4 * count_bits, 150 + 9 * count_bits)
            + Resources::logic(2 * step_bits + 2, 2 * step_bits + 2) * divider_stages,
        pace: pace(Phase::Output, move |run| {
            // A count below the number of lanes may finish no beat, and still takes a cycle.
            // Each value's count is close to Poisson.
            let (mean, full) = (run.keys / run.values, f64::from(lanes));
            let mut chance = (-mean).exp();
            let silent = (1..lanes).map(f64::from).map(|count| {
                chance *= mean / count;
                run.values * chance * (full - count) / full
            });
            run.beats + silent.sum::<f64>()
        }),
        ..Stage::default()
    })
}
