//! The readout engine: it counts keys in RAM, and a processor reads the counts by address.

mod area;
mod bus;
mod counting;
mod registers;
mod results;
mod words;

use serde::Serialize;

pub use registers::{Access, FIELD_STRIDE, Register, registers};

use super::parts::{self, Memory, clog2, framer, lanes};
use super::stage::hdl;
use super::{Core, Engine, Growth, Latency, Pipeline, Placement, Run, Setting, Spacing, Work};
use crate::toolkit::board::{Board, RamStyle};
use crate::toolkit::options::{Framing, MOST_BINS, Output};
use crate::toolkit::spec::{Blocks, FEWEST_COUNT_BITS, Feature, Fixed, Refusal, Spec, UNCUT};

/// With no frames, the events in a row that a read lets by before it lowers TREADY. If one cycle
/// of each 16 is idle, at most 30 come between two of those.
pub const READ_PATIENCE: u32 = 32;

#[derive(Clone, Debug)]
pub struct Readout {
    pub count_bits: u32,
    buffers: u32,
    counters: Memory,
    /// One field's two results. There are none without frames.
    results: Option<Memory>,
    /// The most cycles from the end of a frame until another can end with no wait. It is exact but
    /// for percentiles.
    pub sweep_cycles: u32,
    /// Of those, the ones that visit a bin.
    bins: u32,
    /// Cycles in the framer.
    framing: u32,
    /// Without frames: from a clear to the end of `wiping`.
    pub clear_cycles: u32,
}

#[derive(Serialize)]
struct SizeValues {
    count_bits: u32,
    buffers: u32,
    depth: u32,
    lag: u32,
    style: RamStyle,
    word_bits: u32,
    word_why: &'static str,
    blocks: Blocks,
}

pub(super) fn check(spec: &Spec) -> Result<(), Refusal> {
    use Feature::{
        Descending, FrameKeys, Kernel, Limit, MaxFrame, NoCrn, Payloads, Queries, ScanBins,
        Selection, Storage, StorePasses, Totals,
    };
    let why = "is not built with --axi-lite, which gives histograms and no keys";
    spec.refuse(&[Selection, Payloads, MaxFrame, StorePasses], why)?;
    if spec.output == Output::Keys {
        let problem = "is a stream, and --axi-lite has none; use --output counts, cumulative or \
                       percentiles";
        return Refusal::of("--output keys", problem);
    }
    if spec.universe > MOST_BINS {
        let problem = format!(
            "has a counter for each key, and at most {MOST_BINS}, not {}; lower --universe, or \
             count the high bits with --key-field",
            spec.universe
        );
        return Refusal::of("--axi-lite", problem);
    }
    let why = "has no meaning with --axi-lite, where software reads any bin in any order";
    spec.refuse(&[Descending, Limit, Queries, ScanBins], why)?;
    let why = "has no meaning with --axi-lite, where each lane counts in a RAM of its own";
    spec.refuse(&[Storage, NoCrn], why)?;
    spec.refuse(&[Kernel], "has its own registers, and is not built with --axi-lite")?;

    if spec.framing == Framing::None {
        spec.refuse(&[FrameKeys], "has no meaning with --framing none, which has no frames")?;
        let why = "is worked out when a frame ends, and --framing none has no frames";
        spec.refuse(&[Totals], why)?;
        if spec.fixed.buffers == Some(2) {
            let problem = "is 2, and --framing none has one copy of the counters; drop it";
            return Refusal::of("--buffers", problem);
        }
    }
    let Some((keys, fewest)) = spec.frame_keys.zip(fewest_count_bits(spec)) else { return Ok(()) };
    match spec.fixed.count_bits {
        _ if fewest > u32::BITS => Refusal::of(
            "--frame-keys",
            format!("is {keys}, which could fill a counter of 32 bits; lower it, or drop it"),
        ),
        Some(bits) if bits < fewest => Refusal::of(
            "--count-bits",
            format!("is {bits}, and --frame-keys {keys} needs {fewest}; drop it"),
        ),
        _ => Ok(()),
    }
}

/// The narrowest counters that a frame of `--frame-keys` cannot fill.
fn fewest_count_bits(spec: &Spec) -> Option<u32> {
    spec.frame_slots().map(|slots| ((slots + 1).ilog2() + 1).max(FEWEST_COUNT_BITS))
}

/// For `--frame-keys`: wider counters would gain nothing.
pub(super) fn candidate(spec: &Spec) -> Fixed {
    Fixed { count_bits: spec.fixed.count_bits.or(fewest_count_bits(spec)), ..spec.fixed }
}

pub(super) fn build(spec: Spec, setting: &Setting, placement: Option<Placement>) -> Core {
    let framed = spec.framing != Framing::None;
    let usual_buffers = if framed { 2 } else { 1 };
    let buffers = spec.fixed.buffers.unwrap_or(usual_buffers);
    let count_bits = spec.fixed.count_bits.unwrap_or(32);
    let chosen = Fixed { buffers: Some(buffers), count_bits: Some(count_bits), ..spec.fixed };
    let unusual = Fixed {
        buffers: chosen.buffers.filter(|&n| n != usual_buffers),
        count_bits: chosen.count_bits.filter(|&bits| bits != 32),
        ..chosen
    };
    let (family, blocks) = (spec.board.family(), spec.blocks());
    let depth = (spec.universe as u32).max(4);
    let (word_bits, word_why, words) = match spec.output {
        Output::Percentiles if spec.signed() => (32, "a key, with its sign extended", blocks.words),
        Output::Percentiles => (spec.value_bits(), "a key", blocks.words),
        _ => (count_bits, "--count-bits", depth),
    };
    let by_depth = Memory::new(family, 2 * words.max(2), word_bits);

    let assemble = |counters: Memory| {
        let is_deep = counters.style == RamStyle::Ultra && spec.output != Output::Percentiles;
        let usual = if is_deep { RamStyle::Ultra } else { by_depth.style };
        let style = placement.map_or(usual, |placement| placement.side);
        let mut readout = Readout {
            count_bits,
            buffers,
            counters,
            results: framed.then_some(Memory { style, ..by_depth }),
            sweep_cycles: 0,
            bins: spec.universe as u32,
            framing: framer::cycles(&spec),
            clear_cycles: 0,
        };

        let mut pipeline = Pipeline(vec![readout.common()]);
        let beats = counting::framer(&mut pipeline, &spec);
        lanes::add(&mut pipeline, &spec, beats, lanes::Style::FOR_SORTING);
        let ahead = pipeline.fill();
        let tallied = counting::add(&mut pipeline, &spec, &mut readout, beats, &ahead);
        let latency = match readout.results {
            Some(memory) => {
                let (fixed, waits) = results::add(&mut pipeline, &spec, &readout, memory, &tallied);
                let fixed = ahead.cycles() + readout.bins + fixed;
                readout.sweep_cycles = fixed + waits;
                Latency { fixed: readout.framing + fixed, growth: Growth::ToResult { waits } }
            }
            None => Latency {
                fixed: ahead.cycles() + tallied.cycles() + bus::READ_CYCLES,
                growth: Growth::OfRead { waits: READ_PATIENCE },
            },
        };
        let flush = bus::add(&mut pipeline, &spec, &readout, word_bits, latency);

        let (lag, style) = (counters.lag(), counters.style);
        let values =
            SizeValues { count_bits, buffers, depth, lag, style, word_bits, word_why, blocks };
        let resources = pipeline.resources();
        let core = Core {
            spec: spec.clone(),
            chosen,
            unusual,
            buffers,
            placement,
            run_beats: UNCUT,
            latency,
            spacing: framed.then(|| readout.spacing()),
            reset_cycles: flush + 1 + if framed { readout.bins + lag + 1 } else { 0 },
            reset_work: if framed { "empties its counters" } else { "empties its pipelines" },
            longest_work: (readout.sweep_cycles.max(readout.clear_cycles) + lag).into(),
            sizes: hdl!("top/readout.top.v").with(values),
            engine: Engine::Readout(readout),
            pipeline,
            resources,
        };
        (core, resources)
    };
    let style = placement.map(|placement| placement.main);
    Memory::new(family, depth, count_bits).place(style, &spec.board, setting, assemble)
}

impl Readout {
    fn common(&self) -> super::Stage {
        let mut modules = vec![parts::ram(self.counters.family), parts::DELAY];
        let is_deep = self.results.iter().chain([&self.counters]).any(|memory| memory.lag() > 0);
        modules.extend(is_deep.then_some(parts::DEEP_RAM));
        modules.push(hdl!("common/any_ram.v"));
        super::Stage { modules, ..super::Stage::default() }
    }

    /// The cycles after a frame in which one buffer takes no beat.
    pub fn pause(&self) -> u32 {
        self.sweep_cycles - 1
    }

    fn spacing(&self) -> Spacing {
        let idle = self.buffers == 1;
        let cycles = if idle { self.framing + self.pause() } else { self.sweep_cycles };
        Spacing { cycles: cycles.into(), and_beats: false, idle, longest: UNCUT }
    }

    pub(super) fn placements(&self, board: &Board) -> Vec<Placement> {
        let sides = self.results.iter().flat_map(|results| results.styles(board));
        let with_each = |side| {
            self.counters.styles(board).into_iter().map(move |main| Placement::new(main, side))
        };
        sides.flat_map(with_each).collect()
    }

    pub(super) fn work(&self, run: Run) -> Work {
        let scan = if self.results.is_some() { self.bins } else { 0 };
        let latency = (self.framing + self.sweep_cycles - scan).into();
        Work { ingest: run.beats, latency, scan: scan.into(), output: 0.0, run }
    }

    /// Each call sends a frame as soon as the core takes it, and gives the cycle of its result.
    pub(super) fn timeline(&self) -> impl FnMut(&Work) -> f64 + '_ {
        let (mut open, mut swept) = (f64::from(self.framing), 0.0);
        move |work| {
            let swap = f64::max(open + work.ingest, swept);
            swept = swap + f64::from(self.sweep_cycles);
            open = if self.buffers == 2 || self.results.is_none() { swap } else { swept - 1.0 };
            swept
        }
    }

    /// Cycles through the adder of the lanes' counts, and its cap.
    fn sum_cycles(lanes: u32) -> u32 {
        if lanes > 1 { clog2(lanes) + 1 } else { 0 }
    }
}
