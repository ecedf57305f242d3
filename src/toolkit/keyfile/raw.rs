//! Binary numbers of one type.

use std::cmp::Ordering;

use super::{Cause, Chunk, Input, KeyType, Order, Source, Stored, binary, read_block};

pub struct Raw {
    input: Input,
    key_type: KeyType,
    big_endian: bool,
    block: Vec<u8>,
    /// The bytes of keys before `block`.
    offset: u64,
    header: Option<Header>,
    remark: Option<String>,
    order: Order,
}

/// What stands before the keys in an `.npy` file.
#[derive(Clone, Copy)]
pub struct Header {
    pub bytes: u64,
    /// The bytes of keys that it says follow.
    pub claimed: u64,
}

impl Header {
    fn check(self, held: u64) -> Result<(), Cause> {
        let claimed = self.claimed;
        let why = match held.cmp(&claimed) {
            Ordering::Equal => return Ok(()),
            Ordering::Less => format!(
                "it is truncated: its header claims {claimed} bytes of keys, and it holds {held}"
            ),
            Ordering::Greater => format!("more follows the {claimed} bytes of its first array"),
        };
        Err(Cause::BadNpy(why))
    }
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
        Ok(Self {
            input,
            key_type,
            big_endian,
            block: Vec::new(),
            offset: 0,
            header: None,
            remark: None,
            order: Order::Stored,
        })
    }

    pub fn remarking(self, remark: Option<String>) -> Self {
        Self { remark, ..self }
    }

    pub fn stored_in(self, order: Order) -> Self {
        Self { order, ..self }
    }

    /// The keys after `header`, in a file of `length` bytes in all.
    pub fn after(
        header: Header,
        input: Input,
        length: Option<u64>,
        key_type: KeyType,
        big_endian: bool,
    ) -> Result<Self, Cause> {
        length.map_or(Ok(()), |length| header.check(length.saturating_sub(header.bytes)))?;
        Ok(Self { header: Some(header), ..Self::new(input, None, key_type, big_endian)? })
    }
}

impl Source for Raw {
    fn fill(&mut self, chunk: &mut Chunk) -> Result<bool, Cause> {
        self.offset += self.block.len() as u64;
        self.block.clear();
        let more = read_block(&mut self.input, &mut self.block)?;
        let held = self.offset + self.block.len() as u64;
        if let Some(header) = self.header.filter(|header| !more || held > header.claimed) {
            header.check(held)?;
        }
        whole_keys(held, self.key_type)?;
        binary::decode(&self.block, self.key_type, self.big_endian, chunk)?;
        let unsigned = self.key_type == KeyType::U64 && chunk.float().is_none();
        if unsigned
            && !chunk.takes_64_bits()
            && let Some(index) = chunk.keys.iter().position(|&key| key < 0)
        {
            let start = self.header.map_or(0, |header| header.bytes);
            return Err(Cause::RawTooLarge { offset: start + self.offset + 8 * index as u64 });
        }
        chunk.settle_as(unsigned)?;
        Ok(more)
    }

    fn remark(&self) -> Option<String> {
        self.remark.clone()
    }

    fn order(&self) -> Order {
        self.order.clone()
    }

    fn stored(&self) -> Option<Stored> {
        Some(Stored { key_type: self.key_type, big_endian: self.big_endian })
    }
}

fn whole_keys(bytes: u64, key_type: KeyType) -> Result<(), Cause> {
    let width = key_type.bytes();
    if bytes.is_multiple_of(width as u64) {
        Ok(())
    } else {
        Err(Cause::PartialKey { bytes, width })
    }
}
