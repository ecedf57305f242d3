//! `--limit` on the histogram engine: the limiter, which cuts each scan short.

use serde::Serialize;

use super::Draft;
use super::links::Counts;
use crate::toolkit::board::Resources;
use crate::toolkit::options::Output;
use crate::toolkit::plan::parts::words::limited_output;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

#[derive(Serialize)]
struct Values<'a> {
    from: &'a Counts,
    spans: bool,
    counts_keys: bool,
    count_bits: u32,
    limit: u32,
}

pub fn add(core: &mut Draft, counts: Counts, limit: u32) -> Counts {
    let (count_bits, drain) = (core.choices.count_bits, Delay::of(2, "limiter"));
    let values = Values {
        from: &counts,
        spans: core.geometry.has_spans(),
        counts_keys: core.spec.output == Output::Keys,
        count_bits,
        limit: limit.min(u32::MAX >> (32 - count_bits)),
    };
    let (header, rules) = limited_output(core.spec);
    core.pipeline.add(Stage {
        name: "limiter",
        modules: vec![hdl!("output/limiter.v")],
        sections: vec![hdl!("output/limiter.top.v").with(values)],
        header,
        rules,
        drain: drain.clone(),
        resources: Resources::logic(4 * count_bits, 4 * count_bits + 20),
        ..Stage::default()
    });
    Counts { wires: "first", in_flight: counts.in_flight.and(&drain) }
}
