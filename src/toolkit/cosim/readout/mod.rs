//! A core with `--axi-lite`, between a source and a processor.

mod feed;
mod job;
mod rig;
mod slots;
mod software;

pub use job::{Picture, SoftwareRun};
pub use rig::Rig;
pub use software::Held;
