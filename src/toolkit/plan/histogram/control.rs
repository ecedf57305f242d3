//! Control, which clears the core after reset, cuts the input into runs and hands over buffers.

use serde::Serialize;

use super::counters::add_cycles;
use super::links::Additions;
use super::{Draft, queries};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::framer::{self, Beats};
use crate::toolkit::plan::parts::{CUTTER, words};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

/// Cycles from the end of a scan to `s_axis_tready`.
const RELEASE_CYCLES: u32 = 2;

#[derive(Serialize)]
struct Values<'a> {
    source: Beats,
    has_census: bool,
    stalls: bool,
    run_beats: u64,
    wipe_cycles: u32,
    recover: Delay,
    front: &'a Delay,
    settle: Delay,
}

/// Enough for every address, and for the longest pipeline to drain.
fn wipe_cycles(core: &Draft) -> u32 {
    core.geometry.depth.max(core.pipeline.most_in_flight()).max(core.pipeline.fill().cycles())
}

/// From the last wipe to its write.
fn recover(core: &Draft) -> Delay {
    Delay::of(1, "scanner").then(add_cycles(&core.geometry), "counters")
}

/// Cycles from the end of reset to `s_axis_tready`.
pub fn reset_cycles(core: &Draft) -> u32 {
    wipe_cycles(core) + recover(core).cycles()
}

pub fn add(core: &mut Draft, source: Beats, additions: &Additions, has_census: bool) {
    let Draft { spec, choices, geometry, .. } = *core;
    let (settle, stalls) = (core.pipeline.fill(), core.timing.backlog.is_some());
    // A run is handed over only once its last item has left any queue.
    let drain = core.timing.backlog.clone().unwrap_or_default();
    let handover = settle.cycles() + drain.cycles();
    core.timing.pause = if stalls { handover } else { 0 };
    core.timing.turnaround = handover + core.timing.holds + RELEASE_CYCLES;
    core.timing.depth =
        framer::cycles(spec) + handover + core.pipeline.drain() + queries::hold_cycles(spec);

    let pause = match stalls {
        true => format!("until the queues are empty, and {}", settle.cycles()),
        false => "0".into(),
    };
    let run_beats = choices.run_beats(spec);
    let values = Values {
        source,
        has_census,
        stalls,
        run_beats,
        wipe_cycles: wipe_cycles(core),
        recover: recover(core),
        front: &additions.delay,
        settle,
    };
    core.pipeline.add(Stage {
        modules: vec![CUTTER, hdl!("control/control.v")],
        sections: vec![hdl!("control/control.top.v").with(values)],
        header: words::runs_header(run_beats),
        rules: words::runs_rules(),
        timing: vec![
            ("Input pause after each run, with a buffer free", pause),
            core.latency().row(),
        ],
        drain,
        resources: Resources::logic(
            25 + 2 * geometry.addr_bits,
            25 + geometry.addr_bits + choices.count_bits,
        ),
        ..Stage::default()
    });
}
