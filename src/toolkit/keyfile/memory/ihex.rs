//! The words of an Intel HEX file, in the order of their addresses.
//!
//! An address counts bytes, or from Quartus, words. Only the records that follow one show which,
//! so the whole file is held.

use super::Dialect;
use super::tokens::Tokens;
use crate::toolkit::keyfile::{
    CHUNK_KEYS, Cause, Chunk, Input, KeyType, Problem, ReadOptions, Source, Stored, binary,
};

/// The data of one record.
#[derive(Clone, Copy)]
struct Record {
    address: u64,
    line: u64,
    /// Where it is among the data of all.
    start: usize,
    bytes: usize,
}

pub struct IntelHex {
    data: Vec<u8>,
    records: std::vec::IntoIter<Record>,
    /// The bytes at one address, and those of a key.
    address_bytes: usize,
    key_bytes: usize,
    stored: Stored,
    /// The start of a key that the next record completes, and the offset of its next byte.
    partial: Vec<u8>,
    offset: u64,
    remark: Option<String>,
}

impl IntelHex {
    pub fn new(input: Input, options: &ReadOptions) -> Result<Self, Cause> {
        let (data, mut records) = read(Tokens::new(input, Dialect::Coe)?)?;
        records.sort_unstable_by_key(|record| (record.address, record.line));
        let address_bytes = address_bytes(&records)?;
        let own = KeyType::integer(8 * address_bytes.next_power_of_two() as u32, false);
        let key_type = match options.key_type {
            Some(stated) if address_bytes > 1 && stated.bytes() != address_bytes => {
                return Err(Cause::OtherWord { bits: 8 * address_bytes });
            }
            Some(stated) => stated,
            None if options.float.is_some() => return Err(Cause::HexFloats),
            None if options.big_endian && address_bytes == 1 => return Err(Cause::ByteOrder),
            None => own,
        };
        let guessed =
            options.key_type.is_none() && records.iter().any(|record| record.bytes > address_bytes);
        let remark = guessed.then(|| match address_bytes {
            1 => "reading each byte as a u8 key; for wider keys, add --type, \
                  and --big-endian if Quartus wrote them"
                .into(),
            _ => format!("reading words of {address_bytes} bytes, as the addresses suggest"),
        });
        Ok(Self {
            data,
            records: records.into_iter(),
            address_bytes,
            key_bytes: if address_bytes > 1 { address_bytes } else { key_type.bytes() },
            stored: Stored { key_type, big_endian: options.big_endian || address_bytes > 1 },
            partial: Vec::new(),
            offset: 0,
            remark,
        })
    }

    /// Appends the keys that `record` completes.
    fn push(&mut self, record: Record, chunk: &mut Chunk) -> Result<(), Cause> {
        let (offset, width) = (record.address * self.address_bytes as u64, self.key_bytes);
        if offset != self.offset {
            if !self.partial.is_empty() || !offset.is_multiple_of(width as u64) {
                return Err(Cause::SplitWord { line: record.line, width });
            }
            chunk.jump(offset / width as u64);
        }
        self.offset = offset + record.bytes as u64;
        self.partial.extend(&self.data[record.start..][..record.bytes]);
        let Stored { key_type, big_endian } = self.stored;
        for word in self.partial.chunks_exact(width) {
            // A word of 3, 5, 6 or 7 bytes is narrower than its type, and always big-endian.
            let mut bytes = [0; 8];
            bytes[8 - width..].copy_from_slice(word);
            binary::decode(&bytes[8 - key_type.bytes()..], key_type, big_endian, chunk)?;
            if key_type == KeyType::U64
                && chunk.float().is_none()
                && let Some(&key @ ..0) = chunk.keys.last()
                && !chunk.takes_64_bits()
            {
                let value = format!("{key:x}");
                return Err(Cause::value(
                    record.line,
                    value.as_bytes(),
                    Problem::TopBit(key as u64),
                ));
            }
        }
        self.partial.drain(..self.partial.len() / width * width);
        match self.partial.is_empty() || self.records.len() > 0 {
            true => Ok(()),
            false => Err(Cause::SplitWord { line: record.line, width }),
        }
    }
}

impl Source for IntelHex {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        while chunk.keys.len() < CHUNK_KEYS / 2
            && let Some(record) = self.records.next()
        {
            self.push(record, chunk)?;
        }
        chunk.settle_as(self.stored.key_type == KeyType::U64)?;
        Ok(self.records.len() > 0)
    }

    fn remark(&self) -> Option<String> {
        self.remark.clone()
    }

    fn stored(&self) -> Option<Stored> {
        Some(self.stored)
    }
}

/// The data of the whole file, and its records.
fn read(mut tokens: Tokens) -> Result<(Vec<u8>, Vec<Record>), Cause> {
    let (mut data, mut records, mut base) = (Vec::new(), Vec::new(), 0);
    loop {
        while tokens.accept(";")? {}
        let line = tokens.line;
        let bytes = tokens.take("a record whose length and checksum are right", record_bytes)?;
        let number = |high, low| u64::from(u16::from_be_bytes([high, low]));
        match bytes[1..bytes.len() - 1] {
            [_, _, 0] | [_, _, 3 | 5, ..] => {}
            [high, low, 0, ref held @ ..] => {
                let room = data.try_reserve(held.len()).and(records.try_reserve(1));
                room.map_err(|_| Cause::NoRoom("the words of this memory"))?;
                let address = base + number(high, low);
                records.push(Record { address, line, start: data.len(), bytes: held.len() });
                data.extend(held);
            }
            [_, _, 1] => break,
            [_, _, 2, high, low] => base = number(high, low) << 4,
            [_, _, 4, high, low] => base = number(high, low) << 16,
            _ => {
                let (wanted, found) = ("a record of a known type".into(), "another".into());
                return Err(Cause::Syntax { line, wanted, found });
            }
        }
    }
    while tokens.accept(";")? {}
    match tokens.word.is_empty() {
        true => Ok((data, records)),
        false => Err(tokens.unexpected("nothing after the closing record")),
    }
}

/// The bytes of a sound record: its length, address, type, data and checksum.
fn record_bytes(word: &[u8]) -> Option<Vec<u8>> {
    let (pairs, []) = word.strip_prefix(b":")?.as_chunks() else { return None };
    let digit = |digit| char::from(digit).to_digit(16);
    let byte = |&[high, low]: &[u8; 2]| Some((digit(high)? << 4 | digit(low)?) as u8);
    let bytes: Vec<u8> = pairs.iter().map(byte).collect::<Option<_>>()?;
    let sum = bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_add(byte));
    (sum == 0 && bytes.len() == usize::from(*bytes.first()?) + 5).then_some(bytes)
}

/// The fewest bytes at each address with which the sorted `records` do not overlap.
fn address_bytes(records: &[Record]) -> Result<usize, Cause> {
    let needed = |pair: &[Record]| match pair[1].address - pair[0].address {
        0 => u64::MAX,
        step => (pair[0].bytes as u64).div_ceil(step),
    };
    let Some(tightest) = records.windows(2).max_by_key(|pair| needed(pair)) else { return Ok(1) };
    let (bytes, Record { line, address, .. }) = (needed(tightest), tightest[1]);
    let divides_all = records.iter().all(|record| (record.bytes as u64).is_multiple_of(bytes));
    match bytes {
        _ if !divides_all => Err(Cause::Rewritten { line, address }),
        9.. => Err(Cause::WideWord { bits: 8 * bytes }),
        _ => Ok(bytes as usize),
    }
}
