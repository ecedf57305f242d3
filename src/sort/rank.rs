//! Every key as an unsigned number of 32 or 64 bits, which is all that the sorts look at.

use std::ops::{BitOr, BitXor};

use super::key::Key;

/// A type that the sorts take: every [`Key`], and `u64`, `i64`, `usize`, `isize` and `f64`, whose
/// values are too many for a `Key` to number. `f64` has the order of [`f64::total_cmp`].
///
/// A type of your own joins by implementing [`Key`]. For a wider one, give
/// [`sort_by_key`](crate::sort_by_key) a function to one of these.
///
/// ```
/// fn median<T: dialsort::AnyKey>(keys: &mut [T]) -> T {
///     dialsort::sort(keys);
///     keys[keys.len() / 2]
/// }
/// assert_eq!(median(&mut [u64::MAX, 7, 1 << 40]), 1 << 40);
/// assert_eq!(median(&mut ['c', 'a', 'b']), 'b');
/// ```
#[diagnostic::on_unimplemented(
    note = "keys are integers of up to 64 bits, floats, `char`, `bool` and types that implement `Key`"
)]
pub trait AnyKey: Ranked {}

impl<T: Ranked> AnyKey for T {}

/// [`Key`] with a choice of width. No other crate can name it, so its items hide none of theirs.
pub trait Ranked: Copy + Send + Sync + 'static {
    type Rank: Rank;
    const LAST_RANK: u64;

    fn to_rank(self) -> Self::Rank;

    /// The value of `rank`, which is at most [`LAST_RANK`](Self::LAST_RANK).
    fn of_rank(rank: u64) -> Self;

    #[inline(always)]
    fn wide_rank(self) -> u64 {
        self.to_rank().into()
    }
}

/// `u32` or `u64`. A vector holds twice as many of the first.
pub trait Rank:
    Ranked<Rank = Self> + Default + Ord + Into<u64> + BitOr<Output = Self> + BitXor<Output = Self>
{
    /// The low bits of `number`.
    fn wrap(number: u64) -> Self;
}

impl Rank for u32 {
    #[inline(always)]
    fn wrap(number: u64) -> Self {
        number as u32
    }
}

impl Rank for u64 {
    #[inline(always)]
    fn wrap(number: u64) -> Self {
        number
    }
}

impl<T: Key> Ranked for T {
    type Rank = u32;
    const LAST_RANK: u64 = T::LAST as u64;

    #[inline(always)]
    fn to_rank(self) -> u32 {
        self.rank()
    }

    #[inline(always)]
    fn of_rank(rank: u64) -> Self {
        T::from_rank(rank as u32)
    }
}

macro_rules! integers {
    ($($key:ty as $unsigned:ty),*) => {$(
        impl Ranked for $key {
            type Rank = u64;
            const LAST_RANK: u64 = <$unsigned>::MAX as u64;

            #[inline(always)]
            fn to_rank(self) -> u64 {
                (self ^ <$key>::MIN) as $unsigned as u64
            }

            #[inline(always)]
            fn of_rank(rank: u64) -> Self {
                rank as $key ^ <$key>::MIN
            }
        }
    )*};
}

integers!(u64 as u64, i64 as u64, usize as usize, isize as usize);

const SIGN: u64 = 1 << 63;

/// The bits of a negative float grow as it falls, so they are inverted.
impl Ranked for f64 {
    type Rank = u64;
    const LAST_RANK: u64 = u64::MAX;

    #[inline(always)]
    fn to_rank(self) -> u64 {
        let bits = self.to_bits();
        bits ^ ((bits as i64 >> 63) as u64 | SIGN)
    }

    #[inline(always)]
    fn of_rank(rank: u64) -> Self {
        f64::from_bits(if rank & SIGN == 0 { !rank } else { rank ^ SIGN })
    }
}
