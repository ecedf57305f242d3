//! Sorting for integer keys from a bounded universe, where a histogram is already the sorted data.
//!
//! With `default-features = false` this crate is the software sorter alone. The `cli` feature adds
//! the `dialsort` binary, which generates and checks FPGA cores. The modules behind the binary are
//! hidden: they are public for its tests, and are no part of the stable API.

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
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod synth;
#[cfg(feature = "cli")]
mod template;
#[cfg(feature = "cli")]
mod text;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod tool;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod workload;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod yaml;
