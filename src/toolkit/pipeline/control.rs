//! Control, which clears the core after reset, cuts the input into runs and hands over buffers.

use serde_json::json;

use super::counters::add_cycles;
use super::parts::{CUTTER, runs_header, runs_rules};
use super::stage::{module, section};
use super::{Delay, Latency, Pipeline, Stage};
use crate::toolkit::design::Resources;

/// Cycles from the end of a scan to `s_axis_tready`.
const RELEASE_CYCLES: u32 = 2;

/// Enough for every address, and for the longest pipeline to drain.
fn wipe_cycles(pipeline: &Pipeline) -> u32 {
    let in_flight = pipeline.stages.iter().map(|stage| stage.in_flight);
    in_flight.chain([pipeline.fill().cycles()]).fold(pipeline.geometry.depth, u32::max)
}

/// From the last wipe to its write.
fn recover(pipeline: &Pipeline) -> Delay {
    Delay::of(1, "scanner").then(add_cycles(&pipeline.geometry), "counters")
}

pub fn turnaround(pipeline: &Pipeline) -> u32 {
    let holds: u32 = pipeline.stages.iter().map(|stage| stage.holds).sum();
    pipeline.fill().cycles() + pipeline.backlog().map_or(0, Delay::cycles) + holds + RELEASE_CYCLES
}

pub fn stage(rest: &Pipeline) -> Option<Stage> {
    let design = rest.design;
    let settle = rest.fill();
    let before_the_histogram = rest.stages.iter().take_while(|stage| stage.wires.is_empty());
    let front: Delay = before_the_histogram.map(|stage| &stage.fill).sum();
    let pause = match rest.backlog() {
        Some(_) => format!("until the queues are empty, and {}", settle.cycles()),
        None => "0".into(),
    };
    let drain = rest.backlog().cloned().unwrap_or_default();
    Some(Stage {
        modules: vec![CUTTER, module!("control", "control")],
        section: section!("control", "control"),
        parameters: json!({
            "wipe_cycles": wipe_cycles(rest),
            "recover": recover(rest),
            "front": front,
            "settle": settle,
        }),
        header: runs_header(design),
        rules: runs_rules(),
        timing: vec![
            ("Input pause after each run, with a buffer free", pause),
            Latency::behind(rest, drain.cycles()).row(),
        ],
        // A run is handed over only once its last item has left any queue.
        drain,
        reset_cycles: wipe_cycles(rest) + recover(rest).cycles(),
        resources: Resources::logic(
            25 + 2 * rest.geometry.addr_bits,
            25 + rest.geometry.addr_bits + rest.design.count_bits,
        ),
        ..Stage::default()
    })
}
