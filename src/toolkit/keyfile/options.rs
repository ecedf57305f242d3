//! What a user can say about a key file.

use std::fmt;

use clap::{Args, ValueEnum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Decimal or 0x-prefixed integers, between spaces, commas or line ends
    Text,
    /// Like text, but every number is hexadecimal
    Hex,
    /// One --column of a table, between commas, semicolons or tabs
    Csv,
    /// Like csv, but with no header, 12,0 alone on a line is one number
    Tsv,
    /// A NumPy array of integers
    Npy,
    /// Binary integers of one --type, with no header
    Raw,
    /// The pixels of an 8 or 16-bit grayscale PNG
    Png,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&name_of(self))
    }
}

/// The integer type of a raw file.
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
}

impl KeyType {
    pub(super) fn bytes(self) -> usize {
        match self {
            Self::U8 | Self::I8 => 1,
            Self::U16 | Self::I16 => 2,
            Self::U32 | Self::I32 => 4,
            Self::U64 | Self::I64 => 8,
        }
    }
}

const NOT_FOR_TABLES: [&str; 3] = ["key_type", "big_endian", "split_commas"];

/// The options of every command that reads keys.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Key file options")]
pub struct ReadOptions {
    /// How the file holds its keys [default: from its first bytes and its extension]
    #[arg(long)]
    pub format: Option<Format>,
    /// The column of a table: its name in any letter case, or its number from 1
    #[arg(long, value_name = "NAME", conflicts_with_all = NOT_FOR_TABLES)]
    pub column: Option<String>,
    /// What separates the cells of a table: one character, or "tab" [default: from its rows]
    #[arg(long, value_name = "CHAR", value_parser = delimiter, conflicts_with_all = NOT_FOR_TABLES)]
    pub delimiter: Option<u8>,
    /// Leave out missing values, such as NA or an empty cell, and say how many
    #[arg(long)]
    pub skip_missing: bool,
    /// Integer type of a raw file; implies --format raw [default: u8]
    #[arg(long = "type", value_name = "TYPE")]
    pub key_type: Option<KeyType>,
    /// Raw keys have their most significant byte first
    #[arg(long)]
    pub big_endian: bool,
    /// Every comma in a text file separates keys, even in 1,024
    #[arg(long)]
    pub split_commas: bool,
}

impl ReadOptions {
    pub(super) fn says_table(&self) -> bool {
        self.column.is_some() || self.delimiter.is_some()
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
        if let Some(delimiter) = self.delimiter {
            let name = if delimiter == b'\t' { "tab".into() } else { char::from(delimiter).into() };
            flags.extend(["--delimiter".into(), name]);
        }
        flags.extend(self.skip_missing.then(|| "--skip-missing".into()));
        if let Some(key_type) = &self.key_type {
            flags.extend(["--type".into(), name_of(key_type)]);
        }
        flags.extend(self.big_endian.then(|| "--big-endian".into()));
        flags.extend(self.split_commas.then(|| "--split-commas".into()));
        flags
    }
}

fn delimiter(text: &str) -> Result<u8, &'static str> {
    match text.as_bytes() {
        b"tab" | b"\\t" => Ok(b'\t'),
        &[byte] if !b"\"\r\n".contains(&byte) => Ok(byte),
        _ => Err("give one ASCII character other than a quote, or \"tab\""),
    }
}

fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no variant is skipped").get_name().into()
}
