//! What can be wrong with a key file, and how to put it right.

use std::fmt::Display;
use std::io;
use std::ops::RangeInclusive;
use std::path::Path;

use super::convert::Conversion;
use super::{KeyType, ReadOptions, Slot};
use crate::toolkit::float::Float;

/// Why a file gives no keys, or no more.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}{advice}")]
pub struct Error {
    pub file: String,
    pub cause: Cause,
    /// The end of the message, which depends on the command and on where the file is.
    advice: Box<str>,
}

impl Error {
    /// `plain` is the path of the file, if another program could open it as it is.
    pub(super) fn new(
        file: &str,
        cause: Cause,
        plain: Option<&Path>,
        options: &ReadOptions,
    ) -> Self {
        let advice = match &cause {
            Cause::Foreign { conversion: Some(conversion), .. } => conversion.advice(plain),
            Cause::WavEncoding => Conversion::COMPRESSED_WAV.advice(plain),
            Cause::FloatSamples
            | Cause::FloatArray(_)
            | Cause::Value { problem: Problem::Fraction | Problem::AmbiguousMark, .. } => {
                match options.integers_only {
                    _ if options.typed => ", or use --key-type f64".into(),
                    true => "; for floats, use sort, or count with --key-type f64".into(),
                    false => {
                        ", or sort them with --float, or as doubles with --key-type f64".into()
                    }
                }
            }
            Cause::OutOfRange { key, range, .. } if options.typed => {
                let low = *range.start().min(key);
                let wider = match KeyType::narrowest(low, *range.end().max(key)) {
                    KeyType::I64 if low >= 0 => KeyType::U64,
                    wider => wider,
                };
                format!("; --key-type {wider} holds it")
            }
            Cause::OutOfRange { .. } => "; widen --universe or move --key-min".into(),
            Cause::RawTooLarge { .. } | Cause::Value { problem: Problem::TopBit(_), .. } => {
                format!("; {}", holder("it", KeyType::U64))
            }
            Cause::Value { problem: Problem::TooLarge, .. } => {
                format!("; {}", holder("it, rounded,", KeyType::F64))
            }
            Cause::Value { problem: Problem::Overflow(float), .. }
            | Cause::Element { problem: Problem::Overflow(float), .. }
                if *float != Float::Double =>
            {
                format!(", or use a wider float; {}", holder("it", KeyType::F64))
            }
            _ => String::new(),
        };
        Self { file: file.into(), cause, advice: advice.into() }
    }
}

/// Names the type that has room for a `value`, in words that suit the commands that build hardware too.
pub(super) fn holder(value: impl Display, key_type: KeyType) -> String {
    format!("sort and count hold {value} with --key-type {key_type}")
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error("--type and --big-endian describe raw binary; drop them, or use --format raw")]
    NotRaw,
    #[error(
        "--column, --when and --delimiter describe a CSV or TSV file, and this is read as {0}; \
         drop them"
    )]
    NotTable(super::Format),
    #[error(
        "--payload-column names a column of a CSV or TSV file, and this is read as {0}, \
         which has only keys; drop it, or save keys and payloads as a table"
    )]
    NoPayloads(super::Format),
    #[error("--bfloat describes 16-bit float keys; drop it, or use --float --key-bits 16")]
    NotBfloat,
    #[error(
        "--type {0} is a float, and the keys are integers; sort floats with --float or --key-type {0}"
    )]
    FloatType(String),
    #[error(
        "--whole-slots takes each key out of a slot, which needs sim and a design with \
         --key-field or --slot-bits; drop it"
    )]
    NoSlots,
    #[error("with --whole-slots, a negative --key-min makes the keys signed; drop --signed")]
    SignedSlots,
    #[error("--signed describes integer keys; drop it, or drop --float")]
    SignedFloats,
    #[error("--signed gives keys a sign, and u64 has none; drop it, or use --key-type i64")]
    SignedUnsigned,
    #[error("the declared width is {declared}, not {given}; drop --signed")]
    OtherWidth { declared: u32, given: u32 },
    #[error(
        "line {line}: this width comes after the words that it makes negative; add --signed {bits}"
    )]
    LateWidth { line: u64, bits: u32 },
    #[error(
        "the words of this file have {bits} bits; drop --type (--signed {bits} gives them a sign)"
    )]
    OtherWord { bits: usize },
    #[error("the words of this file have {bits} bits, and a key has at most 64; export fewer bits")]
    WideWord { bits: u64 },
    #[error("line {line}: the data start or end inside a {width}-byte key; check --type")]
    SplitWord { line: u64, width: usize },
    #[error("line {line}: this word's address is 2^63 or more; lower the @ address before it")]
    HighAddress { line: u64 },
    #[error("a raw file does not say what its numbers are; add --type, such as --type f32")]
    NoType,
    #[error(
        "hex, octal or binary may give the values of floats or their bits; \
         write them in decimal, or as raw binary with --type"
    )]
    HexFloats,
    #[error("this is {name} (--format raw sorts its bytes); {fix}")]
    Foreign { name: &'static str, fix: &'static str, conversion: Option<Conversion> },
    #[error("this file is {seen}, not {stated}; drop --format (--format raw sorts its bytes)")]
    OtherFormat { stated: super::Format, seen: super::Format },
    #[error(
        "this {format} file holds {stored}; drop --type and --big-endian, \
         or add --format raw to sort its bytes, header and all"
    )]
    OtherType { format: super::Format, stored: super::Stored },
    #[error("--big-endian needs a --type wider than a byte, such as --type u16")]
    ByteOrder,
    #[error("--radix describes numbers in text, and this is read as {0}; drop it")]
    NotDigits(super::Format),
    #[error("this file does not say what base its numbers are in; add --radix 2, 8, 10 or 16")]
    NoRadix,
    #[error("the declared radix is {declared}, not {given}; drop --radix")]
    OtherRadix { declared: u32, given: u32 },
    #[error(
        "this signal was exported as {0}; set its radix to hex or decimal, and export it again"
    )]
    UnknownRadix(String),
    #[error("line {line}: expected {wanted}, and found {found}; correct it, or export it again")]
    Syntax { line: u64, wanted: String, found: String },
    #[error("line {line}: address {address:#x} is written twice; remove one of its words")]
    Rewritten { line: u64, address: u64 },
    #[error("line {line}: the addresses make over {most} separate stretches; remove the @ lines")]
    Scattered { line: u64, most: usize },
    #[error("a DEPTH of {depth} is over the limit of {most}; save the words as .hex or raw binary")]
    TooDeep { depth: usize, most: usize },
    #[error("line {line}: the entries write over {most} words; remove ranges that others override")]
    Overwritten { line: u64, most: usize },
    #[error(
        "the word at address {address} ({address:#x}) is missing; fill it in, or add --skip-missing"
    )]
    MissingWord { address: usize },
    #[error("there is not enough memory for {0}; save the keys as raw binary or .npy")]
    NoRoom(&'static str),
    #[error("there is not enough memory to hold its keys {0}; split the file")]
    CannotHold(&'static str),
    #[error("a row or a chunk of this PNG is over 64 MiB; save the pixels as PGM or .npy")]
    HugePng,
    #[error("this is not a whole, valid {format} ({why}); copy or export it again")]
    Invalid { format: &'static str, why: String },
    #[error("the samples of this WAV file are compressed; decode them to 16 bits")]
    WavEncoding,
    #[error(
        "this WAV file holds 4 GiB more than its 32-bit length says; \
         record or export it as RF64, or in shorter files"
    )]
    WavWrapped,
    #[error("this WAV file holds floats; scale and round them to integers first")]
    FloatSamples,
    #[error("this WAV file has channels 1 to {0}; choose one with --column NUMBER")]
    Channel(usize),
    #[error(
        "line {line}: this row has {cells} cells, and the table has {width}; \
         between spaces a gap cannot be placed, so write NA in it, and quote names with spaces"
    )]
    ShortRow { line: u64, cells: usize, width: usize },
    #[error(
        "line {line}: this row looks like a setting, not data; \
         leave a blank line before the data, or give --column a name from a header"
    )]
    Preamble { line: u64 },
    #[error("this is {0}; to sort its bytes, add --format raw (and --type for wider keys)")]
    Unsupported(&'static str),
    #[error("line {line}: {value:?} {problem}")]
    Value { line: u64, value: String, problem: Problem },
    #[error("index {index}: {value} {problem}")]
    Element { index: u64, value: String, problem: Problem },
    #[error("line {line}: the payload {value:?} {why}")]
    Payload { line: u64, value: String, why: &'static str },
    #[error("line {line}: the payload is missing; fill the gap, or add --skip-missing")]
    MissingPayload { line: u64 },
    #[error("line {line}: a value is missing; fill the gap, or add --skip-missing")]
    Missing { line: u64 },
    #[error(
        "{place}: key {key} is outside {} to {}",
        range.start(),
        range.end()
    )]
    OutOfRange { place: String, key: i64, range: RangeInclusive<i64> },
    #[error("{why}; choose one with {flag} NAME or NUMBER{hint}. The columns are:{columns}")]
    Column { why: String, flag: &'static str, hint: &'static str, columns: String },
    #[error(
        "line {line}: this row has {cells} cells, and the table has {width}; \
         quote any cell that holds the delimiter, or state that with --delimiter"
    )]
    LongRow { line: u64, cells: usize, width: usize },
    #[error("line {line}: the file ends inside this row; if it is not truncated, add a line end")]
    CutRow { line: u64 },
    #[error("line {line}: this row is the total of the rows above, not a key; remove it")]
    TotalRow { line: u64 },
    #[error("line {line}: the row {label:?} sums up the rows above, and is no key; remove it")]
    SummaryRow { line: u64, label: String },
    #[error(
        "{flag} {number} is ambiguous: one column is named {number}, and column {number} is named \
         {name:?}; give a name in double quotes, as in {flag} '\"{number}\"'"
    )]
    NameOrNumber { flag: &'static str, number: usize, name: String },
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
    #[error(
        "this array holds {0}; save the numbers to be sorted as an array of their own, \
         of integers or of floats such as float32"
    )]
    NotNumbers(String),
    #[error("this array holds floats ({0}); scale and round them to integers first")]
    FloatArray(String),
}

impl Cause {
    pub(super) fn value(line: u64, word: &[u8], problem: Problem) -> Self {
        Self::Value { line, value: shown(word), problem }
    }

    pub(super) fn payload(line: u64, cell: &[u8], problem: Problem) -> Self {
        let why = match problem {
            Problem::Missing => return Self::MissingPayload { line },
            Problem::TooLarge | Problem::TopBit(_) => "does not fit a signed 64-bit integer",
            Problem::AmbiguousMark => {
                "has a mark that may be for thousands or for decimals; write it without"
            }
            _ => "is not an integer; correct it, or name another column with --payload-column",
        };
        Self::Payload { line, value: shown(cell), why }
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
    #[error("is not an integer; correct it")]
    BadKey,
    #[error("is not a number; correct it")]
    BadFloatKey,
    #[error("is not an integer in decimal; correct it, or add --radix 16 if the column is hex")]
    HexCell,
    #[error("is not 0 or 1; give --when a signal of one bit")]
    NotABit,
    #[error("does not fit a signed word of {0} bits; correct it, or the width")]
    BeyondSigned(u32),
    #[error("does not fit a slot of {0} bits; raise --slot-bits")]
    BeyondSlot(u32),
    #[error("{}", .0.refusal())]
    BeyondField(Slot),
    #[error("is not a number in base {0}; correct it, or check the radix")]
    BadDigits(u32),
    #[error("is not a hex address; correct it")]
    BadAddress,
    #[error("belongs to a memory file; say what base its words are in with --radix")]
    MemorySyntax,
    #[error("does not fit the WIDTH and DATA_RADIX of the file; correct one of them")]
    BeyondWidth,
    #[error("may be one number or two cells; say which with --delimiter ',' or --delimiter space")]
    AmbiguousSpace,
    #[error("is a missing value; fill it in, or add --skip-missing")]
    Missing,
    #[error(
        "is not a decimal integer; if it is hex, write 0x before it or add --format hex \
         or --radix 16 (--format raw sorts the bytes of the file)"
    )]
    BareHex,
    #[error("is not a whole number; round or scale the values first")]
    Fraction,
    #[error(
        "does not fit a signed 64-bit integer, or an unsigned one; scale or shift the values first, \
         or check their --radix"
    )]
    TooLarge,
    /// From 2^63 to 2^64 - 1.
    #[error(
        "does not fit a signed 64-bit integer; scale or shift the values first, \
         or add --signed 64 if they are two's complement"
    )]
    TopBit(u64),
    #[error("is negative, and u64 has no sign; --key-type i64 holds it")]
    Negative,
    #[error("has a mark that may be for thousands or for decimals; write the numbers without it")]
    AmbiguousMark,
    #[error(
        "may be one number or several; remove commas from inside numbers, \
         or add --split-commas if every comma separates keys"
    )]
    AmbiguousComma,
    #[error("may be one number or two cells; say which with --delimiter ';' or --delimiter ','")]
    AmbiguousDelimiter,
    #[error("is not a number; correct it, or if this is a table, name the keys with --column")]
    NotAFloat,
    #[error("is hex, which may give the value of a float or its bits; write it in decimal")]
    HexFloat,
    #[error(
        "is beyond {0}, whose largest value is {largest}; scale the values",
        largest = .0.text(.0.largest())
    )]
    Overflow(Float),
    #[error(
        "may be one number or several; write decimals with a point and thousands with no mark, \
         or add --split-commas if every comma separates keys"
    )]
    FloatComma,
    #[error(
        "has a comma that may be for thousands or for decimals; \
         write decimals with a point and thousands with no mark"
    )]
    FloatMark,
    #[error(
        "is in a column with both decimal commas and points that may be for thousands; \
         write thousands with no mark, and decimals with one kind"
    )]
    MixedMarks,
}
