//! The pixels of a grayscale PNG, a row at a time.

use std::io::{self, BufReader, Read, Seek, SeekFrom};

use png::{BitDepth, ColorType, DecodingError};

use super::{Cause, Chunk, Input, KeyType, Source, binary};

pub struct Png {
    reader: png::Reader<BufReader<Forward>>,
    pixel: KeyType,
}

impl Png {
    pub fn new(input: Input) -> Result<Self, Cause> {
        let mut decoder = png::Decoder::new(BufReader::new(Forward(input)));
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let reader = decoder.read_info()?;
        let refuse = |kind: &str| Err(Cause::NotGrayscale(kind.into()));
        let pixel = match reader.output_color_type() {
            _ if reader.info().is_animated() => return refuse("animated"),
            (ColorType::Grayscale, BitDepth::Eight) => KeyType::U8,
            (ColorType::Grayscale, BitDepth::Sixteen) => KeyType::U16,
            (ColorType::Grayscale, bits) => return refuse(&format!("{}-bit", bits as u8)),
            (ColorType::GrayscaleAlpha, _) => return refuse("grayscale with alpha"),
            (ColorType::Indexed, _) => return refuse("a palette image"),
            (ColorType::Rgb | ColorType::Rgba, _) => return refuse("in colour"),
        };
        Ok(Self { reader, pixel })
    }
}

impl Source for Png {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        let Some(row) = self.reader.next_row()? else {
            // Reads on to the closing chunk, so that a file cut after its last pixel is refused.
            self.reader.finish()?;
            return Ok(false);
        };
        binary::decode(row.data(), self.pixel, true, chunk)?;
        chunk.check_range()?;
        Ok(true)
    }
}

impl From<DecodingError> for Cause {
    fn from(error: DecodingError) -> Self {
        match error {
            DecodingError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => {
                Self::BadPng("it is truncated".into())
            }
            DecodingError::IoError(error) => Self::Io(error),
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
