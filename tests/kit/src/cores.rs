//! Designs, cores and frames in a line each.

use std::collections::VecDeque;
use std::fmt::Display;
use std::iter;

use clap::Parser;
use dialsort::toolkit::board::{Board, Family};
use dialsort::toolkit::cosim::{
    Bench, BuildOptions, Dut, Error, Job, Measurement, OutputBeat, Rtl, Shape, Stimulus,
};
use dialsort::toolkit::files::{self, File};
use dialsort::toolkit::options::{Options, Target};
use dialsort::toolkit::oracle::{Beat, Slot};
use dialsort::toolkit::plan::histogram::Histogram;
use dialsort::toolkit::plan::records::Sizes;
use dialsort::toolkit::plan::selection::Selection;
use dialsort::toolkit::plan::{Engine, Plan};
use dialsort::toolkit::workload::{DEFAULT_SEED, Distribution};

/// The options that `flags` give on the command line.
pub fn options(flags: &str) -> Options {
    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        options: Options,
    }
    let parsed = Flags::try_parse_from(["dialsort"].into_iter().chain(flags.split_whitespace()));
    parsed.unwrap().options
}

pub fn design(flags: &str) -> Plan {
    Plan::new(&options(flags)).unwrap()
}

/// A board of `family` that is as large as a U50.
pub fn board_of(family: &str) -> Target {
    let (u50, family) = (Board::find("u50").unwrap(), Family::try_from(family.to_owned()).unwrap());
    let (part, uram) = ("any".into(), if family.has_uram() { u50.uram } else { 0 });
    Target::Own(Board { part, family: Some(family), uram, vitis: None, ..u50 }.into())
}

pub fn on_family(family: &str, flags: &str) -> Plan {
    Plan::new(&Options { target: Some(board_of(family)), ..options(flags) }).unwrap()
}

/// The engine of `design`, which must have a histogram.
pub fn histogram(design: &Plan) -> &Histogram {
    match &design.core().engine {
        Engine::Histogram(histogram) => histogram,
        _ => panic!("{} has no histogram", design.flags()),
    }
}

/// The sizes of its record engine, if it has that.
pub fn records(design: &Plan) -> Option<Sizes> {
    match &design.core().engine {
        Engine::Records(records) => Some(records.sizes),
        _ => None,
    }
}

/// Its selection engine, if it has that.
pub fn selection(design: &Plan) -> Option<&Selection> {
    match &design.core().engine {
        Engine::Selection(selection) => Some(selection),
        _ => None,
    }
}

/// The generated core.
pub fn core(design: &Plan) -> Dut {
    build(design, &files::rtl(design), BuildOptions::default())
}

/// The generated kernel.
pub fn kernel(design: &Plan) -> Dut {
    build(design, &files::rtl(design), BuildOptions { kernel: true, trace: false })
}

pub fn build(design: &Plan, rtl: &[File], options: BuildOptions) -> Dut {
    Dut::build(design, Rtl::Files(rtl), options, || ()).unwrap_or_else(|error| panic!("{error}"))
}

/// What `dialsort sim` measures on generated frames, with its default seed.
pub fn simulate(core: &Dut, distribution: Distribution, keys: u64, frames: u64) -> Measurement {
    let (lanes, lines) =
        (u64::from(core.design().spec.lanes), core.design().spec.frame_length.max(1));
    let shape = Shape { line_beats: keys / lanes / u64::from(lines), ..Shape::default() };
    let job = Job { frames, seed: DEFAULT_SEED, shape, ..Job::default() };
    let result = job.run(core, Stimulus::Generated { distribution, keys }, None, |_| ());
    result.unwrap_or_else(|error| panic!("{distribution}, with {}: {error}", core.design().flags()))
}

/// Prints the progress of a long test, which the harness would keep from `eprintln!`.
pub fn report(line: impl Display) {
    dialsort::toolkit::cli::note(line);
}

/// `keys` as one frame of full beats.
pub fn frame(design: &Plan, keys: &[i64]) -> Vec<Beat> {
    let beats = keys.chunks(design.spec.lanes as usize);
    frame_of(beats.map(|keys| keys.iter().copied().map(Slot::Key).collect()))
}

/// One frame with these beats, or with one empty beat if there are none.
pub fn frame_of(beats: impl IntoIterator<Item = Vec<Slot>>) -> Vec<Beat> {
    let mut beats: Vec<_> =
        beats.into_iter().map(|slots| Beat { slots, ..Beat::default() }).collect();
    match beats.last_mut() {
        Some(beat) => beat.last = true,
        None => beats.push(Beat { last: true, ..Beat::default() }),
    }
    beats
}

/// Sends `beats` through `bench`, which checks every cycle. Returns each run that came out, as its
/// last beat with all of the run's keys and payloads; a pair gives its key as often as its count says.
pub fn send(bench: &mut Bench, beats: Vec<Beat>) -> Result<Vec<OutputBeat>, Error> {
    let (mut runs, mut keys, mut payloads) = (Vec::new(), Vec::new(), Vec::new());
    bench.run(&mut VecDeque::from(beats), |_, beat| {
        if let Some(beat) = beat {
            let repeats = if beat.count.is_some() { beat.weight as usize } else { 1 };
            keys.extend(beat.keys.iter().flat_map(|&key| iter::repeat_n(key, repeats)));
            payloads.extend(&beat.payloads);
            if beat.last {
                runs.push(OutputBeat {
                    keys: std::mem::take(&mut keys),
                    payloads: std::mem::take(&mut payloads),
                    count: None,
                    weight: 0,
                    ..beat.clone()
                });
            }
        }
        Ok(())
    })?;
    Ok(runs)
}
