//! The sorters that need no other library.

use std::hint::black_box;
use std::mem;
use std::ops::BitXor;

use serde::Serialize;

/// Why a sorter is in the benchmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// This crate on one thread, told the range if there is one.
    Ours,
    /// This crate on one thread, finding the range.
    Unbounded,
    /// This crate on the thread pool.
    Parallel,
    /// A library that a user could pick instead.
    Peer,
    /// A textbook loop.
    Baseline,
    /// Not a sort: the least that one must do.
    Limit,
}

#[derive(Clone, Copy)]
pub struct Sorter {
    pub name: &'static str,
    pub role: Role,
    /// Takes keys, and the universe that they are below.
    pub bounded: Option<fn(&mut [u32], u32)>,
    pub full_range: Option<fn(&mut [i32])>,
}

impl Sorter {
    pub fn new(
        name: &'static str,
        role: Role,
        bounded: fn(&mut [u32], u32),
        full_range: Option<fn(&mut [i32])>,
    ) -> Self {
        Self { name, role, bounded: Some(bounded), full_range }
    }
}

pub fn built_in() -> Vec<Sorter> {
    // An error leaves the keys unsorted, which the benchmark reports.
    let ours = |keys: &mut [u32], universe| _ = crate::sort_bounded(keys, 0..universe);
    let parallel = |keys: &mut [u32], universe| _ = crate::par_sort_bounded(keys, 0..universe);
    vec![
        Sorter::new("dialsort", Role::Ours, ours, Some(crate::sort)),
        Sorter::new("dialsort with no range", Role::Unbounded, |keys, _| crate::sort(keys), None),
        Sorter::new("dialsort parallel", Role::Parallel, parallel, Some(crate::par_sort)),
        Sorter::new(
            "sort_unstable",
            Role::Peer,
            |keys, _| keys.sort_unstable(),
            Some(<[i32]>::sort_unstable),
        ),
        Sorter::new("counting sort", Role::Baseline, counting_sort, None),
        Sorter::new("the paper's loop", Role::Baseline, papers_loop, Some(papers_radix)),
        Sorter::new(
            "read and fill",
            Role::Limit,
            |keys, _| read_and_fill(keys),
            Some(read_and_fill),
        ),
    ]
}

fn histogram(keys: impl Iterator<Item = usize>, bins: usize) -> Vec<usize> {
    let mut counts = vec![0; bins];
    keys.for_each(|bin| counts[bin] += 1);
    counts
}

/// The classic stable pass: count, take prefix sums, and move each key to its place.
fn distribute<T: Copy>(from: &[T], to: &mut [T], bins: usize, bin: impl Fn(T) -> usize) {
    let mut next = histogram(from.iter().map(|&key| bin(key)), bins);
    next.iter_mut().fold(0, |start, count| start + mem::replace(count, start));
    for &key in from {
        to[next[bin(key)]] = key;
        next[bin(key)] += 1;
    }
}

fn counting_sort(keys: &mut [u32], universe: u32) {
    let from = keys.to_vec();
    distribute(&from, keys, universe as usize, |key| key as usize);
}

fn papers_loop(mut keys: &mut [u32], universe: u32) {
    let counts = histogram(keys.iter().map(|&key| key as usize), universe as usize);
    for (key, count) in (0..).zip(counts) {
        keys[..count].fill(key);
        keys = &mut keys[count..];
    }
}

/// Four passes of a byte each, from the lowest.
fn papers_radix(keys: &mut [i32]) {
    let mut scratch = vec![0; keys.len()];
    let byte = |place: usize| move |key: i32| usize::from((key ^ i32::MIN).to_le_bytes()[place]);
    for place in [0, 2] {
        distribute(keys, &mut scratch, 256, byte(place));
        distribute(&scratch, keys, 256, byte(place + 1));
    }
}

fn read_and_fill<T: Copy + Default + BitXor<Output = T>>(keys: &mut [T]) {
    crate::sort::Vectors::widest().run(
        #[inline(always)]
        || keys.fill(black_box(keys.iter().fold(T::default(), |all, &key| all ^ key))),
    );
}
