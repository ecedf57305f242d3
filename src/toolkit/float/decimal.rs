//! The digits of a finite number, as it was written.

/// A text that Rust reads as a float.
pub struct Decimal<'a> {
    /// From the first digit that is not zero to the last. It may have a point inside.
    significant: &'a [u8],
    /// The power of ten that the last of them stands for.
    last: i32,
}

impl<'a> Decimal<'a> {
    pub fn new(text: &'a str) -> Self {
        let bytes = text.as_bytes();
        let end =
            bytes.iter().position(|byte| byte.eq_ignore_ascii_case(&b'e')).unwrap_or(bytes.len());
        let exponent: i32 = text.get(end + 1..).and_then(|text| text.parse().ok()).unwrap_or(0);
        let mantissa = &bytes[..end];
        let point = mantissa.iter().position(|&byte| byte == b'.').unwrap_or(end);
        let is_significant = |byte: &u8| matches!(byte, b'1'..=b'9');
        let after = mantissa.iter().rposition(is_significant).map_or(0, |last| last + 1);
        let first = mantissa[..after].iter().position(is_significant).unwrap_or(0);
        let place = point as i32 - after as i32 + i32::from(after > point);
        Self { significant: &mantissa[first..after], last: exponent.saturating_add(place) }
    }

    /// The significant digits.
    pub fn digits(&self) -> impl Iterator<Item = u8> + use<'a> {
        self.significant.iter().copied().filter(u8::is_ascii_digit)
    }

    /// What a one in the last of them is worth.
    pub fn unit(&self) -> f64 {
        10_f64.powi(self.last)
    }
}
