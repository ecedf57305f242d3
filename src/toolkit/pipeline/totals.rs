//! `--output cumulative` and `--output percentiles`, which are read from running totals.

use serde_json::json;

use super::area::queue;
use super::parts::{DECODER, QUEUE_CYCLES, TREE, adder_tree};
use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Carries, Design, Output, Resources, Stream};

const NO_KEYS: &str = "A frame with no keys gives one beat with TKEEP low.";

/// Counts each run's keys on their way in, since a percentile's rank is needed before the scan.
pub fn census(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let Design { lanes, count_bits, .. } = *design;
    (design.output == Output::Percentiles).then(|| Stage {
        modules: vec![TREE, module!("output", "census")],
        section: section!("output", "census"),
        in_flight: 4 + adder_tree(lanes),
        resources: queue(&geometry, count_bits, 2)
            + Resources::logic(3 * lanes + 8, 3 * lanes + 2 * count_bits),
        ..Stage::default()
    })
}

/// Turns each pair's count into a running total, and queues it.
pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    let in_flight = upstream.in_flight().then(1, "totals");
    let pair = geometry.bin_bits + design.count_bits + 4;
    matches!(design.output, Output::Cumulative | Output::Percentiles).then(|| Stage {
        name: "totals",
        modules: vec![module!("output", "totals")],
        section: section!("output", "totals"),
        parameters: json!({"in_flight": in_flight}),
        drain: Delay::of(1, "totals").then(QUEUE_CYCLES, "queue"),
        in_flight: in_flight.cycles(),
        resources: queue(&geometry, pair, in_flight.cycles())
            + Resources::logic(2 * design.count_bits, pair),
        ..Stage::default()
    })
}

pub fn tabulator(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let (universe, bits) = (design.universe, geometry.value_bits);
    (design.output == Output::Cumulative).then(|| Stage {
        name: "tabulator",
        modules: vec![module!("output", "tabulator"), DECODER, module!("output", "sender")],
        section: [section!("output", "tabulator"), section!("output", "sender")].concat(),
        streams: vec![Stream::framed(Carries::Results, 64).with_user(2)],
        header: vec![
            "Out:  A beat for every possible key, ascending: the key in TDATA[31:0], and in TDATA[63:32] how".into(),
            format!("      many keys are at or below it. {NO_KEYS}"),
        ],
        rules: vec![format!(
            "Output is a beat for each of the {universe} possible keys, present or not, ascending: \
             the key in `[31:0]`, and in `[63:32]` how many keys of the run are at or below it. {NO_KEYS}"
        )],
        drain: Delay::of(1, "tabulator"),
        resources: Resources::logic(20 + 2 * bits, 10 + geometry.bin_bits + bits + design.count_bits),
        pace: pace(Phase::Output, move |_| universe as f64),
        ..Stage::default()
    })
}

/// Cycles in which the selector works out the rank of one percentile, and reads no pair.
pub fn rank_cycles(design: &Design) -> u32 {
    if design.output == Output::Percentiles { design.count_bits + 14 + 3 } else { 0 }
}

/// The same for all of a run's percentiles.
pub fn ranking_cycles(design: &Design) -> u32 {
    design.percentiles.0.len() as u32 * rank_cycles(design)
}

pub fn selector(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let Design { count_bits, ref percentiles, .. } = *design;
    let listed = percentiles.to_string().replace(',', ", ");
    let literals: Vec<_> = percentiles.0.iter().rev().map(|p| format!("14'd{p}")).collect();
    let (count, ranking) = (literals.len() as u32, f64::from(ranking_cycles(design)));
    (design.output == Output::Percentiles).then(|| Stage {
        name: "selector",
        modules: vec![module!("output", "selector"), DECODER, module!("output", "sender")],
        section: [section!("output", "selector"), section!("output", "sender")].concat(),
        parameters: json!({"count": count, "hundredths": literals.join(", "), "listed": listed}),
        streams: vec![Stream::framed(Carries::Results, 64).with_user(2)],
        header: vec![
            format!("Out:  A beat for each percentile ({listed}): its key in TDATA[31:0], and the"),
            format!("      number of keys in TDATA[63:32]. {NO_KEYS}"),
        ],
        rules: vec![format!(
            "Output is a beat for each percentile p, in this order: {listed}. In `[31:0]` is the \
             lowest key present with at least p% of the run at or below it, and in `[63:32]` the \
             number of keys in the run. {NO_KEYS}"
        )],
        drain: Delay::of(3, "selector"),
        resources: Resources::logic(
            40 + 3 * count_bits + 2 * count,
            25 + 3 * count_bits + geometry.bin_bits + geometry.value_bits,
        ),
        pace: pace(Phase::Output, move |run| run.distinct + ranking),
        ..Stage::default()
    })
}
