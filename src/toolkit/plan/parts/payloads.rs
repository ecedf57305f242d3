//! What travels with each key.

use serde::Serialize;

use super::framer::Beats;
use super::lanes::Style;
use crate::toolkit::plan::Part;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::spec::Spec;

#[derive(Serialize)]
struct Values {
    source: Beats,
    advance: &'static str,
}

/// The module, if one is needed, and the section that put each lane's bin and the payload that came
/// in with it on the wires `lane_items`.
pub fn items(spec: &Spec, source: Beats, style: Style) -> (Option<Part>, Part) {
    match spec.input_payload_bits() {
        0 => (None, hdl!("ingest/no_payloads.top.v")),
        _ => (
            Some(hdl!("ingest/payloads.v")),
            hdl!("ingest/payloads.top.v").with(Values { source, advance: style.advance }),
        ),
    }
}

/// Their lines in the header, and their rule.
pub fn in_words(spec: &Spec) -> (Vec<String>, Vec<String>) {
    let slot = match (spec.argsort, spec.payload_bits) {
        (_, 0) => return Default::default(),
        (true, bits) => format!(
            "Above each output key are {bits} bits of position: beat x {} + lane, from its run's start.",
            spec.lanes
        ),
        (false, bits) => format!("Above each key are {bits} bits of payload, in and out."),
    };
    let order = "Equal keys leave in the order in which they came, lane 0 first.";
    (vec![format!("With: {slot}"), format!("      {order}")], vec![format!("{slot} {order}")])
}
