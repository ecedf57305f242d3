//! The intake, which holds each run until its length is known.

use serde_json::json;

use super::{START_CYCLES, STORE, TALLY, read_cycles, router_stages, store_control};
use crate::toolkit::design::Resources;
use crate::toolkit::pipeline::parts::CUTTER;
use crate::toolkit::pipeline::stage::{module, section};
use crate::toolkit::pipeline::{Delay, Pipeline, Stage, deep};

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    let records = geometry.records?;
    let fill = Delay::of(router_stages(&records) + 2, "intake");
    let in_flight = Delay::of(1, "ready").and(&upstream.fill()).and(&fill);
    let payload = match (design.argsort, design.payload_bits) {
        (_, 0) => None,
        (true, bits) => Some(format!(
            "Above each output key are {bits} bits of position: beat x {} + lane, from its run's start.",
            design.lanes
        )),
        (false, bits) => Some(format!("Above each key are {bits} bits of payload, in and out.")),
    };
    let payload = payload.map(|slot| {
        [slot, "Equal keys leave in the order in which they came, lane 0 first.".into()]
    });
    let beat = design.lanes * (records.width + u32::from(records.carried_bits > 0));
    let ram = match deep::lag(&geometry) {
        0 => geometry.ram(geometry.ram_style, records.rows, beat),
        _ => deep::ram(&geometry) * beat.div_ceil(records.width),
    };
    let (modules, section) = match (design.argsort, design.payload_bits) {
        (_, 0) => (vec![], section!("ingest", "no_payloads")),
        (true, _) => (vec![module!("ingest", "positions")], section!("ingest", "positions")),
        (false, _) => (vec![module!("ingest", "payloads")], section!("ingest", "payloads")),
    };
    Some(Stage {
        name: "intake",
        modules: [
            modules,
            vec![
                CUTTER,
                TALLY,
                module!("records", "intake"),
                STORE,
                module!("records", "first_store"),
            ],
        ]
        .concat(),
        section: [section, section!("records", "intake")].concat(),
        wires: "held",
        parameters: json!({"in_flight": in_flight}),
        header: payload
            .iter()
            .flat_map(|[slot, order]| [format!("With: {slot}"), format!("      {order}")])
            .collect(),
        rules: payload.iter().map(|lines| lines.join(" ")).collect(),
        fill,
        drain: Delay::of(START_CYCLES + read_cycles(&geometry), "store"),
        in_flight: in_flight.cycles(),
        resources: ram
            + store_control(&geometry, &records, records.tag_bits(), in_flight.cycles())
            + Resources::logic(4, 2 * records.carried_bits) * design.lanes
            + Resources::logic(20, 60 + 2 * beat),
        ..Stage::default()
    })
}
