//! `--output counts`: a beat for each key present, with its count.

use std::collections::VecDeque;

use super::{Expected, Kept};

pub struct Counts(VecDeque<(i64, u64)>);

impl Counts {
    pub fn new(mut counts: VecDeque<(i64, u64)>, limit: u64) -> Self {
        counts.truncate(limit.try_into().unwrap_or(usize::MAX));
        Self(counts)
    }
}

impl Expected for Counts {
    fn next_beat(&mut self, kept: &mut Kept) -> bool {
        let kept = &mut kept.values;
        kept.clear();
        kept.extend(self.0.pop_front().into_iter().flat_map(|(key, count)| [key, count as i64]));
        self.0.is_empty()
    }
}
