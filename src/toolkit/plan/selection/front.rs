//! From the input port to one item a cycle: the gate, the lanes, the filter and the feeder.

use serde::Serialize;

use super::{COMPARATOR, MUX, Sizes, mux_levels};
use crate::toolkit::board::Resources;
use crate::toolkit::options::Framing;
use crate::toolkit::plan::parts::framer::Beats;
use crate::toolkit::plan::parts::lanes::{self, LANE_CYCLES, Style};
use crate::toolkit::plan::parts::{area, payloads};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Pipeline, Stage};
use crate::toolkit::spec::Spec;

/// The beats that can be in the lanes, the filter and the feeder at once.
pub const HELD_BEATS: u32 = LANE_CYCLES + 2;

/// An item a cycle, on the wires `fed_*`.
pub struct Fed;

#[derive(Serialize)]
struct GateValues {
    source: Beats,
    beat_bits: u32,
    last_beat: u64,
}

pub fn add(pipeline: &mut Pipeline, spec: &Spec, sizes: &Sizes, source: Beats) -> Fed {
    let (family, Sizes { lanes, buffers, carried_bits, .. }) = (spec.board.family(), *sizes);
    let last_beat = sizes.last_beat().unwrap_or(0);
    let beat_bits = u64::BITS - last_beat.leading_zeros();
    pipeline.add(Stage {
        name: "gate",
        modules: vec![hdl!("selection/gate.v")],
        sections: vec![hdl!("selection/gate.top.v").with(GateValues {
            source,
            beat_bits,
            last_beat,
        })],
        resources: Resources::logic(4 + 6 * buffers + beat_bits / 4, 8 + 5 * buffers + beat_bits)
            + area::carries(family, beat_bits),
        ..Stage::default()
    });

    let style = Style { advance: "advance", ranks: false };
    lanes::add(pipeline, spec, source, style);
    let ((carrier, items), (header, rules)) =
        (payloads::items(spec, source, style), payloads::in_words(spec));
    // With one lane, the list's first register is the third of a delay line.
    let carried = match lanes {
        1 => area::delay(family, carried_bits, LANE_CYCLES + 1),
        _ => Resources::logic(0, HELD_BEATS * carried_bits) * lanes,
    };
    pipeline.add(Stage {
        modules: carrier.into_iter().collect(),
        sections: vec![items],
        header,
        rules,
        resources: carried,
        ..Stage::default()
    });
    match lanes {
        1 => pipeline.add(Stage {
            sections: vec![hdl!("selection/one_lane.top.v")],
            rules: vec![match spec.framing {
                Framing::Video => "`s_axis_tready` falls only between runs. The framer holds one \
                                   beat, so it may have the next run's first by then."
                    .into(),
                _ => "`s_axis_tready` never falls inside a run.".into(),
            }],
            ..Stage::default()
        }),
        _ => add_filter_and_feeder(pipeline, spec, sizes),
    }
    Fed
}

fn add_filter_and_feeder(pipeline: &mut Pipeline, spec: &Spec, sizes: &Sizes) {
    let Sizes { lanes, lane_bits, bin_bits, places, .. } = *sizes;
    pipeline.add(Stage {
        name: "filter",
        modules: vec![COMPARATOR, hdl!("selection/filter.v")],
        sections: vec![hdl!("selection/filter.top.v")],
        fill: Delay::of(1, "filter"),
        resources: (area::comparator(spec.board.family(), bin_bits, spec.float)
            + Resources::logic(0, bin_bits + 1))
            * lanes
            + Resources::logic(3, bin_bits + 4),
        ..Stage::default()
    });
    let rate = format!(
        "A beat takes a cycle for each of its keys that may be among the best {places} so far, and \
         one if it has none. `s_axis_tready` is low for the others, inside a run too. Few keys of a \
         long frame in random order are such keys, but in {} order all are.",
        spec.worst_order()
    );
    pipeline.add(Stage {
        name: "feeder",
        modules: vec![MUX, hdl!("selection/feeder.v")],
        sections: vec![hdl!("selection/feeder.top.v")],
        header: vec![
            "Rate: A beat takes a cycle for each key that may be among the best so far, and at least one.".into(),
            format!("      In {} order, that is every key.", spec.worst_order()),
        ],
        rules: vec![rate],
        timing: vec![("For each beat, within a run", format!("1 to {lanes}"))],
        fill: Delay::of(1 + mux_levels(lane_bits), "feeder"),
        resources: Resources::logic(3 * lanes, lanes * (bin_bits + 1) + 3 * lane_bits + 8)
            + area::mux(lanes, sizes.width()),
        ..Stage::default()
    });
}
