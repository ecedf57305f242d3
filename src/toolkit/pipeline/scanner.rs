//! The scanner, which finds the occupied addresses of the histogram in its occupancy map.

use serde::Serialize;
use serde_json::json;

use super::parts::{QUEUE_CYCLES, WALKER, WALKER_CYCLES, or_tree};
use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Geometry, RamStyle, Resources, clog2};

/// The most that a frame's fixed latency and the sweep may take together. The promise is 200.
const LATENCY_BUDGET: u32 = 190;
/// The most words that the scanner sweeps. Another level costs more than the cycles are worth.
const SWEEP_WORDS: u32 = 64;
/// The deepest bitmap that is kept in LUTs.
const LUT_WORDS: u32 = 256;

/// The shape of the occupancy map.
#[derive(Clone, Copy, Debug, Serialize)]
pub struct Map {
    pub levels: u32,
    /// A word has `2^index_bits` bits.
    pub index_bits: u32,
    /// Words of the top level, which every scan reads.
    pub sweep_words: u32,
}

impl Map {
    fn new(geometry: &Geometry, levels: u32) -> Self {
        let index_bits = (geometry.addr_bits - 1).min(4);
        let sweep_words = ((geometry.depth - 1) >> (levels * index_bits)) + 1;
        Self { levels, index_bits, sweep_words }
    }

    /// The map of fewest levels whose sweep is short, given the core's `latency` with each.
    pub(super) fn choose(geometry: &Geometry, latency: impl Fn(Self) -> u32) -> Self {
        let mut map = Self::new(geometry, 1);
        while (map.levels + 1) * map.index_bits < geometry.addr_bits
            && (map.sweep_words > SWEEP_WORDS || map.sweep_words + latency(map) > LATENCY_BUDGET)
        {
            map = Self::new(geometry, map.levels + 1);
        }
        map
    }
}

pub fn stage(&Pipeline { design, geometry, map, .. }: &Pipeline) -> Option<Stage> {
    let in_flight = Delay::of(WALKER_CYCLES, "walker")
        .then(4, "bitmap")
        .then(or_tree(geometry.ports), "OR tree");
    let from_room = Delay::of(WALKER_CYCLES + 1, "scanner");
    let words = f64::from(map.sweep_words);
    Some(Stage {
        name: "scanner",
        modules: vec![
            module!("scan", "bitmap"),
            module!("scan", "occupancy"),
            WALKER,
            module!("scan", "scanner"),
        ],
        section: section!("scan", "scanner"),
        wires: "scan",
        parameters: json!({"map": map, "lut_words": LUT_WORDS, "in_flight": in_flight}),
        // The top level is fed by the sweep, which starts as late as a walker would answer.
        drain: Delay::of(map.levels * (in_flight.cycles() + QUEUE_CYCLES), "map").and(&from_room),
        from_room: Some(from_room),
        in_flight: in_flight.cycles(),
        resources: (1..=map.levels).map(|n| level(&geometry, map, n, design.buffers)).sum(),
        // A cycle for each distinct key, and for each empty word of the sweep.
        pace: pace(Phase::Scan, move |run| {
            run.distinct + words * (1.0 - 1.0 / words).powf(run.distinct)
        }),
        ..Stage::default()
    })
}

/// What level `n` of the map takes, counted from 1.
fn level(geometry: &Geometry, map: Map, n: u32, buffers: u32) -> Resources {
    let width = 1 << map.index_bits;
    let words = Map::new(geometry, n).sweep_words;
    let style = if words > LUT_WORDS { RamStyle::Block } else { RamStyle::Distributed };
    let addr_bits = clog2(words);
    let buffer = Resources::ram(style, words, width)
        + Resources::logic(addr_bits + 6, 3 * addr_bits + width + 9);
    let port = buffer * buffers + Resources::logic(2 * width + 8, 2 * (addr_bits + width) + 10);
    port * geometry.ports + Resources::logic(180, 200)
}
