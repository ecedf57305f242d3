//! `dialsort view`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::Args;

use super::keys::Remarks;
use super::sim::report::plural;
use super::{DesignArgs, Failure, note, sim};
use crate::toolkit::cosim::{BuildOptions, Rtl};
use crate::toolkit::files;
use crate::toolkit::folder::OutputFile;
use crate::toolkit::keyfile::{KeyReader, KeyType, ReadOptions};
use crate::toolkit::oracle::SlotFormat;
use crate::toolkit::plan::{Engine, Plan};
use crate::toolkit::spec::Feature::{Channels, Descending, Field, Float, Framing, Limit, Totals};
use crate::toolkit::view::{self, MOST_BEATS};
use crate::toolkit::workload::{DEFAULT_SEED, Distribution};

const DEFAULT_BEATS: u32 = 8;

#[derive(Args)]
pub struct ViewArgs {
    /// Write the page to this file; - is stdout
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Let --out replace an existing file
    #[arg(long)]
    force: bool,
    /// Sort this file: text, CSV, .npy, raw binary or a grayscale PNG; - is stdin
    #[arg(long, value_name = "FILE", conflicts_with = "distribution")]
    input: Option<PathBuf>,
    /// Generated keys
    #[arg(long, value_name = "NAME", default_value_t = Distribution::Zipf)]
    distribution: Distribution,
    /// Keys to generate, or to take from the start of --input; at most 64 beats of them
    /// [default: 8 beats, or the whole file]
    #[arg(long, value_name = "N")]
    keys: Option<u64>,
    /// Seed of the keys, and of the core's state at power-up
    #[arg(long, value_name = "N", default_value_t = DEFAULT_SEED)]
    seed: u64,
    #[command(flatten)]
    design: DesignArgs,
    #[command(flatten)]
    read: ReadOptions,
}

pub fn run(args: &ViewArgs) -> Result<(), Failure> {
    let design = args.design.design()?;
    let unshown = match &design.core().engine {
        Engine::Histogram(_) => {
            design.spec.uses_any(&[Float, Descending, Limit, Framing, Field, Totals, Channels])
        }
        Engine::Records(records) => Some(records.selected_by),
        Engine::Selection(selection) => Some(selection.sizes.option),
        Engine::Readout(_) => Some("--axi-lite"),
    };
    if let Some(option) = unshown {
        return Err(Failure::usage(format!(
            "the page draws a whole histogram of ascending integers, so it cannot show {option}; \
             use `dialsort sim --vcd` for a waveform"
        )));
    }
    if args.read.payload_column.is_some() || args.read.bfloat {
        return Err(Failure::usage(
            "the page shows integer keys alone; drop --payload-column and --bfloat",
        ));
    }
    if args.read.key_type.is_some_and(KeyType::is_float) {
        return Err(Failure::usage("the page shows integer keys alone; give an integer --type"));
    }
    args.read.check().map_err(Failure::usage)?;
    let most = u64::from(MOST_BEATS * design.spec.lanes);
    let limit = format!("a page shows at most {MOST_BEATS} beats, which hold {most} keys");
    if let Some(keys) = args.keys.filter(|&keys| keys > most) {
        return Err(Failure::usage(format!("--keys is {keys}, and {limit}; lower it")));
    }
    if args.input.is_none() && !args.read.flags().is_empty() {
        return Err(Failure::usage(sim::NO_INPUT));
    }
    let mut out = OutputFile::create(&args.out, args.force).map_err(Failure::run)?;

    let (keys, source) = match &args.input {
        Some(path) => args.read_keys(path, &design, args.keys.unwrap_or(most + 1))?,
        None => args.generate_keys(&design),
    };
    if keys.len() as u64 > most {
        let fix = format!("add --keys {most} to show the start of it");
        return Err(Failure::run(format!("{source} is too long: {limit}; {fix}")));
    }

    let traced = BuildOptions { trace: true, kernel: false };
    let core = sim::build(&design, Rtl::Files(&files::rtl(&design)), traced)?;
    let recording = view::record(&core, &keys, args.seed).map_err(Failure::run)?;
    let page = view::page(&design, &source, &recording.cycles);
    match out.write_all(page.as_bytes()) {
        Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => return Ok(()),
        Err(error) => {
            return Err(Failure::run(format!("cannot write to {}: {error}", args.out.display())));
        }
        Ok(()) => out.commit().map_err(Failure::run)?,
    }
    sim::warn_of_dropped(&design, recording.measurement.dropped);
    note(format_args!(
        "Wrote {} of {} to {}; open it in a browser",
        plural(recording.cycles.len() as u64, "cycle"),
        plural(keys.len() as u64, "key"),
        sim::place(&args.out)
    ));
    Ok(())
}

impl ViewArgs {
    fn generate_keys(&self, design: &Plan) -> (Vec<i64>, String) {
        let len = self.keys.unwrap_or((DEFAULT_BEATS * design.spec.lanes).into());
        let bins = self.distribution.keys(
            design.spec.universe,
            design.core().engine.bank_bits(),
            len,
            self.seed,
        );
        let keys = bins.map(|bin| design.spec.key_min + i64::from(bin)).collect();
        (keys, format!("the {} distribution, seed {}", self.distribution, self.seed))
    }

    /// Up to `most` keys from the start of a file, and its name. Pages get passed on, so the name
    /// is without its folders.
    fn read_keys(
        &self,
        path: &Path,
        design: &Plan,
        most: u64,
    ) -> Result<(Vec<i64>, String), Failure> {
        let options = ReadOptions { integers_only: true, ..self.read.clone() };
        let mut reader = KeyReader::open(path, &options).map_err(Failure::run)?;
        let remarks = Remarks::start(&reader);
        let mut keys = Vec::new();
        while (keys.len() as u64) < most
            && let Some(chunk) = reader.next_chunk().map_err(Failure::run)?
        {
            keys.extend(chunk);
        }
        keys.truncate(most as usize);
        remarks.finish();
        // Checked here, so that a key that no slot can carry costs no build.
        let format = SlotFormat::of(&design.spec);
        keys.iter().try_for_each(|&key| format.check(key)).map_err(Failure::run)?;
        let name = Path::new(reader.file()).file_name().unwrap_or_default();
        Ok((keys, name.to_string_lossy().into()))
    }
}
