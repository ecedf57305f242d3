//! The pixels of a PGM image: binary (`P5`) or plain (`P2`), of 8 or 16 bits. A PPM (`P6` or `P3`)
//! is the same with three samples to a pixel.

use std::io::{BufRead, BufReader, Read};

use super::{CHUNK_KEYS, Cause, Chunk, Input, KeyType, Source, Stored, binary};

pub struct Pgm {
    input: BufReader<Input>,
    plain: bool,
    samples: usize,
    size: (u32, u32),
    white: u32,
    /// The pixels not yet read.
    left: u64,
}

/// The digit after the `P`, if `head` starts with the header of a Netpbm image.
pub fn netpbm(head: &[u8]) -> Option<u8> {
    let [b'P', kind @ b'1'..=b'6', b' ' | b'\t' | b'\r' | b'\n' | b'#', ..] = *head else {
        return None;
    };
    let mut rest = &head[2..];
    // Comments may push the size beyond `head`.
    let mut side = || number(&mut rest).is_ok_and(|side| side.is_some() || head.contains(&b'#'));
    (side() && side()).then_some(kind)
}

impl Pgm {
    /// With `colour`, it may be a PPM.
    pub fn new(input: Input, colour: bool) -> Result<Self, Cause> {
        let mut input = BufReader::new(input);
        let (plain, samples) = match [byte(&mut input)?, byte(&mut input)?] {
            [Some(b'P'), Some(kind @ (b'2' | b'5'))] => (kind == b'2', 1),
            [Some(b'P'), Some(kind @ (b'3' | b'6'))] if colour => (kind == b'3', 3),
            _ if colour => return Err(named(bad("it does not start with P2, P3, P5 or P6"), 3)),
            _ => return Err(bad("it does not start with P2 or P5")),
        };
        let own = |cause| named(cause, samples);
        let mut field = || number(&mut input).and_then(|n| n.ok_or_else(truncated)).map_err(own);
        let (width, height, white) = (field()?, field()?, field()?);
        if !(1..=u16::MAX.into()).contains(&white) {
            return Err(own(bad("its largest value is not from 1 to 65535")));
        }
        let left = u64::from(width) * u64::from(height);
        Ok(Self { input, plain, samples, size: (width, height), white, left })
    }

    fn pixel(&self) -> KeyType {
        if self.white > u8::MAX.into() { KeyType::U16 } else { KeyType::U8 }
    }

    /// The next `count` samples, as a binary image holds them.
    fn read(&mut self, count: usize) -> Result<Vec<u8>, Cause> {
        let (width, mut bytes) = (self.pixel().bytes(), Vec::new());
        if !self.plain {
            self.input.by_ref().take((count * width) as u64).read_to_end(&mut bytes)?;
        }
        for index in 0..count {
            let pixel = match self.plain {
                true => number(&mut self.input)?,
                false => bytes
                    .get(index * width..(index + 1) * width)
                    .map(|pixel| pixel.iter().fold(0, |high, &low| high << 8 | u32::from(low))),
            };
            let pixel = pixel.ok_or_else(truncated)?;
            if pixel > self.white {
                return Err(bad("a pixel is above the largest value that its header gives"));
            }
            if self.plain {
                bytes.extend(&pixel.to_be_bytes()[4 - width..]);
            }
        }
        Ok(bytes)
    }
}

impl Source for Pgm {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        let samples = self.samples;
        let own = |cause| named(cause, samples);
        if self.left == 0 {
            // A line end after binary pixels may be the last pixel of a header saved with CRLF.
            let ended = match self.plain {
                true => matches!(number(&mut self.input), Ok(None)),
                false => byte(&mut self.input)?.is_none(),
            };
            return if ended { Ok(false) } else { Err(own(bad("more follows its first image"))) };
        }
        let count = self.left.min(CHUNK_KEYS as u64);
        self.left -= count;
        let bytes = self.read(count as usize * samples).map_err(own)?;
        match self.channel_bits() {
            Some(bits) => binary::colours(&bytes, self.pixel(), self.samples, bits, chunk),
            None => {
                binary::decode(&bytes, self.pixel(), true, chunk)?;
                chunk.settle()?;
            }
        }
        Ok(true)
    }

    fn stored(&self) -> Option<Stored> {
        Some(Stored { key_type: self.pixel(), big_endian: true })
    }

    fn picture(&self) -> Option<(u32, u32)> {
        Some(self.size)
    }

    fn channel_bits(&self) -> Option<u32> {
        (self.samples > 1).then(|| (self.white.ilog2() + 1).max(8))
    }
}

/// The next number, and the one blank or comment that ends it.
fn number(input: &mut impl BufRead) -> Result<Option<u32>, Cause> {
    let (mut value, mut in_comment) = (None, false);
    while let Some(byte) = byte(input)? {
        in_comment = byte == b'#' || in_comment && !matches!(byte, b'\r' | b'\n');
        match byte {
            _ if in_comment => {}
            b'0'..=b'9' => {
                let wider = 10 * u64::from(value.unwrap_or(0_u32)) + u64::from(byte - b'0');
                value = Some(wider.try_into().map_err(|_| bad("a number is too large"))?);
            }
            _ if !byte.is_ascii_whitespace() => return Err(bad("it has a word for a number")),
            _ if value.is_some() => break,
            _ => {}
        }
    }
    Ok(value)
}

fn byte(input: &mut impl BufRead) -> Result<Option<u8>, Cause> {
    Ok(input.bytes().next().transpose()?)
}

fn truncated() -> Cause {
    bad("it is truncated")
}

fn bad(why: &str) -> Cause {
    Cause::Invalid { format: "PGM image", why: why.into() }
}

/// `cause`, for an image with so many samples to a pixel.
fn named(cause: Cause, samples: usize) -> Cause {
    match cause {
        Cause::Invalid { why, .. } if samples > 1 => Cause::Invalid { format: "PPM image", why },
        other => other,
    }
}
