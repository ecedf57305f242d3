//! The trait by which a type of up to 2^32 values becomes a key.

/// A finite ordered domain. Its values are numbered from 0 to [`LAST`](Self::LAST), in order and
/// with no gaps, and are sorted by that number.
///
/// The 8, 16 and 32-bit integers, `char` and `bool` are keys already. So is `f32`, in the order of
/// [`f32::total_cmp`]: -0 is below 0, and a NaN is beyond the infinity of its sign.
/// The sorts take the 64-bit types too; see [`AnyKey`](crate::AnyKey).
///
/// ```
/// #[derive(Clone, Copy, Debug, PartialEq)]
/// enum Size { Small, Medium, Large }
///
/// impl dialsort::Key for Size {
///     const LAST: u32 = 2;
///     fn rank(self) -> u32 { self as u32 }
///     fn from_rank(rank: u32) -> Self { [Size::Small, Size::Medium, Size::Large][rank as usize] }
/// }
///
/// let mut sizes = [Size::Large, Size::Small, Size::Medium];
/// dialsort::sort(&mut sizes);
/// assert_eq!(sizes, [Size::Small, Size::Medium, Size::Large]);
/// ```
pub trait Key: Copy + Send + Sync + 'static {
    /// The rank of the highest value.
    const LAST: u32;

    /// This value's place in the order. Sorting rebuilds values from their ranks, so two values
    /// with the same rank must be the same in every way.
    fn rank(self) -> u32;

    /// The value of `rank`, which is at most [`LAST`](Self::LAST).
    fn from_rank(rank: u32) -> Self;
}

macro_rules! integers {
    ($($key:ty as $unsigned:ty),*) => {$(
        impl Key for $key {
            const LAST: u32 = <$unsigned>::MAX as u32;

            #[inline(always)]
            fn rank(self) -> u32 {
                (self ^ <$key>::MIN) as $unsigned as u32
            }

            #[inline(always)]
            fn from_rank(rank: u32) -> Self {
                rank as $key ^ <$key>::MIN
            }
        }
    )*};
}

integers!(u8 as u8, i8 as u8, u16 as u16, i16 as u16, u32 as u32, i32 as u32);

impl Key for bool {
    const LAST: u32 = 1;

    #[inline(always)]
    fn rank(self) -> u32 {
        self.into()
    }

    #[inline(always)]
    fn from_rank(rank: u32) -> Self {
        rank != 0
    }
}

const SIGN: u32 = 1 << 31;

/// The bits of a negative float grow as it falls, so they are inverted.
impl Key for f32 {
    const LAST: u32 = u32::MAX;

    #[inline(always)]
    fn rank(self) -> u32 {
        let bits = self.to_bits();
        if bits & SIGN == 0 { bits | SIGN } else { !bits }
    }

    #[inline(always)]
    fn from_rank(rank: u32) -> Self {
        f32::from_bits(if rank & SIGN == 0 { !rank } else { rank ^ SIGN })
    }
}

/// The code points that UTF-16 reserves, which are not characters.
const SURROGATES: u32 = 0x800;
const FIRST_SURROGATE: u32 = 0xd800;

impl Key for char {
    const LAST: u32 = char::MAX as u32 - SURROGATES;

    #[inline(always)]
    fn rank(self) -> u32 {
        let point = u32::from(self);
        if point < FIRST_SURROGATE { point } else { point - SURROGATES }
    }

    #[inline(always)]
    fn from_rank(rank: u32) -> Self {
        let point = if rank < FIRST_SURROGATE { rank } else { rank.saturating_add(SURROGATES) };
        char::from_u32(point).unwrap_or(char::MAX)
    }
}
