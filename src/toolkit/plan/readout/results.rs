//! The stage that turns a sweep into a result, and keeps it for software.

use serde::Serialize;

use super::{Readout, area};
use crate::toolkit::board::RamStyle;
use crate::toolkit::options::Output;
use crate::toolkit::plan::parts::percentiles::{Listed, rank_cycles};
use crate::toolkit::plan::parts::{DECODER, FIFO, Memory, QUEUE_CYCLES, SELECTOR};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Pipeline, Stage};
use crate::toolkit::spec::Spec;

const ACCUMULATOR_CYCLES: u32 = 2;
/// From the last total in the queue to the last word.
const RANKER_CYCLES: u32 = 3;
/// From a result's last word to `ready`.
const FINISH_CYCLES: u32 = 4;

#[derive(Serialize)]
struct Values {
    output: Output,
    words: &'static str,
    depth: u32,
    lag: u32,
    style: RamStyle,
    percentiles: Listed,
    in_flight: Delay,
}

/// Gives the cycles from a sweep's last visit to `ready`, and the most that percentiles add.
pub fn add(
    pipeline: &mut Pipeline,
    spec: &Spec,
    readout: &Readout,
    memory: Memory,
    tallied: &Delay,
) -> (u32, u32) {
    let (accumulator, fields) = (hdl!("readout/accumulator.v"), spec.fields().len() as u32);
    let totals = Delay::of(ACCUMULATOR_CYCLES, "accumulator");
    let in_flight = Delay::of(1, "sweeper").and(tallied).and(&totals);
    let (name, words, mut modules, drain) = match spec.output {
        Output::Percentiles => (
            "accumulator -> ranker -> results",
            "percentiles",
            vec![accumulator, FIFO, SELECTOR, DECODER, hdl!("readout/ranker.v")],
            totals.then(QUEUE_CYCLES + RANKER_CYCLES, "ranker"),
        ),
        Output::Cumulative => {
            ("accumulator -> results", "running totals", vec![accumulator], totals)
        }
        _ => ("results", "counts", Vec::new(), Delay::default()),
    };
    modules.extend([hdl!("readout/results.v"), hdl!("readout/ledger.v"), hdl!("readout/keeper.v")]);
    let drain = drain.then(FINISH_CYCLES, "results");
    let cycles = tallied.cycles() + drain.cycles();
    let resources = area::results(spec, readout, memory, in_flight.cycles());
    let values = Values {
        output: spec.output,
        words,
        depth: memory.depth / 2,
        lag: memory.lag(),
        style: memory.style,
        percentiles: Listed::of(spec),
        in_flight,
    };
    pipeline.add(Stage {
        name,
        modules,
        sections: vec![hdl!("readout/results.top.v").with(values)],
        drain,
        memories: vec![("results", memory.kind())],
        resources,
        ..Stage::default()
    });
    // A field that works out a rank can hold up the sweep, and so every other field.
    (cycles, fields * spec.percentiles.0.len() as u32 * rank_cycles(u32::BITS))
}
