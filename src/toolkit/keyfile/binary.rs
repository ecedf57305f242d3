//! Turns binary numbers of one type into keys.

use super::real::Real;
use super::rounding::Lost;
use super::{Cause, Chunk, KeyType, Problem};
use crate::toolkit::float::Float;

/// Appends the keys in `bytes`. As an integer key, a `u64` above `i64::MAX` comes out negative.
pub fn decode(
    bytes: &[u8],
    key_type: KeyType,
    big_endian: bool,
    chunk: &mut Chunk,
) -> Result<(), Cause> {
    if chunk.float().is_none() {
        words(bytes, key_type, big_endian, &mut chunk.keys);
        return Ok(());
    }
    let mut held = Vec::new();
    words(bytes, key_type, big_endian, &mut held);
    push(held.into_iter(), key_type, chunk)
}

/// Appends the keys of `words`, each an integer or the bit pattern of a float.
pub fn push(
    mut words: impl Iterator<Item = i64>,
    key_type: KeyType,
    chunk: &mut Chunk,
) -> Result<(), Cause> {
    let Some(float) = chunk.float() else {
        chunk.keys.extend(words);
        return Ok(());
    };
    words.try_for_each(|word| push_float(word, key_type, float, chunk))
}

/// Appends a value for each pixel of `samples` big-endian samples. Its first three are red, green and
/// blue, which become `bits` each, from the top.
pub fn colours(bytes: &[u8], sample: KeyType, samples: usize, bits: u32, chunk: &mut Chunk) {
    let mut all = Vec::new();
    words(bytes, sample, true, &mut all);
    let value = |pixel: &[i64]| pixel[..3].iter().fold(0, |high, colour| high << bits | colour);
    chunk.keys.extend(all.chunks_exact(samples).map(value));
}

/// Appends each integer, or the bit pattern of each float.
fn words(bytes: &[u8], key_type: KeyType, big_endian: bool, out: &mut Vec<i64>) {
    macro_rules! decode_as {
        ($int:ty) => {{
            let words = bytes.as_chunks().0.iter();
            match big_endian {
                true => out.extend(words.map(|&word| i64::from(<$int>::from_be_bytes(word)))),
                false => out.extend(words.map(|&word| i64::from(<$int>::from_le_bytes(word)))),
            }
        }};
    }
    match key_type {
        KeyType::U8 => decode_as!(u8),
        KeyType::I8 => decode_as!(i8),
        KeyType::U16 | KeyType::F16 | KeyType::Bf16 => decode_as!(u16),
        KeyType::I16 => decode_as!(i16),
        KeyType::U32 | KeyType::F32 => decode_as!(u32),
        KeyType::I32 => decode_as!(i32),
        KeyType::U64 | KeyType::I64 | KeyType::F64 => decode_as!(i64),
    }
}

fn push_float(word: i64, key_type: KeyType, float: Float, chunk: &mut Chunk) -> Result<(), Cause> {
    let integer = if key_type == KeyType::U64 { (word as u64).into() } else { i128::from(word) };
    let (value, pattern) = match key_type.float() {
        // Taken as it is, so that a NaN keeps all its bits.
        Some(stored) if stored == float => (float.value(word as u64), Ok(word as u64)),
        Some(stored) => (stored.value(word as u64), float.round(stored.value(word as u64))),
        None => (integer as f64, float.round_integer(integer)),
    };
    let Ok(pattern) = pattern else {
        let value = if key_type.is_float() { format!("{value:?}") } else { integer.to_string() };
        let problem = Problem::Overflow(float);
        return Err(Cause::Element { index: chunk.next_position(), value, problem });
    };
    let lost = match key_type.is_float() {
        true => (float.value(pattern) != value && !value.is_nan()).then_some(Lost::Double(value)),
        false => (float.value(pattern) as i128 != integer).then_some(Lost::Integer(integer)),
    };
    chunk.push_binary(Real { pattern, value, lost });
    Ok(())
}
