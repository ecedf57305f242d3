//! The stages that turn pairs into beats: the packer for keys, and the reporter and the sender for
//! a key and a number.

use serde::Serialize;

use super::links::{Numbers, Pairs};
use super::{Draft, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::{DECODER, Packer, QUEUE_CYCLES, Queue, area, words};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

#[derive(Serialize)]
struct PackerValues<'a> {
    key_bits: u32,
    in_flight: &'a Delay,
}

pub fn packer(core: &mut Draft, pairs: Pairs) {
    let (spec, Geometry { bin_bits, scan_bits, end_bits, .. }) = (core.spec, core.geometry);
    let packer =
        Packer { spec, bin_bits, count_bits: core.choices.count_bits, scan_bits, end_bits };
    let in_flight = pairs.in_flight.and(&packer.planning());
    let section = match core.geometry.has_spans() {
        true => hdl!("output/span_packer.top.v"),
        false => hdl!("output/packer.top.v"),
    };
    let (header, rules) = words::packed_output(spec);
    core.timing.output_queue = in_flight.cycles();
    core.pipeline.add(Stage {
        name: "packer",
        modules: packer.modules(),
        sections: vec![
            section.with(PackerValues { key_bits: spec.key_bits, in_flight: &in_flight }),
        ],
        header,
        rules,
        drain: packer.delay(),
        in_flight: in_flight.cycles(),
        resources: packer.resources(in_flight.cycles()),
        ..Stage::default()
    });
}

/// Queues each pair, to be sent as it is.
pub fn reporter(core: &mut Draft, Pairs { in_flight }: Pairs) -> Numbers {
    let Draft { spec, choices, geometry, .. } = *core;
    let pair = geometry.bin_bits + choices.count_bits + 4;
    let order = spec.order_in_words();
    let extended = if spec.signed() { ", sign-extended," } else { "" };
    core.timing.output_queue = in_flight.cycles();
    core.pipeline.add(Stage {
        name: "reporter",
        sections: vec![hdl!("output/reporter.top.v").with(Queue { in_flight: &in_flight })],
        header: vec![
            format!("Out:  A beat for each key present, {order}: the key in TDATA[31:0] and its count in"),
            "      TDATA[63:32]. A frame with no keys gives one beat with TKEEP low.".into(),
        ],
        rules: vec![format!(
            "Output is a beat for each key present, {order}: the key in `[31:0]`{extended} and \
             its count in `[63:32]`. A frame with no keys gives one beat with TKEEP low."
        )],
        drain: Delay::of(QUEUE_CYCLES, "queue"),
        in_flight: in_flight.cycles(),
        resources: area::queue(geometry.family, pair, in_flight.cycles()),
        ..Stage::default()
    });
    Numbers
}

pub fn sender(core: &mut Draft, _: Numbers) {
    core.pipeline.add(Stage {
        modules: vec![DECODER, hdl!("output/sender.v")],
        sections: vec![hdl!("output/sender.top.v")],
        drain: Delay::of(1, "sender"),
        resources: Resources::logic(4, core.spec.value_bits() + core.choices.count_bits + 4),
        ..Stage::default()
    });
}
