//! Writes keys, or rows that start with one, in the format that a file's name implies.

mod target;
mod value;

use std::fs::File;
use std::io::{self, BufWriter, IntoInnerError, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

use super::{KeyType, Stored, npy};
use crate::toolkit::folder::OutputFile;
use target::Encoding;
pub use target::{Target, Unwritable};
pub use value::Value;

const BLOCK_BYTES: usize = 1 << 16;

/// Takes rows, and then [`finish`](Self::finish). The file is the caller's to commit.
pub struct KeyWriter<'a> {
    sink: Sink<'a>,
    target: Target,
    stored: Stored,
    rows: u64,
    /// The bytes of the current row.
    row: Vec<u8>,
}

enum Sink<'a> {
    Plain(&'a mut OutputFile),
    Gzip(Box<BufWriter<GzEncoder<&'a mut OutputFile>>>),
}

impl<'a> KeyWriter<'a> {
    /// `stored` is how a binary file holds lone integer keys; it sets the digits of hex too.
    /// Floats have their own type, and rows of several columns have 64 bits for each.
    pub fn new(target: &Target, stored: Stored, out: &'a mut OutputFile) -> io::Result<Self> {
        let key_type = match (target.columns.len(), target.float) {
            (2.., Some(_)) => KeyType::F64,
            (2.., None) if stored.key_type != KeyType::U64 => KeyType::I64,
            (_, Some(float)) => float.into(),
            (_, None) => stored.key_type,
        };
        let big_endian =
            stored.big_endian && target.encoding == Encoding::Raw && key_type.bytes() > 1;
        let sink = match target.gzip {
            true => {
                Sink::Gzip(Box::new(BufWriter::new(GzEncoder::new(out, Compression::default()))))
            }
            false => Sink::Plain(out),
        };
        let stored = Stored { key_type, big_endian };
        let mut writer = Self { sink, target: target.clone(), stored, rows: 0, row: Vec::new() };
        let header = match target.encoding {
            Encoding::Table(delimiter) => {
                (target.columns.join(&char::from(delimiter).to_string()) + "\n").into_bytes()
            }
            Encoding::Npy => npy::header(key_type, 0, target.columns.len()),
            _ => Vec::new(),
        };
        writer.text().write_all(&header)?;
        Ok(writer)
    }

    /// Writes a value for each column.
    pub fn row(&mut self, values: &[Value]) -> io::Result<()> {
        self.repeat(values, 1)
    }

    /// Writes each of `keys` as a row.
    pub fn keys(&mut self, keys: impl IntoIterator<Item = i64>) -> io::Result<()> {
        keys.into_iter().try_for_each(|key| self.row(&[Value::key(key, self.target.float)]))
    }

    /// Writes a row `count` times. It is formatted once, and its bytes are repeated.
    pub fn repeat(&mut self, values: &[Value], count: u64) -> io::Result<()> {
        self.encode(values)?;
        self.rows += count;
        let (row_bytes, block) = (self.row.len(), &mut self.row);
        let rows_per_block = (BLOCK_BYTES / row_bytes) as u64;
        let length = row_bytes * count.min(rows_per_block) as usize;
        while block.len() < length {
            block.extend_from_within(..block.len().min(length - block.len()));
        }
        let out = self.sink.writer();
        (0..count / rows_per_block).try_for_each(|_| out.write_all(block))?;
        out.write_all(&block[..row_bytes * (count % rows_per_block) as usize])
    }

    /// Where the text of a [`Target::report`] goes.
    pub fn text(&mut self) -> &mut dyn Write {
        self.sink.writer()
    }

    /// Completes the file. Returns a remark, if it can be read only with its type stated.
    pub fn finish(self) -> io::Result<Option<String>> {
        let Stored { key_type, big_endian } = self.stored;
        match self.sink {
            Sink::Gzip(out) => {
                _ = out.into_inner().map_err(IntoInnerError::into_error)?.finish()?
            }
            Sink::Plain(out) if self.target.encoding == Encoding::Npy => {
                out.flush()?;
                let header = npy::header(key_type, self.rows, self.target.columns.len());
                File::options().write(true).open(out.staged_path())?.write_all(&header)?;
            }
            Sink::Plain(_) => {}
        }
        let (order, flag) = if big_endian { ("big", " --big-endian") } else { ("little", "") };
        Ok((self.target.encoding == Encoding::Raw && key_type != KeyType::U8).then(|| {
            format!(
                "the keys are {order}-endian {key_type}; read them with --type {key_type}{flag}"
            )
        }))
    }

    fn encode(&mut self, values: &[Value]) -> io::Result<()> {
        assert_eq!(values.len(), self.target.columns.len(), "a row has a value for each column");
        self.row.clear();
        for (index, value) in values.iter().enumerate() {
            let end =
                |delimiter| if index + 1 < values.len() { char::from(delimiter) } else { '\n' };
            match self.target.encoding {
                Encoding::Raw | Encoding::Npy => value.encode(self.stored, &mut self.row)?,
                Encoding::Text => write!(self.row, "{value}{}", end(b' '))?,
                Encoding::Table(delimiter) => write!(self.row, "{value}{}", end(delimiter))?,
                Encoding::Hex => {
                    let key = value.integer().filter(|&key| key >= 0).ok_or_else(|| {
                        io::Error::other(format!(
                            "hex does not hold {value}; use .txt, .bin or .npy"
                        ))
                    })?;
                    writeln!(
                        self.row,
                        "{key:0digits$x}",
                        digits = 2 * self.stored.key_type.bytes()
                    )?;
                }
            }
        }
        Ok(())
    }
}

impl Sink<'_> {
    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Plain(out) => out,
            Self::Gzip(out) => out,
        }
    }
}
