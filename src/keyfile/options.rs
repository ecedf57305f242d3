//! What a user can say about a key file.

use std::fmt;

use clap::{Args, ValueEnum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// Decimal or 0x-prefixed integers, between spaces, commas or line ends
    Text,
    /// Like text, but every number is hexadecimal
    Hex,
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

/// The options of every command that reads keys.
#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Key file options")]
pub struct ReadOptions {
    /// How the file holds its keys [default: from its first bytes and its extension]
    #[arg(long)]
    pub format: Option<Format>,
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
    /// The arguments that give these options again, one word each.
    pub fn flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        if let Some(format) = &self.format {
            flags.extend(["--format".into(), name_of(format)]);
        }
        if let Some(key_type) = &self.key_type {
            flags.extend(["--type".into(), name_of(key_type)]);
        }
        flags.extend(self.big_endian.then(|| "--big-endian".into()));
        flags.extend(self.split_commas.then(|| "--split-commas".into()));
        flags
    }
}

fn name_of(value: &impl ValueEnum) -> String {
    value.to_possible_value().expect("no variant is skipped").get_name().into()
}
