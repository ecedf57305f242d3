//! The scanner, which finds the occupied addresses of the histogram in its occupancy map.

use serde::Serialize;
use serde_json::json;

use super::parts::{BUFFERS, QUEUE_CYCLES, TREE, WALKER, WALKER_CYCLES, or_tree};
use super::stage::{module, pace, section};
use super::{Delay, Module, Phase, Pipeline, Run, Stage, area};
use crate::toolkit::design::{Design, Geometry, Output, RamStyle, Resources, clog2};

pub const BITMAP: Module = module!("scan", "bitmap");

/// The most that a frame's fixed latency and the sweep may take together. The promise is 200.
const LATENCY_BUDGET: u32 = 190;
/// The most words that the scanner sweeps. Another level costs more than the cycles are worth.
const SWEEP_WORDS: u32 = 64;
/// The most bins for which the sweep of the compact map stays within the latency budget.
const COMPACT_BINS: u32 = 1024;
/// The deepest bitmap that is kept in LUTs.
const LUT_WORDS: u32 = 256;

/// The shape of the occupancy map.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Map {
    /// With none, the scanner sweeps the histogram's own addresses.
    pub levels: u32,
    /// A word has `2^index_bits` bits.
    pub index_bits: u32,
    /// Words of the top level, which every scan reads.
    pub sweep_words: u32,
    /// Whether it is the one small level that serves a single lane.
    pub compact: bool,
}

impl Map {
    fn new(geometry: &Geometry, levels: u32) -> Self {
        let index_bits = (geometry.addr_bits - 1).min(4);
        let sweep_words = ((geometry.depth - 1) >> (levels * index_bits)) + 1;
        Self { levels, index_bits, sweep_words, compact: false }
    }

    /// The map of fewest levels whose sweep is short, given the core's `latency` with each.
    pub(super) fn choose(
        design: &Design,
        geometry: &Geometry,
        latency: impl Fn(Self) -> u32,
    ) -> Self {
        // Its longer sweep would slow short frames of sorted keys, so those keep the larger map.
        let summary = design.core_output() != Output::Keys;
        if summary && geometry.ports == 1 && (9..=COMPACT_BINS).contains(&geometry.depth) {
            let sweep_words = geometry.depth.div_ceil(8);
            return Self { levels: 1, index_bits: 3, sweep_words, compact: true };
        }
        // Rows can stand in for the lowest level. Their sweep may be longer than that of a map of
        // single bins only by what another level would add.
        let (mut map, mut longest) = (Self::new(geometry, 1), SWEEP_WORDS);
        if geometry.scan_bits > 0 && geometry.bank_bits == 0 {
            let mut words = geometry.bins.div_ceil(16);
            while words > SWEEP_WORDS {
                words = words.div_ceil(16);
            }
            map = Self::new(geometry, 0);
            longest = longest.min(words + level_cycles(geometry));
        }
        while (map.levels + 1) * map.index_bits < geometry.addr_bits
            && (map.sweep_words > longest || map.sweep_words + latency(map) > LATENCY_BUDGET)
        {
            map = Self::new(geometry, map.levels + 1);
        }
        map
    }
}

/// From a walker seeing room to the next walker's queue.
fn in_flight(geometry: &Geometry) -> Delay {
    Delay::of(WALKER_CYCLES, "walker").then(4, "bitmap").then(or_tree(geometry.ports), "OR tree")
}

fn level_cycles(geometry: &Geometry) -> u32 {
    in_flight(geometry).cycles() + QUEUE_CYCLES
}

/// Where a bitmap of this many words goes.
pub fn bitmap_style(words: u32) -> RamStyle {
    if words > LUT_WORDS { RamStyle::Block } else { RamStyle::Distributed }
}

pub fn stage(&Pipeline { design, geometry, map, .. }: &Pipeline) -> Option<Stage> {
    let mapped = map.levels > 0;
    let in_flight = in_flight(&geometry);
    let (from_room, through, map_modules, resources) = match map.levels {
        0 => (0, 0, vec![], Resources::default()),
        _ if map.compact => {
            let bits = module!("scan", "mark_ram");
            let columns = Module { suffix: bits.suffix, ..module!("scan", "mark_columns") };
            let ram = if geometry.masked_writes { bits } else { columns };
            (1, 2, vec![ram, module!("scan", "marks")], marks(&geometry, design.buffers))
        }
        levels => (
            WALKER_CYCLES,
            levels * level_cycles(&geometry),
            vec![
                BUFFERS,
                BITMAP,
                TREE,
                module!("scan", "occupancy"),
                WALKER,
                module!("scan", "map"),
            ],
            (1..=levels).map(|n| level(&geometry, map, n, design.buffers, &in_flight)).sum(),
        ),
    };
    let (from_room, through) = (Delay::of(from_room + 1, "scanner"), through + 1);
    let mut modules = [vec![module!("scan", "sweep")], map_modules].concat();
    modules.push(module!("scan", "scanner"));

    // A cycle for each occupied address, and for each empty word of the sweep.
    let (words, addresses) = (f64::from(map.sweep_words), geometry.depth);
    let cycles = move |run: &Run| {
        let occupied = run.occupied(addresses);
        if mapped { occupied + words * (1.0 - 1.0 / words).powf(occupied) } else { words }
    };
    Some(Stage {
        name: "scanner",
        modules,
        section: match map.levels {
            0 => [section!("scan", "sweep"), section!("scan", "scanner")].concat(),
            _ if map.compact => {
                [section!("scan", "marked"), section!("scan", "marks"), section!("scan", "scanner")]
                    .concat()
            }
            _ => [section!("scan", "marked"), section!("scan", "map"), section!("scan", "scanner")]
                .concat(),
        },
        wires: "scan",
        parameters: json!({"lut_words": LUT_WORDS, "in_flight": in_flight}),
        // The end of a scan takes a cycle of its own.
        drain: Delay::of(through + 1, "scanner"),
        holds: through,
        from_room: Some(from_room),
        in_flight: in_flight.cycles(),
        resources: resources
            + Resources::logic(geometry.addr_bits + 12, 2 * geometry.addr_bits + 6),
        pace: pace(Phase::Scan, cycles),
        ..Stage::default()
    })
}

/// What one port's bitmap of `words` words takes.
pub fn bitmap(geometry: &Geometry, words: u32, width: u32, buffers: u32) -> Resources {
    let addr_bits = clog2(words);
    let buffer = geometry.ram(bitmap_style(words), words, width)
        + Resources::logic(addr_bits + 3, 3 * addr_bits + width + 6);
    buffer * buffers + Resources::logic(2 * width + 8, 2 * (addr_bits + width) + 10)
}

fn marks(geometry: &Geometry, buffers: u32) -> Resources {
    let words = geometry.depth.div_ceil(8);
    let ram = match geometry.family.has_bram36() {
        true => Resources::logic(8 * words.div_ceil(64), 8),
        false if geometry.masked_writes => geometry.ram(RamStyle::Distributed, words, 8),
        false => geometry.ram(RamStyle::Distributed, words, 1) * 8,
    };
    (ram + Resources::logic(geometry.addr_bits + 8, 1)) * buffers + Resources::logic(40, 34)
}

/// What level `n` of the map takes, counted from 1.
fn level(geometry: &Geometry, map: Map, n: u32, buffers: u32, in_flight: &Delay) -> Resources {
    let (words, width) = (Map::new(geometry, n).sweep_words, 1 << map.index_bits);
    let addr_bits = clog2(words);
    bitmap(geometry, words, width, buffers) * geometry.ports
        + area::gates(geometry.ports, buffers * width)
        + area::delay(geometry, 3 + addr_bits, 2 + or_tree(geometry.ports))
        + area::walker(geometry, map.index_bits, addr_bits, in_flight.cycles())
        + Resources::logic(addr_bits + width + 4, 2 * addr_bits + width + 7)
}
