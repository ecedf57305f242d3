//! `--storage banked`: one copy of the histogram, over RAMs behind a butterfly network.

use serde_json::json;

use super::counters::{self, READ_CYCLES};
use super::parts::{QUEUE_CYCLES, WALKER, WALKER_CYCLES};
use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Geometry, RamStyle, Resources, Storage};

/// Cycles through a stage of the butterfly when nothing waits.
const MERGER_CYCLES: u32 = 3;
/// Cycles by which the butterfly's `busy` lags.
const BUSY_CYCLES: u32 = 3;

/// The cycles that conflicts add to each beat, for each stage of a butterfly whose every port is
/// in use. Fitted to co-simulation, as is the next.
const CONFLICTS_PER_STAGE: f64 = 0.012;
/// Conflicts start to cost cycles once the lanes load the banks more than this.
const FREE_LOAD: f64 = 0.95;

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    if design.storage != Storage::Banked {
        return None;
    }
    let Geometry { bin_bits, step_bits, bank_bits, ports, .. } = geometry;
    let front = upstream.fill().then(1, "hash");
    // The butterfly's room and `s_axis_tready` are registers.
    let add_in_flight = Delay::of(2, "ready").and(&front);
    let read = Delay::of(READ_CYCLES, "counters").then(2, "row");
    let read_in_flight = upstream.in_flight().and(&read);
    let from_room = Delay::of(WALKER_CYCLES + 1, "banks");

    let item = bin_bits + step_bits;
    let queue = Resources::ram(RamStyle::Distributed, 32, item) + Resources::logic(12, 18);
    let merger = queue * 2 + Resources::logic(item + 18, item + 10);
    let row = Resources::ram(RamStyle::Distributed, 32, design.count_bits)
        + Resources::logic(25, 4 * design.count_bits);
    let bank = counters::resources(design, &geometry, step_bits + bank_bits);

    let lanes = f64::from(design.lanes);
    Some(Stage {
        name: "histogram",
        modules: vec![
            counters::MODULE,
            module!("histogram", "merger"),
            module!("histogram", "butterfly"),
            WALKER,
            module!("histogram", "banked"),
        ],
        section: section!("histogram", "banked"),
        wires: "count",
        parameters: json!({"add_in_flight": add_in_flight, "read_in_flight": read_in_flight}),
        fill: Delay::of(1, "hash").then(QUEUE_CYCLES, "queue").then(BUSY_CYCLES + 1, "busy"),
        backlog: Some(front.then(bank_bits * MERGER_CYCLES - 1 + BUSY_CYCLES, "butterfly")),
        drain: read.then(QUEUE_CYCLES, "queue").and(&from_room),
        from_room: Some(from_room),
        in_flight: read_in_flight.cycles(),
        resources: (merger * bank_bits + bank + row) * ports,
        pace: pace(Phase::Ingest, move |run| {
            // Equal keys of a beat merge in the CRN, and load the banks less.
            let items = run.values * (1.0 - (1.0 - 1.0 / run.values).powf(lanes));
            let crowding = ((items / f64::from(ports) - FREE_LOAD) / (1.0 - FREE_LOAD)).max(0.0);
            run.beats * (1.0 + CONFLICTS_PER_STAGE * f64::from(bank_bits) * crowding)
        }),
        ..Stage::default()
    })
}
