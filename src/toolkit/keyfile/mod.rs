//! Reads keys from a file as a stream, in memory that does not grow with the file.
//!
//! A format is a variant of [`Format`], a rule in `detect`, and a module that implements `Source`.

mod binary;
mod chunk;
mod commas;
mod detect;
mod error;
mod image;
mod npy;
mod number;
mod options;
mod raw;
mod real;
mod rounding;
mod table;
mod text;

use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

use chunk::Chunk;
pub use chunk::Skipped;
pub use error::{Cause, Error, Problem};
pub use options::{Format, KeyType, ReadOptions};
pub use rounding::Rounded;

/// A decoder of one format.
trait Source {
    /// Appends a bounded number of keys. Returns whether more may follow.
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause>;

    /// What was decided about the file without being told, if the user should know.
    fn remark(&self) -> Option<String> {
        None
    }
}

type Input = Box<dyn Read>;

/// The keys of one file, a chunk at a time. A float key is its bit pattern.
pub struct KeyReader {
    file: String,
    format: Format,
    /// `None` after the last key or an error.
    source: Option<Box<dyn Source>>,
    chunk: Box<Chunk>,
    remark: Option<String>,
}

impl KeyReader {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let file =
            if is_stdin(path) { "standard input".into() } else { path.display().to_string() };
        match open_source(path, options) {
            Ok((format, source)) => {
                let (chunk, remark) = (Box::new(Chunk::new(options)), source.remark());
                Ok(Self { file, format, source: Some(source), chunk, remark })
            }
            Err(cause) => Err(Error { file, cause }),
        }
    }

    /// Makes a key outside `range` an error, which says where it is.
    pub fn within(mut self, range: RangeInclusive<i64>) -> Self {
        self.chunk.range = Some(range);
        self
    }

    /// The file, as messages name it.
    pub fn file(&self) -> &str {
        &self.file
    }

    /// The column that was chosen and the lines passed over, if the user may not expect them.
    pub fn remark(&self) -> Option<&str> {
        self.remark.as_deref()
    }

    /// The running count of missing values skipped.
    pub fn skipped(&self) -> Skipped {
        self.chunk.skipped.clone()
    }

    /// The running account of what rounding has lost, if the keys are floats.
    pub fn rounded(&self) -> Option<Rounded> {
        self.chunk.rounding.as_ref().map(|rounding| rounding.rounded.clone())
    }

    /// The format that the file is read as.
    pub fn format(&self) -> Format {
        self.format
    }

    /// The next keys, at least one, or `None` at the end.
    ///
    /// Some faults show only at the end of a file, so trust no result before `None`.
    pub fn next_chunk(&mut self) -> Result<Option<&[i64]>, Error> {
        self.chunk.clear();
        while self.chunk.keys.is_empty() {
            let Some(mut source) = self.source.take() else { return Ok(None) };
            let more = source.fill(&mut self.chunk);
            if more.map_err(|cause| Error { file: self.file.clone(), cause })? {
                self.source = Some(source);
            }
        }
        Ok(Some(&self.chunk.keys))
    }

    /// What [`next_chunk`](Self::next_chunk) last returned, to borrow beside the payloads.
    pub fn keys(&self) -> &[i64] {
        &self.chunk.keys
    }

    /// The payload of each of those keys. Empty without a payload column.
    pub fn payloads(&self) -> &[i64] {
        &self.chunk.payloads
    }

    /// The place of each of those keys in the file, from 0. A skipped value has a place too.
    pub fn positions(&self) -> impl Iterator<Item = u64> {
        self.chunk.positions()
    }
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

fn open_source(path: &Path, options: &ReadOptions) -> Result<(Format, Box<dyn Source>), Cause> {
    options.check()?;
    let (input, length): (Input, _) = if is_stdin(path) {
        (Box::new(io::stdin()), None)
    } else {
        let file = File::open(path)?;
        let length = Some(file.metadata()?).filter(|m| m.is_file()).map(|m| m.len());
        (Box::new(file), length)
    };
    let (head, input) = crate::toolkit::text::peek(input)?;
    let input = Box::new(input);
    let format = detect::format(path, &head, options)?;
    let source: Box<dyn Source> = match format {
        Format::Text | Format::Hex => {
            Box::new(text::Text::new(input, format == Format::Hex, options)?)
        }
        Format::Csv | Format::Tsv => return table::open(input, format, options),
        Format::Npy => Box::new(npy::open(input, length, options.float)?),
        Format::Raw => {
            let key_type = options.key_type.unwrap_or(KeyType::U8);
            Box::new(raw::Raw::new(input, length, key_type, options.big_endian)?)
        }
        Format::Png => Box::new(image::Png::new(input)?),
    };
    Ok((format, source))
}

/// Appends a block of `input` to `buffer`. Returns whether more may follow.
fn read_block(input: &mut impl Read, buffer: &mut Vec<u8>) -> io::Result<bool> {
    // A multiple of every key width, so that only the last block of a raw file can split a key.
    const BLOCK_BYTES: usize = 1 << 16;
    buffer.reserve(BLOCK_BYTES);
    Ok(input.take(BLOCK_BYTES as u64).read_to_end(buffer)? == BLOCK_BYTES)
}
