//! `--storage replicated` with `--scan-bins` above 1: each lane keeps previews of its counters,
//! which are summed a row at a time.

use serde_json::json;

use super::counters::{self, add_cycles, read_cycles};
use super::parts::{QUEUE_CYCLES, TREE, WALKER_CYCLES, adder_tree, queue_addr_bits};
use super::stage::{module, section};
use super::{Delay, Module, Pipeline, Stage, area, scanner, spans};
use crate::toolkit::design::{Design, Geometry, RamStyle, Resources};

pub fn stage(upstream: &Pipeline) -> Option<Stage> {
    let &Pipeline { design, geometry, .. } = upstream;
    if !geometry.previewed {
        return None;
    }
    let Design { lanes, count_bits, scan_bins, buffers, .. } = *design;
    let Geometry { depth, bin_bits, preview_bits, .. } = geometry;
    let row = Delay::of(5, "previews").then(adder_tree(lanes), "adder tree");
    let in_flight = upstream.in_flight().and(&row);
    let slot_bits = queue_addr_bits(in_flight.cycles()) + 1;
    let fetch_cycles = read_cycles(&geometry) + adder_tree(lanes);
    let splitter = spans::splitter(upstream, fetch_cycles, 1 + slot_bits, in_flight.cycles());

    let row_bits = scan_bins * preview_bits;
    let (preview_style, previews) = if geometry.wide_previews {
        (RamStyle::Block, geometry.ram(RamStyle::Block, depth * buffers, row_bits))
    } else {
        // A column is as narrow as a bitmap, and would leave as much of a block empty.
        let style = scanner::bitmap_style(depth * buffers);
        (style, geometry.ram(style, depth * buffers, preview_bits) * scan_bins)
    };
    let lane = counters::resources(design, &geometry, geometry.step_bits)
        + scanner::bitmap(&geometry, depth, scan_bins, buffers)
        + previews
        + geometry.ram(RamStyle::Distributed, 1 << slot_bits, scan_bins)
        + area::delay(&geometry, buffers + 1 + bin_bits, add_cycles(&geometry) + 2)
        + Resources::logic(count_bits / 4 + 12, 2 * (bin_bits + slot_bits) + 20)
        + Resources::logic(3 * scan_bins, 2 * row_bits + 2 * scan_bins);
    let sums = area::adders(lanes, preview_bits, u32::MAX) * scan_bins
        + area::adders(lanes, count_bits, count_bits)
        + area::delay(&geometry, 5 + bin_bits + slot_bits, row.cycles())
        + Resources::logic(row_bits + 10, row_bits + 10);

    let wide = module!("histogram", "preview_ram");
    let columns = Module { suffix: wide.suffix, ..module!("histogram", "preview_columns") };
    let preview_ram = if geometry.wide_previews { wide } else { columns };
    Some(Stage {
        name: "histogram",
        modules: [
            counters::modules(&geometry),
            vec![TREE, scanner::BITMAP],
            vec![preview_ram, module!("histogram", "previewed")],
            splitter.modules,
            vec![module!("histogram", "replicated_rows")],
        ]
        .concat(),
        section: section!("histogram", "replicated_rows"),
        wires: "count",
        parameters: json!({
            "in_flight": in_flight,
            "preview_style": preview_style,
            "bitmap_style": scanner::bitmap_style(depth),
        }),
        fill: Delay::of(add_cycles(&geometry), "counters").then(1, "previews"),
        // The buffer is in use until its last counter is fetched.
        holds: row.cycles() + QUEUE_CYCLES + WALKER_CYCLES,
        drain: row.then(QUEUE_CYCLES, "queue").and(splitter.from_room.as_ref()?),
        in_flight: in_flight.cycles(),
        resources: lane * lanes + sums + splitter.resources,
        ..splitter
    })
}
