//! The outlet, which turns sorted rows into beats of records.

use serde_json::json;

use crate::toolkit::design::{Carries, Design, Resources, Stream};
use crate::toolkit::pipeline::parts::{DECODER, QUEUE_CYCLES, limited_output, packed_output};
use crate::toolkit::pipeline::stage::{module, pace, section};
use crate::toolkit::pipeline::{Delay, Phase, Pipeline, Stage, area};

/// The words of the outlet's queue, into which `in_flight` rows can come after its room falls.
fn queue_words(in_flight: u32) -> u32 {
    (in_flight + 9).next_power_of_two()
}

/// The rows that the outlet of a whole `pipeline` queues before its room falls.
pub(super) fn queued_rows(pipeline: &Pipeline) -> u32 {
    let outlet = pipeline.stages.iter().find(|stage| stage.name == "outlet").expect("an outlet");
    queue_words(outlet.in_flight) - outlet.in_flight - QUEUE_CYCLES
}

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    let Design { lanes, key_bits, payload_bits, .. } = *design;
    let records = geometry.records?;
    let in_flight = upstream.in_flight().then(1, "outlet");
    let record = records.carried_bits + geometry.value_bits;
    let row = records.lanes * (record + 1);
    // Each lane of a beat chooses among two rows, unless a row is a beat.
    let window = u32::from(records.lanes != lanes) * lanes * record * (2 * records.lanes / 4);
    let (packed, limited) = (packed_output(design), limited_output(design));
    Some(Stage {
        name: "outlet",
        modules: [
            Some(DECODER),
            (records.lanes != lanes).then_some(module!("records", "window")),
            Some(module!("records", "outlet")),
        ]
        .into_iter()
        .flatten()
        .collect(),
        section: section!("records", "outlet"),
        parameters: json!({"in_flight": in_flight, "limit": design.limit.min(design.max_frame).unwrap_or(0)}),
        streams: vec![
            Stream::framed(Carries::Results, lanes * (key_bits + payload_bits)).with_user(2),
        ],
        header: [packed.0, limited.0].concat(),
        rules: [packed.1, limited.1].concat(),
        // The first beat is counted with the rest.
        drain: Delay::of(1 + QUEUE_CYCLES, "outlet"),
        in_flight: in_flight.cycles(),
        resources: area::queue_of(&geometry, row + 3, queue_words(in_flight.cycles()))
            + Resources::logic(15 + 2 * records.lanes + window, 10 + 2 * row),
        pace: pace(Phase::Output, |run| run.sent_beats),
        ..Stage::default()
    })
}
