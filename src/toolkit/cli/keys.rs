//! What the commands that read a key file share.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use super::progress::Progress;
use super::sim::report::plural;
use super::{Failure, note};
use crate::toolkit::float::Float;
use crate::toolkit::folder::OutputFile;
use crate::toolkit::keyfile::{
    Afterword, KeyReader, KeyType, KeyWriter, ReadOptions, Rounded, Skipped, Stored, Target,
};
use crate::toolkit::options;

/// The arguments of both `sort` and `count`.
#[derive(Args)]
pub struct KeyArgs {
    /// Text, a table, a memory file, .npy, raw binary, PNG, PGM or WAV, gzipped or not; - is stdin
    file: PathBuf,
    /// Write to this file, whole or not at all: text, .csv, .tsv, .hex, .bin, .npy or .gz [default: stdout]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Let --out replace an existing file, even the input
    #[arg(long, requires = "out")]
    force: bool,
    /// Keys are of this type: u1 to u32, u64, i2 to i32, i64, f16, bf16, f32 or f64; refuse an integer outside it
    #[arg(long, value_name = "TYPE", conflicts_with_all = ["universe", "key_min"])]
    #[arg(value_parser = options::KeyType::of_software)]
    pub key_type: Option<options::KeyType>,
    /// Refuse a key that is not one of the U from --key-min up [default: no limit]
    #[arg(long, value_name = "U", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u64).range(1..))]
    universe: Option<u64>,
    /// Refuse a key below this [default: 0 with --universe, else no limit]
    #[arg(long, value_name = "KEY", allow_negative_numbers = true)]
    key_min: Option<i64>,
    #[command(flatten)]
    pub read: ReadOptions,
}

impl KeyArgs {
    /// Where the output goes.
    pub fn out(&self) -> &Path {
        self.out.as_deref().unwrap_or(Path::new("-"))
    }

    /// Has `gather` read the whole file, and `write` print from that and the count of values skipped.
    /// `gather` also says how a binary `target` is to hold the keys.
    pub fn run<T>(
        &self,
        options: &ReadOptions,
        target: &Target,
        gather: impl FnOnce(KeyReader) -> Result<(T, Stored), Failure>,
        write: impl FnOnce(&T, u64, &mut KeyWriter) -> io::Result<()>,
    ) -> Result<(), Failure> {
        options.check().map_err(Failure::usage)?;
        let mut reader = KeyReader::open(&self.file, options).map_err(Failure::run)?;
        if let Some(range) = self.range() {
            reader = reader.within(range);
        }
        let mut out = OutputFile::create(self.out(), self.force).map_err(Failure::run)?;

        let remarks = Remarks::start(&reader);
        let (gathered, stored) = gather(reader)?;
        let skipped = remarks.finish();
        let written = KeyWriter::new(target, stored, &mut out).and_then(|mut writer| {
            write(&gathered, skipped, &mut writer)?;
            writer.finish()
        });
        match written {
            Ok(remark) => {
                out.commit().map_err(Failure::run)?;
                remark.inspect(|remark| note(format_args!("{}: {remark}", self.out().display())));
                Ok(())
            }
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            Err(error) => {
                let place = self.out.as_deref().unwrap_or(Path::new("standard output"));
                Err(Failure::run(format!("cannot write to {}: {error}", place.display())))
            }
        }
    }

    /// The options of the file, with what `--key-type` says of it.
    pub fn typed(&self) -> ReadOptions {
        let float = self.key_type.and_then(options::KeyType::float);
        ReadOptions {
            float,
            unsigned_64: self.key_type == Some(options::KeyType::Unsigned(64)),
            typed: self.key_type.is_some(),
            bfloat: self.read.bfloat || float == Some(Float::Brain),
            ..self.read.clone()
        }
    }

    /// How to store the keys of `reader`, if its file or `--key-type` says.
    pub fn stored(&self, reader: &KeyReader) -> Option<Stored> {
        let stated = self.key_type.map(|key_type| match key_type {
            options::KeyType::Unsigned(64) => KeyType::U64,
            options::KeyType::Unsigned(bits) => KeyType::integer(bits, false),
            options::KeyType::Signed(bits) => KeyType::integer(bits, true),
            options::KeyType::Float(float) => float.into(),
        });
        reader.stored().or(stated.map(Stored::from))
    }

    pub fn range(&self) -> Option<RangeInclusive<i64>> {
        if let Some(key_type) = self.key_type {
            return (key_type.float().is_none() && key_type.bits() < 64).then(|| key_type.range());
        }
        let first = self.key_min.or(self.universe.map(|_| 0))?;
        Some(first..=self.universe.map_or(i64::MAX, |keys| first.saturating_add_unsigned(keys - 1)))
    }
}

/// How to store keys within `bounds`: as the input did, or else in the narrowest type.
pub fn stored(input: Option<Stored>, bounds: Option<(i64, i64)>) -> Stored {
    let (low, high) = bounds.unwrap_or_default();
    input.unwrap_or(KeyType::narrowest(low, high).into())
}

/// Shows `take` the reader at each of its chunks.
pub fn read_chunks<E: Display>(
    mut reader: KeyReader,
    mut take: impl FnMut(&KeyReader) -> Result<(), E>,
) -> Result<(), Failure> {
    let (mut read, mut progress) = (0, Progress::new());
    while let Some(keys) = reader.next_chunk().map_err(Failure::run)? {
        read += keys.len() as u64;
        take(&reader).map_err(|error| Failure::run(format!("{}: {error}", reader.file())))?;
        progress.update(|| format!("{}: {read} keys read", reader.file()));
    }
    Ok(())
}

/// Tells the user what a reader chose, and what it left out.
pub struct Remarks {
    file: String,
    skipped: Skipped,
    rounded: Option<Rounded>,
    afterword: Afterword,
}

impl Remarks {
    pub fn start(reader: &KeyReader) -> Self {
        if let Some(remark) = reader.remark() {
            note(format_args!("{}: {remark}", reader.file()));
        }
        Self {
            file: reader.file().into(),
            skipped: reader.skipped(),
            rounded: reader.rounded(),
            afterword: reader.afterword(),
        }
    }

    /// Returns the number of values skipped.
    pub fn finish(self) -> u64 {
        for remark in self.afterword.get() {
            note(format_args!("{}: {remark}", self.file));
        }
        for remark in self.rounded.iter().flat_map(|lost| [lost.remark(), lost.advice()]).flatten()
        {
            note(format_args!("{}: {remark}", self.file));
        }
        let skipped = self.skipped.get();
        if skipped > 0 {
            note(format_args!("{}: skipped {}", self.file, plural(skipped, "missing value")));
        }
        skipped
    }
}
