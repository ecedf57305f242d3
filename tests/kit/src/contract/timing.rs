//! The contract's cycle counts: those that the pipeline states, and the promised bounds.

use std::collections::{HashSet, VecDeque};

use dialsort::toolkit::cosim::{Asking, Error, Measurement};
use dialsort::toolkit::options::Output;
use dialsort::toolkit::oracle::{Beat, Slot};
use dialsort::toolkit::spec::Storage;
use dialsort::toolkit::workload::Distribution::*;

use super::{Rig, frame, frame_of, histogram};

/// What a hold adds to a frame's latency when the drain command is already waiting.
const DRAIN_COMMAND_CYCLES: u64 = 5;

/// Sends `frames` to an idle core, between neighbours that never wait.
pub fn measure(rig: &mut Rig, frames: &[Vec<Beat>]) -> Result<Measurement, Error> {
    rig.bench.asking = Asking::default();
    rig.bench.restart_measurement();
    rig.send(frames)?;
    Ok(rig.bench.measurement())
}

/// Needs a bench that has just been reset.
pub fn clearing(rig: &mut Rig) -> Result<(), Error> {
    let mut beats = VecDeque::from(rig.random_frame(1));
    let mut refusals = 0;
    rig.step(&mut beats, 1)?;
    while rig.bench.keys().0 == 0 {
        rig.step(&mut beats, 1)?;
        refusals += 1;
    }
    assert_eq!(refusals, rig.design.core().reset_cycles);
    rig.bench.run(&mut beats, |_, _| Ok(()))
}

pub fn pauses(rig: &mut Rig) -> Result<(), Error> {
    let banked = rig.design.core().chosen.storage == Some(Storage::Banked);
    let beats = rig.beats_in_a_run(100);
    let full = rig.random_frame(beats * rig.lanes());
    // Banked storage also waits for its queues, in which a frame with no keys leaves nothing.
    let first = if banked { frame_of([]) } else { full.clone() };
    let pause = measure(rig, &[first, frame_of([])])?.stalls_between_frames;
    let settle = u64::from(rig.design.core().pipeline.fill().cycles());
    match rig.design.core().buffers {
        1 => require!(pause > settle, "the only buffer was free after {pause} cycles"),
        _ => assert_eq!(pause, if banked { settle } else { 0 }),
    }

    if !banked {
        let measured = measure(rig, &vec![full; 3])?;
        assert_eq!((measured.stalls_in_frame, measured.ingest.cycles), (0, 3 * beats as u64));
    }
    Ok(())
}

/// A frame costs its distinct keys, not the universe.
pub fn latency(rig: &mut Rig) -> Result<(), Error> {
    let (design, lanes) = (rig.design, rig.lanes());
    let (min, max) = (design.spec.key_min, design.spec.key_max());
    let mut frames = vec![vec![], vec![min], vec![max], vec![max, min], rig.random_keys(160)];
    // Keys so far apart that few share a word of the occupancy map.
    frames.push((0..64).map(|n| min + n * design.spec.universe as i64 / 64).collect());
    for distribution in [Uniform, Skewed, Sorted, Reverse, AllEqual, Zipf, MultiplesOf16] {
        frames.extend([1, 40].map(|beats| rig.generated_keys(distribution, beats * lanes)));
    }

    let sheet = u64::from(design.core().pipeline.depth() + histogram(design).map.sweep_words)
        + u64::from(design.spec.queries) * DRAIN_COMMAND_CYCLES;
    for mut keys in frames {
        keys.truncate(rig.beats_in_a_run(keys.len()) * lanes);
        let (latency, distinct, _) = time(rig, frame(design, &keys), &keys)?;
        let bound = keys.len().div_ceil(lanes) as u64 + 2 * distinct + 200;
        require!(latency <= bound, "{latency} cycles, over the promised {bound}, for {keys:?}");

        // The datasheet leaves out what is queued for a bank. At a key a beat, nothing is.
        let mut beats = frame(design, &keys);
        if design.core().chosen.storage == Some(Storage::Banked) {
            keys.truncate(rig.beats_in_a_run(160));
            beats = frame_of(keys.iter().map(|&key| vec![Slot::Key(key)]));
        }
        let (latency, distinct, beats_out) = time(rig, beats, &keys)?;
        let bound = sheet + distinct + beats_out;
        require!(latency <= bound, "{latency} cycles, over the datasheet's {bound}, for {keys:?}");
    }
    Ok(())
}

/// A bin that is marked in error gives no wrong key, but costs the scanner a cycle. So a few keys
/// must take the same time in every lane and in both buffers.
pub fn same_in_every_lane(rig: &mut Rig) -> Result<(), Error> {
    let last = rig.design.spec.universe as usize - 1;
    let [one, other] = [(); 2].map(|()| rig.rng.usize(..=last));
    for bins in [&[][..], &[0], &[last], &[one], &[one, other]] {
        let mut times = HashSet::new();
        for lane in (0..rig.lanes()).flat_map(|lane| [lane; 2]) {
            let beat = |&bin| [vec![Slot::Empty; lane], vec![Slot::Key(rig.key(bin))]].concat();
            let beats = frame_of(bins.iter().map(beat));
            times.insert(measure(rig, &[beats])?.latency.unwrap().last_beat);
        }
        require!(times.len() == 1, "bins {bins:?} took {times:?} cycles");
    }
    Ok(())
}

/// The latency, distinct keys and output beats of a frame of `keys`.
fn time(rig: &mut Rig, beats: Vec<Beat>, keys: &[i64]) -> Result<(u64, u64, u64), Error> {
    let latency = measure(rig, &[beats])?.latency.unwrap().last_beat;
    let distinct = keys.iter().collect::<HashSet<_>>().len();
    let beats_out = match rig.design.spec.output {
        Output::Keys => keys.len().div_ceil(rig.lanes()),
        Output::Counts => distinct,
        Output::Cumulative | Output::Percentiles => unreachable!("these do not give the keys"),
    };
    Ok((latency, distinct as u64, beats_out.max(1) as u64))
}

pub fn a_pair_a_clock(rig: &mut Rig) -> Result<(), Error> {
    // The last keys, since the last pair waits for the scan to end. Even so, the smallest map
    // has an empty word after them.
    let kept = rig.design.spec.kept_keys() as usize;
    let len = kept.min(rig.beats_in_a_run(2048) * rig.lanes());
    let len = rig.design.spec.limit.map_or(len, |limit| len.min(limit as usize));
    let keys: Vec<i64> = (1..=len).map(|n| rig.key(kept - n)).collect();
    let measured = measure(rig, &[frame(rig.design, &keys)])?;
    let (pairs, cycles) = (measured.pairs.unwrap().pairs, measured.drain.cycles);
    require!(pairs == len as u64 && cycles <= pairs + 1, "{pairs} pairs in {cycles} cycles");
    Ok(())
}
