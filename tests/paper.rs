//! Co-simulates the paper's 48 configurations, and writes their rates into `docs/storage.md`.
#![cfg(feature = "cli")]

mod common;

use std::fs;

use dialsort::workload::Distribution::{Reverse, Skewed, Sorted, Uniform};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/storage.md");
const START: &str = "<!-- `make sweep` writes this table -->\n";
const END: &str = "<!-- end of the table -->\n";

#[test]
#[ignore = "long, and rewrites a page; run by `make sweep`"]
fn the_papers_configurations() {
    let page = fs::read_to_string(PAGE).unwrap();
    let (before, rest) = page.split_once(START).expect(START);
    let (_, after) = rest.split_once(END).expect(END);

    let mut table = String::from(
        "| U | Storage | n | `uniform` | `skewed` | `sorted` | `reverse` |\n|---|---|---|---|---|---|---|\n",
    );
    for universe in [256, 1024, 65_536] {
        let design = common::design(&format!("--lanes 16 --universe {universe}"));
        let core = common::core(&design);
        for power in 4..=7 {
            let keys = 10_u64.pow(power);
            let cells = [Uniform, Skewed, Sorted, Reverse].map(|distribution| {
                let measured = common::simulate(&core, distribution, keys, 1);
                assert_eq!((measured.drain.keys, measured.runs), (keys, 1));
                let cycles = measured.ingest.cycles + measured.latency.unwrap().last_beat;
                let (ingest, drain) =
                    (measured.ingest.keys_per_clock, measured.drain.keys_per_clock);
                format!("{ingest:.2} / {drain:.2} / {:.2}", keys as f64 / cycles as f64)
            });
            let row = format!(
                "| {universe} | `{}` | 10^{power} | {} |",
                design.storage,
                cells.join(" | ")
            );
            common::report(&row);
            table += &(row + "\n");
        }
    }
    fs::write(PAGE, format!("{before}{START}\n{table}\n{END}{after}")).unwrap();
}
