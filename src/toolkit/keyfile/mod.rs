//! Reads keys from a file as a stream, each with the position that the user knows it by.
//!
//! [`KeyWriter`] writes what [`KeyReader`] reads.
//!
//! A format is a variant of [`Format`], a rule in `detect`, and a module that implements `Source`.

mod binary;
mod bits;
mod chunk;
mod commas;
mod convert;
mod detect;
mod digits;
mod error;
mod filter;
mod foreign;
mod gzip;
mod image;
mod memory;
mod npy;
mod number;
mod options;
mod order;
mod pgm;
mod raw;
mod real;
mod rounding;
mod shape;
mod table;
mod text;
mod wav;
mod write;

use std::fs::File;
use std::io::{self, Read};
use std::ops::RangeInclusive;
use std::path::Path;

pub use bits::Slot;
use chunk::Chunk;
pub use chunk::{Afterword, Skipped};
pub use error::{Cause, Error, Problem};
pub use options::{Format, KeyType, ReadOptions, Stored};
use order::{Order, Reordered};
pub use rounding::Rounded;
pub use write::{KeyWriter, Target, Unwritable, Value};

/// The most keys in a chunk.
const CHUNK_KEYS: usize = 1 << 16;

/// A decoder of one format.
trait Source {
    /// Appends a bounded number of keys. Returns whether more may follow.
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause>;

    /// What was decided about the file without being told, if the user should know.
    fn remark(&self) -> Option<String> {
        None
    }

    /// How a binary file holds its numbers.
    fn stored(&self) -> Option<Stored> {
        None
    }

    /// The width and height of an image.
    fn picture(&self) -> Option<(u32, u32)> {
        None
    }

    /// The bits of each colour, if it is an image in colour.
    fn channel_bits(&self) -> Option<u32> {
        None
    }

    /// The order in which the keys come.
    fn order(&self) -> Order {
        Order::Stored
    }
}

type Input = Box<dyn Read>;

/// The keys of one file, a chunk at a time. A float or `u64` key is its bit pattern.
pub struct KeyReader {
    file: String,
    format: Format,
    /// `None` after the last key or an error.
    source: Option<Box<dyn Source>>,
    chunk: Box<Chunk>,
    remark: Option<String>,
    stored: Option<Stored>,
    picture: Option<(u32, u32)>,
    channel_bits: Option<u32>,
    options: Box<ReadOptions>,
}

impl KeyReader {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path, options: &ReadOptions) -> Result<Self, Error> {
        let file =
            if is_stdin(path) { "standard input".into() } else { path.display().to_string() };
        let refuse = |cause, plain| Error::new(&file, cause, plain, options);
        options.check().map_err(|cause| refuse(cause, None))?;
        let opened = Opened::new(path, options).map_err(|error| refuse(error.into(), None))?;
        let plain = opened.length.map(|_| path);
        let (format, source) =
            opened.source(path, options).map_err(|cause| refuse(cause, plain))?;
        Ok(Self {
            file,
            format,
            chunk: Box::new(Chunk::new(options, source.order())),
            remark: source.remark(),
            // The file's own type may not hold what its bits stand for.
            stored: source.stored().filter(|_| options.signed.is_none()),
            picture: source.picture(),
            channel_bits: source.channel_bits(),
            source: Some(source),
            options: options.clone().into(),
        })
    }

    /// Has the keys come by rising position. A file that may store them otherwise is then held.
    pub fn in_order(mut self) -> Self {
        if self.chunk.order != Order::Stored {
            self.source = self.source.map(|source| Box::new(Reordered::new(source)) as _);
        }
        self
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

    /// What the user should know that shows only at the end of the file.
    pub fn afterword(&self) -> Afterword {
        self.chunk.afterword.clone()
    }

    /// The type and byte order of a binary file's numbers.
    pub fn stored(&self) -> Option<Stored> {
        self.stored
    }

    /// The width and height of a PNG or PGM image.
    pub fn picture(&self) -> Option<(u32, u32)> {
        self.picture
    }

    /// The bits of each colour, if it is such an image in colour.
    pub fn channel_bits(&self) -> Option<u32> {
        self.channel_bits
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
            match more.map_err(|cause| self.error(cause))? {
                true => self.source = Some(source),
                false => self.chunk.finish(),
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

    /// The position of each of those keys, below 2^63: its flat index in an array or a picture, its
    /// address in a memory, or else its number among the values or rows, skipped ones included.
    pub fn positions(&self) -> impl Iterator<Item = u64> {
        self.chunk.positions()
    }

    /// An error about this file.
    pub fn error(&self, cause: Cause) -> Error {
        Error::new(&self.file, cause, None, &self.options)
    }
}

fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The bytes of a file, with gzip taken off.
struct Opened {
    head: Vec<u8>,
    input: Input,
    /// Of a plain file, which is neither a pipe nor compressed.
    length: Option<u64>,
}

impl Opened {
    fn new(path: &Path, options: &ReadOptions) -> io::Result<Self> {
        let (input, mut length): (Input, _) = if is_stdin(path) {
            (Box::new(io::stdin()), None)
        } else {
            let file = File::open(path)?;
            let length = Some(file.metadata()?).filter(|m| m.is_file()).map(|m| m.len());
            (Box::new(file), length)
        };
        let (mut head, mut input) = peek(input)?;
        if options.format != Some(Format::Raw) && gzip::wraps(path, &head) {
            (head, input) = peek(gzip::unwrap(input))?;
            length = None;
        }
        Ok(Self { head, input, length })
    }

    fn source(
        self,
        path: &Path,
        options: &ReadOptions,
    ) -> Result<(Format, Box<dyn Source>), Cause> {
        let Self { head, input, length } = self;
        let format = detect::format(&gzip::inner_extension(path), &head, options)?;
        let words = |input, declared| {
            text::Text::new(input, Some(memory::radix(declared, options)?), options)
        };
        let source: Box<dyn Source> = match format {
            Format::Text if !options.says_table() => {
                Box::new(text::Text::new(input, None, options)?)
            }
            Format::Text | Format::Csv | Format::Tsv => return table::open(input, format, options),
            Format::Hex => Box::new(words(input, Some(16))?),
            Format::Mem => Box::new(words(input, None)?),
            Format::Coe => Box::new(memory::Coe::new(input, options)?),
            Format::Mif => Box::new(memory::Mif::new(input, options)?),
            Format::Ihex => Box::new(memory::IntelHex::new(input, options)?),
            Format::Npy => Box::new(npy::open(input, length, options.float)?),
            Format::Raw => {
                let key_type = options.key_type.unwrap_or(KeyType::U8);
                let raw = raw::Raw::new(input, length, key_type, options.big_endian)?;
                Box::new(raw.remarking(detect::raw_remark(&head, options)))
            }
            Format::Png => Box::new(image::Png::new(input, options.colour)?),
            Format::Pgm => Box::new(pgm::Pgm::new(input, options.colour)?),
            Format::Wav => Box::new(wav::Wav::new(input, length, options)?),
        };
        match source.stored() {
            Some(stored) if options.contradicts(stored) => Err(Cause::OtherType { format, stored }),
            _ => Ok((format, source)),
        }
    }
}

fn peek(input: Input) -> io::Result<(Vec<u8>, Input)> {
    let (head, input) = crate::toolkit::text::peek(input)?;
    Ok((head, Box::new(input)))
}

/// Appends a block of `input` to `buffer`. Returns whether more may follow.
fn read_block(input: &mut impl Read, buffer: &mut Vec<u8>) -> io::Result<bool> {
    // A multiple of every key width, so that only the last block of a raw file can split a key.
    const BLOCK_BYTES: usize = 1 << 16;
    buffer.reserve(BLOCK_BYTES);
    Ok(input.take(BLOCK_BYTES as u64).read_to_end(buffer)? == BLOCK_BYTES)
}
