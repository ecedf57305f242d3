//! What can be wrong with a key file, and how to put it right.

use std::io;
use std::ops::RangeInclusive;

/// Why a file gives no keys, or no more.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    pub file: String,
    pub cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error("--type and --big-endian describe raw binary; drop them, or use --format raw")]
    NotRaw,
    #[error(
        "--column and --delimiter describe a CSV or TSV file, and this is read as {0}; drop them"
    )]
    NotTable(super::Format),
    #[error(
        "this is a workbook or an archive; save the keys as CSV or .npy (--format raw sorts its bytes)"
    )]
    Archive,
    #[error("this is {0}; to sort its bytes, add --format raw (and --type for wider keys)")]
    Unsupported(&'static str),
    #[error("line {line}: {value:?} {problem}")]
    Value { line: u64, value: String, problem: Problem },
    #[error("line {line}: a value is missing; fill the gap, or add --skip-missing")]
    Missing { line: u64 },
    #[error(
        "{place}: key {key} is outside {} to {}; widen --universe or move --key-min",
        range.start(),
        range.end()
    )]
    OutOfRange { place: String, key: i64, range: RangeInclusive<i64> },
    #[error("{why}; choose one with --column NAME or NUMBER{hint}. The columns are:{columns}")]
    Column { why: String, hint: &'static str, columns: String },
    #[error(
        "line {line}: this row has {cells} cells, and the table has {width}; \
         quote any cell that holds the delimiter, or state that with --delimiter"
    )]
    LongRow { line: u64, cells: usize, width: usize },
    #[error("line {line}: the file ends inside this row; if it is not truncated, add a line end")]
    CutRow { line: u64 },
    #[error("line {line}: this row is the total of the rows above, not a key; remove it")]
    TotalRow { line: u64 },
    #[error(
        "line {line}: a quote in this row is not closed where its cell ends; close or remove it"
    )]
    OpenQuote { line: u64 },
    #[error(
        "line {line}: this row is over 1 MiB; close its quote, \
         or add --format text if it is a list of keys"
    )]
    HugeRow { line: u64 },
    #[error(
        "{bytes} bytes are not a whole number of {width}-byte keys; \
         the file is truncated, or --type is wrong"
    )]
    PartialKey { bytes: u64, width: usize },
    #[error("the key at byte {offset} does not fit a signed 64-bit integer; check its type")]
    RawTooLarge { offset: u64 },
    #[error("this PNG is {0}; convert it to 8 or 16-bit grayscale, with no alpha channel")]
    NotGrayscale(String),
    #[error("this is not a whole, valid PNG ({0}); copy or export it again")]
    BadPng(String),
    #[error("this is not a whole, valid .npy file ({0}); copy or save it again")]
    BadNpy(String),
    #[error("this array holds {0}, not integers; convert it with `astype(int)` and save it again")]
    NotIntegers(String),
}

impl Cause {
    pub(super) fn value(line: u64, word: &[u8], problem: Problem) -> Self {
        Self::Value { line, value: shown(word), problem }
    }
}

/// As much of a value as a message shows.
pub(super) fn shown(word: &[u8]) -> String {
    const SHOWN_CHARS: usize = 40;
    crate::toolkit::text::legible(word).chars().take(SHOWN_CHARS).collect()
}

/// What is wrong with a value in a text file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Problem {
    #[error(
        "is not an integer; remove it or start its line with \"# \", \
         add --column if this is a table, or add --format raw to sort the bytes of the file"
    )]
    NotANumber,
    #[error("is not an integer; correct it, or name the column of keys with --column")]
    BadCell,
    #[error("is not an integer but a missing value; fill it in, or add --skip-missing")]
    Missing,
    #[error(
        "is not a decimal integer; if it is hex, write 0x before it or add --format hex \
         (--format raw sorts the bytes of the file)"
    )]
    BareHex,
    #[error("is not a whole number; round or scale the values first")]
    Fraction,
    #[error("does not fit a signed 64-bit integer; scale or shift the values first")]
    TooLarge,
    #[error("has a mark that may be for thousands or for decimals; write the number without it")]
    AmbiguousMark,
    #[error(
        "may be one number or several; remove commas from inside numbers, \
         or add --split-commas if every comma separates keys"
    )]
    AmbiguousComma,
    #[error("may be one number or two cells; say which with --delimiter ';' or --delimiter ','")]
    AmbiguousDelimiter,
}
