//! Times the software sorter beside other libraries, and rewrites the figures of docs/software.md.
//! `BENCH_PART=keys` or `BENCH_PART=records` runs one part alone.

mod keys;
mod records;

use std::env;

use dialsort::toolkit::bench::machine;

use crate::page::rewrite_table;

const PAGE: &str = "docs/software.md";

pub fn run() {
    match env::var("BENCH_PART").unwrap_or_default().as_str() {
        "keys" => keys::run(),
        "records" => run_records(),
        "" => {
            keys::run();
            run_records();
        }
        other => panic!("BENCH_PART is keys or records, not {other:?}"),
    }
}

fn run_records() {
    let races = records::measure();
    let table = format!("{}\nMeasured on {}.\n", records::table(&races), machine());
    rewrite_table(PAGE, "record", &table);
    println!("{table}");
    records::check(&races);
}
