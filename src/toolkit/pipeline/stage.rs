//! What a stage of the pipeline says about itself.

use serde_json::Value;

use super::Delay;
use crate::toolkit::design::{Design, Resources, Stream};
use crate::toolkit::template::Template;

/// The template of a Verilog module, and what its name adds to the design's.
#[derive(Clone, Copy)]
pub struct Module {
    pub suffix: &'static str,
    pub(crate) template: Template,
}

/// The module in `hdl/<folder>/<name>.v`.
macro_rules! module {
    ($folder:literal, $name:literal) => {
        $crate::toolkit::pipeline::Module {
            suffix: concat!("_", $name),
            template: $crate::toolkit::template::template!("hdl/", $folder, "/", $name, ".v"),
        }
    };
}
pub(super) use module;

/// The part of the top module in `hdl/<folder>/<name>.top.v`.
macro_rules! section {
    ($folder:literal, $name:literal) => {
        vec![$crate::toolkit::template::template!("hdl/", $folder, "/", $name, ".top.v")]
    };
}
pub(super) use section;

/// One run of evenly drawn keys, for the cycle models.
pub struct Run {
    pub keys: f64,
    pub beats: f64,
    /// The beats of keys that come out, which `--limit` may make fewer.
    pub sent_beats: f64,
    /// The number of keys that they are drawn from.
    pub values: f64,
    /// The expected number of different keys.
    pub distinct: f64,
}

impl Run {
    pub(super) fn new(design: &Design, keys: u64, values: u64) -> Self {
        let beats = keys.div_ceil(design.lanes.into()).max(1) as f64;
        let most_beats = design.limit.map_or(f64::MAX, |limit| limit.div_ceil(design.lanes).into());
        let (keys, values) = (keys as f64, values as f64);
        // Each value's count is close to Poisson.
        let distinct = values * -(-keys / values).exp_m1();
        Self { keys, beats, sent_beats: beats.min(most_beats), values, distinct }
    }

    /// How many of `parts` equal parts of the universe are expected to have a key.
    pub fn occupied(&self, parts: u32) -> f64 {
        let parts = self.values.min(parts.into());
        parts * -(-self.keys / parts).exp_m1()
    }
}

/// A run, and its cycles in each phase.
pub struct Work {
    pub run: Run,
    pub ingest: f64,
    /// The depth of the pipeline, and the record engine's passes.
    pub latency: f64,
    pub scan: f64,
    pub output: f64,
}

/// The part of a run's time that a stage can lengthen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Ingest,
    /// Between the input and the output, and overlapping neither.
    Passes,
    Scan,
    Output,
}

/// A cycle model: the cycles that a stage spends on a run.
pub type Pace = (Phase, Box<dyn Fn(&Run) -> f64>);

pub fn pace(phase: Phase, cycles: impl Fn(&Run) -> f64 + 'static) -> Option<Pace> {
    Some((phase, Box::new(cycles)))
}

/// One box of the pipeline. Whatever does not apply to a stage is left at its default.
#[derive(Default)]
pub struct Stage {
    /// As the diagram at the head of the top module shows it.
    pub name: &'static str,
    /// Its Verilog, each module after those that it uses.
    pub modules: Vec<Module>,
    /// Its part of the top module, which reads `parameters` as `stage`, and as `from` the `wires`
    /// of the last stage before it that has any.
    pub(crate) section: Vec<Template>,
    pub parameters: Value,
    /// What the names of its output wires start with. The next stage drives `<wires>_room`.
    pub wires: &'static str,
    /// The ports that it gives the top module.
    pub streams: Vec<Stream>,

    /// Its lines in the top module's header.
    pub header: Vec<String>,
    /// Its rules in the datasheet's list.
    pub rules: Vec<String>,
    /// Its rows in the datasheet's table of cycles.
    pub timing: Vec<(&'static str, String)>,

    /// Its latency for a key on the way into the histogram.
    pub fill: Delay,
    /// If it can hold up the input: the cycles that it takes to empty, with nothing in conflict.
    pub backlog: Option<Delay>,
    /// Its latency for a key on the way out.
    pub drain: Delay,
    /// How much of `drain` passes before it has finished with the buffer.
    pub holds: u32,
    /// If it waits for room in a later stage: the cycles from seeing room to its output.
    pub from_room: Option<Delay>,
    /// The longest pipeline that ends in one of its queues. Reset must outlast it.
    pub in_flight: u32,
    /// For the stage that resets the core: the cycles from the end of reset to `s_axis_tready`.
    pub reset_cycles: u32,

    pub resources: Resources,
    pub pace: Option<Pace>,
}
