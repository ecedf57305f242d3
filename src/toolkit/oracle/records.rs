//! Keys with payloads, or from a wide universe: a stable sort by the standard library, in full beats.

use std::cmp::Reverse;
use std::collections::VecDeque;

use super::{Expected, Kept, Payload};
use crate::toolkit::spec::Spec;

pub struct Records {
    records: VecDeque<(i64, Payload)>,
    lanes: usize,
}

impl Records {
    /// `records` are in the order in which they came.
    pub fn new(spec: &Spec, mut records: Vec<(i64, Payload)>) -> Self {
        sort(spec, &mut records);
        Self { records: records.into(), lanes: spec.out_lanes() as usize }
    }
}

/// Leaves the records that come out, in order.
fn sort(spec: &Spec, records: &mut Vec<(i64, Payload)>) {
    match spec.descending {
        true => records.sort_by_key(|&(key, _)| Reverse(spec.rank(key))),
        false => records.sort_by_key(|&(key, _)| spec.rank(key)),
    }
    records.truncate(spec.limit.map_or(usize::MAX, |limit| limit as usize));
}

/// Now and then forgets the records that are past the limit already, since a run of the selection
/// engine may be longer than memory.
pub fn thin(spec: &Spec, records: &mut Vec<(i64, Payload)>) {
    if spec.limit.is_some_and(|limit| records.len() as u64 > 2 * u64::from(limit) + 4096) {
        sort(spec, records);
    }
}

impl Expected for Records {
    fn next_beat(&mut self, kept: &mut Kept) -> bool {
        let beat = self.records.drain(..self.lanes.min(self.records.len()));
        (kept.values, kept.payloads) = beat.unzip();
        self.records.is_empty()
    }
}
