//! What the selector is told, and the time that it takes.

use serde::Serialize;

use crate::toolkit::spec::Spec;

/// `--percentiles`, as a section of the top module gives them.
#[derive(Serialize)]
pub struct Listed {
    pub count: u32,
    hundredths: String,
    pub listed: String,
}

impl Listed {
    pub fn of(spec: &Spec) -> Self {
        let literals: Vec<_> =
            spec.percentiles.0.iter().rev().map(|p| format!("14'd{p}")).collect();
        Self {
            count: literals.len() as u32,
            hundredths: literals.join(", "),
            listed: spec.percentiles.to_string().replace(',', ", "),
        }
    }
}

/// Cycles in which it works out the rank of one percentile, and reads no total of `bits`.
pub fn rank_cycles(bits: u32) -> u32 {
    bits + 14 + 3
}
