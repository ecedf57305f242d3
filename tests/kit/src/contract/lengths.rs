//! Cases on the length of a run: where a frame is cut, full counters, and `--limit`.

use dialsort::toolkit::cosim::{Error, Traffic};
use dialsort::toolkit::options::Output;
use dialsort::toolkit::oracle::{Slot, SlotFormat};

use super::{Rig, frame, frame_of};

/// Just more than a byte counts.
const LARGE_BEATS: usize = 260;

pub fn longest_run(rig: &mut Rig) -> Result<(), Error> {
    let (limit, k) = (rig.design.core().run_beats as usize, rig.lanes());
    // One key throughout takes its counter as high as it can go.
    let full = |beats| vec![vec![Slot::Key(rig.hot_key()); k]; beats];
    let frames = [
        frame_of(full(limit)),
        frame_of(full(limit + 1)),
        frame_of([full(limit), vec![vec![]]].concat()),
        frame_of(full(3 * limit)),
    ];
    let runs = rig.send(&frames)?;
    let shape: Vec<_> = runs.iter().map(|run| (run.keys.len(), run.more)).collect();
    let given = |keys| rig.given(vec![rig.hot_key(); keys]).len();
    let (cut, whole) = ((given(limit * k), true), (given(limit * k), false));
    assert_eq!(shape, [whole, cut, (given(k), false), cut, (0, false), cut, cut, whole]);

    // `dropped` belongs to the run that held the key, on either side of a cut.
    let outside = rig.design.spec.key_max() + 1;
    if SlotFormat::of(&rig.design.spec).range().contains(&outside) {
        for (beat, flags) in [(limit - 1, [true, false, false]), (limit, [false, true, false])] {
            let mut frame = rig.random_frame((2 * limit + 1) * k);
            frame[beat].slots[0] = Slot::Key(outside);
            assert!(rig.send(&[frame])?.iter().map(|run| run.dropped).eq(flags));
        }
    }
    // The limit counts beats, not cycles.
    rig.bench.traffic = Traffic { idle: 0.5, backpressure: 0.5, sink_waits: false };
    let frame = rig.random_frame(2 * limit * k + 1);
    assert_eq!(rig.send(&[frame])?.len(), 3);
    Ok(())
}

/// Where a run is too long to fill: one that takes a counter past 16 bits is not cut.
pub fn long_run(rig: &mut Rig) -> Result<(), Error> {
    let lanes = rig.lanes();
    let beats = rig.beats_in_a_run((1 << 16) / lanes + 2);
    let mut frame = frame_of(vec![vec![Slot::Key(rig.key(1)); lanes]; beats]);
    frame[0].slots[0] = Slot::Key(rig.key(0));
    assert_eq!(rig.send(&[frame])?.len(), 1);
    Ok(())
}

/// Takes the counters of many bins, and of every lane, past a byte, or as far as they go. Each
/// frame goes twice, once to each buffer.
pub fn large_counts(rig: &mut Rig) -> Result<(), Error> {
    let (limit, lanes) = (rig.beats_in_a_run(LARGE_BEATS), rig.lanes());
    let bins = 0..rig.design.spec.universe.min(32) as usize;
    let mut beats: Vec<_> = bins.map(|bin| vec![Slot::Key(rig.key(bin)); lanes]).collect();
    // The CRN moves a key to its lowest lane, so the lanes below the one in question stay empty.
    let hot = Slot::Key(rig.hot_key());
    beats.extend((1..lanes).map(|n| [vec![Slot::Empty; n], vec![hot; lanes - n]].concat()));
    let frames = beats.into_iter().flat_map(|beat| vec![frame_of(vec![beat; limit]); 2]);
    rig.send(&frames.collect::<Vec<_>>()).map(drop)
}

/// Runs just short of the limit, at it and past it, of different keys and of one.
pub fn limit(rig: &mut Rig) -> Result<(), Error> {
    let (limit, lanes) = (rig.design.spec.limit.unwrap() as usize, rig.lanes());
    let most = rig.beats_in_a_run(500) * lanes;
    let pairs = rig.design.spec.output == Output::Counts;
    for len in [0, limit - 1, limit, limit + 1, 3 * limit + lanes].map(|len| len.min(most)) {
        for spread in [1, 3, len.max(1)] {
            let mut bins: Vec<_> =
                (0..len).map(|n| n % spread.min(rig.design.spec.universe as usize)).collect();
            let keys = |bins: &[usize]| bins.iter().map(|&bin| rig.key(bin)).collect::<Vec<_>>();
            let frames = [frame(rig.design, &keys(&bins))];
            bins.sort_unstable();
            bins.truncate(if pairs { bins.partition_point(|&bin| bin < limit) } else { limit });
            let expected = keys(&bins);
            let run = rig.send(&frames)?.remove(0);
            assert_eq!((run.keys, run.more, run.dropped), (expected, false, false));
        }
    }
    Ok(())
}
