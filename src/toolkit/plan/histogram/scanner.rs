//! The scanner, which finds the occupied addresses of the histogram in its occupancy map.

use serde::Serialize;

use super::links::{Additions, Reads};
use super::{Draft, Map, map};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::{Attributes, BUFFERS, TREE, WALKER, WALKER_CYCLES};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Part, Stage};
use crate::toolkit::spec::Storage;

#[derive(Serialize)]
struct MapValues {
    banked: bool,
    spans: bool,
    map: Map,
    lut_words: u32,
    in_flight: Delay,
}

/// What gives the scanner its addresses.
struct Finder {
    modules: Vec<Part>,
    sections: Vec<Part>,
    /// Cycles from seeing room to an address, and from the start of a scan to its first.
    from_room: u32,
    through: u32,
    resources: Resources,
}

fn finder(core: &Draft) -> Finder {
    let Draft { choices, geometry, map, .. } = *core;
    let values = MapValues {
        banked: choices.storage == Storage::Banked,
        spans: geometry.has_spans(),
        map,
        lut_words: map::LUT_WORDS,
        in_flight: map::in_flight(&geometry),
    };
    let (sweep, marked) = (hdl!("scan/sweep.v"), hdl!("scan/marked.top.v").with(&values));
    match map.levels {
        0 => Finder {
            modules: vec![sweep],
            sections: vec![hdl!("scan/sweep.top.v")],
            from_room: 0,
            through: 0,
            resources: Resources::NONE,
        },
        _ if map.compact => {
            let ram = match geometry.family.has_bit_enables() {
                true => hdl!("scan/mark_ram.v"),
                false => hdl!("scan/mark_columns.v").with(Attributes::of(geometry.family)),
            };
            Finder {
                modules: vec![sweep, ram, hdl!("scan/marks.v")],
                sections: vec![marked, hdl!("scan/marks.top.v")],
                from_room: 1,
                through: 2,
                resources: map::marks(&geometry, choices.buffers),
            }
        }
        levels => Finder {
            modules: vec![
                sweep,
                BUFFERS,
                map::BITMAP,
                TREE,
                hdl!("scan/occupancy.v"),
                WALKER,
                hdl!("scan/map.v"),
            ],
            sections: vec![marked, hdl!("scan/map.top.v").with(values)],
            from_room: WALKER_CYCLES,
            through: levels * map::level_cycles(&geometry),
            resources: (1..=levels).map(|n| map::level(&geometry, map, n, choices.buffers)).sum(),
        },
    }
}

/// The map marks the address of each addition.
pub fn add(core: &mut Draft, _: &Additions) -> Reads {
    let Finder { modules, sections, from_room, through, resources } = finder(core);
    let addr_bits = core.geometry.addr_bits;
    core.timing.holds += through + 1;
    core.pipeline.add(Stage {
        name: "scanner",
        modules: [modules, vec![hdl!("scan/scanner.v")]].concat(),
        sections: [sections, vec![hdl!("scan/scanner.top.v")]].concat(),
        // The end of a scan takes a cycle of its own.
        drain: Delay::of(through + 2, "scanner"),
        in_flight: map::in_flight(&core.geometry).cycles(),
        resources: resources + Resources::logic(addr_bits + 12, 2 * addr_bits + 6),
        ..Stage::default()
    });
    Reads { wires: "scan", in_flight: Delay::of(from_room + 1, "scanner"), masked: false }
}
