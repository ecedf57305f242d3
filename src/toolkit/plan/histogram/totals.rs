//! `--output cumulative` and `--output percentiles`, which are read from running totals.

use super::links::{Census, Numbers, Pairs, Totals};
use super::{Choices, Draft};
use crate::toolkit::board::Resources;
use crate::toolkit::options::Output;
use crate::toolkit::plan::parts::lanes::Bins;
use crate::toolkit::plan::parts::percentiles::{self, Listed};
use crate::toolkit::plan::parts::{QUEUE_CYCLES, Queue, SELECTOR, TREE, adder_tree, area};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};
use crate::toolkit::spec::Spec;

const NO_KEYS: &str = "A frame with no keys gives one beat with TKEEP low.";

/// Counts each run's keys on their way in, since a percentile's rank is needed before the scan.
pub fn census(core: &mut Draft, bins: &Bins) -> Census {
    let (lanes, count_bits) = (core.spec.lanes, core.choices.count_bits);
    core.pipeline.add(Stage {
        modules: vec![TREE, hdl!("output/census.v")],
        sections: vec![hdl!("output/census.top.v")],
        in_flight: bins.delay.cycles() + adder_tree(lanes) + 2,
        resources: area::queue(core.geometry.family, count_bits, 2)
            + Resources::logic(3 * lanes + 8, 3 * lanes + 2 * count_bits),
        ..Stage::default()
    });
    Census
}

/// Turns each pair's count into a running total, and queues it.
pub fn add(core: &mut Draft, pairs: Pairs) -> Totals {
    let Draft { choices: Choices { count_bits, .. }, geometry, .. } = *core;
    let in_flight = pairs.in_flight.then(1, "totals");
    let pair = geometry.bin_bits + count_bits + 4;
    core.timing.output_queue = in_flight.cycles();
    core.pipeline.add(Stage {
        name: "totals",
        modules: vec![hdl!("output/totals.v")],
        sections: vec![hdl!("output/totals.top.v").with(Queue { in_flight: &in_flight })],
        drain: Delay::of(1, "totals").then(QUEUE_CYCLES, "queue"),
        in_flight: in_flight.cycles(),
        resources: area::queue(geometry.family, pair, in_flight.cycles())
            + Resources::logic(2 * count_bits, pair),
        ..Stage::default()
    });
    Totals
}

pub fn tabulator(core: &mut Draft, _: Totals) -> Numbers {
    let universe = core.spec.universe;
    core.pipeline.add(Stage {
        name: "tabulator",
        modules: vec![hdl!("output/tabulator.v")],
        sections: vec![hdl!("output/tabulator.top.v")],
        header: vec![
            "Out:  A beat for every possible key, ascending: the key in TDATA[31:0], and in TDATA[63:32] how".into(),
            format!("      many keys are at or below it. {NO_KEYS}"),
        ],
        rules: vec![format!(
            "Output is a beat for each of the {universe} possible keys, present or not, ascending: \
             the key in `[31:0]`, and in `[63:32]` how many keys of the run are at or below it. {NO_KEYS}"
        )],
        resources: Resources::logic(16 + 2 * core.spec.value_bits(), 6 + core.geometry.bin_bits),
        ..Stage::default()
    });
    Numbers
}

/// Cycles in which the selector works out the rank of one percentile, and reads no pair.
pub fn rank_cycles(spec: &Spec, choices: &Choices) -> u32 {
    if spec.output == Output::Percentiles {
        percentiles::rank_cycles(choices.count_bits)
    } else {
        0
    }
}

/// The same for all of a run's percentiles.
pub fn ranking_cycles(spec: &Spec, choices: &Choices) -> u32 {
    spec.percentiles.0.len() as u32 * rank_cycles(spec, choices)
}

pub fn selector(core: &mut Draft, _: Totals, _: Census) -> Numbers {
    let (values, count_bits) = (Listed::of(core.spec), core.choices.count_bits);
    let Listed { count, listed, .. } = &values;
    core.pipeline.add(Stage {
        name: "selector",
        modules: vec![SELECTOR],
        sections: vec![hdl!("output/selector.top.v").with(&values)],
        header: vec![
            format!("Out:  A beat for each percentile ({listed}): its key in TDATA[31:0], and the"),
            format!("      number of keys in TDATA[63:32]. {NO_KEYS}"),
        ],
        rules: vec![format!(
            "Output is a beat for each percentile p, in this order: {listed}. In `[31:0]` is the \
             lowest key present with at least p% of the run at or below it, and in `[63:32]` the \
             number of keys in the run. {NO_KEYS}"
        )],
        drain: Delay::of(2, "selector"),
        resources: Resources::logic(
            36 + 3 * count_bits + 2 * count,
            21 + 2 * count_bits + core.geometry.bin_bits,
        ),
        ..Stage::default()
    });
    Numbers
}
