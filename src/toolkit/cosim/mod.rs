//! Co-simulation: runs a core in Verilator, and checks it against the software sorter.
//!
//! [`Core`] compiles Verilog and [`Model`] is one running copy of it. [`Bench`] drives a model from
//! a [`Source`] and checks every cycle. [`Job`] is a whole run of `dialsort sim` on one stimulus.
//! [`Rig`] is the bench of a core that software reads.

mod asker;
mod bench;
mod build;
mod cache;
mod checker;
mod error;
mod job;
mod kernel;
mod meter;
mod model;
mod pins;
mod protocol;
mod query;
mod questions;
mod readout;
mod shape;
mod source;
mod verilate;

pub use asker::Asking;
pub use bench::{Bench, Traffic};
pub use build::BuildOptions;
pub use checker::OutputBeat;
pub use error::{Error, Fault};
pub use job::{Job, Stimulus};
pub use kernel::{Bursts, KernelRun, Layout, Passes, RadixHost, Records, Timing, run_kernel};
pub use meter::{Latency, Measurement, Pairs, Queries, Rate};
pub use model::{Dut, Model, Pin};
pub use query::{Answer, Command};
pub use readout::{Held, Picture, Rig, SoftwareRun};
pub use shape::{Shape, Shaped};
pub use source::{Packed, Source};
pub use verilate::Rtl;
