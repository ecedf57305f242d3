//! The stage that marks the last bin, or span, of each scan.

use serde::Serialize;

use super::Draft;
use super::links::{Counts, Pairs};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

#[derive(Serialize)]
struct Values<'a> {
    from: &'a Counts,
    spans: bool,
}

pub fn add(core: &mut Draft, counts: Counts) -> Pairs {
    let Draft { choices, geometry, .. } = *core;
    let pair = geometry.bin_bits + choices.count_bits + (choices.scan_bins - 1) * geometry.end_bits;
    let drain = Delay::of(1, "pairs");
    core.pipeline.add(Stage {
        name: "pairs",
        modules: vec![hdl!("output/pairs.v")],
        sections: vec![
            hdl!("output/pairs.top.v").with(Values { from: &counts, spans: geometry.has_spans() }),
        ],
        drain: drain.clone(),
        resources: Resources::logic(6, 2 * pair + 6),
        ..Stage::default()
    });
    Pairs { in_flight: counts.in_flight.and(&drain) }
}
