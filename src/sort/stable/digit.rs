//! The top bits of a span, and a stable counting pass.

use std::mem;

use crate::sort::rank::Rank;
use crate::sort::span::Span;

/// The bits of a bin from `shift` up.
#[derive(Clone, Copy)]
pub struct Digit {
    pub span: Span,
    shift: u32,
}

impl Digit {
    /// The top `bits` of the bins of `span`, or all that they have.
    pub fn top(span: Span, bits: u32) -> Self {
        Self { span, shift: span.bits().saturating_sub(bits) }
    }

    pub fn values(self) -> usize {
        (self.span.last_bin >> self.shift) as usize + 1
    }

    /// The ranks that have this `value`.
    pub fn part(self, value: usize) -> Span {
        self.span.part(value as u64, self.shift)
    }

    #[inline(always)]
    pub fn of(self, rank: impl Rank) -> usize {
        (self.span.bin(rank) >> self.shift) as usize
    }
}

/// Sets `counts` to how many `sources` have each `value`. Every eighth index goes to `meanwhile`.
#[inline(never)]
pub fn count<S>(
    sources: &[S],
    value: impl Fn(&S) -> usize,
    counts: &mut [u32],
    meanwhile: impl Fn(usize),
) {
    counts.fill(0);
    let (eights, rest) = sources.as_chunks::<8>();
    for (at, eight) in eights.iter().enumerate() {
        meanwhile(8 * at);
        eight.iter().for_each(|source| counts[value(source)] += 1);
    }
    rest.iter().for_each(|source| counts[value(source)] += 1);
}

/// A stable counting sort, as calls of `step(from, source, to)`. If `counts` are those of the same
/// values, each index of `sources` is once `from` and once `to`. Every fourth goes to `meanwhile`.
#[inline(never)]
pub fn place<S>(
    sources: &[S],
    value: impl Fn(&S) -> usize,
    counts: &mut [u32],
    meanwhile: impl Fn(usize),
    mut step: impl FnMut(usize, &S, usize),
) {
    counts.iter_mut().fold(0, |start, count| start + mem::replace(count, start));
    let mut claim = |source| {
        let next = &mut counts[value(source)];
        mem::replace(next, *next + 1) as usize
    };
    let (fours, rest) = sources.as_chunks::<4>();
    for (at, four) in fours.iter().enumerate() {
        meanwhile(4 * at);
        for (lane, source) in four.iter().enumerate() {
            step(4 * at + lane, source, claim(source));
        }
    }
    for (from, source) in (4 * fours.len()..).zip(rest) {
        step(from, source, claim(source));
    }
}
