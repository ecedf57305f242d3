//! The packer, which expands (key, count) pairs, or spans, into full beats of keys.

use serde_json::json;

use super::parts::{DECODER, packed_output};
use super::spans::Spans;
use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage, area};
use crate::toolkit::design::{Carries, Design, Geometry, Output, Resources, Stream, clog2};

/// What a packer takes, with its planner and repeater, if `in_flight` counts can be on their way.
pub fn resources(
    design: &Design,
    geometry: &Geometry,
    count_bits: u32,
    in_flight: u32,
) -> Resources {
    let Geometry { bin_bits, value_bits, scan_bits, end_bits, divider, .. } = *geometry;
    let (lanes, ends, lane_bits) = (design.lanes, design.scan_bins - 1, clog2(design.lanes + 1));
    let beat_bits = count_bits - lane_bits + 1;
    let key_bits = if scan_bits > 0 { bin_bits } else { value_bits };
    let tag_bits = bin_bits + ends * end_bits + 3;
    let divider_stages = if divider { beat_bits } else { 0 };
    let planner = Resources::logic(2 * lane_bits, lane_bits + 1) * divider_stages
        + area::delay(geometry, count_bits, divider_stages)
        + area::delay(geometry, tag_bits, divider_stages + 5)
        + area::carries(geometry, 2 * beat_bits)
        + Resources::logic(8 + 4 * lane_bits + beat_bits / 2, 12 + 8 * lane_bits + 5 * beat_bits);
    let repeater = area::queue(geometry, tag_bits + 2 * lane_bits + beat_bits + 2, in_flight)
        + Resources::logic(10 + 3 * beat_bits, 5 + 2 * lane_bits + beat_bits + tag_bits);
    let place_bits = end_bits.max(lane_bits) + 2;
    let locator = Resources::logic(place_bits + 3 * lanes, place_bits + 2 * lanes) * ends
        + Resources::logic(2 * place_bits, 2 * (bin_bits + 2 * lane_bits + 5)) * scan_bits.min(1);
    let steps = area::queue(geometry, key_bits + (2 * scan_bits + 1) * lanes + lane_bits + 4, 3);
    // Bits that every key shares take no logic, if each lane decodes its own key after the queues.
    let varying = i64::BITS - (design.key_min ^ design.key_max()).leading_zeros();
    let out_bits = if scan_bits > 0 { varying.min(value_bits) } else { value_bits };
    let lane = Resources::logic(out_bits + scan_bits + 2, key_bits + out_bits + 1);
    planner + repeater + locator + steps + lane * lanes
}

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    if design.core_output() != Output::Keys {
        return None;
    }
    let Design { lanes, key_bits, count_bits, .. } = *design;
    let Geometry { divider, scan_bits, .. } = geometry;
    let divider_cycles = if divider { count_bits - clog2(lanes + 1) + 1 } else { 0 };
    let plan = Delay::of(divider_cycles, "divider").then(5, "planner");
    let in_flight = upstream.in_flight().and(&plan);

    let mut modules = Vec::from_iter(divider.then_some(module!("output", "divider")));
    modules.extend([module!("output", "planner"), module!("output", "repeater")]);
    modules.extend((scan_bits > 0).then_some(module!("output", "locator")));
    let (packer, section) = match scan_bits {
        0 => (module!("output", "packer"), section!("output", "packer")),
        _ => (module!("output", "span_packer"), section!("output", "span_packer")),
    };
    modules.extend([DECODER, packer]);

    let spans = Spans::of(design, &geometry);
    let (header, rules) = packed_output(design);
    Some(Stage {
        name: "packer",
        modules,
        section,
        parameters: json!({"in_flight": in_flight}),
        streams: vec![Stream::framed(Carries::Results, lanes * key_bits).with_user(2)],
        header,
        rules,
        drain: plan.then(2 * u32::from(scan_bits > 0), "locator").then(6, "packer"),
        in_flight: in_flight.cycles(),
        resources: resources(design, &geometry, count_bits, in_flight.cycles()),
        pace: pace(Phase::Output, move |run| {
            run.sent_beats * (1.0 + spans.silent(run) / run.beats)
        }),
        ..Stage::default()
    })
}
