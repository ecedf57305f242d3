//! One stimulus, run from power-up to the last output beat.

mod file;

use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::{
    Asking, Bench, Dut, Error, KernelRun, Layout, Measurement, OutputBeat, Packed, RadixHost,
    Records, Shape, Shaped, Source, Timing, Traffic,
};
use crate::toolkit::float::Float;
use crate::toolkit::keyfile::{Cause, KeyReader, KeyWriter, ReadOptions, Value};
use crate::toolkit::plan::Plan;
use crate::toolkit::tally::has_room;
use crate::toolkit::workload::Distribution;
use file::{FileKeys, Gaps};

/// Cycles between two calls for progress.
const PROGRESS_CYCLES: u64 = 256;

/// The keys of each frame.
pub enum Stimulus {
    /// `keys` keys, drawn anew for each frame.
    Generated { distribution: Distribution, keys: u64 },
    /// The keys of a file. `first` is open already, since a pipe can be opened only once.
    File { path: PathBuf, options: Box<ReadOptions>, first: KeyReader },
    /// These keys, every time.
    Held(Rc<[i64]>),
}

impl Stimulus {
    /// Opens the file at once, so that a wrong name costs no build.
    pub fn file(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let first = KeyReader::open(path, options)?.in_order();
        Ok(Self::File { path: path.into(), options: options.clone().into(), first })
    }

    /// The width and the height of a file that is a picture.
    pub fn picture(&self) -> Option<(u32, u32)> {
        if let Self::File { first, .. } = self { first.picture() } else { None }
    }

    /// The keys of the first frame, and a stimulus that still has them all.
    pub fn first_frame(self, design: &Plan, seed: u64) -> Result<(Rc<[i64]>, Self), Error> {
        match self {
            Self::Generated { distribution, keys } => {
                let bins = distribution.keys(
                    design.spec.kept_keys(),
                    design.core().engine.bank_bits(),
                    keys,
                    seed,
                );
                Ok((bins.map(|bin| design.spec.kept_key(bin.into())).collect(), self))
            }
            Self::File { mut first, .. } => {
                let mut keys = Vec::new();
                let no_room =
                    |reader: &KeyReader| reader.error(Cause::CannotHold("for the kernel"));
                while let Some(chunk) = first.next_chunk()?.map(<[i64]>::len) {
                    keys.try_reserve(chunk).map_err(|_| no_room(&first))?;
                    keys.extend(first.keys());
                }
                // Sharing them takes a copy.
                if !has_room(size_of_val::<[i64]>(&keys)) {
                    return Err(no_room(&first).into());
                }
                Self::Held(keys.into()).first_frame(design, seed)
            }
            Self::Held(ref keys) => Ok((keys.clone(), self)),
        }
    }

    /// The bits of each colour, if it is a picture in colour.
    pub fn channel_bits(&self) -> Option<u32> {
        if let Self::File { first, .. } = self { first.channel_bits() } else { None }
    }

    /// `frames` of it, in beats of `lanes`.
    pub(super) fn source(
        self,
        design: &Plan,
        lanes: u32,
        frames: u64,
        seed: u64,
    ) -> Box<dyn Source> {
        let universe = design.spec.kept_keys();
        match self {
            Self::Generated { distribution, keys } => {
                let bank_bits = design.core().engine.bank_bits();
                let spec = Rc::new(design.spec.clone());
                let frames = (0..frames).map(move |frame| {
                    let spec = spec.clone();
                    let bins =
                        distribution.keys(universe, bank_bits, keys, seed.wrapping_add(frame));
                    Ok(bins.map(move |bin| Ok((spec.kept_key(bin.into()), None))))
                });
                Box::new(Packed::new(lanes, frames))
            }
            Self::Held(keys) => {
                let frames = (0..frames).map(move |_| {
                    let keys = keys.clone();
                    Ok((0..keys.len()).map(move |index| Ok((keys[index], None))))
                });
                Box::new(Packed::new(lanes, frames))
            }
            Self::File { path, options, first } => {
                let (mut first, bits) = (Some(first), design.spec.input_payload_bits());
                let argsort = design.spec.argsort;
                let frames = (0..frames).map(move |_| {
                    let again = || KeyReader::open(&path, &options).map(KeyReader::in_order);
                    Ok(FileKeys::new(first.take().map_or_else(again, Ok)?, argsort, bits))
                });
                Box::new(Packed::new(lanes, frames))
            }
        }
    }
}

/// How to run a stimulus. The same job and stimulus give the same cycles.
#[derive(Clone, Copy, Debug, Default)]
pub struct Job<'a> {
    /// Frames, back to back.
    pub frames: u64,
    /// Draws the keys, the idles, the garbage and the core's state at power-up.
    pub seed: u64,
    /// Of the keys, and of the queries too.
    pub traffic: Traffic,
    pub shape: Shape,
    /// The source has no TREADY.
    pub never_waits: bool,
    /// Random queries for each run, if the design has `--queries`.
    pub queries: u32,
    /// How to write the keys, if they are floats.
    pub float: Option<Float>,
    pub vcd: Option<&'a Path>,
}

impl Job<'_> {
    /// Runs `stimulus` on a new model of `core`, and writes what comes out to `out`, a key, a
    /// pair or a record a row. After a fault the waveform is complete up to it.
    pub fn run(
        &self,
        core: &Dut,
        stimulus: Stimulus,
        mut out: Option<&mut KeyWriter>,
        mut progress: impl FnMut(&Bench),
    ) -> Result<Measurement, Error> {
        let renumbered = core.design().spec.argsort && matches!(stimulus, Stimulus::File { .. });
        let beats = stimulus.source(core.design(), core.spec().lanes, self.frames, self.seed);
        let mut source = Shaped::new(core.spec(), self.shape, beats);
        let mut bench = Bench::new(core, self.seed, self.vcd)?;
        (bench.traffic, bench.never_waits) = (self.traffic, self.never_waits);
        bench.asking = Asking { queries: self.queries, traffic: self.traffic, ..Asking::default() };
        let gaps = Gaps::default();
        let mut observe = |bench: &Bench, beat: Option<&OutputBeat>| {
            let restored = beat.filter(|_| renumbered).map(|beat| gaps.restore(beat));
            if let (Some(out), Some(beat)) = (&mut out, restored.as_ref().or(beat)) {
                save(beat, self.float, out).map_err(Error::Save)?;
            }
            if bench.cycle().is_multiple_of(PROGRESS_CYCLES) {
                progress(bench);
            }
            Ok(())
        };
        match renumbered {
            true => bench.run(&mut gaps.watch(core.design(), &mut source), &mut observe)?,
            false => bench.run(&mut source, &mut observe)?,
        }
        let measurement = Measurement { left_over: source.left_over(), ..bench.measurement() };
        bench.close()?;
        if measurement.frames == 0 {
            return Err(Error::NoFrame(measurement.left_over));
        }
        Ok(measurement)
    }

    /// Gives each frame of `stimulus` to a new model of `kernel`, which sorts records, and writes
    /// each result to `out`. The traffic is the memory's. It gives the first frame's run.
    pub fn sort_records(
        &self,
        kernel: &Dut,
        stimulus: Stimulus,
        timing: Timing,
        mut out: Option<&mut KeyWriter>,
        mut progress: impl FnMut(u64),
    ) -> Result<KernelRun, Error> {
        let (design, mut rng) = (kernel.design(), fastrand::Rng::with_seed(self.seed));
        let mut source = stimulus.source(design, design.spec.lanes, self.frames, self.seed);
        let mut host = RadixHost::new(kernel, timing, self.traffic, self.seed, self.vcd)?;
        let mut first = None;
        while let Some(records) = Records::read(design, &mut *source, &mut rng)? {
            let run = host.sort(&records, Layout::APART, &mut progress)?;
            if let Some(out) = &mut out {
                let written = (run.keys - run.dropped) as usize;
                let mut result = records.decode(host.destination()).take(written);
                let carries = design.spec.payload_bits > 0;
                let saved = result.try_for_each(|(key, payload)| {
                    let row = [Value::key(key, self.float), Value::Payload(&payload)];
                    out.row(&row[..1 + usize::from(carries)])
                });
                saved.map_err(Error::Save)?;
            }
            first.get_or_insert(run);
        }
        host.card.model.close()?;
        first.ok_or(Error::NoFrame(0))
    }
}

fn save(beat: &OutputBeat, float: Option<Float>, out: &mut KeyWriter) -> io::Result<()> {
    for (lane, &key) in beat.keys.iter().enumerate() {
        let key = Value::key(key, float);
        match (beat.count, beat.payloads.get(lane)) {
            (Some(count), _) => out.row(&[key, Value::count(count)])?,
            (_, Some(payload)) => out.row(&[key, Value::Payload(payload)])?,
            _ => out.row(&[key])?,
        }
    }
    Ok(())
}
