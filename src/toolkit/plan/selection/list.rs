//! From one item a cycle to the output port: the numberer, the list, the reader and the emitter.

use serde::Serialize;

use super::front::Fed;
use super::{COMPARATOR, MUX, Sizes, mux_levels};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::area;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Pipeline, Stage};
use crate::toolkit::spec::Spec;

/// Cycles between the end of a run in the list and the reader's first item.
pub const START_CYCLES: u32 = 1;
/// Cycles between the reader's last item and the gate's having a buffer for another run.
pub const FREE_CYCLES: u32 = 1;

#[derive(Serialize)]
struct EmitterValues {
    key_bits: u32,
    slot_bits: u32,
}

pub fn add(pipeline: &mut Pipeline, spec: &Spec, sizes: &Sizes, _: Fed) {
    let Sizes { places, place_bits, buffers, bin_bits, position_bits, .. } = *sizes;
    let (family, item_bits) = (spec.board.family(), sizes.item_bits());
    if spec.argsort {
        let adders = if spec.lanes.is_power_of_two() { 1 } else { 2 };
        pipeline.add(Stage {
            name: "numberer",
            modules: vec![hdl!("selection/numberer.v")],
            sections: vec![hdl!("selection/numberer.top.v")],
            resources: Resources::logic(2 + (adders - 1) * 2 * sizes.lane_bits, position_bits)
                + area::carries(family, position_bits) * adders,
            ..Stage::default()
        });
    }

    let comparator = area::comparator(family, bin_bits, spec.float);
    pipeline.add(Stage {
        name: "list",
        modules: vec![COMPARATOR, hdl!("selection/list.v")],
        sections: vec![hdl!("selection/list.top.v").with(sizes)],
        fill: Delay::of(1, "list"),
        resources: comparator * (places + 1)
            + Resources::logic(2, item_bits + 2) * places
            + area::choice(family, item_bits) * (places - 1)
            + Resources::logic(4 + place_bits, item_bits + place_bits + 3),
        ..Stage::default()
    });
    pipeline.add(Stage {
        name: "reader",
        modules: vec![MUX, hdl!("selection/reader.v")],
        sections: vec![hdl!("selection/reader.top.v")],
        drain: Delay::of(mux_levels(place_bits), "reader"),
        resources: area::mux(places, item_bits)
            + Resources::logic(10 + place_bits, 14 + 2 * place_bits)
            + Resources::logic(0, places * item_bits + place_bits) * (buffers - 1),
        ..Stage::default()
    });

    let best = spec.selection_in_words().expect("the engine has a selection");
    let Spec { key_bits, payload_bits, .. } = *spec;
    let lines = [
        format!(
            "The {best} of each run, best first, one slot a beat. Of equal keys the earliest wins."
        ),
        "A run with fewer keys gives them all, and one with none gives one beat with TKEEP low."
            .into(),
    ];
    let slot = item_bits - bin_bits + spec.value_bits();
    pipeline.add(Stage {
        name: "emitter",
        modules: vec![hdl!("selection/emitter.v")],
        sections: vec![
            hdl!("selection/emitter.top.v")
                .with(EmitterValues { key_bits, slot_bits: key_bits + payload_bits }),
        ],
        header: vec![format!("Out:  {}", lines[0]), format!("      {}", lines[1])],
        rules: vec![lines.join(" ")],
        drain: Delay::of(1, "emitter"),
        resources: Resources::logic(12, 2 * slot + 10) + area::choice(family, slot),
        ..Stage::default()
    });
}
