//! Co-simulates the paper's 48 configurations, and writes their rates into `docs/storage.md`.

use dialsort::toolkit::workload::Distribution::{Reverse, Skewed, Sorted, Uniform};

use crate::page;

pub fn run() {
    let mut table = String::from(
        "| U | Storage | n | `uniform` | `skewed` | `sorted` | `reverse` |\n|---|---|---|---|---|---|---|\n",
    );
    for universe in [256, 1024, 65_536] {
        let design = testkit::design(&format!("--lanes 16 --universe {universe}"));
        let core = testkit::core(&design);
        for power in 4..=7 {
            let keys = 10_u64.pow(power);
            let cells = [Uniform, Skewed, Sorted, Reverse].map(|distribution| {
                let measured = testkit::simulate(&core, distribution, keys, 1);
                assert_eq!((measured.drain.keys, measured.runs), (keys, 1));
                let cycles = measured.ingest.cycles + measured.latency.unwrap().last_beat;
                let (ingest, drain) =
                    (measured.ingest.keys_per_clock, measured.drain.keys_per_clock);
                format!("{ingest:.2} / {drain:.2} / {:.2}", keys as f64 / cycles as f64)
            });
            let row = format!(
                "| {universe} | `{}` | 10^{power} | {} |",
                design.core().engine.storage(),
                cells.join(" | ")
            );
            testkit::report(&row);
            table += &(row + "\n");
        }
    }
    page::rewrite_table("docs/storage.md", "rate", &table);
}
