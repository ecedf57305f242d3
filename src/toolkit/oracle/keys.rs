//! `--output keys`: each key as often as it came, in full beats.

use std::collections::VecDeque;

use super::{Expected, Kept};

pub struct Keys {
    /// The keys that are still to come, and their counts.
    counts: VecDeque<(i64, u64)>,
    lanes: usize,
}

impl Keys {
    pub fn new(mut counts: VecDeque<(i64, u64)>, lanes: u32, mut limit: u64) -> Self {
        counts.retain_mut(|(_, count)| {
            *count = limit.min(*count);
            limit -= *count;
            *count > 0
        });
        Self { counts, lanes: lanes as usize }
    }
}

impl Expected for Keys {
    fn next_beat(&mut self, kept: &mut Kept) -> bool {
        let kept = &mut kept.values;
        kept.clear();
        while kept.len() < self.lanes
            && let Some((key, count)) = self.counts.pop_front()
        {
            let taken = count.min((self.lanes - kept.len()) as u64);
            kept.resize(kept.len() + taken as usize, key);
            if taken < count {
                self.counts.push_front((key, count - taken));
            }
        }
        self.counts.is_empty()
    }
}
