//! Each command as a user runs it, and the files that it reads.

mod bench;
mod boards;
mod choice;
#[cfg(unix)]
mod completions;
#[cfg(target_os = "linux")]
mod cut_short;
mod estimate;
mod figures;
mod fit;
#[cfg(unix)]
mod generate;
mod keyfile;
mod manual;
mod readout;
mod saved;
mod selection;
mod sim;
#[cfg(unix)]
mod sim_builds;
mod sim_kernel;
mod sort;
mod tally;
mod view;
mod wide_keys;
