//! The contract of any framing, key field and output. `contract` needs TLAST and whole keys.
//!
//! The bench checks every cycle against the oracle. The answers here come from the pictures
//! themselves, by a plain sort, so that the oracle is checked too.

use std::collections::VecDeque;
use std::iter;

use dialsort::toolkit::cosim::{Asking, Bench, Dut, Error, Traffic};
use dialsort::toolkit::options::{Framing, Output};
use dialsort::toolkit::oracle::{Beat, Slot, SlotFormat};
use dialsort::toolkit::plan::Plan;
use fastrand::Rng;

type Case = fn(&mut Rig) -> Result<(), Error>;

const CASES: &[(&str, Case)] = &[
    ("frames of every kind", frames_of_every_kind),
    ("every length", every_length),
    ("keys outside the universe", keys_outside),
    ("a blocked sink", blocked_sink),
    ("the longest run", longest_run),
    ("joining a picture", joining),
    ("short pictures", short_pictures),
    ("a source that never waits", never_waiting),
    ("reset", reset_at_any_moment),
];

/// Panics unless `core` keeps the contract.
pub fn check(core: &Dut) {
    let design = core.design();
    for (seed, (name, case)) in (1..).zip(CASES) {
        let result = Bench::new(core, seed, None).and_then(|mut bench| {
            bench.asking = Asking::default();
            case(&mut Rig { design, bench, rng: Rng::with_seed(seed) })
        });
        if let Err(error) = result {
            panic!("{name}, with {}: {error}", design.flags());
        }
    }
}

/// One run of the output: each key with the number beside it, or with 0.
#[derive(Debug, Default, PartialEq)]
struct Run {
    items: Vec<(i64, u64)>,
    dropped: bool,
    more: bool,
}

struct Rig<'a> {
    design: &'a Plan,
    bench: Bench,
    rng: Rng,
}

impl Rig<'_> {
    /// A frame of full beats, `width` to a line where the design leaves that open.
    fn frame(&mut self, width: u64, mut bin: impl FnMut(&mut Rng) -> u64) -> Vec<Beat> {
        let design = self.design;
        let length = u64::from(design.spec.frame_length);
        let (width, lines) = match design.spec.framing {
            Framing::Tlast => (width, 1),
            Framing::Video => (width, length),
            Framing::Fixed | Framing::None => (length, 1),
        };
        let mut key = || Slot::Key(design.spec.key_at(bin(&mut self.rng) % design.spec.universe));
        let beat = |n| Beat {
            slots: (0..design.spec.lanes).map(|_| key()).collect(),
            start: n == 0,
            last: (n + 1) % width == 0,
            ..Beat::default()
        };
        (0..width * lines).map(beat).collect()
    }

    fn random_frame(&mut self, width: u64) -> Vec<Beat> {
        self.frame(width, |rng| rng.u64(..))
    }

    fn send(&mut self, beats: Vec<Beat>) -> Result<Vec<Run>, Error> {
        let (mut runs, mut items) = (Vec::new(), Vec::new());
        self.bench.run(&mut VecDeque::from(beats), |_, beat| {
            let Some(beat) = beat else { return Ok(()) };
            items.extend(beat.keys.iter().map(|&key| (key, beat.count.unwrap_or(0))));
            if beat.last {
                let items = std::mem::take(&mut items);
                runs.push(Run { items, dropped: beat.dropped, more: beat.more });
            }
            Ok(())
        })?;
        Ok(runs)
    }

    fn step(&mut self, beats: &mut VecDeque<Beat>, cycles: u64) -> Result<(), Error> {
        (0..cycles).try_for_each(|_| self.bench.step(beats).map(drop))
    }

    /// Sends whole frames back to back, and requires their answers.
    fn expect(&mut self, frames: &[Vec<Beat>]) -> Result<(), Error> {
        let expected: Vec<_> = frames.iter().flat_map(|frame| runs(self.design, frame)).collect();
        assert_eq!(self.send(frames.concat())?, expected, "{}", self.design.flags());
        Ok(())
    }
}

/// What a frame must come out as.
fn runs(design: &Plan, frame: &[Beat]) -> Vec<Run> {
    let chunks = frame.chunks(design.core().run_beats as usize);
    let last = chunks.len() - 1;
    let run = |(index, beats): (usize, &[Beat])| {
        let slots = beats.iter().flat_map(|beat| &beat.slots);
        let rank =
            |slot: &Slot| if let Slot::Key(key) = *slot { design.spec.rank(key) } else { None };
        let mut ranks: Vec<_> = slots.clone().filter_map(rank).collect();
        ranks.sort_unstable();
        let dropped = ranks.len() < slots.count();
        Run { items: items(design, &ranks), dropped, more: index < last }
    };
    chunks.enumerate().map(run).collect()
}

fn items(design: &Plan, sorted: &[u64]) -> Vec<(i64, u64)> {
    let total = sorted.len() as u64;
    let mut items: Vec<(u64, u64)> = match design.spec.output {
        _ if sorted.is_empty() => Vec::new(),
        Output::Keys => sorted.iter().map(|&rank| (rank, 0)).collect(),
        Output::Counts => sorted.chunk_by(u64::eq).map(|all| (all[0], all.len() as u64)).collect(),
        Output::Cumulative => (0..design.spec.universe)
            .map(|rank| (rank, sorted.partition_point(|&other| other <= rank) as u64))
            .collect(),
        Output::Percentiles => (design.spec.percentiles.0.iter())
            .map(|&hundredths| (total * u64::from(hundredths)).div_ceil(10_000).max(1))
            .map(|place| (sorted[place as usize - 1], total))
            .collect(),
    };
    if design.spec.descending {
        items.reverse();
    }
    items.truncate(design.spec.limit.map_or(usize::MAX, |limit| limit as usize));
    items.into_iter().map(|(rank, number)| (design.spec.key_at(rank), number)).collect()
}

fn frames_of_every_kind(rig: &mut Rig) -> Result<(), Error> {
    let top = rig.design.spec.universe - 1;
    for (idle, backpressure, sink_waits) in [(0.0, 0.0, false), (0.5, 0.0, true), (0.2, 0.7, false)]
    {
        rig.bench.traffic = Traffic { idle, backpressure, sink_waits };
        let mut frames = Vec::new();
        for width in [1, 2, 3, 7, 20] {
            let (one, mut next) = (rig.rng.u64(..), 0..);
            frames.push(rig.random_frame(width));
            frames.extend([0, top, one].map(|bin| rig.frame(width, |_| bin)));
            frames.push(rig.frame(width, |_| next.next().unwrap()));
            frames.push(rig.frame(width, |rng| if rng.bool() { 0 } else { top }));
            frames.push(rig.frame(width, |rng| one / 2 + rng.u64(..3)));
        }
        rig.expect(&frames)?;
    }
    Ok(())
}

/// A percentile's place is rounded, and each number of keys rounds it another way.
fn every_length(rig: &mut Rig) -> Result<(), Error> {
    let frames: Vec<_> = (1..=40).map(|width| rig.random_frame(width)).collect();
    rig.expect(&frames)
}

fn keys_outside(rig: &mut Rig) -> Result<(), Error> {
    let (design, slot) = (rig.design, SlotFormat::of(&rig.design.spec).range());
    // With --drop-nan, the highest pattern is a NaN.
    let outside = [design.spec.key_min - 1, design.spec.key_max() + 1, *slot.start(), *slot.end()];
    let mut frames = Vec::new();
    for key in
        outside.into_iter().filter(|key| slot.contains(key) && design.spec.rank(*key).is_none())
    {
        let [mut first, mut last, mut all, clean] = [(); 4].map(|()| rig.random_frame(3));
        first[0].slots[0] = Slot::Key(key);
        *last.last_mut().unwrap().slots.last_mut().unwrap() = Slot::Key(key);
        all.iter_mut().for_each(|beat| beat.slots.fill(Slot::Key(key)));
        frames.extend([first, clean.clone(), last, all, clean]);
    }
    rig.expect(&frames)
}

fn blocked_sink(rig: &mut Rig) -> Result<(), Error> {
    for width in [1, 30] {
        let frames: Vec<_> =
            (0..if width == 1 { 80 } else { 12 }).map(|_| rig.random_frame(width)).collect();
        let mut beats = VecDeque::from(frames.concat());
        rig.bench.traffic.backpressure = 1.0;
        rig.step(&mut beats, u64::from(rig.design.core().reset_cycles) + 1500)?;
        rig.bench.traffic.backpressure = 0.0;
        let expected: Vec<_> = frames.iter().flat_map(|frame| runs(rig.design, frame)).collect();
        assert_eq!(rig.send(beats.into())?, expected);
    }
    Ok(())
}

/// Frames on each side of what the counters hold, of one key and of many.
fn longest_run(rig: &mut Rig) -> Result<(), Error> {
    let lines =
        if rig.design.spec.framing == Framing::Video { rig.design.spec.frame_length } else { 1 };
    let width = rig.design.core().run_beats / u64::from(lines);
    if rig.design.core().run_beats > 2000 {
        // Too long to fill often, so take one counter as far as it goes, or past 16 bits.
        let wide = (1 << 16) / u64::from(rig.design.spec.lanes * lines) + 1;
        let frame = rig.frame(wide.min(width.saturating_add(1)), |_| 1);
        return rig.expect(&[frame]);
    }
    let mut frames = Vec::new();
    for width in [width.max(1), width + 1, 2 * width + 1] {
        frames.extend([rig.frame(width, |_| 1), rig.random_frame(width)]);
    }
    rig.expect(&frames)
}

/// Nothing counts before a picture starts, or after its last line.
fn joining(rig: &mut Rig) -> Result<(), Error> {
    if rig.design.spec.framing != Framing::Video {
        return Ok(());
    }
    let [missed, first, second] = [(); 3].map(|()| rig.random_frame(4));
    let expected: Vec<_> =
        [&first, &second].into_iter().flat_map(|f| runs(rig.design, f)).collect();
    let beats = [&missed[1..], &first, &missed[2..], &missed[1..], &second, &missed[1..]].concat();
    assert_eq!(rig.send(beats)?, expected);
    Ok(())
}

/// A picture that is cut short comes out flagged, and the next one is whole.
fn short_pictures(rig: &mut Rig) -> Result<(), Error> {
    if rig.design.spec.framing != Framing::Video {
        return Ok(());
    }
    let (mut beats, mut expected) = (Vec::new(), Vec::new());
    for width in [2, 1] {
        let whole = width * rig.design.spec.frame_length as usize;
        for kept in (1..whole).take(6).chain(iter::once(whole - 1)).filter(|&kept| kept > 0) {
            for repeats in [1, 2] {
                let [short, next] = [(); 2].map(|()| rig.random_frame(width as u64));
                for _ in 0..repeats {
                    expected.extend(runs(rig.design, &short[..kept]));
                    expected.last_mut().unwrap().dropped = true;
                    beats.extend_from_slice(&short[..kept]);
                }
                expected.extend(runs(rig.design, &next));
                beats.extend(next);
            }
        }
    }
    for backpressure in [0.0, 0.6] {
        rig.bench.traffic = Traffic { idle: backpressure / 2.0, backpressure, sink_waits: false };
        assert_eq!(rig.send(beats.clone())?, expected);
    }
    Ok(())
}

/// Frames exactly as close together as the datasheet allows.
fn never_waiting(rig: &mut Rig) -> Result<(), Error> {
    let Some(spacing) = rig.design.core().spacing else { return Ok(()) };
    let lines =
        if rig.design.spec.framing == Framing::Video { rig.design.spec.frame_length } else { 1 };
    rig.bench.never_waits = true;
    for width in [1, spacing.cycles / u64::from(lines)].map(|width| width.max(1)) {
        let (top, mut next) = (rig.design.spec.universe - 1, 0..);
        let mut frames: Vec<_> =
            (0..4).map(|_| rig.frame(width, |_| next.next().unwrap())).collect();
        frames.extend([
            rig.frame(width, |_| top),
            rig.random_frame(width),
            rig.random_frame(width),
        ]);
        let beats = frames[0].len() as u64;
        if let Some(blanking) = spacing.blanking(beats) {
            frames.iter_mut().skip(1).for_each(|frame| frame[0].gap = blanking);
            rig.expect(&frames)?;
        }
    }
    Ok(())
}

fn reset_at_any_moment(rig: &mut Rig) -> Result<(), Error> {
    let clearing = u64::from(rig.design.core().reset_cycles);
    for delay in (0..200).step_by(if clearing < 300 { 3 } else { 70 }) {
        let frames = [3, 9, 4].map(|width| rig.random_frame(width));
        rig.step(&mut VecDeque::from(frames.concat()), delay)?;
        rig.bench.reset(1)?;
        rig.expect(&frames)?;
    }
    Ok(())
}
