//! Turns a core's waveform into keys, beats and bins.

use std::io;
use std::path::Path;

use serde::Serialize;

use super::waveform::{self, Sample};
use super::{Item, paper};
use crate::toolkit::options::Output;
use crate::toolkit::oracle::SlotFormat;
use crate::toolkit::plan::histogram::Map;
use crate::toolkit::plan::histogram::{Geometry, Histogram};
use crate::toolkit::plan::{Engine, LANE_CYCLES, Plan};

const TOP_SIGNALS: [&str; 16] = [
    "s_axis_tdata",
    "s_axis_tkeep",
    "s_axis_tvalid",
    "s_axis_tready",
    "add_valid",
    "add_bin",
    "add_count",
    "count_valid",
    "count_bin",
    "count_value",
    "m_axis_tdata",
    "m_axis_tkeep",
    "m_axis_tvalid",
    "m_axis_tready",
    "m_axis_tlast",
    "m_axis_tuser",
];

/// What each stage holds in one cycle.
#[derive(Clone, Debug, Serialize)]
pub struct Cycle {
    /// The beat that the core accepts.
    pub input: Option<Row>,
    /// The output of the lanes, and then of each CRN level. The last goes to the histogram.
    pub levels: Vec<Option<Row>>,
    /// The first and last key of the word of the occupancy map that the scanner asks for.
    pub sweep: Option<[i64; 2]>,
    /// The occupied bins that the histogram gives up, ascending.
    pub reads: Vec<Item>,
    /// With `--scan-bins` above 1, the first and last key of the row that they are in.
    pub row: Option<[i64; 2]>,
    pub output: Option<OutputRow>,
}

/// A beat on its way to the histogram.
#[derive(Clone, Debug, Serialize)]
pub struct Row {
    pub beat: usize,
    pub lanes: Vec<Option<Item>>,
    /// After a CRN level, what the paper's rule would have made of the beat.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub paper: Option<Vec<Option<Item>>>,
}

#[derive(Clone, Debug, Serialize)]
pub struct OutputRow {
    /// A key for each lane that is kept, or else the one pair.
    pub items: Vec<Item>,
    pub last: bool,
    pub dropped: bool,
    pub more: bool,
}

/// The cycles of the waveform at `path`, from its first beat in to its last beat out.
pub fn read(path: &Path, design: &Plan) -> io::Result<Vec<Cycle>> {
    let decoder = Decoder::new(design);
    let samples = waveform::read(path, &design.spec.name, &decoder.names())?;
    // The first sample is of the reset, when the ports are still random.
    let samples = samples.iter().skip(1).skip_while(|sample| !moves(sample, "s_axis"));

    let (mut cycles, mut beats) = (Vec::<Cycle>::new(), 0..);
    for sample in samples {
        let input = moves(sample, "s_axis").then(|| beats.next()).flatten();
        let ago = |cycles_ago: u32| cycles.iter().nth_back(cycles_ago as usize - 1);
        let level = |level: usize| {
            let source = match level {
                0 => ago(LANE_CYCLES)?.input.as_ref()?,
                _ => ago(1)?.levels[level - 1].as_ref()?,
            };
            let paper =
                (level > 0).then(|| paper::level(source.paper.as_ref().unwrap_or(&source.lanes)));
            Some(Row { beat: source.beat, lanes: decoder.level(sample, level), paper })
        };
        cycles.push(Cycle {
            input: input.map(|beat| Row { beat, lanes: decoder.input(sample), paper: None }),
            levels: (0..decoder.levels.len()).map(level).collect(),
            sweep: decoder.sweep(sample),
            reads: decoder.reads(sample),
            row: decoder.row(sample),
            output: moves(sample, "m_axis").then(|| decoder.output(sample)),
        });
    }
    cycles.truncate(cycles.iter().rposition(|cycle| cycle.output.is_some()).map_or(0, |at| at + 1));
    Ok(cycles)
}

fn moves(sample: &Sample, stream: &str) -> bool {
    sample.bit(&format!("{stream}_tvalid"), 0) && sample.bit(&format!("{stream}_tready"), 0)
}

/// The key of each lane of `stream` that is kept.
fn slots(sample: &Sample, stream: &str, format: SlotFormat) -> Vec<Option<i64>> {
    let [data, keep] = ["tdata", "tkeep"].map(|port| sample.bytes(&format!("{stream}_{port}")));
    let slot = |lane| (format.keep(keep, lane) != 0).then(|| format.key(data, lane));
    (0..format.lanes).map(slot).collect()
}

/// Knows the names and the layout of a design's signals.
struct Decoder<'a> {
    design: &'a Plan,
    geometry: Geometry,
    map: Map,
    count_bits: u32,
    /// Valid, bin and count, for each of [`Cycle::levels`].
    levels: Vec<[String; 3]>,
    /// Valid and address.
    sweep: [String; 2],
}

impl<'a> Decoder<'a> {
    fn new(design: &'a Plan) -> Self {
        let Engine::Histogram(Histogram { choices, geometry, map, .. }) = design.core().engine
        else {
            panic!("the page draws a histogram");
        };
        let inner =
            (0..design.core().engine.crn_levels()).map(|level| format!("crn.level[{level}]."));
        let levels = inner.chain(["add_".into()]);
        let levels = levels.map(|at| ["valid", "bin", "count"].map(|name| format!("{at}{name}")));
        let sweep = ["valid", "addr"].map(|name| match map.levels {
            0 => format!("found_{name}"),
            _ if map.compact => format!("map.sweep_{name}"),
            top => format!("map.level[{top}].{name}"),
        });
        Self {
            design,
            levels: levels.collect(),
            sweep,
            geometry,
            map,
            count_bits: choices.count_bits,
        }
    }

    fn names(&self) -> Vec<String> {
        let inner = self.levels.iter().flatten().chain(&self.sweep).cloned();
        let ends = (self.geometry.scan_bits > 0).then_some("count_ends");
        inner.chain(TOP_SIGNALS.into_iter().chain(ends).map(String::from)).collect()
    }

    fn key(&self, bin: u32) -> i64 {
        self.design.spec.key_min + i64::from(bin)
    }

    fn input(&self, sample: &Sample) -> Vec<Option<Item>> {
        let keys = slots(sample, "s_axis", SlotFormat::of(&self.design.spec));
        keys.into_iter().map(|key| Some(Item { key: key?, count: 1 })).collect()
    }

    fn level(&self, sample: &Sample, level: usize) -> Vec<Option<Item>> {
        let [valid, bin, count] = &self.levels[level];
        let item = |lane| Item {
            key: self.key(sample.field(bin, lane, self.geometry.bin_bits)),
            count: sample.field(count, lane, self.geometry.step_bits),
        };
        (0..self.design.spec.lanes)
            .map(|lane| sample.bit(valid, lane).then(|| item(lane)))
            .collect()
    }

    fn sweep(&self, sample: &Sample) -> Option<[i64; 2]> {
        let Geometry { addr_bits, column_bits, .. } = self.geometry;
        let Map { levels: map_levels, index_bits, .. } = self.map;
        let [valid, addr] = &self.sweep;
        let word = sample.field(addr, 0, addr_bits - map_levels * index_bits);
        let bins = 1 << (map_levels * index_bits + column_bits);
        let ends = [word * bins, (word + 1) * bins - 1];
        // A tiny universe is padded out to words that hold no key.
        let shown = sample.bit(valid, 0) && u64::from(ends[0]) < self.design.spec.universe;
        shown.then(|| ends.map(|bin| self.key(bin).min(self.design.spec.key_max())))
    }

    /// The first bin of the row that the histogram is giving, and the last that it gives now.
    fn span(&self, sample: &Sample) -> Option<(u32, u32)> {
        let last = sample.field("count_bin", 0, self.geometry.bin_bits);
        sample.bit("count_valid", 0).then(|| (last - last % (1 << self.geometry.scan_bits), last))
    }

    fn row(&self, sample: &Sample) -> Option<[i64; 2]> {
        let (first, _) = self.span(sample).filter(|_| self.geometry.scan_bits > 0)?;
        let last =
            (first + (1 << self.geometry.scan_bits)).min(self.design.spec.universe as u32) - 1;
        Some([first, last].map(|bin| self.key(bin)))
    }

    fn reads(&self, sample: &Sample) -> Vec<Item> {
        let Some((first, last)) = self.span(sample) else { return Vec::new() };
        // The hardware gives running totals, of which the last is the span's whole count.
        let mut before = 0;
        let item = |bin| {
            let total = match bin == last {
                true => sample.field("count_value", 0, self.count_bits),
                false => sample.field("count_ends", bin - first, self.geometry.end_bits),
            };
            Item { key: self.key(bin), count: total - std::mem::replace(&mut before, total) }
        };
        (first..=last).map(item).filter(|item| item.count > 0).collect()
    }

    fn output(&self, sample: &Sample) -> OutputRow {
        let slots = slots(sample, "m_axis", SlotFormat::of_output(&self.design.spec));
        let items = match (self.design.spec.output, slots.as_slice()) {
            (Output::Counts, &[Some(key), Some(count)]) => vec![Item { key, count: count as u32 }],
            _ => slots.into_iter().flatten().map(|key| Item { key, count: 1 }).collect(),
        };
        let last = sample.bit("m_axis_tlast", 0);
        let [dropped, more] = [0, 1].map(|bit| last && sample.bit("m_axis_tuser", bit));
        OutputRow { items, last, dropped, more }
    }
}
