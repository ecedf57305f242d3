//! The picker, which takes rows of whole counters and gives their bins, or their spans.

use serde::Serialize;

use super::links::{Counts, Rows};
use super::splitter::Splitter;
use super::{Draft, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::QUEUE_CYCLES;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

#[derive(Serialize)]
struct Values<'a> {
    spans: bool,
    masked: bool,
    read: Delay,
    in_flight: &'a Delay,
}

pub fn add(core: &mut Draft, rows: Rows) -> Counts {
    let previews = Delay::of(2, "previews");
    let in_flight = rows.in_flight.and(&previews);
    let Geometry { column_bits, preview_bits, addr_bits, .. } = core.geometry;
    let (count_bits, spans) = (core.choices.count_bits, core.geometry.has_spans());
    let row_bits = (count_bits << column_bits) + column_bits;
    let column = Resources::logic(
        count_bits / 2 + column_bits * preview_bits / 2 + 2,
        2 * (count_bits + preview_bits),
    );
    let splitter = match spans {
        true => Splitter::of_spans(core, 1, row_bits, in_flight.cycles()),
        false => Splitter::of_bins(&core.geometry, row_bits, in_flight.cycles()),
    };
    let values = Values { spans, masked: rows.masked, read: rows.read, in_flight: &in_flight };
    core.timing.row_queue = Some(in_flight.cycles());
    core.pipeline.add(Stage {
        name: "picker",
        modules: [splitter.modules, vec![hdl!("scan/picker.v")]].concat(),
        sections: vec![hdl!("scan/picker.top.v").with(values)],
        drain: previews.then(QUEUE_CYCLES, "queue").and(&splitter.from_room),
        in_flight: in_flight.cycles(),
        resources: column * (1 << column_bits)
            + Resources::logic(0, count_bits + 3 * addr_bits + 12)
            + splitter.resources,
        ..Stage::default()
    });
    Counts { wires: "count", in_flight: splitter.from_room }
}
