//! Times the software sorter beside other libraries, rewrites the figures of docs/software.md, and
//! fails if it has slowed. `BENCH_PART=keys`, `wide` or `records` runs one part alone.

mod gate;
mod keys;
mod race;
mod records;
mod wide;

use std::{env, process};

const PAGE: &str = "docs/software.md";

fn measure() -> Result<(), String> {
    let ratios = match env::var("BENCH_PART").unwrap_or_default().as_str() {
        "keys" => keys::run(),
        "records" => records::run(),
        "wide" => wide::run(),
        "" => [keys::run(), wide::run(), records::run()].into_iter().flatten().collect(),
        other => return Err(format!("BENCH_PART is keys, wide or records, not {other:?}")),
    };
    ratios.iter().for_each(|ratio| println!("{ratio}"));
    gate::gate(&ratios)
}

pub fn run() {
    if let Err(cause) = measure() {
        eprintln!("error: {cause}");
        process::exit(1);
    }
}
