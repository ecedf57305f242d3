//! The part of `dialsort sim` that runs a design's kernel.

use std::path::{Path, PathBuf};

use clap::{Args, value_parser};

use crate::toolkit::cli::note;
use crate::toolkit::cli::progress::Progress;
use crate::toolkit::cosim::{self, Dut, Job, KernelRun, Stimulus, Timing};
use crate::toolkit::estimate::fpga::{HBM_GB_S, HBM_LATENCY};
use crate::toolkit::keyfile::{KeyWriter, Value};
use crate::toolkit::options::Output;
use crate::toolkit::plan::Plan;

#[derive(Args, Default, PartialEq)]
#[command(next_help_heading = "With --kernel")]
pub struct KernelArgs {
    /// Cycles that each channel's memory takes to answer [default: 100]
    #[arg(long, value_name = "CYCLES", value_parser = value_parser!(u64).range(1..=100_000))]
    memory_latency: Option<u64>,
    /// Bandwidth of each channel's memory, at --clock-mhz [default: 13.1]
    #[arg(long, value_name = "GB/S", value_parser = bandwidth)]
    memory_gb_s: Option<f64>,
    /// Save a waveform of the kernel; --vcd is of the core alone, but for a kernel of records
    #[arg(long, value_name = "FILE")]
    pub kernel_vcd: Option<PathBuf>,
}

impl KernelArgs {
    fn timing(&self) -> Timing {
        Timing {
            latency: self.memory_latency.unwrap_or(HBM_LATENCY),
            gb_s: self.memory_gb_s.unwrap_or(HBM_GB_S),
        }
    }

    /// The flags that give this memory again.
    pub fn flags(&self) -> String {
        let latency = self.memory_latency.map(|cycles| format!(" --memory-latency {cycles}"));
        latency
            .into_iter()
            .chain(self.memory_gb_s.map(|rate| format!(" --memory-gb-s {rate}")))
            .collect()
    }

    pub fn run(
        &self,
        kernel: &Dut,
        keys: &[i64],
        seed: u64,
        vcd: Option<&Path>,
    ) -> Result<KernelRun, cosim::Error> {
        cosim::run_kernel(kernel, keys, self.timing(), seed, vcd, show_progress())
    }

    /// The same for a kernel that sorts records.
    pub fn sort_records(
        &self,
        job: Job,
        kernel: &Dut,
        stimulus: Stimulus,
        out: Option<&mut KeyWriter>,
    ) -> Result<KernelRun, cosim::Error> {
        job.sort_records(kernel, stimulus, self.timing(), out, show_progress())
    }
}

fn show_progress() -> impl FnMut(u64) {
    let mut progress = Progress::new();
    move |cycle| progress.update(|| format!("the kernel: cycle {cycle}"))
}

/// Whether the kernel takes so many keys. If one of a single channel does not, its core still can.
pub fn takes(design: &Plan, keys: u64) -> Result<bool, cosim::Error> {
    let most = design.kernel().map_or(0, |kernel| kernel.host_keys);
    let error = cosim::Error::TooManyKeys { keys, most };
    match keys <= most {
        false if design.spec.channels() > 1 => return Err(error),
        false => note(format_args!("warning: {error}; only its core is run")),
        true => {}
    }
    Ok(keys <= most)
}

/// Writes what the kernel left in memory.
pub fn save(design: &Plan, run: &KernelRun, out: &mut KeyWriter) -> std::io::Result<()> {
    match design.spec.output {
        Output::Keys => out.keys(run.result.iter().copied()),
        _ => (run.result.chunks(2)).try_for_each(|pair| {
            out.row(&[Value::key(pair[0], None), Value::count(pair[1] as u64)])
        }),
    }
}

fn bandwidth(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|rate| (0.01..=1000.0).contains(rate)).ok_or("give 0.01 to 1000")
}
