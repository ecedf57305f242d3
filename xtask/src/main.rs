//! The programs that measure dialsort and write their figures into docs/. The Makefile runs them,
//! after installing the tools that each needs.

mod bench;
mod mutation;
mod page;
mod paper;
mod performance;

use std::fs;
use std::path::{Path, PathBuf};

use clap::Parser;

#[derive(Parser)]
enum Task {
    /// Synthesize and route a range of designs, for docs/performance.md
    Performance { parts: Vec<performance::Part> },
    /// Co-simulate the paper's configurations, for docs/storage.md
    Paper,
    /// Run the suites on seeded faults, for docs/mutation.md
    Mutate,
    /// Time the software sorter and its peers, for docs/software.md
    Bench,
}

fn main() {
    match Task::parse() {
        Task::Performance { parts } => performance::run(&parts),
        Task::Paper => paper::run(),
        Task::Mutate => mutation::run(),
        Task::Bench => bench::run(),
    }
}

/// The repository.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A folder for what is worth keeping from one run to the next.
fn scratch() -> PathBuf {
    let dir = root().join("target/tmp");
    fs::create_dir_all(&dir).unwrap();
    dir
}
