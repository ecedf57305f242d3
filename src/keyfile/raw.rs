//! Binary integers of one type, with no header.

use super::{Cause, Input, KeyType, Source, read_block};

pub struct Raw {
    input: Input,
    key_type: KeyType,
    big_endian: bool,
    block: Vec<u8>,
    /// The bytes before `block`.
    offset: u64,
}

impl Raw {
    /// A known `length` lets a truncated file be refused before any work is done on it.
    pub fn new(
        input: Input,
        length: Option<u64>,
        key_type: KeyType,
        big_endian: bool,
    ) -> Result<Self, Cause> {
        whole_keys(length.unwrap_or(0), key_type)?;
        Ok(Self { input, key_type, big_endian, block: Vec::new(), offset: 0 })
    }
}

impl Source for Raw {
    fn fill(&mut self, keys: &mut Vec<i64>) -> Result<bool, Cause> {
        self.offset += self.block.len() as u64;
        self.block.clear();
        let more = read_block(&mut self.input, &mut self.block)?;
        whole_keys(self.offset + self.block.len() as u64, self.key_type)?;
        let first = keys.len();
        decode(&self.block, self.key_type, self.big_endian, keys);
        if self.key_type == KeyType::U64
            && let Some(index) = keys[first..].iter().position(|&key| key < 0)
        {
            return Err(Cause::RawTooLarge { offset: self.offset + 8 * index as u64 });
        }
        Ok(more)
    }
}

/// Appends the keys in `bytes`. A `u64` above `i64::MAX` comes out negative.
pub fn decode(bytes: &[u8], key_type: KeyType, big_endian: bool, keys: &mut Vec<i64>) {
    macro_rules! decode_as {
        ($int:ty) => {{
            let words = bytes.as_chunks().0.iter();
            match big_endian {
                true => keys.extend(words.map(|&word| i64::from(<$int>::from_be_bytes(word)))),
                false => keys.extend(words.map(|&word| i64::from(<$int>::from_le_bytes(word)))),
            }
        }};
    }
    match key_type {
        KeyType::U8 => decode_as!(u8),
        KeyType::I8 => decode_as!(i8),
        KeyType::U16 => decode_as!(u16),
        KeyType::I16 => decode_as!(i16),
        KeyType::U32 => decode_as!(u32),
        KeyType::I32 => decode_as!(i32),
        KeyType::U64 | KeyType::I64 => decode_as!(i64),
    }
}

fn whole_keys(bytes: u64, key_type: KeyType) -> Result<(), Cause> {
    let width = match key_type {
        KeyType::U8 | KeyType::I8 => 1,
        KeyType::U16 | KeyType::I16 => 2,
        KeyType::U32 | KeyType::I32 => 4,
        KeyType::U64 | KeyType::I64 => 8,
    };
    if bytes.is_multiple_of(width as u64) {
        Ok(())
    } else {
        Err(Cause::PartialKey { bytes, width })
    }
}
