//! What the commands that read a key file share.

use std::io::{self, ErrorKind};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use super::progress::Progress;
use super::sim_report::plural;
use super::{Failure, note};
use crate::toolkit::folder::OutputFile;
use crate::toolkit::keyfile::{KeyReader, ReadOptions, Rounded, Skipped};
use crate::toolkit::tally::{Counter, Tally};

/// The arguments of both `sort` and `count`.
#[derive(Args)]
pub struct KeyArgs {
    /// Integers as text, CSV, TSV, .npy, raw binary or a grayscale PNG; - is stdin
    file: PathBuf,
    /// Write to this file, whole or not at all [default: stdout]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Let --out replace an existing file, even the input
    #[arg(long, requires = "out")]
    force: bool,
    /// Refuse a key that is not one of the U from --key-min up [default: no limit]
    #[arg(long, value_name = "U", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u64).range(1..))]
    universe: Option<u64>,
    /// Refuse a key below this [default: 0 with --universe, else no limit]
    #[arg(long, value_name = "KEY", allow_negative_numbers = true)]
    key_min: Option<i64>,
    #[command(flatten)]
    read: ReadOptions,
}

impl KeyArgs {
    /// Reads the whole file, and has `write` print from its keys and the count of values skipped.
    pub fn run(
        &self,
        write: impl FnOnce(&Tally, u64, &mut OutputFile) -> io::Result<()>,
    ) -> Result<(), Failure> {
        let mut reader = KeyReader::open(&self.file, &self.read).map_err(Failure::run)?;
        if let Some(range) = self.range() {
            reader = reader.within(range);
        }
        let path = self.out.as_deref().unwrap_or(Path::new("-"));
        let mut out = OutputFile::create(path, self.force).map_err(Failure::run)?;

        let remarks = Remarks::start(&reader);
        let tally = tally(reader)?;
        let skipped = remarks.finish();
        match write(&tally, skipped, &mut out) {
            Ok(()) => out.commit().map_err(Failure::run),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(error) => {
                let place = self.out.as_deref().unwrap_or(Path::new("standard output"));
                Err(Failure::run(format!("cannot write to {}: {error}", place.display())))
            }
        }
    }

    fn range(&self) -> Option<RangeInclusive<i64>> {
        let first = self.key_min.or(self.universe.map(|_| 0))?;
        Some(first..=self.universe.map_or(i64::MAX, |keys| first.saturating_add_unsigned(keys - 1)))
    }
}

fn tally(mut reader: KeyReader) -> Result<Tally, Failure> {
    let file = reader.file().to_owned();
    let (mut counter, mut progress) = (Counter::default(), Progress::new());
    while let Some(keys) = reader.next_chunk().map_err(Failure::run)? {
        counter.add(keys).map_err(|error| Failure::run(format!("{file}: {error}")))?;
        progress.update(|| format!("{file}: {} keys read", counter.keys()));
    }
    Ok(counter.finish())
}

/// Tells the user what a reader chose, and what it left out.
pub struct Remarks {
    file: String,
    skipped: Skipped,
    rounded: Option<Rounded>,
}

impl Remarks {
    pub fn start(reader: &KeyReader) -> Self {
        if let Some(remark) = reader.remark() {
            note(format_args!("{}: {remark}", reader.file()));
        }
        Self { file: reader.file().into(), skipped: reader.skipped(), rounded: reader.rounded() }
    }

    /// Returns the number of values skipped.
    pub fn finish(self) -> u64 {
        if let Some(remark) = self.rounded.and_then(|rounded| rounded.remark()) {
            note(format_args!("{}: {remark}", self.file));
        }
        let skipped = self.skipped.get();
        if skipped > 0 {
            note(format_args!("{}: skipped {}", self.file, plural(skipped, "missing value")));
        }
        skipped
    }
}
