//! The histogram as the sorted form of its keys.

use std::marker::PhantomData;
use std::ops::RangeBounds;

use super::key::Key;
use super::machine::Machine;
use super::span::Span;
use super::{Error, count};

/// How often each key of a range has been seen. That is all that the sorted keys would tell, in a
/// space that depends on the range alone: eight bytes for each value.
///
/// ```
/// use dialsort::Histogram;
///
/// let mut letters = Histogram::new('a'..='z')?;
/// for letter in "abracadabra".chars() {
///     letters.add(letter)?;
/// }
/// assert_eq!(letters.frequency('a'), 5);
/// assert!(!letters.contains('z'));
/// assert_eq!(letters.range_count('b'..='d'), 4);
/// assert_eq!(letters.quantile(0.5), Some('b'));
/// assert_eq!(letters.iter().collect::<String>(), "aaaaabbcdrr");
/// # Ok::<(), dialsort::Error<char>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Histogram<T> {
    span: Span,
    counts: Vec<u64>,
    /// No count can exceed this, so checking it keeps them all from wrapping.
    total: u64,
    keys: PhantomData<T>,
}

impl<T: Key> Histogram<T> {
    /// The most values that a histogram's range may hold.
    pub const MOST_VALUES: u64 = 1 << 26;

    /// An empty histogram of the keys in `range`.
    ///
    /// # Errors
    /// [`Error::RangeSize`] if the range is empty or holds more than [`Self::MOST_VALUES`].
    pub fn new(range: impl RangeBounds<T>) -> Result<Self, Error<T>> {
        let most = Self::MOST_VALUES;
        match Span::of(&range) {
            Some(span) if span.bins() <= most => Ok(Self {
                span,
                counts: vec![0; span.bins() as usize],
                total: 0,
                keys: PhantomData,
            }),
            span => Err(Error::RangeSize { values: span.map_or(0, Span::bins), most }),
        }
    }

    /// Counts `key` once.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] or [`Error::Overflow`], as for every method that adds keys. The
    /// histogram is then unchanged.
    #[inline]
    pub fn add(&mut self, key: T) -> Result<(), Error<T>> {
        self.add_count(key, 1)
    }

    /// Counts `key` as seen `count` times.
    #[inline]
    pub fn add_count(&mut self, key: T, count: u64) -> Result<(), Error<T>> {
        let total = self.total_with(count)?;
        let bin = self.counts.get_mut(self.span.index(key));
        *bin.ok_or(Error::OutOfRange { index: 0, key })? += count;
        self.total = total;
        Ok(())
    }

    /// Counts all of `keys`, or none. On a long slice this is faster than adding each.
    pub fn add_slice(&mut self, keys: &[T]) -> Result<(), Error<T>> {
        self.add_slice_on(keys, super::one_thread())
    }

    pub(super) fn add_slice_on(&mut self, keys: &[T], machine: Machine) -> Result<(), Error<T>> {
        let (span, total) = (self.span, self.total_with(keys.len() as u64)?);
        let outside = || Error::out_of_range(keys, Some(span));
        if keys.len() <= machine.most_tallied && super::worth_counting(keys, span) {
            let tally = count::shared_tally(keys, span, machine).ok_or_else(outside)?;
            self.counts.iter_mut().zip(tally).for_each(|(count, more)| *count += u64::from(more));
        } else if keys.iter().all(|&key| span.holds(key)) {
            keys.iter().for_each(|&key| self.counts[span.index(key)] += 1);
        } else {
            return Err(outside());
        }
        self.total = total;
        Ok(())
    }

    /// Counts all the keys of `other`, or none. Its range may differ, if its keys are in this one.
    ///
    /// ```
    /// # use dialsort::Histogram;
    /// let (mut all, mut part) = (Histogram::new(-10..10)?, Histogram::new(0..5)?);
    /// all.add_slice(&[-3, 4])?;
    /// part.add_count(4, 1_000)?;
    /// all.merge(&part)?;
    /// assert_eq!(all.counts().collect::<Vec<_>>(), [(-3, 1), (4, 1_001)]);
    /// # Ok::<(), dialsort::Error<i32>>(())
    /// ```
    pub fn merge(&mut self, other: &Self) -> Result<(), Error<T>> {
        self.total_with(other.total)?;
        if let Some((key, _)) = other.counts().find(|&(key, _)| !self.span.holds(key)) {
            return Err(Error::OutOfRange { index: 0, key });
        }
        other.counts().try_for_each(|(key, count)| self.add_count(key, count))
    }

    /// The number of keys counted.
    pub fn len(&self) -> u64 {
        self.total
    }

    /// Whether no key has been counted.
    pub fn is_empty(&self) -> bool {
        self.total == 0
    }

    /// How often `key` has been seen: 0 if it is outside the range.
    pub fn frequency(&self, key: T) -> u64 {
        self.counts.get(self.span.index(key)).copied().unwrap_or(0)
    }

    /// Whether `key` has been seen.
    pub fn contains(&self, key: T) -> bool {
        self.frequency(key) > 0
    }

    /// How many of the keys are in `range`, in time proportional to its width.
    pub fn range_count(&self, range: impl RangeBounds<T>) -> u64 {
        let bins = Span::of(&range).and_then(|range| {
            let first = range.first.saturating_sub(self.span.first);
            let last = range.last().checked_sub(self.span.first)?.min(self.span.last_bin);
            self.counts.get(usize::try_from(first).ok()?..=last as usize)
        });
        bins.map_or(0, |bins| bins.iter().sum())
    }

    /// The key at `index` of the sorted keys, counting from 0.
    pub fn nth(&self, index: u64) -> Option<T> {
        nth_key(self.counts(), index)
    }

    /// The lowest key with at least the fraction `q` of the keys at or below it: the minimum for 0,
    /// the lower median for 0.5. `None` if there are no keys, or `q` is not from 0 to 1.
    pub fn quantile(&self, q: f64) -> Option<T> {
        quantile_index(q, self.total).and_then(|index| self.nth(index))
    }

    /// Each key that has been seen and its count, ascending.
    pub fn counts(&self) -> impl DoubleEndedIterator<Item = (T, u64)> + '_ {
        let present = self.counts.iter().enumerate().filter(|&(_, &count)| count > 0);
        present.map(|(bin, &count)| (self.span.key(bin), count))
    }

    /// The sorted keys.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = T> + '_ {
        self.counts().flat_map(|(key, count)| (0..count).map(move |_| key))
    }

    #[inline]
    fn total_with(&self, more: u64) -> Result<u64, Error<T>> {
        self.total.checked_add(more).ok_or(Error::Overflow)
    }
}

/// The index in `keys` sorted keys of their quantile `q`, or `None` if `q` is not from 0 to 1.
pub(crate) fn quantile_index(q: f64, keys: u64) -> Option<u64> {
    let rank = (0.0..=1.0).contains(&q).then(|| share_rounded_up(q.abs(), keys))?;
    // 5.0 / 6.0 prints as a little over 5/6, and must still mean the 5th key of 6. With more keys,
    // one float would stand for several ranks.
    let exact = keys < 1 << f64::MANTISSA_DIGITS;
    let is_one_over = exact && rank > 0 && (rank - 1) as f64 / keys as f64 == q;
    Some(rank.saturating_sub(1 + u64::from(is_one_over)))
}

/// The fraction `q` of `keys`, taking `q` as the decimal that it prints as. In binary, 0.07 is a
/// little over 7/100.
fn share_rounded_up(q: f64, keys: u64) -> u64 {
    let text = q.to_string();
    let places = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    // At most 17 digits are significant, so their product with `keys` fits.
    let digits = text.bytes().filter(u8::is_ascii_digit);
    let scaled = digits.fold(0, |value, digit| 10 * value + u128::from(digit - b'0'));
    (scaled * u128::from(keys)).div_ceil(10_u128.saturating_pow(places as u32)) as u64
}

/// The key at `index` of the sorted keys that ascending `counts` stand for.
pub(crate) fn nth_key<T>(mut counts: impl Iterator<Item = (T, u64)>, index: u64) -> Option<T> {
    let mut seen = 0;
    counts.find_map(|(key, count)| {
        seen += count;
        (seen > index).then_some(key)
    })
}
