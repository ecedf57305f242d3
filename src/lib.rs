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
//! form of a stream, and [`Key`] lets any finite ordered type join.
//!
//! With `default-features = false` this crate is the software sorter alone. The `cli` feature adds
//! the `dialsort` binary, which generates and checks FPGA cores. The modules behind the binary are
//! hidden: they are public for its tests, and are no part of the stable API.

#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod bench;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod config;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cosim;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod design;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod estimate;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod folder;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod generate;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod keyfile;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod plot;
pub mod reference;
mod sort;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod synth;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod tally;
#[cfg(feature = "cli")]
mod template;
#[cfg(feature = "cli")]
mod text;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod tool;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod view;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod workload;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod yaml;

pub use sort::{Error, Histogram, Key, par_sort, par_sort_bounded, sort, sort_bounded};
