//! A design as a pipeline of stages. The top module, the file list, the datasheet, the fit check
//! and the estimate are all read from it.

mod area;
mod banked;
mod buffers;
mod control;
mod counters;
mod crn;
mod deep;
mod delay;
mod framer;
mod kernel;
mod lanes;
mod latency;
mod limiter;
mod packer;
mod pairs;
mod parts;
mod picker;
mod queries;
mod records;
mod registers;
mod replicated;
mod replicated_rows;
mod reporter;
mod scanner;
mod spacing;
mod spans;
mod stage;
mod totals;

pub use buffers::Buffers;
pub use delay::Delay;
pub use kernel::{queue_bits as share_queue_bits, values as kernel_values};
pub use latency::Latency;
pub use parts::literal;
pub use records::{Stores, slowest_beat};
pub use scanner::Map;
pub use spacing::Spacing;
pub use stage::{Module, Phase, Run, Stage, Work};

use super::design::{Design, Geometry, RamStyle, Resources, Stream};

/// An engine's stages, in the order in which a key meets them. Each sees those before it, and gives
/// `None` if the design does without it. Control is last, since its timing depends on the rest.
type Stages = &'static [fn(&Pipeline) -> Option<Stage>];

const RECORDS: Stages = &[
    framer::stage,
    lanes::stage,
    records::intake::stage,
    records::passes::stage,
    records::outlet::stage,
    records::clearer::stage,
];

const HISTOGRAM: Stages = &[
    framer::stage,
    lanes::stage,
    totals::census,
    crn::stage,
    scanner::stage,
    queries::reads,
    registers::stage,
    replicated::stage,
    replicated_rows::stage,
    banked::stage,
    picker::stage,
    queries::stage,
    limiter::stage,
    pairs::stage,
    packer::stage,
    reporter::stage,
    totals::stage,
    totals::tabulator,
    totals::selector,
    control::stage,
];

pub struct Pipeline<'a> {
    pub design: &'a Design,
    pub geometry: Geometry,
    pub map: Map,
    pub stages: Vec<Stage>,
    /// What wraps the core, if anything does.
    pub wrapper: Option<Stage>,
}

impl<'a> Pipeline<'a> {
    /// URAM is for counters that fill most of one, if the board has enough.
    pub fn of(design: &'a Design) -> Self {
        let geometry = Geometry::new(design);
        let map = Map::choose(design, &geometry, |map| Self::with(design, geometry, map).latency());
        let block = Self::with(design, geometry, map);
        if !counters::suit_uram(&geometry) || design.board.uram == 0 {
            return block;
        }
        let ultra = Self::with(design, Geometry { ram_style: RamStyle::Ultra, ..geometry }, map);
        let fits = |pipeline: &Self| pipeline.resources().scarcest(&design.board).share() <= 1.0;
        if !fits(&ultra) && fits(&block) { block } else { ultra }
    }

    fn with(design: &'a Design, geometry: Geometry, map: Map) -> Self {
        let mut pipeline = Self { design, geometry, map, stages: Vec::new(), wrapper: None };
        for stage in if geometry.records.is_some() { RECORDS } else { HISTOGRAM } {
            pipeline.stages.extend(stage(&pipeline));
        }
        pipeline.wrapper = kernel::stage(design, &geometry);
        pipeline
    }

    /// The modules of the core, each after those that it uses.
    pub fn modules(&self) -> Vec<Module> {
        let mut modules = parts::COMMON.to_vec();
        modules.extend((self.lag() > 0).then_some(deep::MODULE));
        for &module in self.stages.iter().flat_map(|stage| &stage.modules) {
            if modules.iter().all(|known| known.suffix != module.suffix) {
                modules.push(module);
            }
        }
        modules
    }

    /// The cycles that deep RAM adds to a read of the counters or stores.
    pub fn lag(&self) -> u32 {
        deep::lag(&self.geometry)
    }

    /// The streams of the top module, in order.
    pub fn streams(&self) -> Vec<Stream> {
        let mut streams: Vec<_> =
            self.stages.iter().flat_map(|stage| &stage.streams).copied().collect();
        streams.sort_by_key(|stream| stream.carries);
        streams
    }

    /// A projection of what the design takes: a core for each channel, and what wraps them.
    pub fn resources(&self) -> Resources {
        let core: Resources = self.stages.iter().map(|stage| stage.resources).sum();
        let wrapper = self.wrapper.iter().map(|stage| stage.resources).sum();
        (core * self.design.channels + wrapper).on(self.geometry.family)
    }

    /// Cycles from a beat to the point where a scan would find it.
    pub fn fill(&self) -> Delay {
        self.stages.iter().map(|stage| &stage.fill).sum()
    }

    /// If a stage can hold up the input, the cycles that it takes to empty.
    pub fn backlog(&self) -> Option<&Delay> {
        self.stages.iter().find_map(|stage| stage.backlog.as_ref())
    }

    /// Cycles from the last stage that waits for room to the end of the pipeline so far. A queue
    /// placed here must have space for what is sent in that time.
    fn in_flight(&self) -> Delay {
        let gate = self.stages.iter().rposition(|stage| stage.from_room.is_some());
        let (gate, after) = self.stages[gate.unwrap_or(0)..].split_first().expect("a stage");
        gate.from_room.iter().chain(after.iter().map(|stage| &stage.drain)).sum()
    }

    /// Cycles from a frame's last input beat to its last output beat, less one for each top word,
    /// pair and beat that does not overlap another.
    pub fn latency(&self) -> u32 {
        self.fill().cycles() + self.stages.iter().map(|stage| stage.drain.cycles()).sum::<u32>()
    }

    /// What a run of `keys` keys takes, each drawn evenly from `values` of the universe's keys.
    pub fn work(&self, keys: u64, values: u64) -> Work {
        let run = Run::new(self.design, keys, values);
        // Each phase is as slow as its busiest stage.
        let cycles = |phase: Phase| {
            let paces = self.stages.iter().filter_map(|stage| stage.pace.as_ref());
            paces.filter(|pace| pace.0 == phase).map(|pace| pace.1(&run)).fold(0.0, f64::max)
        };
        let depth = framer::cycles(self) + self.latency() + latency::hold_cycles(self.design);
        Work {
            ingest: cycles(Phase::Ingest),
            latency: f64::from(depth) + cycles(Phase::Passes),
            scan: cycles(Phase::Scan),
            output: cycles(Phase::Output),
            run,
        }
    }

    /// The most cycles for which a sound core holds things up. Clearing after reset, a query and a
    /// scan may each visit every bin, and all that the lanes have queued may be for one bank. A run
    /// of records goes through every store in turn.
    pub fn patience(&self) -> u64 {
        let work = match self.geometry.records {
            Some(records) => u64::from(records.stores * (records.rows + 40)),
            None => 4 * self.design.universe + 50 * self.design.percentiles.0.len() as u64,
        };
        work + 256 * u64::from(self.design.lanes) + 2000
    }

    /// Cycles from a frequency query to its answer.
    pub fn query_cycles(&self) -> u32 {
        queries::cycles(self)
    }

    /// Cycles from the end of reset to `s_axis_tready`.
    pub fn reset_cycles(&self) -> u32 {
        self.stages.last().map_or(0, |control| control.reset_cycles)
    }
}
