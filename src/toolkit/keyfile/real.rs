//! The ways in which people and programs write one float.

use std::borrow::Cow;

use super::rounding::{self, Lost};
use super::{KeyType, Problem, number};
use crate::toolkit::float::{Float, Unfit};
use crate::toolkit::text;

/// A number that was read as a float.
#[derive(Clone, Copy)]
pub struct Real {
    pub pattern: u64,
    /// The double nearest to what the file held.
    pub value: f64,
    /// What the file held, if the pattern does not stand for it.
    pub lost: Option<Lost>,
}

/// The float nearest to `word`, in which a point is the decimal mark.
pub fn parse(word: &[u8], float: Float) -> Result<Real, Problem> {
    let word = number::bare(str::from_utf8(word).map_err(|_| Problem::NotAFloat)?);
    let word =
        word.strip_prefix('\u{2212}').map_or(Cow::from(word), |rest| format!("-{rest}").into());
    match float.parse_beside(&word) {
        Ok((pattern, value)) => {
            Ok(Real { pattern, value, lost: lost(&word, float, pattern, value) })
        }
        Err(Unfit::Overflow) if Float::Double.parse(&word).is_err() => {
            Err(Problem::Overflow(Float::Double))
        }
        Err(Unfit::Overflow) => Err(Problem::Overflow(float)),
        Err(Unfit::NotANumber) if number::is_missing(&word) => Err(Problem::Missing),
        Err(Unfit::NotANumber) if word.to_lowercase().contains("0x") => Err(Problem::HexFloat),
        Err(Unfit::NotANumber) => Err(Problem::NotAFloat),
    }
}

fn lost(word: &str, float: Float, pattern: u64, value: f64) -> Option<Lost> {
    // Whoever asks for 16 bits expects decimals to be rounded, and hears if two become equal.
    if !value.is_finite() || float.bits() == 16 {
        return None;
    }
    // Any double from here up is whole, and may stand for several integers.
    let integer =
        (value.abs() >= rounding::EXACT_INTEGERS as f64).then(|| word.parse::<i128>().ok());
    if let Some(integer) = integer.flatten().filter(|&integer| KeyType::widest(integer).is_some()) {
        return (float.value(pattern) as i128 != integer).then_some(Lost::Integer(integer));
    }
    match float {
        _ if float.has_digits(pattern, word, value) => None,
        Float::Double => Some(Lost::Digits(value)),
        _ => Some(Lost::Double(value)),
    }
}

/// Reads the cells of one column. What `1,234` and `1.234` mean depends on the other cells.
pub struct Cells {
    float: Float,
    /// A cell has shown that the comma is the decimal mark.
    decimal_comma: bool,
    /// A cell such as `1.234` has been read as a fraction.
    trusted_point: bool,
}

impl Cells {
    /// For a column that starts with `sample`.
    pub fn new<'a>(float: Float, mut sample: impl Iterator<Item = &'a [u8]>) -> Self {
        let decimal_comma = sample.any(|cell| mark(&text::legible(cell)) == Mark::Comma);
        Self { float, decimal_comma, trusted_point: false }
    }

    pub fn parse(&mut self, cell: &[u8]) -> Result<Real, Problem> {
        let text = text::legible(cell);
        match mark(&text) {
            Mark::Comma if self.trusted_point => return Err(Problem::MixedMarks),
            Mark::Comma => self.decimal_comma = true,
            Mark::PointOrThousands if self.decimal_comma => return Err(Problem::MixedMarks),
            Mark::PointOrThousands => self.trusted_point = true,
            Mark::CommaOrThousands if !self.decimal_comma => return Err(Problem::FloatMark),
            Mark::CommaOrThousands | Mark::Other => {}
        }
        parse(text.as_bytes(), self.float).or_else(|problem| {
            let plain =
                number::plain(number::bare(&text)).filter(|_| problem == Problem::NotAFloat);
            parse(plain.ok_or(problem)?.as_bytes(), self.float)
        })
    }
}

/// What a cell says of its column's decimal mark.
#[derive(PartialEq)]
enum Mark {
    Comma,
    CommaOrThousands,
    PointOrThousands,
    Other,
}

fn mark(cell: &str) -> Mark {
    let cell = number::bare(cell).trim_start_matches(['-', '+', '\u{2212}']);
    let Some(at) = cell.bytes().rposition(|byte| byte == b'.' || byte == b',') else {
        return Mark::Other;
    };
    let (whole, comma, rest) = (&cell[..at], cell[at..].starts_with(','), &cell[at + 1..]);
    let thousands = matches!(whole.len(), 1..=3)
        && !whole.starts_with('0')
        && rest.len() == 3
        && whole.bytes().chain(rest.bytes()).all(|byte| byte.is_ascii_digit());
    match (comma, thousands) {
        (true, true) => Mark::CommaOrThousands,
        (false, true) => Mark::PointOrThousands,
        (true, false) if has_decimal_comma(cell) => Mark::Comma,
        _ => Mark::Other,
    }
}

/// Whether `text` is a number such as `0,5`, `1,5e-3` or `1.024,5`.
pub fn has_decimal_comma(text: &str) -> bool {
    let plain = || number::plain(text).map(|plain| plain.replace('\u{2212}', "-"));
    text.split_once(',').is_some_and(|(_, decimals)| !decimals.contains([',', '.']))
        && plain().is_some_and(|plain| plain.parse::<f64>().is_ok())
}
