//! Shared by the integration tests.

// Each test file is its own crate, and none uses everything here.
#![allow(dead_code, unused_imports)]

pub mod contract;
mod cores;
pub mod desk;
mod folder;
pub mod venv;

pub use cores::*;
pub use folder::Folder;
