//! Sorting for integer keys from a bounded universe, where a histogram is already the sorted data.
//!
//! ```
//! let mut keys = [3, 1, 3, 5, 1, 3, 5, 3];
//! dialsort::sort_bounded(&mut keys, 0..1024)?;
//! assert_eq!(keys, [1, 1, 3, 3, 3, 3, 5, 5]);
//! # Ok::<(), dialsort::Error<i32>>(())
//! ```
//!
//! [`sort()`] finds the range by itself, [`par_sort`] uses threads, a [`Histogram`] is the sorted
//! form of a stream, and [`Key`] lets any finite ordered type join. [`sort_by_key`] and [`argsort`]
//! are stable, for records that have a key. The sorts take [`AnyKey`], which has up to 64 bits.
//!
//! With `default-features = false` this crate is the software sorter alone. The `cli` feature adds
//! the `dialsort` binary, which generates and checks FPGA cores. The module behind the binary is
//! hidden: it is public for the binary and its tests, and is no part of the stable API.

pub mod reference;
mod sort;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod toolkit;

pub use sort::{
    AnyKey, Error, Histogram, Key, argsort, par_sort, par_sort_bounded, sort, sort_bounded,
    sort_by_key,
};
