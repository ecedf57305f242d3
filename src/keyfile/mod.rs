//! Reads keys from a file as a stream, in memory that does not grow with the file.
//!
//! A format is a variant of [`Format`], a rule in `detect`, and a module that implements `Source`.

mod commas;
mod detect;
mod image;
mod number;
mod options;
mod raw;
mod text;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use options::{Format, KeyType, ReadOptions};

/// Why a file gives no keys, or no more.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error("--type and --big-endian describe raw binary; drop them, or use --format raw")]
    NotRaw,
    #[error("this is {0}; to sort its bytes, add --format raw (and --type for wider keys)")]
    Unsupported(&'static str),
    #[error("line {line}: {value:?} {problem}")]
    Value { line: u64, value: String, problem: Problem },
    #[error("line {line}: a value is missing before a comma or semicolon; fill or remove the gap")]
    Missing { line: u64 },
    #[error(
        "{bytes} bytes are not a whole number of {width}-byte keys; \
         the file is truncated, or --type is wrong"
    )]
    PartialKey { bytes: u64, width: usize },
    #[error("the key at byte {offset} does not fit a signed 64-bit integer; check --type")]
    RawTooLarge { offset: u64 },
    #[error("this PNG is {0}; convert it to 8 or 16-bit grayscale, with no alpha channel")]
    NotGrayscale(String),
    #[error("this is not a whole, valid PNG ({0}); copy or export it again")]
    BadPng(String),
}

/// What is wrong with a value in a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error(
        "is not an integer; remove it or start its line with \"# \", \
         or add --format raw to sort the bytes of the file"
    )]
    NotANumber,
    #[error(
        "is not a decimal integer; if it is hex, write 0x before it or add --format hex \
         (--format raw sorts the bytes of the file)"
    )]
    BareHex,
    #[error("is not a whole number; round or scale the values first")]
    Fraction,
    #[error("does not fit a signed 64-bit integer; keys have at most 32 bits")]
    TooLarge,
    #[error("has a point that may mark thousands or decimals; write the number without it")]
    AmbiguousPoint,
    #[error(
        "may be one number or several; remove commas from inside numbers, \
         or add --split-commas if every comma separates keys"
    )]
    AmbiguousComma,
}

/// A decoder of one format.
trait Source {
    /// Appends a bounded number of keys. Returns whether more may follow.
    fn fill(&mut self, keys: &mut Vec<i64>) -> Result<bool, Cause>;
}

type Input = Box<dyn Read>;

/// The keys of one file, a chunk at a time.
pub struct KeyReader {
    file: String,
    format: Format,
    /// `None` after the last key or an error.
    source: Option<Box<dyn Source>>,
    keys: Vec<i64>,
}

impl KeyReader {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let file =
            if is_stdin(path) { "standard input".into() } else { path.display().to_string() };
        match open_source(path, options) {
            Ok((format, source)) => Ok(Self { file, format, source: Some(source), keys: vec![] }),
            Err(cause) => Err(Error { file, cause }),
        }
    }

    /// The format that the file is read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The next keys, at least one, or `None` at the end.
    ///
    /// Some faults show only at the end of a file, so trust no result before `None`.
    pub fn next_chunk(&mut self) -> Result<Option<&[i64]>, Error> {
        self.keys.clear();
        while self.keys.is_empty() {
            let Some(mut source) = self.source.take() else { return Ok(None) };
            let more = source.fill(&mut self.keys);
            if more.map_err(|cause| Error { file: self.file.clone(), cause })? {
                self.source = Some(source);
            }
        }
        Ok(Some(&self.keys))
    }
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn open_source(path: &Path, options: &ReadOptions) -> Result<(Format, Box<dyn Source>), Cause> {
    let (input, length): (Input, _) = if is_stdin(path) {
        (Box::new(io::stdin()), None)
    } else {
        let file = File::open(path)?;
        let length = Some(file.metadata()?).filter(|m| m.is_file()).map(|m| m.len());
        (Box::new(file), length)
    };
    let (head, input) = crate::text::peek(input)?;
    let input = Box::new(input);
    let format = detect::format(path, &head, options)?;
    let source: Box<dyn Source> = match format {
        Format::Text | Format::Hex => {
            Box::new(text::Text::new(input, format == Format::Hex, options.split_commas)?)
        }
        Format::Raw => {
            let key_type = options.key_type.unwrap_or(KeyType::U8);
            Box::new(raw::Raw::new(input, length, key_type, options.big_endian)?)
        }
        Format::Png => Box::new(image::Png::new(input)?),
    };
    Ok((format, source))
}

/// Appends a block of `input` to `buffer`. Returns whether more may follow.
fn read_block(input: &mut Input, buffer: &mut Vec<u8>) -> io::Result<bool> {
    // A multiple of every key width, so that only the last block of a raw file can split a key.
    const BLOCK_BYTES: usize = 1 << 16;
    buffer.reserve(BLOCK_BYTES);
    Ok(input.take(BLOCK_BYTES as u64).read_to_end(buffer)? == BLOCK_BYTES)
}
