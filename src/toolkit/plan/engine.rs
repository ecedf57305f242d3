//! The engines. All that differs between them is matched here, in full, so the compiler lists what
//! a new one must say.

use super::histogram::{self, Buffers, Histogram};
use super::readout::{self, Readout};
use super::records::{self, Records, Stores};
use super::selection::{self, Lists, Selection};
use super::{Core, Placement, Run, Setting, Work};
use crate::toolkit::options::{EngineKind, Options};
use crate::toolkit::spec::{Fixed, Refusal, Spec};

#[derive(Clone, Debug)]
pub enum Engine {
    Histogram(Histogram),
    Records(Records),
    Selection(Selection),
    Readout(Readout),
}

/// A label, and what stands beside it.
pub type Line = (&'static str, String);

/// The engine for `spec`, and the option that selects it, if one does.
fn selected(spec: &Spec) -> (EngineKind, &'static str) {
    spec.fixed.engine.unwrap_or((EngineKind::Histogram, ""))
}

/// Refuses what the engine for `spec` is not built with.
pub(super) fn check(spec: &Spec) -> Result<(), Refusal> {
    match selected(spec) {
        (EngineKind::Histogram, _) => histogram::check(spec),
        (EngineKind::Records, option) => records::check(spec, option),
        (EngineKind::Selection, option) => selection::check(spec, option),
        (EngineKind::Readout, _) => readout::check(spec),
    }
}

pub(super) fn build(spec: Spec, setting: &Setting, placement: Option<Placement>) -> Core {
    match selected(&spec) {
        (EngineKind::Histogram, _) => histogram::build(spec, setting, placement),
        (EngineKind::Records, option) => records::build(spec, setting, placement, option),
        (EngineKind::Selection, option) => selection::build(spec, option),
        (EngineKind::Readout, _) => readout::build(spec, setting, placement),
    }
}

/// Each set of choices that `spec` leaves open, in which a frame of `--frame-keys` is one run.
pub(super) fn candidates(spec: &Spec) -> Vec<Fixed> {
    let records = |option| {
        let engine = Some((EngineKind::Records, option));
        let spec = Spec { fixed: Fixed { engine, ..spec.fixed }, ..spec.clone() };
        records::check(&spec, option).map_or(Vec::new(), |()| records::candidates(&spec))
    };
    let each = match selected(spec) {
        (EngineKind::Histogram, _) => {
            [histogram::candidates(spec), records("--frame-keys")].concat()
        }
        (EngineKind::Records, option) => records(option),
        (EngineKind::Selection, _) => vec![spec.fixed],
        (EngineKind::Readout, _) => vec![readout::candidate(spec)],
    };
    let buffers = spec.fixed.buffers.map_or(1..=2, |buffers| buffers..=buffers);
    let buffered = |fixed| buffers.clone().map(move |n| Fixed { buffers: Some(n), ..fixed });
    each.into_iter().flat_map(buffered).collect()
}

impl Engine {
    /// One word for what holds a run, as reports give it.
    pub fn storage(&self) -> String {
        match self {
            Self::Histogram(histogram) => histogram.choices.storage.to_string(),
            Self::Records(_) => "records".into(),
            Self::Selection(_) => "selection".into(),
            Self::Readout(_) => "readout".into(),
        }
    }

    pub(super) fn in_words(&self) -> String {
        match self {
            Self::Histogram(histogram) => format!("{} storage", histogram.choices.storage),
            Self::Records(_) => "the record engine".into(),
            Self::Selection(_) => "the selection engine".into(),
            Self::Readout(_) => "the readout engine".into(),
        }
    }

    /// Log2 of the banks that keys can conflict in; 0 if there are none.
    pub fn bank_bits(&self) -> u32 {
        match self {
            Self::Histogram(histogram) => histogram.geometry.bank_bits,
            Self::Records(_) | Self::Selection(_) | Self::Readout(_) => 0,
        }
    }

    /// The depth of the CRN, which is also its latency in cycles.
    pub fn crn_levels(&self) -> u32 {
        match self {
            Self::Histogram(histogram) => histogram.geometry.crn_levels,
            Self::Records(_) | Self::Selection(_) | Self::Readout(_) => 0,
        }
    }

    /// The most that a frame may really take near line rate, if it is projected to take `cycles`.
    /// Where buffers take turns, a frame of a few dozen beats can take one more than its share.
    pub(super) fn with_margin(&self, cycles: f64) -> f64 {
        match self {
            Self::Histogram(_) | Self::Selection(_) => 1.02 * cycles + 1.0,
            Self::Records(_) => 1.02 * cycles,
            Self::Readout(_) => cycles,
        }
    }

    /// The option that sets the length of a run.
    pub fn run_option(&self) -> &'static str {
        match self {
            Self::Histogram(_) | Self::Readout(_) => "--count-bits",
            Self::Records(_) => "--max-frame",
            Self::Selection(_) => "--payload-bits",
        }
    }
}

impl Core {
    /// Sets that option so that a run holds `slots`, and gives the flags, unless it is far too many.
    pub(super) fn lengthen(&self, options: &mut Options, slots: u64) -> Option<String> {
        let bits = |number: u64| i64::from(u64::BITS - number.leading_zeros());
        let value = match &self.engine {
            Engine::Histogram(_) | Engine::Readout(_) => *options.count_bits.insert(bits(slots)),
            Engine::Records(_) => {
                return Some(records::lengthen(&self.spec, options, slots.try_into().ok()?));
            }
            Engine::Selection(_) => *options.payload_bits.insert((bits(slots - 1) + 7) / 8 * 8),
        };
        Some(format!("{} {value}", self.engine.run_option()))
    }

    /// Each way in which its large memories can be placed.
    pub(super) fn placements(&self) -> Vec<Placement> {
        match &self.engine {
            Engine::Histogram(histogram) => histogram.placements(&self.spec.board),
            Engine::Records(records) => records.sizes.placements(&self.spec.board),
            Engine::Selection(_) => Vec::new(),
            Engine::Readout(readout) => readout.placements(&self.spec.board),
        }
    }

    /// What `gen` says of the engine, and why it is as it is.
    pub fn summary(&self) -> Vec<Line> {
        match &self.engine {
            Engine::Histogram(histogram) => histogram.summary(self),
            Engine::Records(records) => records.summary(self),
            Engine::Selection(selection) => selection.summary(self),
            Engine::Readout(readout) => readout.summary(self),
        }
    }

    /// The engine's rows in the datasheet's first table.
    pub fn facts(&self) -> Vec<Line> {
        match &self.engine {
            Engine::Histogram(histogram) => histogram.facts(&self.spec),
            Engine::Records(records) => records.facts(),
            Engine::Selection(selection) => selection.facts(),
            Engine::Readout(readout) => readout.facts(&self.spec),
        }
    }

    /// What a run of `keys` keys takes, each drawn evenly from `values` of the universe's keys.
    pub fn work(&self, keys: u64, values: u64) -> Work {
        let run = Run::new(&self.spec, keys, values);
        match &self.engine {
            Engine::Histogram(histogram) => histogram.work(&self.spec, run),
            Engine::Records(records) => records.work(run),
            Engine::Selection(selection) => selection.work(run),
            Engine::Readout(readout) => readout.work(run),
        }
    }

    /// What a run of `keys` keys takes in their worst order, if their order is all that matters.
    pub fn worst_work(&self, keys: u64) -> Option<Work> {
        match &self.engine {
            Engine::Histogram(_) | Engine::Records(_) | Engine::Readout(_) => None,
            Engine::Selection(selection) => {
                Some(selection.worst_work(Run::new(&self.spec, keys, self.spec.universe)))
            }
        }
    }

    /// An idle core between a source and a sink that never wait. Each call sends a run as soon as
    /// the core takes it, and gives the cycle of its last beat out.
    pub fn timeline(&self) -> Box<dyn FnMut(&Work) -> f64 + '_> {
        match &self.engine {
            Engine::Histogram(histogram) => {
                let mut buffers = Buffers::new(&self.spec, histogram);
                Box::new(move |work| buffers.send(work))
            }
            Engine::Records(records) => {
                let mut stores = Stores::new(records);
                Box::new(move |work| stores.send(&work.run))
            }
            Engine::Selection(selection) => {
                let mut lists = Lists::new(selection);
                Box::new(move |work| lists.send(work))
            }
            Engine::Readout(readout) => Box::new(readout.timeline()),
        }
    }
}
