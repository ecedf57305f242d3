//! The outputs of 64 bits: a key and a number in each beat.

use std::collections::VecDeque;
use std::iter::Peekable;

use super::{Expected, Kept};
use crate::toolkit::options::{Output, Percentiles};
use crate::toolkit::spec::Spec;

/// A key, the number beside it, and how many keys of the input the beat stands for.
type Pair = (i64, u64, u64);

pub struct Pairs(Peekable<Box<dyn Iterator<Item = Pair>>>);

impl Pairs {
    /// `counts` has each key present, in the order of the output.
    pub fn new(spec: &Spec, counts: VecDeque<(i64, u64)>, limit: u64) -> Self {
        let limit = limit.try_into().unwrap_or(usize::MAX);
        let pairs: Box<dyn Iterator<Item = Pair>> = match spec.output {
            Output::Cumulative if !counts.is_empty() => Box::new(cumulative(spec.clone(), counts)),
            Output::Percentiles if !counts.is_empty() => {
                Box::new(percentiles(&spec.percentiles, &counts).into_iter())
            }
            _ => Box::new(counts.into_iter().take(limit).map(|(key, count)| (key, count, count))),
        };
        Self(pairs.peekable())
    }
}

fn cumulative(spec: Spec, mut counts: VecDeque<(i64, u64)>) -> impl Iterator<Item = Pair> {
    let mut total = 0;
    (0..spec.universe).map(move |bin| {
        let key = spec.key_of(bin);
        let count = counts.front().filter(|next| next.0 == key).map_or(0, |next| next.1);
        counts.drain(..usize::from(count > 0));
        total += count;
        (key, total, count)
    })
}

fn percentiles(list: &Percentiles, counts: &VecDeque<(i64, u64)>) -> Vec<Pair> {
    let keys: u64 = counts.iter().map(|&(_, count)| count).sum();
    let pair = |(index, &hundredths): (usize, &u32)| {
        let mut total = 0;
        let reached = counts.iter().find(|&&(_, count)| {
            total += count;
            total * u64::from(Percentiles::WHOLE) >= keys * u64::from(hundredths)
        });
        let weight = if index + 1 == list.0.len() { keys } else { 0 };
        (reached.expect("all of the keys are 100%").0, keys, weight)
    };
    list.0.iter().enumerate().map(pair).collect()
}

impl Expected for Pairs {
    fn next_beat(&mut self, kept: &mut Kept) -> bool {
        let pair = self.0.next();
        kept.values.clear();
        kept.values.extend(pair.into_iter().flat_map(|(key, number, _)| [key, number as i64]));
        kept.weight = pair.map(|(.., weight)| weight);
        self.0.peek().is_none()
    }
}
