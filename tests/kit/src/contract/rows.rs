//! Cases for a scanner that reads a row of bins, whose counts are partly previews.

use dialsort::toolkit::cosim::Error;
use dialsort::toolkit::oracle::{Beat, Slot};
use dialsort::toolkit::plan::Engine;
use dialsort::toolkit::plan::histogram::Histogram;

use super::{Rig, frame, frame_of};

/// A size of the histogram, or `otherwise` for another engine, which must take these frames too.
fn size(rig: &Rig, of: fn(&Histogram) -> u32, otherwise: u32) -> u32 {
    match &rig.design.core().engine {
        Engine::Histogram(histogram) => of(histogram),
        _ => otherwise,
    }
}

/// Each count from just below a power of two to just above it, as far as any sum in a row carries.
fn counts_around_carries(rig: &Rig) -> Vec<usize> {
    let most = rig.beats_in_a_run(600) * rig.lanes();
    let powers = (0..=size(rig, |h| h.geometry.end_bits, 1).max(6) + 1).map(|bit| 1 << bit);
    let mut counts: Vec<_> = powers.flat_map(|n| [n - 1, n, n + 1]).collect();
    counts.retain(|&count| count > 0 && count + 2 * rig.lanes() <= most);
    counts.sort_unstable();
    counts.dedup();
    counts
}

/// A count on either side of every carry: in one lane's counter, in the sum over the lanes, and in
/// a row's running totals.
pub fn both_sides_of_every_carry(rig: &mut Rig) -> Result<(), Error> {
    let (lanes, width) = (rig.lanes(), size(rig, |h| h.choices.scan_bins, 1) as usize);
    let mut frames: Vec<Vec<Beat>> = Vec::new();
    for count in counts_around_carries(rig) {
        let bin = rig.rng.usize(..3 * width);
        let (hot, neighbours) = (rig.key(bin), [bin + 1, bin + width - 1].map(|bin| rig.key(bin)));
        // Merged in the CRN, among other keys of its row.
        frames.push(frame(rig.design, &[&vec![hot; count][..], &neighbours].concat()));
        // One a beat, all in one lane and then spread over them all.
        if count <= rig.beats_in_a_run(130) {
            for moves in [0, 1] {
                let lane = |beat| (lanes - 1 + moves * beat) % lanes;
                let beat = |beat| [vec![Slot::Empty; lane(beat)], vec![Slot::Key(hot)]].concat();
                frames.push(frame_of((0..count).map(beat)));
            }
        }
        // Shared out evenly over a row.
        let mut keys: Vec<_> = (0..count).map(|n| rig.key(width + n % width)).collect();
        rig.rng.shuffle(&mut keys);
        frames.push(frame(rig.design, &keys));
    }
    rig.send(&frames).map(drop)
}

/// Rows whose bins are empty, light, just light and just heavy, in every mixture. The frames use
/// the same few rows, so each finds the counts that an earlier one left behind.
pub fn light_and_heavy_bins(rig: &mut Rig) -> Result<(), Error> {
    let column_bits = size(rig, |h| h.geometry.column_bits, 0);
    let heavy = (1 << size(rig, |h| h.geometry.preview_bits, 1)) - 1;
    let mut frames = Vec::new();
    for round in 0..40 {
        let choices = [0, 0, 1, heavy - 1, heavy, heavy + 1, 3 * heavy];
        let choices = if round % 4 == 0 { &choices[3..4] } else { &choices[..3 + round % 5] };
        let mut keys = Vec::new();
        for bin in 0..(2 << column_bits).min(64) {
            keys.extend(vec![rig.key(bin); choices[rig.rng.usize(..choices.len())]]);
        }
        if round % 2 == 0 {
            rig.rng.shuffle(&mut keys);
        }
        frames.push(frame(rig.design, &keys));
    }
    rig.send(&frames).map(drop)
}
