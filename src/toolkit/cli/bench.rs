//! `dialsort bench`.

use std::path::PathBuf;

use clap::{Args, value_parser};

use super::{Failure, note, print};
use crate::toolkit::bench::{self, Case};
use crate::toolkit::folder::{self, Rules};

#[derive(Args)]
pub struct BenchArgs {
    /// Folder for bench.csv and bench.svg
    #[arg(long, value_name = "DIR", default_value = "build/bench")]
    out: PathBuf,
    /// Leave out the cases with more keys than this
    #[arg(long, value_name = "N", default_value_t = 10_000_000)]
    #[arg(value_parser = value_parser!(u64).range(bench::SIZES[0] as u64..))]
    max_keys: u64,
    /// Replace files that a person wrote or edited
    #[arg(long)]
    force: bool,
    /// Print the timings as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &BenchArgs) -> Result<(), Failure> {
    if cfg!(debug_assertions) {
        note("warning: this is a debug build, so the times mean little; build with --release");
    }
    let sorters = bench::built_in();
    let progress = |case: &Case| {
        if case.distribution == bench::FULL_RANGE {
            note(format_args!("timed and verified every case of {} keys", case.keys));
        }
    };
    let most_keys = args.max_keys.try_into().unwrap_or(usize::MAX);
    let cases = bench::run(&sorters, most_keys, progress).map_err(Failure::run)?;

    if args.json {
        print(format_args!(
            "{:#}",
            serde_json::json!({ "machine": bench::machine(), "cases": cases })
        ))?;
    } else {
        print(format_args!("Million keys a second, best run, measured on {}\n", bench::machine()))?;
        let names: String = sorters.iter().map(|sorter| format!("  {}", sorter.name)).collect();
        print(format_args!("distribution    universe      keys{names}"))?;
        for Case { distribution, universe, keys, timings } in &cases {
            let cells = sorters.iter().map(|sorter| {
                let timing = timings.iter().find(|timing| timing.sorter == sorter.name);
                let rate =
                    timing.map_or("-".into(), |t| format!("{:.0}", t.million_keys_per_second));
                format!("  {rate:>0$}", sorter.name.len())
            });
            print(format_args!(
                "{distribution:<12}{universe:>12}{keys:>10}{}",
                cells.collect::<String>()
            ))?;
        }
    }
    let rules = Rules { force: args.force, spare_if_edited: &[] };
    folder::write(&args.out, &bench::files(&cases), &rules).map_err(Failure::run)?;
    note(format_args!("wrote bench.csv and bench.svg to {}", args.out.display()));
    Ok(())
}
