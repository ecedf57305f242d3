//! The command line. It parses and prints: results to stdout, messages to stderr.

mod bench;
mod completions;
mod count;
mod estimate;
mod generate;
mod keys;
mod order;
mod progress;
mod queries;
mod sim;
mod sort;
mod synth;
mod view;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, Parser, Subcommand};

use crate::toolkit::interrupt::Stderr;
use crate::toolkit::options::{Options, Target, file};
use crate::toolkit::plan::{Plan, flags_over};

/// Generates FPGA cores that sort keys, count them or give the top k
#[derive(Parser)]
#[command(name = "dialsort", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Write a design: Verilog, datasheet, testbench, and scripts for Vivado and Vitis
    Gen(generate::GenArgs),
    /// Run a design in Verilator, and check it against the software sorter
    Sim(Box<sim::SimArgs>),
    /// Simulate a short frame, and write a page that steps through its waveform
    View(view::ViewArgs),
    /// Measure a design's area, logic depth and clock with open tools
    Synth(synth::SynthArgs),
    /// Sort the keys of a file in software, and print one a line
    Sort(sort::SortArgs),
    /// Print how often each key of a file occurs, or answer queries about them
    Count(count::CountArgs),
    /// Time the software sorter and its peers on the paper's benchmark
    Bench(bench::BenchArgs),
    /// Project the time of a sort on the FPGA, or on the paper's other hardware
    Estimate(estimate::EstimateArgs),
    /// Print a script that completes dialsort's commands and flags in a shell
    Completions(completions::CompletionsArgs),
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Gen(args) => generate::run(&args),
        Command::Sim(args) => sim::run(&args),
        Command::View(args) => view::run(&args),
        Command::Synth(args) => synth::run(&args),
        Command::Sort(args) => sort::run(&args),
        Command::Count(args) => count::run(&args),
        Command::Bench(args) => bench::run(&args),
        Command::Estimate(args) => estimate::run(&args),
        Command::Completions(args) => completions::run(&args),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            note(format_args!("error: {}", failure.message));
            ExitCode::from(failure.code)
        }
    }
}

/// Why a command stopped, and the exit code that says so.
#[derive(Debug)]
pub struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    /// The command was asked for something that makes no sense: exit 2.
    pub fn usage(cause: impl Display) -> Self {
        Self { code: 2, message: cause.to_string() }
    }

    /// The run or its check failed: exit 1.
    pub fn run(cause: impl Display) -> Self {
        Self { code: 1, message: cause.to_string() }
    }
}

/// The design options of a command, from flags and from a file.
#[derive(Args, Clone, Debug, Default)]
pub struct DesignArgs {
    /// Read design options from a YAML file; flags win
    #[arg(long, value_name = "FILE", help_heading = "Design options")]
    pub config: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
}

impl DesignArgs {
    /// The flags, and behind them the file.
    pub fn merged(&self) -> Result<Options, Failure> {
        let Some(path) = &self.config else { return Ok(self.options.clone()) };
        let from_file = file::read(path).map_err(Failure::usage)?;
        if let Some(remark) = file::remark(path, &from_file) {
            note(format_args!("warning: {remark}"));
        }
        Ok(flags_over(self.options.clone(), from_file))
    }

    pub fn design(&self) -> Result<Plan, Failure> {
        let options = self.merged()?;
        Plan::new(&options).map_err(|error| {
            let mut message = error.to_string();
            let float = options.key_type.filter(|key_type| key_type.float().is_some());
            if let Some(key_type) = float.filter(|_| message.starts_with("--float")) {
                message += &format!(" (--key-type {key_type} stands for --float)");
            }
            if let Some(path) = &self.config {
                message += &format!(" (with the options in {})", path.display());
            }
            Failure::usage(message)
        })
    }

    /// Flags that give `design`, which these arguments describe, again from this directory.
    pub fn flags(&self, design: &Plan) -> String {
        if !design.needs_its_file() {
            return design.flags();
        }
        // It is known only by the files that it came from, so repeat what was given.
        let mut flags = Vec::new();
        flags.extend(self.config.as_deref().map(|path| format!("--config {}", quote(path))));
        if let Some(Target::File(path)) = &self.options.target {
            flags.push(format!("--target {}", quote(path)));
        }
        let rest = serde_json::json!(Options { target: None, ..self.options.clone() });
        let given = rest.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
        flags.extend(given.map(|(name, value)| format!("--{name}={value}").replace('"', "")));
        flags.join(" ")
    }
}

/// Prints a result and a newline. A reader that has left, as `head` does, is no failure.
pub fn print(result: impl Display) -> Result<(), Failure> {
    match writeln!(io::stdout(), "{result}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::run(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Prints a message and a newline to stderr. `eprintln!` would panic on a closed pipe.
pub fn note(message: impl Display) {
    let _ = writeln!(Stderr, "{message}");
}

/// `path` as one word of a shell command, which no program takes for a flag.
pub fn quote(path: &Path) -> String {
    let mut word = path.to_string_lossy().into_owned();
    if word.starts_with('-') && word != "-" {
        word.insert_str(0, "./");
    }
    shlex::try_quote(&word).map_or_else(|_| word.clone(), Into::into)
}
