//! What a user can say about a key file.

use std::fmt;

use clap::{Args, ValueEnum, value_parser};

use super::Cause;
use super::bits::{Bits, Slot};
use crate::toolkit::float::Float;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Decimal numbers or 0x-prefixed integers, between spaces, commas or line ends
    Text,
    /// Like mem, with a radix of 16
    Hex,
    /// Words in one --radix, as for $readmemh and $readmemb
    Mem,
    /// A Xilinx coefficient file
    Coe,
    /// An Intel memory initialization file
    Mif,
    /// Intel HEX, whose addresses count bytes or, as from Quartus, words
    Ihex,
    /// One --column of a table, between commas, semicolons, tabs or spaces
    Csv,
    /// Like csv, but with no header, 12,0 alone on a line is one number
    Tsv,
    /// A NumPy array of integers or floats
    Npy,
    /// Binary numbers of one --type, with no header
    Raw,
    /// The pixels of an 8 or 16-bit grayscale PNG
    Png,
    /// The pixels of an 8 or 16-bit PGM image
    Pgm,
    /// The samples of one channel of a WAV file
    Wav,
}

impl Format {
    /// Whether it holds bytes, and not the digits of each number.
    pub(super) fn is_binary(self) -> bool {
        matches!(self, Self::Ihex | Self::Npy | Self::Raw | Self::Png | Self::Pgm | Self::Wav)
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&name_of(self))
    }
}

/// The type of the numbers in a raw file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum KeyType {
    U8,
    I8,
    U16,
    I16,
    U32,
    I32,
    U64,
    I64,
    F16,
    Bf16,
    F32,
    F64,
}

impl KeyType {
    /// The narrowest type that holds `low` to `high`, and of two, the unsigned one.
    pub fn narrowest(low: i64, high: i64) -> Self {
        let narrow = [Self::U8, Self::I8, Self::U16, Self::I16, Self::U32, Self::I32];
        narrow
            .into_iter()
            .find(|t| t.holds(low.into()) && t.holds(high.into()))
            .unwrap_or(Self::I64)
    }

    /// The 64-bit type that holds `integer`, and of two, the signed one.
    pub(super) fn widest(integer: i128) -> Option<Self> {
        [Self::I64, Self::U64].into_iter().find(|key_type| key_type.holds(integer))
    }

    /// The narrowest type that holds an integer of `bits`. Above 32, that is `I64`, whatever its sign.
    pub fn integer(bits: u32, signed: bool) -> Self {
        let low = if signed { -1 } else { 0 };
        Self::narrowest(low, i64::MAX >> (64 - bits + u32::from(signed)).saturating_sub(1))
    }

    pub(super) fn holds(self, integer: i128) -> bool {
        let span = 1_i128 << (8 * self.bytes());
        match self {
            Self::U8 | Self::U16 | Self::U32 | Self::U64 => (0..span).contains(&integer),
            _ => !self.is_float() && (-span / 2..span / 2).contains(&integer),
        }
    }

    pub(super) fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 | Self::F16 | Self::Bf16 => 2,
            Self::U32 | Self::I32 | Self::F32 => 4,
            Self::U64 | Self::I64 | Self::F64 => 8,
        }
    }

    pub(super) fn float(self) -> Option<Float> {
        match self {
            Self::F16 => Some(Float::Half),
            Self::Bf16 => Some(Float::Brain),
            Self::F32 => Some(Float::Single),
            Self::F64 => Some(Float::Double),
            _ => None,
        }
    }

    pub fn is_float(self) -> bool {
        self.float().is_some()
    }
}

impl From<Float> for KeyType {
    fn from(float: Float) -> Self {
        match float {
            Float::Half => Self::F16,
            Float::Brain => Self::Bf16,
            Float::Single => Self::F32,
            Float::Double => Self::F64,
        }
    }
}

impl fmt::Display for KeyType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&name_of(self))
    }
}

/// How a binary file holds its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stored {
    pub key_type: KeyType,
    pub big_endian: bool,
}

impl From<KeyType> for Stored {
    fn from(key_type: KeyType) -> Self {
        Self { key_type, big_endian: false }
    }
}

impl fmt::Display for Stored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = if self.big_endian { "big-endian " } else { "little-endian " };
        write!(f, "{}{}", if self.key_type.bytes() > 1 { order } else { "" }, self.key_type)
    }
}

/// The delimiter that stands for any run of spaces and tabs. No argument can hold this byte.
pub(super) const BLANKS: u8 = 0;

const NOT_FOR_TABLES: [&str; 3] = ["raw_type", "big_endian", "split_commas"];

/// The options of every command that reads keys.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Key file options")]
pub struct ReadOptions {
    /// How the file holds its keys [default: from its first bytes and its extension]
    #[arg(long)]
    pub format: Option<Format>,
    /// The column of a table: its name in any letter case, or its number from 1; a WAV's channel
    #[arg(long, value_name = "NAME", conflicts_with_all = NOT_FOR_TABLES)]
    pub column: Option<String>,
    /// The column of a table whose integers travel with the keys: its name or its number
    #[arg(long, value_name = "NAME", conflicts_with_all = NOT_FOR_TABLES)]
    pub payload_column: Option<String>,
    /// Keep only the rows of a table in which this column is 1, such as tvalid; repeatable
    #[arg(long, value_name = "NAME", conflicts_with_all = NOT_FOR_TABLES)]
    pub when: Vec<String>,
    /// What separates the cells of a table: a character, "tab" or "space" [default: from its rows]
    #[arg(long, value_name = "CHAR", value_parser = delimiter, conflicts_with_all = NOT_FOR_TABLES)]
    pub delimiter: Option<u8>,
    /// The base of the numbers in a text file or a table: 2, 8, 10 or 16
    #[arg(long, value_name = "BASE", value_parser = radix)]
    #[arg(conflicts_with_all = ["raw_type", "big_endian"])]
    pub radix: Option<u32>,
    /// Each key is a two's complement word of this width, so that ffff is -1 with 16
    #[arg(long, value_name = "BITS", value_parser = value_parser!(u32).range(1..=64))]
    pub signed: Option<u32>,
    /// For sim: each value is a whole input slot, and the key is its --key-field
    #[arg(long)]
    pub whole_slots: bool,
    /// Leave out missing values, such as NA, NaN, X or an empty cell, and say how many
    #[arg(long)]
    pub skip_missing: bool,
    /// Type of the numbers in a raw file, which a file of no known format then is [default: u8]
    #[arg(id = "raw_type", long = "type", value_name = "TYPE")]
    pub key_type: Option<KeyType>,
    /// Raw keys have their most significant byte first
    #[arg(long)]
    pub big_endian: bool,
    /// Every comma in a text file separates keys, even in 1,024
    #[arg(long)]
    pub split_commas: bool,
    /// 16-bit float keys are bfloat16, not IEEE half precision
    #[arg(long)]
    pub bfloat: bool,
    /// Round every value to this format, and give its bit pattern as the key.
    #[arg(skip)]
    pub float: Option<Float>,
    /// Keys are from 0 to 2^64 - 1, and each is given as its 64 bits.
    #[arg(skip)]
    pub unsigned_64: bool,
    /// The user named the keys' type, so a message about a key outside it names another.
    #[arg(skip)]
    pub typed: bool,
    /// The slot that each key goes into, for a design with `--slot-bits` or `--key-field`.
    #[arg(skip)]
    pub slot: Option<Slot>,
    /// A picture may be in colour. Each pixel is then one value, with red at its top and blue at its low end.
    #[arg(skip)]
    pub colour: bool,
    /// The command shows positions, so a doubt about them deserves a remark.
    #[arg(skip)]
    pub shows_positions: bool,
    /// The command has no `--float`, so no message may advise it.
    #[arg(skip)]
    pub integers_only: bool,
}

impl ReadOptions {
    /// These options, for float keys of 16 or 32 `bits`.
    pub fn with_float(&self, bits: u32) -> Self {
        let float = match bits {
            16 if self.bfloat => Float::Brain,
            16 => Float::Half,
            32 => Float::Single,
            _ => panic!("no float key has {bits} bits"),
        };
        Self { float: Some(float), ..self.clone() }
    }

    /// Refuses flags that contradict the kind of key, whatever the file holds.
    pub fn check(&self) -> Result<(), Cause> {
        match self.key_type {
            _ if self.bfloat && self.float != Some(Float::Brain) => Err(Cause::NotBfloat),
            _ if self.whole_slots && self.slot.is_none() => Err(Cause::NoSlots),
            _ if self.signed.is_some() && self.whole_slots => Err(Cause::SignedSlots),
            _ if self.signed.is_some() && self.float.is_some() => Err(Cause::SignedFloats),
            _ if self.signed.is_some() && self.unsigned_64 => Err(Cause::SignedUnsigned),
            Some(key_type) if key_type.is_float() && self.float.is_none() => {
                Err(Cause::FloatType(name_of(&key_type)))
            }
            _ => Ok(()),
        }
    }

    /// The steps from a file's integer to a key.
    pub(super) fn bits(&self) -> Vec<Bits> {
        let of_slot = if self.whole_slots { Bits::Slots } else { Bits::KeysOf };
        let slot = self.slot.filter(|_| self.float.is_none());
        let own = self.signed.map(Bits::Signed).or(self.unsigned_64.then_some(Bits::Unsigned64));
        own.into_iter().chain(slot.map(of_slot)).collect()
    }

    pub(super) fn says_raw(&self) -> bool {
        self.key_type.is_some() || self.big_endian
    }

    pub(super) fn contradicts(&self, stored: Stored) -> bool {
        self.key_type.is_some_and(|key_type| key_type != stored.key_type)
            || self.big_endian && !stored.big_endian
    }

    pub(super) fn says_table(&self) -> bool {
        self.column.is_some() || self.payload_column.is_some() || self.says_rows()
    }

    /// Whether an option is given that a WAV file, which has a `--column`, does not take.
    pub(super) fn says_rows(&self) -> bool {
        self.delimiter.is_some() || !self.when.is_empty()
    }

    /// The arguments that give these options again, one word each.
    pub fn flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        if let Some(format) = &self.format {
            flags.extend(["--format".into(), name_of(format)]);
        }
        if let Some(column) = &self.column {
            flags.extend(["--column".into(), column.clone()]);
        }
        if let Some(column) = &self.payload_column {
            flags.extend(["--payload-column".into(), column.clone()]);
        }
        for column in &self.when {
            flags.extend(["--when".into(), column.clone()]);
        }
        if let Some(delimiter) = self.delimiter {
            let name = match delimiter {
                b'\t' => "tab".into(),
                BLANKS => "space".into(),
                _ => char::from(delimiter).into(),
            };
            flags.extend(["--delimiter".into(), name]);
        }
        if let Some(radix) = self.radix {
            flags.extend(["--radix".into(), radix.to_string()]);
        }
        if let Some(bits) = self.signed {
            flags.extend(["--signed".into(), bits.to_string()]);
        }
        flags.extend(self.whole_slots.then(|| "--whole-slots".into()));
        flags.extend(self.skip_missing.then(|| "--skip-missing".into()));
        if let Some(key_type) = &self.key_type {
            flags.extend(["--type".into(), name_of(key_type)]);
        }
        flags.extend(self.big_endian.then(|| "--big-endian".into()));
        flags.extend(self.split_commas.then(|| "--split-commas".into()));
        flags.extend(self.bfloat.then(|| "--bfloat".into()));
        flags
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        b"space" => Ok(BLANKS),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("give one ASCII character other than a quote, \"tab\" or \"space\""),
    }
}

pub(super) fn radix(text: &str) -> Result<u32, &'static str> {
    text.parse().ok().filter(|radix| [2, 8, 10, 16].contains(radix)).ok_or("give 2, 8, 10 or 16")
}

fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no variant is skipped").get_name().into()
}
