//! The ways in which people and programs write one integer.

use std::borrow::Cow;
use std::num::IntErrorKind;

use super::Problem;
use crate::toolkit::float::Float;

/// What spreadsheets, R, pandas, databases, simulators and people write for no value.
const MISSING: [&str; 13] =
    ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "\\N", "-", "?", "x", "z"];

/// `word` without the blanks around it. Joined files have byte-order marks in the middle, pasted
/// text has no-break and zero-width spaces, and DOS ends a file with 0x1A.
pub fn trim(word: &str) -> &str {
    if let [b'!'..=b'~', .., b'!'..=b'~'] = word.as_bytes() {
        return word;
    }
    word.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a'))
}

/// `word` without blanks or quotes around it.
pub fn bare(word: &str) -> &str {
    let word = trim(word);
    word.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(word)
}

pub fn is_missing(word: &str) -> bool {
    MISSING.iter().any(|missing| word.eq_ignore_ascii_case(missing))
}

/// The exact value of `word`, which is decimal unless it starts with `0x`.
pub fn parse(word: &[u8]) -> Result<i64, Problem> {
    let word = bare(str::from_utf8(word).map_err(|_| Problem::NotANumber)?);
    if is_missing(word) {
        return Err(Problem::Missing);
    }
    let (sign, digits) = signed(word);
    let magnitude = match digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X")) {
        Some(digits) => hexadecimal(digits)?,
        None => decimal(digits).map_err(|problem| match hexadecimal(digits) {
            Ok(_) if problem == Problem::NotANumber => Problem::BareHex,
            // `inf` and `-nan` are numbers, and so no header.
            _ if problem == Problem::NotANumber && is_float(digits) => Problem::Fraction,
            _ => problem,
        })?,
    };
    with_sign(sign, magnitude)
}

fn with_sign(sign: i128, magnitude: u64) -> Result<i64, Problem> {
    let too_large = if sign > 0 { Problem::TopBit(magnitude) } else { Problem::TooLarge };
    i64::try_from(sign * i128::from(magnitude)).map_err(|_| too_large)
}

/// The value of `word` in `radix`, as Verilog reads it: `_` means nothing, and a digit `x` or `z`
/// makes the whole word unknown.
pub fn parse_in(word: &[u8], radix: u32) -> Result<i64, Problem> {
    let bad = Problem::BadDigits(radix);
    let word = bare(str::from_utf8(word).map_err(|_| bad)?);
    if is_missing(word) {
        return Err(Problem::Missing);
    }
    let word: Cow<str> = match word.find('_') {
        Some(1..) => word.replace('_', "").into(),
        _ => word.into(),
    };
    let (sign, digits) = signed(&word);
    let after_prefix = digits.strip_prefix("0x").or_else(|| digits.strip_prefix("0X"));
    let prefixed =
        after_prefix.filter(|rest| radix >= 10 && hexadecimal(rest) != Err(Problem::NotANumber));
    let is_unknown = |c| "xXzZ".contains(c);
    if prefixed.is_none() && digits.contains(is_unknown) {
        let is_word = digits.chars().all(|c| c.is_digit(radix) || is_unknown(c));
        return Err(if is_word { Problem::Missing } else { bad });
    }
    let value = match radix {
        10 => parse(word.as_bytes()),
        _ => whole(prefixed.unwrap_or(digits), radix).and_then(|size| with_sign(sign, size)),
    };
    value.map_err(|problem| match problem {
        Problem::NotANumber | Problem::BareHex => bad,
        other => other,
    })
}

fn signed(word: &str) -> (i128, &str) {
    match word.strip_prefix(['-', '\u{2212}']) {
        Some(digits) => (-1, digits),
        None => (1, word.strip_prefix('+').unwrap_or(word)),
    }
}

/// The value of a cell in a column of that `radix`.
pub fn parse_cell_in(cell: &[u8], radix: u32) -> Result<i64, Problem> {
    match radix {
        // An analyser may write an unknown bus as `XX` in decimal too.
        10 => parse_cell(cell).map_err(|problem| match parse_in(cell, radix) {
            Err(Problem::Missing) if cell.trim_ascii().iter().all(|b| b"xXzZ".contains(b)) => {
                Problem::Missing
            }
            _ => problem,
        }),
        _ => parse_in(cell, radix),
    }
}

/// The value of a table's cell. Its bounds are known, so it may hold commas and spaces.
pub fn parse_cell(cell: &[u8]) -> Result<i64, Problem> {
    let text = crate::toolkit::text::legible(cell);
    let text = trim(&text);
    // Nearly every cell is a plain decimal.
    let value = text.parse().or_else(|_| match parse(text.as_bytes()) {
        Err(Problem::NotANumber) => parse(plain(text).ok_or(Problem::BadCell)?.as_bytes()),
        other => other,
    });
    value.map_err(|problem| match problem {
        Problem::NotANumber => Problem::BadCell,
        Problem::BareHex => Problem::HexCell,
        other => other,
    })
}

/// `text` with a decimal point and no marks between thousands, if they stand where they should.
/// A lone comma becomes a point, so that `1,000` is refused as `1.000` is.
pub fn plain(text: &str) -> Option<String> {
    let unsigned = text.trim_start_matches(['-', '+', '\u{2212}']);
    let sign = &text[..text.len() - unsigned.len()];
    let decimal_mark =
        unsigned.rmatches(['.', ',']).next().filter(|m| text.matches(m).count() == 1);
    let (whole, fraction) =
        decimal_mark.and_then(|mark| unsigned.split_once(mark)).unwrap_or((unsigned, ""));
    let Some(mark) = whole.chars().find(|c| !c.is_ascii_digit()) else {
        return Some(format!("{sign}{whole}.{fraction}"));
    };
    let (first, rest) = whole.split_once(mark)?;
    let grouped = (mark.is_whitespace() || ".,'\u{2019}".contains(mark))
        && matches!(first.as_bytes(), [b'1'..=b'9', rest @ ..] if rest.len() < 3)
        && rest.split(mark).all(|group| group.len() == 3);
    grouped.then(|| format!("{sign}{}.{fraction}", whole.replace(mark, "")))
}

fn is_float(unsigned: &str) -> bool {
    !unsigned.starts_with(['-', '+']) && Float::Single.parse(unsigned).is_ok()
}

fn hexadecimal(digits: &str) -> Result<u64, Problem> {
    whole(digits, 16)
}

fn whole(digits: &str, radix: u32) -> Result<u64, Problem> {
    match u64::from_str_radix(digits, radix) {
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Err(Problem::TooLarge),
        Ok(value) if !digits.starts_with('+') => Ok(value),
        _ => Err(Problem::NotANumber),
    }
}

/// Takes `12`, `12.0` and NumPy's `1.200e+01`. Going through `f64` would round a fraction away.
fn decimal(text: &str) -> Result<u64, Problem> {
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, Some(exponent.parse::<i16>().map_err(|_| Problem::NotANumber)?))
        }
        None => (text, None),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
        return Err(Problem::NotANumber);
    }
    let could_be_thousands = matches!(whole.len(), 1..=3) && !whole.starts_with('0');
    if exponent.is_none() && fraction.len() == 3 && could_be_thousands {
        return Err(Problem::AmbiguousMark);
    }
    let point = whole.len().saturating_add_signed(exponent.unwrap_or(0).into());
    if digits().skip(point).any(|byte| byte != b'0') {
        return Err(Problem::Fraction);
    }
    digits()
        .chain(std::iter::repeat(b'0'))
        .take(point)
        .try_fold(0_u64, |value, byte| value.checked_mul(10)?.checked_add((byte - b'0').into()))
        .ok_or(Problem::TooLarge)
}
