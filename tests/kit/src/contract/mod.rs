//! The contract of the core's ports, as one suite that fits any design and any RTL.
//!
//! The bench compares every beat with the software sorter. The assertions here add what it cannot
//! know: answers worked out apart from it, that a case was really reached, and cycle counts.

/// `assert!` with a message, which keeps the words by which `make mutate` knows a failed assertion.
macro_rules! require {
    ($holds:expr, $($message:tt)+) => {
        assert!($holds, "assertion failed: {}", format_args!($($message)+))
    };
}

mod lengths;
mod queries;
mod records;
mod rows;
mod selection;
mod timing;

use std::collections::{BTreeSet, VecDeque};
use std::panic::{self, AssertUnwindSafe};

use clap::ValueEnum;
use dialsort::toolkit::cosim::{Asking, Bench, Dut, Error, OutputBeat, Traffic};
use dialsort::toolkit::options::Output;
use dialsort::toolkit::oracle::{Beat, Slot, SlotFormat};
use dialsort::toolkit::plan::histogram::Histogram;
use dialsort::toolkit::plan::{Engine, Plan};
use dialsort::toolkit::workload::Distribution;
use fastrand::Rng;

use super::cores::{self, frame, frame_of, histogram, send};

type Case = fn(&mut Rig) -> Result<(), Error>;

type Cases = &'static [(&'static str, Case)];

const CASES: Cases = &[
    ("the time to clear", timing::clearing),
    ("a key at every distance", a_key_at_every_distance),
    ("holes", holes),
    ("every distribution", every_distribution),
    ("light and heavy bins", rows::light_and_heavy_bins),
    ("awkward neighbours", awkward_neighbours),
    ("the paper's example", papers_example),
    ("short frames", short_frames),
    ("partly kept slots", partly_kept_slots),
    ("the edges of the universe", edges_of_the_universe),
    ("a blocked sink", blocked_sink),
];

const HISTOGRAM_CASES: Cases =
    &[("pauses in the input", timing::pauses), ("latency", timing::latency)];

/// These take the square of the lanes, many full runs, or many sweeps of the universe.
const LONG_CASES: Cases = &[
    ("duplicates in a beat", duplicates_in_a_beat),
    ("reset", reset_at_any_moment),
    ("both sides of every carry", rows::both_sides_of_every_carry),
];

const LONG_HISTOGRAM_CASES: Cases = &[
    ("keys close together", keys_close_together),
    ("large counts", lengths::large_counts),
    ("the same time in every lane", timing::same_in_every_lane),
];

/// The longest run that the suite fills, in beats.
const LONGEST_RUN: u64 = 5000;

/// Panics unless `core` keeps the contract. Each case starts from power-up.
pub fn check(core: &Dut) {
    for (seed, case) in (1..).zip(cases(core.design(), true)) {
        Rig::new(core, seed).run(case);
    }
}

/// For large designs: powers up once, and leaves out the long cases.
pub fn check_briefly(core: &Dut) {
    let mut rig = Rig::new(core, 1);
    cases(core.design(), false).for_each(|case| rig.run(case));
}

/// Those that apply to `design`. None returns early for a design that it does not suit.
fn cases(design: &Plan, long: bool) -> impl Iterator<Item = &'static (&'static str, Case)> {
    let (own, own_long) = match design.core().engine {
        Engine::Histogram(_) => (HISTOGRAM_CASES, LONG_HISTOGRAM_CASES),
        Engine::Records(_) => (records::CASES, &[][..]),
        Engine::Selection(_) => (selection::CASES, selection::LONG_CASES),
        Engine::Readout(_) => panic!("it has no output stream; `readout::check` is its suite"),
    };
    let fills = design.core().run_beats <= LONGEST_RUN;
    let sets: [(bool, Cases); 11] = [
        (true, CASES),
        (fills, &[("the longest run", lengths::longest_run)]),
        (!fills, &[("a long run", lengths::long_run)]),
        (true, own),
        (design.spec.output == Output::Counts, &[("a pair a clock", timing::a_pair_a_clock)]),
        (design.spec.drop_nan, &[("NaNs", nans)]),
        (design.spec.limit.is_some(), &[("the limit", lengths::limit)]),
        (design.spec.queries, queries::CASES),
        (long, LONG_CASES),
        (long, own_long),
        (long && design.spec.queries, &[("reset with a run held", queries::reset_while_held)]),
    ];
    sets.into_iter().filter(|set| set.0).flat_map(|set| set.1)
}

struct Rig<'a> {
    design: &'a Plan,
    bench: Bench,
    rng: Rng,
}

impl<'a> Rig<'a> {
    fn new(core: &'a Dut, seed: u64) -> Self {
        let (design, bench) = (core.design(), Bench::new(core, seed, None));
        let bench =
            bench.unwrap_or_else(|error| panic!("power-up, with {}: {error}", design.flags()));
        Self { design, bench, rng: Rng::with_seed(seed) }
    }

    fn run(&mut self, (name, case): &(&str, Case)) {
        self.bench.restart_measurement();
        self.bench.traffic = Traffic::default();
        self.bench.asking = Asking {
            // A query may sweep the universe, and the suite has thousands of runs.
            queries: if self.design.spec.queries && histogram(self.design).geometry.depth <= 2048 {
                2
            } else {
                0
            },
            traffic: Traffic { idle: 0.3, backpressure: 0.3, sink_waits: false },
            ..Asking::default()
        };
        let cause = match panic::catch_unwind(AssertUnwindSafe(|| case(self))) {
            Ok(Ok(())) => return,
            Ok(Err(error)) => error.to_string(),
            Err(_) => "the assertion above".into(),
        };
        panic!("{name}, with {}: {cause}", self.design.flags());
    }

    fn lanes(&self) -> usize {
        self.design.spec.lanes as usize
    }

    /// The key of `bin`, counted without any NaNs that are dropped. It wraps in a small universe.
    fn key(&self, bin: usize) -> i64 {
        let spec = &self.design.spec;
        spec.key_of(spec.ranks().start + bin as u64 % spec.kept_keys())
    }

    /// The key with the most bits set, as far as the universe allows.
    fn hot_key(&self) -> i64 {
        let spec = &self.design.spec;
        if spec.drop_nan { spec.kept_key(0) } else { spec.key_max() }
    }

    fn random_keys(&mut self, len: usize) -> Vec<i64> {
        let spec = &self.design.spec;
        (0..len).map(|_| spec.kept_key(self.rng.u64(..spec.kept_keys()))).collect()
    }

    fn generated_keys(&mut self, distribution: Distribution, len: usize) -> Vec<i64> {
        let (universe, bank_bits) =
            (self.design.spec.kept_keys(), self.design.core().engine.bank_bits());
        let bins = distribution.keys(universe, bank_bits, len as u64, self.rng.u64(..));
        bins.map(|bin| self.key(bin as usize)).collect()
    }

    /// Cycles to wait before a reset. Each reset costs a sweep, so a large universe gets few.
    fn reset_delays(&self) -> Vec<u64> {
        match self.design.spec.universe {
            _ if cores::records(self.design).is_some() => (0..200).step_by(7).collect(),
            _ if self.design.spec.selects => (0..48).collect(),
            ..=64 => (0..80).collect(),
            65..=1024 => vec![0, 3, 17, 45],
            _ => vec![3],
        }
    }

    fn random_frame(&mut self, len: usize) -> Vec<Beat> {
        frame(self.design, &self.random_keys(len))
    }

    /// `wanted`, or as many beats as still make one run.
    fn beats_in_a_run(&self, wanted: usize) -> usize {
        wanted.min(self.design.core().run_beats as usize)
    }

    /// What comes out of a run of `keys`: those in the universe, in order, as far as `--limit`.
    fn given(&self, keys: impl IntoIterator<Item = i64>) -> Vec<i64> {
        let design = self.design;
        let mut keys: Vec<_> =
            keys.into_iter().filter(|&key| design.spec.rank(key).is_some()).collect();
        keys.sort_by_key(|&key| design.spec.rank(key));
        if design.spec.descending {
            keys.reverse();
        }
        let limit = design.spec.limit.map_or(usize::MAX, |limit| limit as usize);
        match design.spec.output {
            Output::Counts => keys.chunk_by(i64::eq).take(limit).flatten().copied().collect(),
            _ => keys.into_iter().take(limit).collect(),
        }
    }

    /// The same, for each run of `frames`.
    fn given_runs(&self, frames: &[Vec<Beat>]) -> Vec<Vec<i64>> {
        let key = |slot: &Slot| if let Slot::Key(key) = *slot { Some(key) } else { None };
        let runs =
            frames.iter().flat_map(|frame| frame.chunks(self.design.core().run_beats as usize));
        runs.map(|run| self.given(run.iter().flat_map(|beat| &beat.slots).filter_map(key)))
            .collect()
    }

    /// Sends `frames` back to back, and returns their runs.
    fn send(&mut self, frames: &[Vec<Beat>]) -> Result<Vec<OutputBeat>, Error> {
        let runs = send(&mut self.bench, frames.concat())?;
        assert_eq!(runs.iter().filter(|run| !run.more).count(), frames.len());
        require!(runs.iter().map(|run| &run.keys).eq(&self.given_runs(frames)), "{runs:?}");
        Ok(runs)
    }

    fn step(&mut self, beats: &mut VecDeque<Beat>, cycles: u64) -> Result<(), Error> {
        (0..cycles).try_for_each(|_| self.bench.step(beats).map(drop))
    }
}

fn papers_example(rig: &mut Rig) -> Result<(), Error> {
    let keys = [3, 1, 3, 5, 1, 3, 5, 3].map(|bin| rig.key(bin));
    let runs = rig.send(&[frame(rig.design, &keys)])?;
    let mut keys = [1, 1, 3, 3, 3, 3, 5, 5].map(|bin| rig.key(bin)).to_vec();
    keys.truncate(rig.given(keys.clone()).len());
    if rig.design.spec.universe > 5 && rig.beats_in_a_run(8) * rig.lanes() >= 8 {
        let payloads = runs[0].payloads.clone();
        assert_eq!(runs, [OutputBeat { keys, payloads, last: true, ..OutputBeat::default() }]);
    }
    Ok(())
}

/// The first two patterns defeat the paper's adjacent-pair rule.
fn duplicates_in_a_beat(rig: &mut Rig) -> Result<(), Error> {
    let lanes = rig.lanes();
    let mut beats: Vec<Vec<usize>> = vec![vec![7, 4, 7, 4], vec![1, 2, 2, 3]];
    beats.extend((1..=lanes).map(|period| (0..lanes).map(|lane| lane % period).collect()));
    let keys = |bins: &[usize]| bins.iter().map(|&bin| rig.key(bin)).collect::<Vec<_>>();
    let mut frames: Vec<_> = beats.iter().map(|bins| frame(rig.design, &keys(bins))).collect();

    // Every pair of lanes is the only equal pair of some beat.
    let pairs = (0..lanes).flat_map(|right| (0..right).map(move |left| (left, right)));
    frames.push(frame_of(pairs.map(|(left, right)| {
        (0..lanes).map(|lane| Slot::Key(rig.key(if lane == right { left } else { lane }))).collect()
    })));
    rig.send(&frames).map(drop)
}

/// A counter is read again while its last sum is at each stage of the way back to memory.
fn a_key_at_every_distance(rig: &mut Rig) -> Result<(), Error> {
    let lanes = rig.lanes();
    let hot = Slot::Key(rig.hot_key());
    let mut frames = Vec::new();
    for distance in 1..=24 {
        // Between its visits come other keys, or nothing; it returns to its lane, or to another.
        for (filler, moves) in [(Slot::Key(rig.key(0)), 0), (Slot::Empty, 0), (Slot::Empty, 1)] {
            frames.push(frame_of((0..=2 * distance).map(|beat| {
                let mut slots = vec![filler; lanes];
                if beat % distance == 0 {
                    slots[moves * (beat / distance) % lanes] = hot;
                }
                slots
            })));
        }
    }
    // Three keys at random mix the distances.
    let few = [0, 1, 2].map(|bin| rig.key(bin));
    let keys: Vec<i64> = (0..100 * lanes).map(|_| few[rig.rng.usize(..3)]).collect();
    frames.push(frame(rig.design, &keys));
    // No sum may be forwarded into the next frame.
    frames.extend(vec![frame_of([vec![hot; lanes]]); 6]);
    rig.send(&frames).map(drop)
}

fn short_frames(rig: &mut Rig) -> Result<(), Error> {
    let k = rig.lanes();
    let lengths = [0, 1, k - 1, k, k + 1, 0, 0, 2 * k - 1, 2 * k, 2 * k + 1, 0];
    let frames = lengths.map(|len| rig.random_frame(len));
    let together = rig.send(&frames)?;
    let mut alone = Vec::new();
    for frame in frames {
        alone.extend(rig.send(&[frame])?);
    }
    // The bench draws new payloads each time, and has checked them.
    let bare = |run| OutputBeat { payloads: Vec::new(), ..run };
    assert!(alone.into_iter().map(bare).eq(together.into_iter().map(bare)));

    // Every place in a beat at which one key can give way to the next.
    let steps = (1..=2 * k + 1).map(|first| [vec![rig.key(0); first], vec![rig.key(1); k + 1]]);
    let frames: Vec<_> = steps.map(|keys| frame(rig.design, &keys.concat())).collect();
    rig.send(&frames).map(drop)
}

fn holes(rig: &mut Rig) -> Result<(), Error> {
    let lanes = rig.lanes();
    let full = vec![Slot::Key(rig.key(1)); lanes];
    let mut frames = vec![
        frame_of([full.clone(), vec![]]),
        frame_of([vec![], full.clone(), vec![], full]),
        frame_of([vec![], vec![], vec![]]),
    ];
    for density in [0.1, 0.5, 0.9] {
        let keys = rig.random_keys(12 * lanes);
        let mut slot = |&key| if rig.rng.f64() < density { Slot::Key(key) } else { Slot::Empty };
        frames.push(frame_of(keys.chunks(lanes).map(|keys| keys.iter().map(&mut slot).collect())));
    }
    assert!(rig.send(&frames)?.iter().all(|run| !run.dropped));
    Ok(())
}

/// Puts `bad` in `lane` of a frame's first beat, then of its last, then alone in a frame. Only
/// those frames may be flagged.
fn expect_dropped(rig: &mut Rig, bad: Slot, lane: usize) -> Result<(), Error> {
    let good = vec![Slot::Key(rig.key(1)); rig.lanes()];
    let mut spoiled = good.clone();
    spoiled[lane] = bad;
    let runs = rig.send(&[
        frame_of([spoiled.clone(), good.clone()]),
        frame_of([good.clone()]),
        frame_of([good.clone(), spoiled]),
        frame_of([vec![bad]]),
        frame_of([good]),
    ])?;
    assert_eq!(runs.iter().filter(|run| run.dropped).count(), 3, "{bad:?}");
    Ok(())
}

fn partly_kept_slots(rig: &mut Rig) -> Result<(), Error> {
    // Every pattern of a key's own bytes, and each byte alone kept and alone missing.
    let format = SlotFormat::of(&rig.design.spec);
    let singles = (0..format.bytes()).flat_map(|byte| [1 << byte, format.whole() ^ 1 << byte]);
    let keeps: BTreeSet<u64> = (1..16).chain(singles).collect();
    for &keep in keeps.range(1..format.whole()) {
        let lane = rig.rng.usize(..rig.lanes());
        expect_dropped(rig, Slot::Partial { key: rig.key(1), keep }, lane)?;
    }
    Ok(())
}

fn edges_of_the_universe(rig: &mut Rig) -> Result<(), Error> {
    let (min, max) = (rig.design.spec.key_min, rig.design.spec.key_max());
    let [first, last] = [0, rig.design.spec.kept_keys() - 1].map(|bin| rig.key(bin as usize));
    let runs = rig.send(&[frame(rig.design, &[last, first])])?;
    let both = &[first, last][..if rig.design.spec.limit == Some(1) { 1 } else { 2 }];
    require!(runs[0].more || (runs[0].keys == both && !runs[0].dropped), "{runs:?}");

    // The neighbours of the universe, the ends of the slot, and keys that one lost bit would alias.
    let slot = SlotFormat::of(&rig.design.spec).range();
    let mut outside = vec![max + 1, min - 1, *slot.start(), *slot.end()];
    outside.extend((0..32).flat_map(|bit| [min + (1 << bit), min - (1 << bit)]));
    outside.retain(|key| slot.contains(key) && !(min..=max).contains(key));
    for (index, &key) in outside.iter().enumerate() {
        expect_dropped(rig, Slot::Key(key), index % rig.lanes())?;
    }
    if let Some(&key) = outside.first() {
        let in_lane = |lane| frame_of([[vec![Slot::Empty; lane], vec![Slot::Key(key)]].concat()]);
        let frames: Vec<_> = (0..rig.lanes()).map(in_lane).collect();
        assert!(rig.send(&frames)?.iter().all(|run| run.dropped && run.keys.is_empty()));
    }
    Ok(())
}

/// With `--drop-nan`: each NaN that one bit parts from an infinity is dropped, and each number that
/// one bit parts from a NaN is kept.
fn nans(rig: &mut Rig) -> Result<(), Error> {
    let float = rig.design.spec.float_format().unwrap();
    let mut numbers = Vec::new();
    for infinity in ["inf", "-inf"].map(|text| float.parse(text).unwrap()) {
        for bit in 0..float.bits() - 1 {
            let key = (infinity ^ 1 << bit) | u64::from(infinity >> bit & 1 == 1);
            match float.value(key).is_nan() {
                true => (0..rig.lanes().min(4)).try_for_each(|n| {
                    expect_dropped(rig, Slot::Key(key as i64), (4 * bit as usize + n) % rig.lanes())
                })?,
                false => numbers.push(key),
            }
        }
        numbers.push(infinity);
    }
    let frames: Vec<_> =
        numbers.iter().map(|&key| frame(rig.design, &vec![key as i64; rig.lanes()])).collect();
    assert!(rig.send(&frames)?.iter().all(|run| !run.dropped && !run.keys.is_empty()));
    Ok(())
}

fn every_distribution(rig: &mut Rig) -> Result<(), Error> {
    let mut frames = Vec::new();
    for &distribution in Distribution::value_variants() {
        frames.push(frame(rig.design, &rig.generated_keys(distribution, 60 * rig.lanes() + 1)));
    }
    // Every bin, or a stretch that crosses many words of the occupancy map.
    let bins = 0..rig.design.spec.universe.min(2048) as usize;
    frames.push(frame(rig.design, &bins.map(|bin| rig.key(bin)).collect::<Vec<_>>()));
    rig.send(&frames).map(drop)
}

/// One lane marks a few bits of one word of the occupancy map, at each of its levels. Random keys
/// seldom share a word, and dense ones hide a wrong bit behind a right one.
fn keys_close_together(rig: &mut Rig) -> Result<(), Error> {
    let Histogram { geometry, map, .. } = histogram(rig.design);
    let mut frames = Vec::new();
    // A lane's previews have a bitmap of their own, with a word for each row.
    let shifts = (0..map.levels).map(|level| geometry.column_bits + level * map.index_bits);
    for shift in shifts.chain(geometry.previewed.then_some(0)) {
        for lane in (0..rig.lanes()).cycle().take(64) {
            frames.push(frame_of((0..6).map(|_| {
                let bin = rig.rng.usize(..1 << map.index_bits) << shift;
                [vec![Slot::Empty; lane], vec![Slot::Key(rig.key(bin))]].concat()
            })));
        }
    }
    rig.send(&frames).map(drop)
}

fn awkward_neighbours(rig: &mut Rig) -> Result<(), Error> {
    for (idle, backpressure, sink_waits) in [
        (0.0, 0.0, true),
        (0.7, 0.0, false),
        (0.0, 0.9, false),
        (0.3, 0.4, true),
        (0.5, 0.5, false),
    ] {
        rig.bench.traffic = Traffic { idle, backpressure, sink_waits };
        let lengths = [30, 0, 1, 8, 2, 0, 20].map(|beats| rig.rng.usize(..=beats * rig.lanes()));
        let frames = lengths.map(|len| rig.random_frame(len));
        rig.send(&frames)?;
    }
    Ok(())
}

/// Every queue fills to its brim, and must then stop what feeds it in time.
fn blocked_sink(rig: &mut Rig) -> Result<(), Error> {
    let lanes = rig.lanes();
    for lengths in [vec![200 * lanes, 3, 40 * lanes], vec![1; 40]] {
        let frames: Vec<_> = lengths.iter().map(|&len| rig.random_frame(len)).collect();
        let mut beats = VecDeque::from(frames.concat());
        rig.bench.traffic.backpressure = 1.0;
        rig.step(&mut beats, u64::from(rig.design.core().reset_cycles) + 1500)?;
        rig.bench.traffic.backpressure = 0.0;
        let runs = send(&mut rig.bench, beats.into())?;
        require!(runs.iter().map(|run| &run.keys).eq(&rig.given_runs(&frames)), "{runs:?}");
    }
    Ok(())
}

/// Resets while the core clears, takes frames in and sends them out. A frame follows at once.
fn reset_at_any_moment(rig: &mut Rig) -> Result<(), Error> {
    #[derive(Clone, Copy)]
    enum Phase {
        Clearing,
        Ingest,
        Drain,
    }
    let lanes = rig.lanes();
    for delay in rig.reset_delays() {
        for phase in [Phase::Clearing, Phase::Ingest, Phase::Drain] {
            let mut frames = [8, 30, 30].map(|beats| rig.random_frame(beats * lanes));
            // A flag must not outlive reset either.
            frames[1][0].slots[0] = Slot::Key(*SlotFormat::of(&rig.design.spec).range().end());
            let mut beats = VecDeque::from(frames.concat());
            rig.bench.traffic.backpressure = if rig.rng.bool() { 0.0 } else { 0.7 };
            let before = rig.bench.keys();
            let waiting = |now: (u64, u64)| match phase {
                Phase::Clearing => false,
                Phase::Ingest => now.0 == before.0,
                Phase::Drain => now.1 == before.1,
            };
            if matches!(phase, Phase::Clearing) {
                rig.bench.reset(1)?;
            }
            while waiting(rig.bench.keys()) {
                rig.step(&mut beats, 1)?;
            }
            rig.step(&mut beats, delay)?;
            rig.bench.reset(if rig.rng.u8(..4) > 0 { 1 } else { rig.rng.u64(2..20) })?;

            // The same keys again, in both buffers, so that a count left behind would show.
            frames[1][0].slots[0] = Slot::Empty;
            rig.bench.traffic.backpressure = 0.0;
            assert!(rig.send(&frames)?.iter().all(|run| !run.dropped));
        }
    }
    Ok(())
}
