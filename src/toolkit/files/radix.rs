//! What the files of a kernel for records say of its keys: the host, the driver and the testbench.

use std::collections::BTreeSet;

use serde::Serialize;

use super::interface::{PortLine, port_lines};
use super::scripts::Target;
use super::vectors::scatter;
use crate::toolkit::float::Float;
use crate::toolkit::oracle::SlotFormat;
use crate::toolkit::plan::{Plan, literal};

#[derive(Serialize)]
pub struct Records {
    argsort: bool,
    descending: bool,
    drop_nan: bool,
    order: &'static str,
    payload_bytes: u32,
    /// Of a float, or 0.
    exponent_bits: u32,
    /// Bytes of addresses that the registers take.
    span: u32,
}

impl Records {
    pub fn of(plan: &Plan) -> Option<Self> {
        let (spec, kernel) = (&plan.spec, plan.kernel()?);
        kernel.radix.as_ref().map(|_| Self {
            argsort: spec.argsort,
            descending: spec.descending,
            drop_nan: spec.drop_nan,
            order: spec.order_in_words(),
            payload_bytes: spec.payload_bits / 8,
            exponent_bits: spec.float_format().map_or(0, Float::exponent_bits),
            span: 1 << kernel.control_bits,
        })
    }
}

#[derive(Serialize)]
pub struct Bench<'a> {
    #[serde(flatten)]
    target: Target<'a>,
    ports: Vec<PortLine>,
    key_bytes: u32,
    records: u64,
    patience: u64,
    /// The keys that records are given. The first `kept` are in order, and the rest out of range.
    keys: Vec<String>,
    kept: usize,
}

impl<'a> Bench<'a> {
    pub fn of(plan: &'a Plan) -> Option<Self> {
        let (spec, kernel) = (&plan.spec, plan.kernel().filter(|own| own.radix.is_some())?);
        let (all, ranks) = (spec.kept_keys(), spec.ranks());
        let chosen: BTreeSet<_> = (0..22).map(|n| scatter(n) % all).chain([0, all - 1]).collect();
        let mut keys: Vec<_> = chosen.iter().map(|&index| spec.kept_key(index)).collect();
        if spec.descending {
            keys.reverse();
        }
        let outside = match spec.drop_nan {
            true => [ranks.start - 1, ranks.end].map(|rank| spec.key_at(rank)),
            false => [spec.key_min - 1, spec.key_max() + 1],
        };
        keys.extend(outside.iter().filter(|key| SlotFormat::of(spec).range().contains(key)));
        Some(Self {
            target: Target::of(plan),
            ports: port_lines(plan.top().ports),
            key_bytes: spec.key_bits / 8,
            records: kernel.max_keys.min(u64::from(24 * spec.lanes + 101)),
            patience: plan.patience(),
            keys: keys.into_iter().map(|key| literal(spec.key_bits, key)).collect(),
            kept: chosen.len(),
        })
    }
}
