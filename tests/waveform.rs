//! The CRN's latency and its one write for each key, read from the waveform of a whole core.
#![cfg(feature = "cli")]

mod common;

use std::collections::{BTreeMap, HashMap};
use std::fs::File;
use std::io::BufReader;
use std::path::Path;

use dialsort::cosim::{Bench, BuildOptions, Slot};
use dialsort::generate;
use vcd::{Command, Value};

const SIGNALS: [&str; 5] = ["in_valid", "in_bin", "out_valid", "out_bin", "out_count"];

/// The ports of the CRN in one cycle, lowest bit first.
#[derive(Clone, Default)]
struct Sample(HashMap<&'static str, Vec<bool>>);

impl Sample {
    /// The share of `signal` that belongs to each of `lanes`.
    fn fields(&self, signal: &str, lanes: usize) -> Vec<i64> {
        let bits = &self.0[signal];
        let number = |bits: &[bool]| bits.iter().rev().fold(0, |n, &bit| 2 * n + i64::from(bit));
        bits.chunks(bits.len() / lanes).map(number).collect()
    }

    /// The fields of `signal` in the lanes that `valid` marks.
    fn valid_fields(&self, signal: &str, valid: &str, lanes: usize) -> Vec<i64> {
        let fields = self.fields(signal, lanes).into_iter().zip(&self.0[valid]);
        fields.filter_map(|(field, &valid)| valid.then_some(field)).collect()
    }
}

/// The CRN's ports just before each rising edge.
fn read_samples(path: &Path) -> Vec<Sample> {
    let mut parser = vcd::Parser::new(BufReader::new(File::open(path).unwrap()));
    let header = parser.parse_header().unwrap();
    let find = |path: &[&str]| {
        let below_top = [&["TOP", "dialsort"], path].concat();
        header.find_var(&below_top).or_else(|| header.find_var(&below_top[1..])).expect(path[0])
    };
    let clock = find(&["aclk"]).code;
    let signals = SIGNALS.map(|name| (name, find(&["crn", name])));

    let (mut samples, mut before, mut now) = (Vec::new(), Sample::default(), Sample::default());
    for command in parser {
        match command.unwrap() {
            Command::Timestamp(_) => before = now.clone(),
            Command::ChangeScalar(code, Value::V1) if code == clock => samples.push(before.clone()),
            Command::ChangeVector(code, value) => {
                for (name, var) in signals.iter().filter(|(_, var)| var.code == code) {
                    let mut bits: Vec<bool> = value.iter().map(|bit| bit == Value::V1).collect();
                    bits.reverse();
                    bits.resize(var.size as usize, false);
                    now.0.insert(name, bits);
                }
            }
            _ => {}
        }
    }
    samples
}

fn check_crn(lanes: usize, latency: usize) {
    let design = common::design(&format!("--lanes {lanes} --universe 32 --storage replicated"));
    let options = BuildOptions { trace: true };
    let core = common::build(&design, &generate::rtl(&design), options);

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
    let frame = common::frame_of(beats.iter().map(slots));

    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("crn.vcd");
    let mut bench = Bench::new(&core, 1, Some(&path)).unwrap();
    bench.traffic.idle = 0.2;
    common::send(&mut bench, frame).unwrap();
    bench.close().unwrap();

    // The pipeline starts full of random bits, which have left before the 32 bins are cleared.
    let samples = &read_samples(&path)[24..];
    let mut seen = Vec::new();
    for (cycle, (entering, leaving)) in samples.iter().zip(&samples[latency..]).enumerate() {
        let keys = entering.valid_fields("in_bin", "in_valid", lanes);
        let mut totals = BTreeMap::new();
        for &key in &keys {
            *totals.entry(key).or_insert(0) += 1;
        }
        let bins = leaving.valid_fields("out_bin", "out_valid", lanes);
        let counts = leaving.valid_fields("out_count", "out_valid", lanes);
        let mut writes: Vec<(i64, i64)> = bins.into_iter().zip(counts).collect();
        writes.sort_unstable();
        assert_eq!(writes, Vec::from_iter(totals), "sample {cycle}, keys {keys:?}");
        seen.extend((!keys.is_empty()).then_some(keys));
    }
    assert_eq!(seen, beats);
}

#[test]
fn sixteen_lanes_merge_in_four_cycles() {
    check_crn(16, 4);
}

#[test]
fn five_lanes_merge_in_three_cycles() {
    check_crn(5, 3);
}
