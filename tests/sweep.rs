//! Lint and the contract suite on designs with seeded random options. `make sweep` runs the long one.
#![cfg(feature = "cli")]

mod common;

use std::sync::Mutex;
use std::{panic, thread};

use common::{Folder, contract, report};
use dialsort::toolkit::design::{Design, DesignError, Options, Output, Storage, StorageChoice};
use fastrand::Rng;

/// Each storage at the most lanes and at the most bins that it allows, and records likewise.
const LARGEST: &[&str] = &[
    "--lanes 128 --universe 1048576 --storage banked",
    "--lanes 128 --universe 300 --storage replicated --count-bits 8",
    "--lanes 128 --universe 20 --storage registers --output counts",
    "--lanes 2 --universe 1048576 --storage replicated --buffers 1",
    "--lanes 3 --universe 4096 --storage registers --count-bits 12",
    "--lanes 11 --universe 1000000 --storage banked --queries --key-min -500000",
    "--lanes 128 --universe 8 --payload-bits 8",
    "--lanes 2 --float --payload-bits 256 --max-frame 5000",
];

/// A number from `low` to `2^bits`. Each width is as likely, and so are powers of two and their
/// neighbours, at which widths change.
fn size(rng: &mut Rng, low: i64, bits: u32) -> i64 {
    let power = 1 << rng.u32(1..=bits);
    let size = if rng.bool() { power + rng.i64(-1..=1) } else { rng.i64(power / 2..=power) };
    size.clamp(low, 1 << bits)
}

/// Most designs are small, since the time to compile a model grows with its size.
fn random_options(rng: &mut Rng) -> Options {
    use StorageChoice::*;
    let storage =
        [Auto, Registers, Registers, Replicated, Replicated, Banked, Banked][rng.usize(..7)];
    let lane_bits = if rng.u8(..12) == 0 { 5 } else { 3 };
    let bin_bits = match storage {
        Registers => 8,
        _ if rng.u8(..5) == 0 => 20,
        _ => 12,
    };
    let (lanes, universe) = (size(rng, 1, lane_bits), size(rng, 2, bin_bits));
    let key_min = match rng.u8(..8) {
        0 => i32::MIN.into(),
        1 => (1 << 32) - universe,
        2 | 3 => -rng.i64(1..=2 * universe),
        4 => rng.i64(1..100_000),
        _ => 0,
    };
    let counts = rng.u8(..3) == 0;
    Options {
        lanes: Some(lanes),
        universe: Some(universe),
        key_min: Some(key_min),
        key_bits: [None, None, Some(16), Some(32)][rng.usize(..4)],
        count_bits: Some([8, 32, rng.i64(8..=12), rng.i64(8..=32)][rng.usize(..4)]),
        storage: Some(storage),
        scan_bins: (!counts && rng.bool()).then(|| 1 << rng.u8(..=5)),
        buffers: Some(if rng.u8(..3) == 0 { 1 } else { 2 }),
        output: Some(if counts { Output::Counts } else { Output::Keys }),
        no_crn: Some(storage == Replicated && rng.u8(..3) == 0),
        queries: Some(rng.u8(..3) == 0),
        ..Options::default()
    }
}

/// The same, with an order and a limit now and then; and a third of the time, for the record engine.
fn random_variant(rng: &mut Rng) -> Options {
    let mut options = random_options(rng);
    if options.queries == Some(false) {
        options.descending = Some(rng.u8(..3) == 0);
        options.limit = (rng.u8(..5) == 0).then(|| size(rng, 1, 7));
    }
    if rng.u8(..3) > 0 {
        return options;
    }
    let float = rng.u8(..8) == 0;
    let argsort = rng.u8(..3) == 0;
    Options {
        lanes: options.lanes,
        universe: (!float)
            .then(|| if rng.u8(..8) == 0 { size(rng, 2, 32) } else { size(rng, 2, 10) }),
        key_min: options.key_min.filter(|_| !float),
        key_bits: options.key_bits,
        float: Some(float),
        payload_bits: (!argsort && rng.u8(..5) > 0).then(|| 8 * size(rng, 1, 4)),
        argsort: Some(argsort),
        max_frame: options.lanes.map(|lanes| lanes * size(rng, 1, 8) + rng.i64(0..lanes)),
        buffers: options.buffers,
        descending: options.descending,
        limit: options.limit,
        ..Options::default()
    }
}

fn random_designs(seed: u64, count: usize) -> Vec<Design> {
    let mut rng = Rng::with_seed(seed);
    let designs = std::iter::repeat_with(|| match Design::new(&random_variant(&mut rng)) {
        Err(DesignError::KeysDoNotFit { .. } | DesignError::DoesNotFit { .. }) => None,
        other => Some(other.unwrap()),
    });
    designs.flatten().take(count).collect()
}

fn check(design: &Design) {
    Folder::of(design).lint(&["-f", "dialsort.f"]);
    let core = common::core(design);
    match design.lanes > 32 || design.pipeline().reset_cycles() > 3000 {
        true => contract::check_briefly(&core),
        false => contract::check(&core),
    }
}

#[test]
fn a_few_random_designs() {
    random_designs(1, 4).iter().for_each(check);
}

#[test]
#[ignore = "long; run by `make sweep`"]
fn a_hundred_random_designs_and_the_largest() {
    let mut designs = random_designs(2, 100);
    designs.extend(LARGEST.iter().map(|flags| common::design(flags)));

    let (queue, failed) = (Mutex::new(designs.iter()), Mutex::new(Vec::new()));
    let next = || queue.lock().unwrap().next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(|| {
                while let Some(design) = next() {
                    let passed = panic::catch_unwind(|| check(design)).is_ok();
                    report(format!("{} {}", if passed { "pass" } else { "FAIL" }, design.flags()));
                    failed.lock().unwrap().extend((!passed).then(|| design.flags()));
                }
            });
        }
    });

    let failed = failed.into_inner().unwrap();
    let [a, b, c] = Storage::ALL;
    let shares = [a, b, c, Storage::Records].map(|storage| {
        format!("{} {storage}", designs.iter().filter(|design| design.storage == storage).count())
    });
    let (total, shares) = (designs.len(), shares.join(", "));
    report(format!("{} of {total} designs pass ({shares})", total - failed.len()));
    assert!(failed.is_empty(), "{failed:#?}");
}
