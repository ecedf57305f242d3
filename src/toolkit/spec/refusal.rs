//! How the spec, an engine or a wrapper says that it will not build what was asked.

use std::ops::RangeInclusive;

use super::Spec;
use crate::toolkit::options::{Framing, Output};
use crate::toolkit::yaml;

/// Why a set of options describes no design.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("--{option} is {value}; choose a value from {min} to {max}")]
    Range { option: &'static str, value: String, min: i64, max: i64 },
    #[error("{option} {problem}")]
    Option { option: &'static str, problem: String },
    #[error("keys {min} to {max} do not fit in {bits} bits; {fix}")]
    KeysDoNotFit { min: i64, max: i64, bits: u32, fix: String },
    #[error(transparent)]
    BoardFile(#[from] yaml::Error),
    #[error("the target's {0}")]
    Board(String),
    /// `instead` tells of another engine that would fit.
    #[error("{fit}; {fix}{}", instead.as_ref().map_or(String::new(), |other| format!("\n{other}")))]
    DoesNotFit { fit: String, fix: String, instead: Option<String> },
}

impl Refusal {
    /// A sentence that starts with `option`.
    pub fn of<T>(option: &'static str, problem: impl Into<String>) -> Result<T, Self> {
        Err(Self::Option { option, problem: problem.into() })
    }
}

/// The value of `--<option>`, if it is given and in `range`.
pub(super) fn within<T: Copy + Into<i64> + TryFrom<i64>>(
    option: &'static str,
    value: Option<i64>,
    range: RangeInclusive<T>,
) -> Result<Option<T>, Refusal> {
    let (min, max) = ((*range.start()).into(), (*range.end()).into());
    let check = |value: i64| {
        let good = T::try_from(value).ok().filter(|_| (min..=max).contains(&value));
        good.ok_or(Refusal::Range { option, value: value.to_string(), min, max })
    };
    value.map(check).transpose()
}

/// Something that may be asked for, and that not everything is built with.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
    Float,
    Descending,
    Limit,
    /// Any but `tlast`.
    Framing,
    Field,
    FrameKeys,
    /// Any output but sorted keys.
    Summary,
    /// An output that is read from running totals.
    Totals,
    Queries,
    Kernel,
    /// `--top` or `--bottom`.
    Selection,
    /// Carried, or made by `--argsort`.
    Payloads,
    /// More than one.
    Channels,
    MaxFrame,
    StorePasses,
    Storage,
    ScanBins,
    CountBits,
    NoCrn,
}

impl Spec {
    /// The option that asks for `feature`, if it was given.
    pub fn uses(&self, feature: Feature) -> Option<&'static str> {
        let totals = matches!(self.output, Output::Cumulative | Output::Percentiles);
        let (given, option) = match feature {
            Feature::Float => (self.float, "--float"),
            Feature::Descending => (self.descending && !self.selects, "--descending"),
            Feature::Limit => (self.limit.is_some() && !self.selects, "--limit"),
            Feature::Framing => (self.framing != Framing::Tlast, "--framing"),
            Feature::Field => (self.field.is_some(), "--slot-bits or --key-field"),
            Feature::FrameKeys => (self.frame_keys.is_some(), "--frame-keys"),
            Feature::Summary => (self.output != Output::Keys, self.output.flag()),
            Feature::Totals => (totals, self.output.flag()),
            Feature::Queries => (self.queries, "--queries"),
            Feature::Kernel => (self.kernel.is_some(), "--kernel"),
            Feature::Selection => (self.selects, self.selection().map_or("", |given| given.0)),
            Feature::Payloads if self.argsort => (true, "--argsort"),
            Feature::Payloads => (self.payload_bits > 0, "--payload-bits"),
            Feature::Channels => (self.channels() > 1, "--channels"),
            Feature::MaxFrame => (self.fixed.max_frame.is_some(), "--max-frame"),
            Feature::StorePasses => (self.fixed.store_passes.is_some(), "--store-passes"),
            Feature::Storage => (self.fixed.storage.is_some(), "--storage"),
            Feature::ScanBins => (self.fixed.scan_bins.is_some(), "--scan-bins"),
            Feature::CountBits => (self.fixed.count_bits.is_some(), "--count-bits"),
            Feature::NoCrn => (self.fixed.no_crn == Some(true), "--no-crn"),
        };
        given.then_some(option)
    }

    /// The option of the first of `features` that was asked for.
    pub fn uses_any(&self, features: &[Feature]) -> Option<&'static str> {
        features.iter().find_map(|&feature| self.uses(feature))
    }

    /// Refuses each of `features`, for a reason that names the option that it conflicts with.
    pub fn refuse(&self, features: &[Feature], why: &str) -> Result<(), Refusal> {
        match self.uses_any(features) {
            Some(option) => Refusal::of(option, format!("{why}; drop one of them")),
            None => Ok(()),
        }
    }
}
