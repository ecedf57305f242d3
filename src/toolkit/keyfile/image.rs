//! The pixels of a PNG, a row or a piece of one at a time.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use png::{BitDepth, ColorType, DecodingError, Transformations};

use super::{CHUNK_KEYS, Cause, Chunk, Input, KeyType, Order, Source, Stored, binary};

/// The rows that the decoder's buffers and ours may hold between them.
const ROWS_HELD: usize = 8;

pub struct Png {
    reader: png::Reader<BufReader<Forward>>,
    sample: KeyType,
    /// Of a pixel: 1 if it is grey.
    samples: usize,
    row: Vec<u8>,
    /// The bytes of `row` that have been given as keys.
    done: usize,
}

impl Png {
    /// With `colour`, the picture may have three colours, and any alpha is passed over.
    pub fn new(input: Input, colour: bool) -> Result<Self, Cause> {
        let mut decoder = png::Decoder::new(BufReader::new(Forward(input)));
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        if colour && decoder.read_header_info()?.color_type == ColorType::Indexed {
            decoder.set_transformations(Transformations::EXPAND);
        }
        let reader = decoder.read_info()?;
        let refuse = |kind: &str| Err(Cause::NotGrayscale(kind.into()));
        let sample = match reader.output_color_type() {
            _ if reader.info().is_animated() => return refuse("animated"),
            (ColorType::Grayscale, BitDepth::Eight) => KeyType::U8,
            (ColorType::Grayscale, BitDepth::Sixteen) => KeyType::U16,
            (ColorType::Grayscale, bits) => return refuse(&format!("{}-bit", bits as u8)),
            (ColorType::GrayscaleAlpha, _) => return refuse("grayscale with alpha"),
            (ColorType::Indexed, _) => return refuse("a palette image"),
            _ if !colour => return refuse("in colour"),
            (ColorType::Rgb | ColorType::Rgba, BitDepth::Sixteen) => KeyType::U16,
            (ColorType::Rgb | ColorType::Rgba, _) => KeyType::U8,
        };
        // The decoder aborts if it runs out of memory, so ask first.
        let row = reader.output_line_size(reader.info().width).unwrap_or(usize::MAX);
        let room = ROWS_HELD.saturating_mul(row);
        if !crate::toolkit::tally::has_room(room) {
            return Err(Cause::NoRoom("a row of this image"));
        }
        let samples = reader.output_color_type().0.samples();
        Ok(Self { reader, sample, samples, row: Vec::new(), done: 0 })
    }
}

impl Source for Png {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        if self.done == self.row.len() {
            let Some(row) = self.reader.next_row()? else {
                // Reads on to the closing chunk, so that a file cut after its last pixel is refused.
                self.reader.finish()?;
                return Ok(false);
            };
            row.data().clone_into(&mut self.row);
            self.done = 0;
        }
        let end = self.row.len().min(self.done + CHUNK_KEYS * self.samples);
        let bytes = &self.row[std::mem::replace(&mut self.done, end)..end];
        match self.channel_bits() {
            Some(bits) => binary::colours(bytes, self.sample, self.samples, bits, chunk),
            None => {
                binary::decode(bytes, self.sample, true, chunk)?;
                chunk.settle()?;
            }
        }
        Ok(true)
    }

    fn stored(&self) -> Option<Stored> {
        Some(Stored { key_type: self.sample, big_endian: true })
    }

    fn picture(&self) -> Option<(u32, u32)> {
        Some(self.reader.info().size())
    }

    fn channel_bits(&self) -> Option<u32> {
        (self.samples > 1).then(|| 8 * self.sample.bytes() as u32)
    }

    fn order(&self) -> Order {
        let info = self.reader.info();
        match info.interlaced {
            true => Order::Interlaced { width: info.width.into(), height: info.height.into() },
            false => Order::Stored,
        }
    }
}

impl From<DecodingError> for Cause {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                Self::BadPng("it is truncated".into())
            }
            DecodingError::IoError(error) => Self::Io(error),
            DecodingError::LimitsExceeded => Self::HugePng,
            other => Self::BadPng(other.to_string().trim_end_matches('.').into()),
        }
    }
}

/// The decoder asks for `Seek` but reads only forward, so a pipe will do.
struct Forward(Input);

impl Read for Forward {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for Forward {
    fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
        Err(io::ErrorKind::NotSeekable.into())
    }
}
