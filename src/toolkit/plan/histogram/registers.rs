//! `--storage registers`: a flip-flop counter for each bin.

use serde::Serialize;

use super::links::{Counts, Reads, Rows};
use super::{Choices, Draft, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::{TREE, area, or_tree};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

#[derive(Serialize)]
struct Values<'a> {
    from: &'a Reads,
    spans: bool,
    bins: u32,
}

/// Read a bin at a time.
pub fn single(core: &mut Draft, reads: Reads) -> Counts {
    Counts { wires: "count", in_flight: rows(core, reads).in_flight }
}

/// Read `--scan-bins` at a time.
pub fn rows(core: &mut Draft, reads: Reads) -> Rows {
    let (lanes, Choices { count_bits, buffers, .. }) = (core.spec.lanes, core.choices);
    let Geometry { bins, bin_bits, scan_bits, step_bits, addr_bits, family, .. } = core.geometry;
    let columns = 1 << (bin_bits - 1).min(4).max(scan_bits);
    let (rows, steps, read_bits) =
        (bins.div_ceil(columns), columns * step_bits, count_bits << scan_bits);
    // Sixteen rows share a copy of the beat, with each lane's count in the place of its column.
    let tile = Resources::logic(columns, 1 + bin_bits + step_bits + steps) * lanes;
    let counter = Resources::logic(step_bits + 1, count_bits) + area::carries(family, count_bits);
    let row = counter * (buffers * columns)
        + Resources::logic(lanes + steps * lanes.div_ceil(3), lanes + steps + 8)
        + Resources::logic((buffers * columns * count_bits / 3).max(read_bits), read_bits);
    let resources = tile * rows.div_ceil(16)
        + row * rows
        + area::gates(rows, read_bits)
        + area::delay(family, 4 + addr_bits, 3 + or_tree(rows));
    let read = Delay::of(3, "counters").then(or_tree(rows), "OR tree");
    let values = Values { from: &reads, spans: core.geometry.has_spans(), bins };
    core.pipeline.add(Stage {
        name: "histogram",
        modules: vec![TREE, hdl!("histogram/register_row.v"), hdl!("histogram/registers.v")],
        sections: vec![hdl!("histogram/registers.top.v").with(values)],
        // A scan reaches a counter 2 cycles after it starts, and so overlaps the rest of the write.
        fill: Delay::of(2, "counters"),
        drain: read.clone(),
        resources,
        ..Stage::default()
    });
    Rows { in_flight: reads.in_flight.and(&read), read, masked: reads.masked }
}
