//! The contract of the selection engine.

use std::collections::VecDeque;

use dialsort::toolkit::cosim::{Error, Traffic};
use dialsort::toolkit::oracle::{Beat, Slot, SlotFormat};
use dialsort::toolkit::workload::Distribution::*;

use super::cores::selection;
use super::timing::measure;
use super::{Cases, Rig, frame, frame_of, records};

pub const CASES: Cases = &[
    ("equal keys keep their order", records::stability),
    ("every place of the list", every_place),
    ("keys that chase one another", chasing),
    ("the cycles of a run", cycles),
    ("the pause between runs", pauses),
    ("short runs and their flags", short_runs),
];

pub const LONG_CASES: Cases = &[
    ("a bad slot that waits", waiting_slot),
    ("keys that differ in one bit", one_bit),
    ("late keys", late_keys),
];

fn places(rig: &Rig) -> usize {
    rig.design.spec.limit.unwrap() as usize
}

/// A frame with one key in each beat, in `lane`.
fn in_lane(lane: usize, keys: impl IntoIterator<Item = i64>) -> Vec<Beat> {
    frame_of(keys.into_iter().map(|key| [vec![Slot::Empty; lane], vec![Slot::Key(key)]].concat()))
}

/// A full list, and then a key that ties with each of its places, or falls just before it.
fn every_place(rig: &mut Rig) -> Result<(), Error> {
    let places = places(rig);
    let frames: Vec<_> = (0..=2 * places + 1)
        .step_by(places.div_ceil(40) | 1)
        .map(|last| {
            let bins = (0..places).map(|place| 2 * place + 1).chain([last]);
            frame(rig.design, &bins.map(|bin| rig.key(bin)).collect::<Vec<_>>())
        })
        .collect();
    rig.send(&frames).map(drop)
}

/// A key is compared while the one before it is on its way in. These drift towards the best, so
/// that most enter the list, close to one another and often level.
fn chasing(rig: &mut Rig) -> Result<(), Error> {
    let (places, lanes) = (places(rig), rig.lanes());
    for idle in [0.0, 0.3] {
        rig.bench.traffic.idle = idle;
        let mut frames = Vec::new();
        for spread in [2, 3, 5, places + 2, 4 * places] {
            for len in [places + 3, 3 * places + 8 * lanes] {
                let bins: Vec<_> =
                    (0..len).map(|n| (len - n) / 4 + rig.rng.usize(..spread)).collect();
                let keys: Vec<_> = bins.into_iter().map(|bin| rig.key(bin)).collect();
                frames.push(frame(rig.design, &keys));
            }
        }
        rig.send(&frames)?;
    }
    Ok(())
}

/// Each comparator must heed each bit: that of every lane against a settled bar, and those of the
/// list's places. Keys start from a random one, so that floats of both signs come.
fn one_bit(rig: &mut Rig) -> Result<(), Error> {
    let (places, lanes, spec) = (places(rig), rig.lanes(), &rig.design.spec);
    let mut frames = Vec::new();
    for (bit, round) in
        (0..spec.bin_bits()).flat_map(|bit| (0..lanes.max(8)).map(move |n| (bit, n)))
    {
        let one = rig.random_keys(1)[0];
        let other = spec.key_min + ((one - spec.key_min) ^ 1 << bit);
        for (many, late) in [(one, other), (other, one)] {
            let mut beats = frame(rig.design, &vec![many; places]);
            beats.last_mut().unwrap().last = false;
            beats.extend(in_lane(round % lanes, [late]));
            beats.last_mut().unwrap().gap = [4 * lanes as u64 + 12, 0][round / lanes % 2];
            frames.push(beats);
        }
    }
    rig.send(&frames).map(drop)
}

/// The best keys come at the end of a long run, where positions have their high bits set.
fn late_keys(rig: &mut Rig) -> Result<(), Error> {
    let (lanes, worst) = (rig.lanes(), rig.key(rig.design.spec.kept_keys() as usize - 1));
    let mut frames = Vec::new();
    for beats in (1..=16).map(|bit| (1 << bit) / lanes + 1) {
        let mut keys = vec![worst; rig.beats_in_a_run(beats) * lanes];
        keys.iter_mut().rev().take(places(rig)).for_each(|key| *key = rig.key(0));
        frames.push(frame(rig.design, &keys));
    }
    rig.send(&frames).map(drop)
}

/// The cycles that full beats of `keys` spend in the feeder: for each beat, one for each key that
/// beats the bar, and at least one. A filter that let more through would give no wrong key.
fn feeding(rig: &Rig, keys: &[i64]) -> u64 {
    let (spec, lanes, places) = (&rig.design.spec, rig.lanes(), places(rig));
    let bin = |key: i64| {
        let rank = spec.rank(key).unwrap();
        if spec.descending { !rank } else { rank }
    };
    // From the feeder giving an item to the bar that it sets: its multiplexer, the list and the bar.
    let lag = lanes.next_power_of_two().ilog2().div_ceil(2) as u64 + 3;
    let (mut list, mut on_the_way) = (Vec::new(), VecDeque::<(u64, u64)>::new());
    let (mut before, mut now) = (0, 0);
    for beat in keys.chunks(lanes) {
        // It is filtered in the cycle before the feeder takes the beat ahead of it.
        while let Some((_, bin)) = on_the_way.pop_front_if(|&mut (fed, _)| fed + lag < before) {
            list.insert(list.partition_point(|&other| other <= bin), bin);
        }
        let passes = |&bin: &u64| list.get(places - 1).is_none_or(|&bar| bin < bar);
        let passed: Vec<_> = beat.iter().map(|&key| bin(key)).filter(passes).collect();
        on_the_way.extend((now..).zip(passed.iter().copied()));
        (before, now) = (now, now + passed.len().max(1) as u64);
    }
    now
}

/// A run takes exactly that, the stated latency and its beats out, alone and behind another.
fn cycles(rig: &mut Rig) -> Result<(), Error> {
    let (places, lanes, core) = (places(rig), rig.lanes(), rig.design.core());
    let turnaround = u64::from(selection(rig.design).unwrap().turnaround());
    for distribution in [Uniform, Sorted, Reverse, AllEqual, Zipf] {
        for beats in [1, 3, places + 60] {
            let keys = rig.generated_keys(distribution, rig.beats_in_a_run(beats) * lanes);
            let (fed, given) = (feeding(rig, &keys), keys.len().min(places) as u64);
            let beats = frame(rig.design, &keys);
            let alone = measure(rig, std::slice::from_ref(&beats))?;
            let latency = alone.latency.unwrap().last_beat;
            let total = fed + u64::from(core.latency.fixed) + given;
            assert_eq!(alone.ingest.cycles + latency, total, "{distribution}, {} keys", keys.len());
            require!(latency <= core.latency.cycles(0, 0, given), "a latency of {latency}");
            assert_eq!(alone.drain.cycles, given);

            let period = match core.buffers {
                1 => fed + turnaround - places as u64 + given,
                _ if beats.len() as u64 >= turnaround + 4 => fed,
                _ => continue,
            };
            let three = measure(rig, &vec![beats; 3])?.sustained_out.unwrap();
            assert_eq!(three.cycles, period * u64::from(3 - core.buffers), "{distribution}");
        }
    }
    Ok(())
}

/// The datasheet's pause, or its shortest run with none, is exact where no key waits. That run is
/// within the promised 16 beats more than the list holds.
fn pauses(rig: &mut Rig) -> Result<(), Error> {
    let (places, core) = (places(rig), rig.design.core());
    let turnaround = selection(rig.design).unwrap().turnaround() as usize;
    require!(turnaround <= places + 16, "a turnaround of {turnaround}");
    for beats in [turnaround - 1, turnaround, places + 16].map(|beats| rig.beats_in_a_run(beats)) {
        let frames = vec![in_lane(0, rig.random_keys(beats)); 3];
        let measured = measure(rig, &frames)?;
        let busy = turnaround - places + beats.min(places);
        let paused = if core.buffers == 1 { 2 * busy } else { busy.saturating_sub(beats) };
        assert_eq!((measured.stalls_in_frame, measured.stalls_between_frames), (0, paused as u64));
    }
    Ok(())
}

/// Runs that end while others wait for the sink keep their own keys and flags. However long they
/// wait, one lane is never stopped inside a run.
fn short_runs(rig: &mut Rig) -> Result<(), Error> {
    let (places, lanes) = (places(rig), rig.lanes());
    let bad = bad_slots(rig).pop().unwrap_or(Slot::Empty);
    for (idle, backpressure) in [(0.0, 0.0), (0.0, 0.5), (0.0, 0.9), (0.6, 0.3)] {
        rig.bench.traffic = Traffic { idle, backpressure, sink_waits: false };
        let mut frames = Vec::new();
        for _ in 0..60 {
            let most = [1, lanes, 3 * lanes, places.min(20) + 8 * lanes][rig.rng.usize(..4)];
            let len = rig.rng.usize(..=most.min(rig.beats_in_a_run(most) * lanes));
            let mut frame = rig.random_frame(len);
            let beat = rig.rng.usize(..frame.len());
            if let Some(slot) = frame[beat].slots.last_mut().filter(|_| rig.rng.bool()) {
                *slot = bad;
            }
            frames.push(frame);
        }
        let stalls = measure(rig, &frames)?.stalls_in_frame;
        require!(lanes > 1 || stalls == 0, "one lane stalled for {stalls} cycles inside runs");
    }
    Ok(())
}

/// One of each kind of slot that the design drops.
fn bad_slots(rig: &Rig) -> Vec<Slot> {
    let (spec, format) = (&rig.design.spec, SlotFormat::of(&rig.design.spec));
    // The highest pattern of a float is a NaN.
    let keys = [spec.key_max(), spec.key_max() + 1].into_iter();
    let outside = keys.filter(|&key| format.range().contains(&key) && spec.rank(key).is_none());
    let partial = (format.bytes() > 1).then(|| Slot::Partial { key: rig.key(0), keep: 1 });
    outside.map(Slot::Key).chain(partial).collect()
}

/// Keys that get better stall every beat, so a bad slot waits in each stage of its lane.
fn waiting_slot(rig: &mut Rig) -> Result<(), Error> {
    let (lanes, beats) = (rig.lanes(), rig.beats_in_a_run(7));
    let keys: Vec<_> = (0..beats * lanes).rev().map(|bin| rig.key(bin)).collect();
    let (clean, mut frames) = (frame(rig.design, &keys), Vec::new());
    for bad in bad_slots(rig) {
        for slot in 0..keys.len() {
            let mut spoiled = clean.clone();
            spoiled[slot / lanes].slots[slot % lanes] = bad;
            frames.extend([spoiled, clean.clone()]);
        }
    }
    let runs = rig.send(&frames)?;
    assert!(runs.iter().enumerate().all(|(n, run)| run.dropped == (n % 2 == 0)));
    Ok(())
}
