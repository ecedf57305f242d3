//! One stimulus, run from power-up to the last output beat.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::{Asking, Bench, Core, Error, Measurement, OutputBeat, Packed, Source, Traffic};
use crate::toolkit::design::Design;
use crate::toolkit::keyfile::{KeyReader, ReadOptions};
use crate::toolkit::workload::Distribution;

/// Cycles between two calls for progress.
const PROGRESS_CYCLES: u64 = 256;

/// The keys of each frame.
pub enum Stimulus {
    /// `keys` keys, drawn anew for each frame.
    Generated { distribution: Distribution, keys: u64 },
    /// The keys of a file. `first` is open already, since a pipe can be opened only once.
    File { path: PathBuf, options: ReadOptions, first: KeyReader },
}

impl Stimulus {
    /// Opens the file at once, so that a wrong name costs no build.
    pub fn file(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let first = KeyReader::open(path, options)?;
        Ok(Self::File { path: path.into(), options: options.clone(), first })
    }

    fn source(self, design: &Design, frames: u64, seed: u64) -> Box<dyn Source> {
        let Design { lanes, universe, key_min, .. } = *design;
        match self {
            Self::Generated { distribution, keys } => {
                let bank_bits = design.geometry().bank_bits;
                let frames = (0..frames).map(move |frame| {
                    let bins =
                        distribution.keys(universe, bank_bits, keys, seed.wrapping_add(frame));
                    Ok(bins.map(move |bin| Ok(key_min + i64::from(bin))))
                });
                Box::new(Packed::new(lanes, frames))
            }
            Self::File { path, options, first } => {
                let mut first = Some(first);
                let frames = (0..frames).map(move |_| {
                    let reader =
                        first.take().map_or_else(|| KeyReader::open(&path, &options), Ok)?;
                    Ok(FileKeys { reader, chunk: Vec::new().into_iter() })
                });
                Box::new(Packed::new(lanes, frames))
            }
        }
    }
}

struct FileKeys {
    reader: KeyReader,
    chunk: std::vec::IntoIter<i64>,
}

impl Iterator for FileKeys {
    type Item = Result<i64, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.chunk.as_slice().is_empty() {
            match self.reader.next_chunk() {
                Ok(chunk) => self.chunk = Vec::from(chunk?).into_iter(),
                Err(error) => return Some(Err(error.into())),
            }
        }
        self.chunk.next().map(Ok)
    }
}

/// How to run a stimulus. The same job and stimulus give the same cycles.
#[derive(Clone, Copy, Debug)]
pub struct Job<'a> {
    /// Frames, back to back.
    pub frames: u64,
    /// Draws the keys, the idles, the garbage and the core's state at power-up.
    pub seed: u64,
    /// Of the keys, and of the queries too.
    pub traffic: Traffic,
    /// Random queries for each run, if the design has `--queries`.
    pub queries: u32,
    pub vcd: Option<&'a Path>,
}

impl Job<'_> {
    /// Runs `stimulus` on a new model of `core`, and writes what comes out to `out`, a key or a
    /// pair a line. After a fault the waveform is complete up to it.
    pub fn run(
        &self,
        core: &Core,
        stimulus: Stimulus,
        mut out: Option<&mut dyn Write>,
        mut progress: impl FnMut(&Bench),
    ) -> Result<Measurement, Error> {
        let mut source = stimulus.source(core.design(), self.frames, self.seed);
        let mut bench = Bench::new(core, self.seed, self.vcd)?;
        bench.traffic = self.traffic;
        bench.asking = Asking { queries: self.queries, traffic: self.traffic, ..Asking::default() };
        bench.run(source.as_mut(), |bench, beat| {
            if let (Some(out), Some(beat)) = (&mut out, beat) {
                save(beat, out).map_err(Error::Save)?;
            }
            if bench.cycle() % PROGRESS_CYCLES == 0 {
                progress(bench);
            }
            Ok(())
        })?;
        let measurement = bench.measurement();
        bench.close()?;
        Ok(measurement)
    }
}

fn save(beat: &OutputBeat, out: &mut dyn Write) -> io::Result<()> {
    beat.keys.iter().try_for_each(|key| match beat.count {
        Some(count) => writeln!(out, "{key} {count}"),
        None => writeln!(out, "{key}"),
    })
}
