//! What the sorter and the histogram refuse.

use std::{error, fmt};

use super::rank::Ranked;
use super::span::Span;

/// Why nothing was done. Whatever was passed in is unchanged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<T> {
    /// `key` is the first that is outside the range. `index` is its place in a slice, or else 0.
    OutOfRange { index: usize, key: T },
    /// A histogram's range must hold from 1 to `most` values, and this one holds `values`.
    RangeSize { values: u64, most: u64 },
    /// A histogram would hold more than `u64::MAX` keys.
    Overflow,
}

impl<T: Ranked> Error<T> {
    /// For `keys`, one of which is known to be outside `span`.
    pub(super) fn out_of_range(keys: &[T], span: Option<Span>) -> Self {
        let outside = |&key: &T| !span.is_some_and(|span| span.holds(key));
        let index = keys.iter().position(outside).expect("a key's rank does not change");
        Self::OutOfRange { index, key: keys[index] }
    }
}

impl<T: fmt::Debug> fmt::Display for Error<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { index, key } => {
                write!(f, "key {key:?}, at index {index}, is outside the range; widen the range")
            }
            Self::RangeSize { values, most } => {
                write!(f, "the range holds {values} values; a histogram takes 1 to {most}")
            }
            Self::Overflow => write!(f, "the histogram would hold more than {} keys", u64::MAX),
        }
    }
}

impl<T: fmt::Debug> error::Error for Error<T> {}
