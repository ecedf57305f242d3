//! Designs with seeded random options.

use dialsort::toolkit::options::{Framing, KeyType, Options, Output, StorageChoice};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::spec::Refusal;
use fastrand::Rng;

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
        store_passes: [None, Some(3), Some(4), Some(5)][rng.clone().usize(..4)],
        buffers: options.buffers,
        descending: options.descending,
        limit: options.limit,
        ..Options::default()
    }
}

/// The same, and now and then with another framing, a key field, totals, or another family.
fn random_stream(rng: &mut Rng) -> Options {
    let options = random_variant(rng);
    streamed(rng, options)
}

fn streamed(rng: &mut Rng, mut options: Options) -> Options {
    match rng.u8(..6) {
        0 => (options.framing, options.frame_lines) = (Some(Framing::Video), Some(size(rng, 1, 3))),
        1 => (options.framing, options.frame_beats) = (Some(Framing::Fixed), Some(size(rng, 1, 7))),
        _ => {}
    }
    if rng.u8(..4) == 0 && options.payload_bits.is_none() {
        let bits = rng.i64(1..=33);
        let lsb = rng.i64(0..8);
        let packed = bits + lsb + rng.i64(0..4);
        options.slot_bits =
            Some(if options.framing.is_some() { packed } else { (packed + 7) & !7 });
        options.key_field = format!("{}:{lsb}", lsb + bits - 1).parse().ok();
    }
    if options.output == Some(Output::Counts) && rng.bool() {
        let list = format!("0,{}.{},100", rng.u8(1..100), rng.u8(..100));
        options.percentiles = rng.bool().then(|| list.parse().unwrap());
        let totals =
            options.percentiles.as_ref().map_or(Output::Cumulative, |_| Output::Percentiles);
        options.output = Some(totals);
    }
    options.target = (rng.u8(..5) == 0).then(|| std::ffi::OsString::from("generic").into());
    options
}

/// The same for the selection engine. Short positions make runs that can be filled.
fn random_selection(rng: &mut Rng) -> Options {
    let keys = random_options(rng);
    let [unsigned, signed] = [format!("u{}", rng.u8(1..=32)), format!("i{}", rng.u8(2..=32))];
    let named = ["f16", "bf16", "f32", &unsigned, &signed].map(|name| name.parse().unwrap());
    let key_type: Option<KeyType> = named.get(rng.usize(..8)).copied();
    let place_bits = [3, 5, 8][rng.usize(..3)];
    let places = size(rng, 1, place_bits);
    let (top, argsort) = (rng.bool(), rng.bool());
    let options = Options {
        lanes: if rng.u8(..4) == 0 { Some(1) } else { keys.lanes },
        key_type,
        universe: keys.universe.filter(|_| key_type.is_none()),
        key_min: keys.key_min.filter(|_| key_type.is_none()),
        key_bits: keys.key_bits,
        top: top.then_some(places),
        bottom: (!top).then_some(places),
        argsort: Some(argsort),
        payload_bits: [None, Some(8), Some(8 * size(rng, 1, 4))][rng.usize(..3)],
        buffers: [None, Some(1), Some(2)][rng.usize(..3)],
        ..Options::default()
    };
    streamed(rng, options)
}

/// Every fourth is for the selection engine. Half of those with float keys drop their NaNs.
pub fn designs(seed: u64) -> impl Iterator<Item = Plan> {
    let mut sorters = drawn(seed, random_stream);
    let mut selections = drawn(seed.wrapping_add(1 << 32), random_selection);
    (1..).map_while(move |n| if n % 4 == 0 { selections.next() } else { sorters.next() })
}

/// The same for the readout engine. Every result is read whole, so the universes are small.
fn random_readout(rng: &mut Rng) -> Options {
    let keys = random_options(rng);
    let drawn = Options {
        lanes: if rng.bool() { Some(1) } else { keys.lanes },
        universe: keys.universe.map(|universe| universe.min(4100)),
        key_min: keys.key_min,
        key_bits: keys.key_bits,
        count_bits: keys.count_bits,
        buffers: keys.buffers,
        output: Some(Output::Counts),
        axi_lite: Some(true),
        ..Options::default()
    };
    let mut options = streamed(rng, drawn);
    match rng.u8(..8) {
        0 | 1 if options.framing.is_none() => {
            (options.framing, options.buffers) = (Some(Framing::None), None);
        }
        2 | 3 if options.framing.is_none() => {
            (options.framing, options.frame_lines) = (Some(Framing::Video), Some(size(rng, 1, 10)));
        }
        4 => {
            (options.frame_keys, options.count_bits, options.buffers) =
                (Some(size(rng, 1, 20)), None, None)
        }
        _ => {}
    }
    if rng.u8(..3) == 0 {
        let field = |_| {
            let lsb = rng.u32(..30);
            format!("{}:{lsb}", lsb + rng.u32(1..10))
        };
        options.key_field =
            (0..4).map(field).collect::<Vec<_>>()[rng.usize(..3)..].join(",").parse().ok();
        (options.slot_bits, options.universe, options.key_min) = (None, None, None);
    }
    let targets = ["arty-a7-35", "ulx3s-85", "icebreaker"];
    let other = targets.get(rng.usize(..8)).map(|name| std::ffi::OsString::from(name).into());
    Options { target: other.or(options.target), ..options }
}

/// Designs with `--axi-lite`, which have no output stream and so a suite of their own.
pub fn readouts(seed: u64) -> impl Iterator<Item = Plan> {
    drawn(seed, random_readout)
}

/// The same for a kernel that sorts records. Most chunks are short, so that a test has several.
fn random_kernel(rng: &mut Rng) -> Options {
    let (key_bits, argsort) = ([8, 16, 32, 32][rng.usize(..4)], rng.bool());
    let float = key_bits > 8 && rng.u8(..4) == 0;
    let universe = if rng.u8(..4) == 0 { 1 << key_bits } else { size(rng, 2, key_bits) };
    let spare = (1 << key_bits) - universe;
    let key_min = [0, rng.i64(0..=spare), -rng.i64(1..=universe.min(1 << 31))][rng.usize(..3)];
    let slot_bits = key_bits << [0, 1, 1, 1, 2, 3][rng.usize(..6)];
    let lanes = 1 << rng.u8(..=4);
    let target = ["u50", "u50", "kv260", "pynq-z2", "ulx3s-85", "generic"][rng.usize(..6)];
    Options {
        kernel: Some(true),
        lanes: Some(lanes),
        universe: (!float).then_some(universe),
        key_min: (!float).then_some(key_min),
        key_bits: Some(key_bits.into()),
        float: Some(float),
        payload_bits: (slot_bits > key_bits).then_some((slot_bits - key_bits).into()),
        argsort: Some(argsort),
        descending: Some(rng.u8(..3) == 0),
        max_frame: (rng.u8(..5) > 0).then(|| lanes * size(rng, 1, 8) + rng.i64(0..lanes)),
        store_passes: [None, None, Some(2), Some(3)][rng.usize(..4)],
        buffers: [None, None, None, Some(1)][rng.usize(..4)],
        target: Some(std::ffi::OsString::from(target).into()),
        ..Options::default()
    }
}

pub fn kernels(seed: u64) -> impl Iterator<Item = Plan> {
    drawn(seed, random_kernel).filter(|design| design.spec.is_radix_kernel())
}

/// A job for `--frame-keys`, of any engine, on any board. Few choices are fixed.
fn random_job(rng: &mut Rng) -> Options {
    let drawn = if rng.u8(..6) == 0 { random_selection(rng) } else { random_stream(rng) };
    let lanes = [drawn.lanes.unwrap_or(1), size(rng, 1, 4)][rng.usize(..2)];
    // Most frames are within a few times of the length at which a histogram starts to keep up.
    let around = drawn.universe.unwrap_or(256).min(4096) * size(rng, 1, 6) / 4;
    let keys = [size(rng, 1, 16), around.max(1), around.max(1)][rng.usize(..3)];
    let targets = ["u50", "u50", "arty-a7-35", "kv260", "ulx3s-85", "icebreaker", "generic"];
    let is_records = drawn.max_frame.is_some();
    Options {
        lanes: Some(lanes),
        frame_keys: Some(
            keys + if drawn.frame_beats.is_some() { lanes - 1 - (keys - 1) % lanes } else { 0 },
        ),
        frame_beats: None,
        storage: drawn.storage.filter(|_| rng.u8(..6) == 0),
        payload_bits: drawn.payload_bits.filter(|&bits| !is_records || bits <= 32),
        max_frame: None,
        store_passes: None,
        count_bits: None,
        scan_bins: None,
        buffers: None,
        no_crn: None,
        // The rate that is projected is that of a run which is drained at once.
        queries: None,
        target: Some(std::ffi::OsString::from(targets[rng.usize(..targets.len())]).into()),
        ..drawn
    }
}

/// Each is small enough to build a model of in a minute.
pub fn jobs(seed: u64) -> impl Iterator<Item = Plan> {
    drawn(seed, random_job).filter(|design| design.resources.luts <= 15_000.0)
}

fn drawn(seed: u64, draw: fn(&mut Rng) -> Options) -> impl Iterator<Item = Plan> {
    let mut rng = Rng::with_seed(seed);
    let mut options = move || {
        let options = draw(&mut rng);
        let float =
            options.float == Some(true) || options.key_type.and_then(KeyType::float).is_some();
        Options { drop_nan: Some(float && rng.clone().bool()), ..options }
    };
    let designs = std::iter::repeat_with(move || match Plan::new(&options()) {
        // The options are drawn apart, so some do not go together.
        Err(Refusal::Option { .. }) => None,
        Err(Refusal::KeysDoNotFit { .. } | Refusal::DoesNotFit { .. }) => None,
        other => Some(other.unwrap()),
    });
    designs.flatten()
}
