//! `--output counts`: a beat for each key present, with its count.

use std::collections::VecDeque;

use super::Expected;

pub struct Counts(VecDeque<(i64, u64)>);

impl Counts {
    pub fn new(counts: &[(i64, u64)]) -> Self {
        Self(counts.iter().copied().collect())
    }
}

impl Expected for Counts {
    fn next_beat(&mut self, kept: &mut Vec<i64>) -> bool {
        kept.clear();
        kept.extend(self.0.pop_front().into_iter().flat_map(|(key, count)| [key, count as i64]));
        self.0.is_empty()
    }
}
