//! Shared by the integration tests: designs, cores and frames in a line each.

// Each test file is its own crate, and none uses everything here.
#![allow(dead_code)]

pub mod contract;
mod folder;
pub mod venv;

use std::collections::VecDeque;

use clap::Parser;
use dialsort::cosim::{Beat, Bench, BuildOptions, Core, Error, OutputBeat, Slot};
use dialsort::design::{Design, Options};
use dialsort::generate::{self, File};

#[allow(unused_imports)]
pub use folder::Folder;

/// The design that `flags` give on the command line.
pub fn design(flags: &str) -> Design {
    #[derive(Parser)]
    struct Flags {
        #[command(flatten)]
        options: Options,
    }
    let parsed = Flags::try_parse_from(["dialsort"].into_iter().chain(flags.split_whitespace()));
    Design::new(&parsed.unwrap().options).unwrap()
}

/// The generated core.
pub fn core(design: &Design) -> Core {
    build(design, &generate::rtl(design), BuildOptions::default())
}

pub fn build(design: &Design, rtl: &[File], options: BuildOptions) -> Core {
    Core::build(design, rtl, options, || ()).unwrap_or_else(|error| panic!("{error}"))
}

/// `keys` as one frame of full beats.
pub fn frame(design: &Design, keys: &[i64]) -> Vec<Beat> {
    let beats = keys.chunks(design.lanes as usize);
    frame_of(beats.map(|keys| keys.iter().copied().map(Slot::Key).collect()))
}

/// One frame with these beats, or with one empty beat if there are none.
pub fn frame_of(beats: impl IntoIterator<Item = Vec<Slot>>) -> Vec<Beat> {
    let mut beats: Vec<_> = beats.into_iter().map(|slots| Beat { slots, last: false }).collect();
    match beats.last_mut() {
        Some(beat) => beat.last = true,
        None => beats.push(Beat { slots: Vec::new(), last: true }),
    }
    beats
}

/// Sends `beats` through `bench`, which checks every cycle. Returns each run that came out, as its
/// last beat with all of the run's keys.
pub fn send(bench: &mut Bench, beats: Vec<Beat>) -> Result<Vec<OutputBeat>, Error> {
    let (mut runs, mut keys) = (Vec::new(), Vec::new());
    bench.run(&mut VecDeque::from(beats), |_, beat| {
        if let Some(beat) = beat {
            keys.extend(&beat.keys);
            if beat.last {
                runs.push(OutputBeat { keys: std::mem::take(&mut keys), ..beat.clone() });
            }
        }
        Ok(())
    })?;
    Ok(runs)
}
