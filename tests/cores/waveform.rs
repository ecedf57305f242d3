//! The CRN's latency and its one write for each key, read from the waveform of a whole core.

use std::collections::BTreeMap;

use dialsort::toolkit::cosim::{Bench, BuildOptions};
use dialsort::toolkit::files;
use dialsort::toolkit::oracle::Slot;
use dialsort::toolkit::view::waveform::{self, Sample};

const SIGNALS: [&str; 5] = ["in_valid", "in_bin", "out_valid", "out_bin", "out_count"];

fn check_crn(lanes: usize, latency: usize) {
    let design = testkit::design(&format!("--lanes {lanes} --universe 32 --storage replicated"));
    let options = BuildOptions { trace: true, kernel: false };
    let core = testkit::build(&design, &files::rtl(&design), options);

    let mut beats = vec![vec![7, 4, 7, 4], vec![1, 2, 2, 3], vec![9; lanes]];
    let mut rng = fastrand::Rng::with_seed(1);
    for choices in (2..=32).cycle().take(300) {
        beats.push((0..lanes).map(|_| rng.i64(0..choices)).collect());
    }
    let slots = |keys: &Vec<i64>| {
        let mut slots: Vec<Slot> = keys.iter().copied().map(Slot::Key).collect();
        while slots.len() < lanes {
            slots.insert(rng.usize(..=slots.len()), Slot::Empty);
        }
        slots
    };
    let frame = testkit::frame_of(beats.iter().map(slots));

    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("crn.vcd");
    let mut bench = Bench::new(&core, 1, Some(&path)).unwrap();
    bench.traffic.idle = 0.2;
    testkit::send(&mut bench, frame).unwrap();
    bench.close().unwrap();

    // The pipeline starts full of random bits, which have left before the 32 bins are cleared.
    let names = SIGNALS.map(|name| format!("crn.{name}"));
    let samples = &waveform::read(&path, "dialsort", &names).unwrap()[24..];
    let geometry = testkit::histogram(&design).geometry;
    let fields = |sample: &Sample, side: &str, name: &str, bits: u32| -> Vec<i64> {
        let valid =
            (0..design.spec.lanes).filter(|&lane| sample.bit(&format!("crn.{side}_valid"), lane));
        valid.map(|lane| sample.field(&format!("crn.{side}_{name}"), lane, bits).into()).collect()
    };
    let mut seen = Vec::new();
    for (cycle, (entering, leaving)) in samples.iter().zip(&samples[latency..]).enumerate() {
        let keys = fields(entering, "in", "bin", geometry.bin_bits);
        let mut totals = BTreeMap::new();
        for &key in &keys {
            *totals.entry(key).or_insert(0) += 1;
        }
        let bins = fields(leaving, "out", "bin", geometry.bin_bits);
        let counts = fields(leaving, "out", "count", geometry.step_bits);
        let mut writes: Vec<(i64, i64)> = bins.into_iter().zip(counts).collect();
        writes.sort_unstable();
        assert_eq!(writes, Vec::from_iter(totals), "sample {cycle}, keys {keys:?}");
        seen.extend((!keys.is_empty()).then_some(keys));
    }
    assert_eq!(seen, beats);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn sixteen_lanes_merge_in_four_cycles() {
    check_crn(16, 4);
}

#[test]
fn five_lanes_merge_in_three_cycles() {
    check_crn(5, 3);
}
