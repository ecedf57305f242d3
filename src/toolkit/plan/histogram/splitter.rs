//! What cuts a row of bins into items for the output: the splitter for spans, or a walker for bins.

use super::{Draft, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::{WALKER, WALKER_CYCLES, area};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Part};

/// What the stage that holds one gains by it.
pub struct Splitter {
    pub modules: Vec<Part>,
    /// From seeing room to an item.
    pub from_room: Delay,
    pub resources: Resources,
}

impl Splitter {
    /// For rows that each have a tag, of which `in_flight` can be on their way.
    pub fn of_bins(geometry: &Geometry, tag_bits: u32, in_flight: u32) -> Self {
        let Geometry { family, column_bits, addr_bits, .. } = *geometry;
        Self {
            modules: vec![WALKER],
            from_room: Delay::of(WALKER_CYCLES + 1, "picker"),
            resources: area::walker(family, column_bits, 2 + addr_bits + tag_bits, in_flight),
        }
    }

    /// The same, where a count takes `fetch_cycles` to come.
    pub fn of_spans(core: &Draft, fetch_cycles: u32, tag_bits: u32, in_flight: u32) -> Self {
        let Draft { choices, geometry, .. } = *core;
        let Geometry { scan_bits, preview_bits, end_bits, column_bits, family, .. } = geometry;
        let cycles = WALKER_CYCLES + fetch_cycles.max(1 + scan_bits) + 1;
        let (columns, group, count_bits) =
            (1 << column_bits, choices.scan_bins, choices.count_bits);
        let tag_bits = tag_bits + 2 + geometry.addr_bits + columns * preview_bits;
        let prefix = (1..=scan_bits).map(|level| (preview_bits + level).min(end_bits)).sum::<u32>();
        let later = |cycles_in: u32| fetch_cycles.max(1 + scan_bits) - cycles_in;
        let resources = area::walker(family, column_bits, tag_bits, in_flight)
            + Resources::logic(2 + preview_bits, 0) * columns
            + Resources::logic(prefix / 2, preview_bits + 1 + prefix + end_bits / 2) * group
            + area::delay(family, group * end_bits, later(1 + scan_bits))
            + area::delay(family, count_bits, later(fetch_cycles))
            + area::delay(family, 4 + geometry.bin_bits, later(0) + 1)
            + Resources::logic(10 + end_bits, count_bits + geometry.addr_bits);
        Self {
            modules: vec![WALKER, hdl!("common/prefix.v"), hdl!("scan/splitter.v")],
            from_room: Delay::of(cycles, "splitter"),
            resources,
        }
    }
}
