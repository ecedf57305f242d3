//! The words of an Intel MIF file, in the order of their addresses.
//!
//! A later entry overrides an earlier one, so the whole memory is held.

use super::tokens::Tokens;
use super::{Dialect, radix};
use crate::toolkit::keyfile::bits::Bits;
use crate::toolkit::keyfile::{
    CHUNK_KEYS, Cause, Chunk, Input, KeyType, Problem, ReadOptions, Source, binary, number,
};

/// More words than the block RAM of any device holds, at 9 bytes each.
const MAX_DEPTH: usize = 1 << 24;
/// Bounds the time that ranges can take, since one short line fills the whole memory.
const MAX_WRITES: usize = 4 * MAX_DEPTH;

pub struct Mif {
    /// A negative word stands for one from 2^63 up.
    unsigned_64: bool,
    words: Vec<i64>,
    /// Whether each word has a value.
    known: Vec<bool>,
    next: usize,
}

struct Header {
    width: usize,
    depth: usize,
    address_radix: u32,
    data_radix: u32,
    signed: bool,
    /// A word from 2^63 up gives a key.
    takes_64_bits: bool,
    unsigned_64: bool,
}

impl Header {
    fn read(tokens: &mut Tokens, options: &ReadOptions) -> Result<Self, Cause> {
        let count = |word: &[u8]| str::from_utf8(word).ok()?.parse::<usize>().ok();
        let radix_name = |word: &[u8]| match &word.to_ascii_uppercase()[..] {
            b"BIN" => Some((2, false)),
            b"OCT" => Some((8, false)),
            b"UNS" => Some((10, false)),
            b"DEC" => Some((10, true)),
            b"HEX" => Some((16, false)),
            _ => None,
        };
        let radices = "BIN, OCT, DEC, UNS or HEX";
        let (mut width, mut depth, mut address, mut data) = (None, None, None, None);
        while !tokens.word.eq_ignore_ascii_case(b"CONTENT") {
            let names = ["WIDTH", "DEPTH", "ADDRESS_RADIX", "DATA_RADIX"];
            let known =
                |word: &[u8]| names.into_iter().find(|n| word.eq_ignore_ascii_case(n.as_bytes()));
            let name = tokens.take("WIDTH, DEPTH, ADDRESS_RADIX, DATA_RADIX or CONTENT", known)?;
            tokens.expect("=")?;
            match name {
                "WIDTH" => width = Some(tokens.take("a width", |w| count(w).filter(|&w| w > 0))?),
                "DEPTH" => depth = Some(tokens.take("a depth", count)?),
                "ADDRESS_RADIX" => address = Some(tokens.take(radices, radix_name)?),
                _ => data = Some(tokens.take(radices, radix_name)?),
            }
            tokens.expect(";")?;
        }
        let (width, depth) =
            width.zip(depth).ok_or_else(|| tokens.unexpected("WIDTH and DEPTH"))?;
        if depth > MAX_DEPTH {
            return Err(Cause::TooDeep { depth, most: MAX_DEPTH });
        }
        tokens.expect("CONTENT")?;
        tokens.expect("BEGIN")?;
        Ok(Self {
            width,
            depth,
            address_radix: address.map_or(16, |(radix, _)| radix),
            data_radix: radix(data.map(|(radix, _)| radix), options)?,
            signed: data.is_none_or(|(_, signed)| signed),
            unsigned_64: options.unsigned_64,
            takes_64_bits: width >= 64 && options.bits().iter().any(Bits::are_64),
        })
    }

    fn address(&self, tokens: &mut Tokens, from: usize) -> Result<usize, Cause> {
        let read = |word: &[u8]| {
            let address = usize::try_from(number::parse_in(word, self.address_radix).ok()?).ok();
            address.filter(|address| (from..self.depth).contains(address))
        };
        let wanted = if from == 0 {
            "an address below DEPTH, or END"
        } else {
            "a higher address below DEPTH"
        };
        tokens.take(wanted, read)
    }

    /// `None` is a word with unknown bits.
    fn value(&self, tokens: &mut Tokens) -> Result<Option<i64>, Cause> {
        let span = 1_i128 << self.width.min(64);
        let range = if self.signed { -span / 2..span } else { 0..span };
        let (line, word) = (tokens.line, tokens.take("a value or \";\"", |w| Some(w.to_vec()))?);
        match number::parse_in(&word, self.data_radix) {
            Ok(..0) if self.unsigned_64 => Err(Cause::value(line, &word, Problem::Negative)),
            Ok(value) if range.contains(&value.into()) => Ok(Some(value)),
            Ok(_) => Err(Cause::value(line, &word, Problem::BeyondWidth)),
            Err(Problem::TopBit(bits)) if self.takes_64_bits => Ok(Some(bits as i64)),
            Err(Problem::Missing) => Ok(None),
            Err(problem) => Err(Cause::value(line, &word, problem)),
        }
    }
}

impl Mif {
    pub fn new(input: Input, options: &ReadOptions) -> Result<Self, Cause> {
        let mut tokens = Tokens::new(input, Dialect::Mif)?;
        let header = Header::read(&mut tokens, options)?;
        let mut memory = Self {
            words: filled(header.depth)?,
            known: filled(header.depth)?,
            next: 0,
            unsigned_64: options.unsigned_64,
        };
        let mut writes = 0;
        while !tokens.accept("END")? {
            writes += memory.entry(&mut tokens, &header)?;
            if writes > MAX_WRITES {
                return Err(Cause::Overwritten { line: tokens.line, most: MAX_WRITES });
            }
        }
        tokens.accept(";")?;
        if tokens.word.is_empty() {
            Ok(memory)
        } else {
            Err(tokens.unexpected("nothing after END"))
        }
    }

    /// Takes `address : values;` or `[first..last] : values;`, and returns the words written.
    fn entry(&mut self, tokens: &mut Tokens, header: &Header) -> Result<usize, Cause> {
        let is_range = tokens.accept("[")?;
        let first = header.address(tokens, 0)?;
        let mut end = header.depth;
        if is_range {
            tokens.expect(".")?;
            tokens.expect(".")?;
            end = header.address(tokens, first)? + 1;
            tokens.expect("]")?;
        }
        tokens.expect(":")?;
        let mut next = first;
        while next == first || !tokens.accept(";")? {
            if next == end {
                return Err(tokens.unexpected("\";\" at the last address"));
            }
            let value = header.value(tokens)?;
            (self.words[next], self.known[next]) = (value.unwrap_or(0), value.is_some());
            next += 1;
        }
        if !is_range {
            return Ok(next - first);
        }
        // The values repeat to fill the range.
        for at in next..end {
            let from = at - (next - first);
            (self.words[at], self.known[at]) = (self.words[from], self.known[from]);
        }
        Ok(end - first)
    }
}

fn filled<T: Clone + Default>(depth: usize) -> Result<Vec<T>, Cause> {
    let mut words = Vec::new();
    words.try_reserve_exact(depth).map_err(|_| Cause::NoRoom("the words of this memory"))?;
    words.resize(depth, T::default());
    Ok(words)
}

impl Source for Mif {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        let end = self.words.len().min(self.next + CHUNK_KEYS);
        for address in self.next..end {
            match self.known[address] {
                true => binary::push([self.words[address]].into_iter(), KeyType::I64, chunk)?,
                false => chunk.skip(1, || Cause::MissingWord { address })?,
            }
        }
        self.next = end;
        chunk.settle_as(self.unsigned_64)?;
        Ok(end < self.words.len())
    }
}
