//! The output beats that a histogram must come out as.

use crate::design::{Design, Output};

/// The part of one run that has not come out yet.
pub struct Expected {
    /// Keys and their counts, descending, so that the next is on top.
    counts: Vec<(i64, u64)>,
    output: Output,
    lanes: usize,
}

impl Expected {
    /// `counts` are each key present and its count, ascending.
    pub fn new(design: &Design, counts: impl Iterator<Item = (i64, u64)>) -> Self {
        let mut counts: Vec<_> = counts.collect();
        counts.reverse();
        Self { counts, output: design.output, lanes: design.lanes as usize }
    }

    /// The keys that are still to come, and their counts.
    pub fn counts(&self) -> &[(i64, u64)] {
        &self.counts
    }

    /// Overwrites `kept` with the values in the kept lanes of the next beat, and returns its TLAST.
    pub fn next_beat(&mut self, kept: &mut Vec<i64>) -> bool {
        kept.clear();
        match self.output {
            Output::Keys => {
                while kept.len() < self.lanes
                    && let Some((key, count)) = self.counts.pop()
                {
                    let taken = count.min((self.lanes - kept.len()) as u64);
                    kept.resize(kept.len() + taken as usize, key);
                    if taken < count {
                        self.counts.push((key, count - taken));
                    }
                }
            }
            Output::Counts => {
                kept.extend(
                    self.counts.pop().into_iter().flat_map(|(key, count)| [key, count as i64]),
                );
            }
        }
        self.counts.is_empty()
    }
}
