//! The benchmark's results as files.

use std::fs;

use super::{Case, FULL_RANGE, Role};
use crate::sort::Vectors;
use crate::toolkit::files::File;
use crate::toolkit::plot::{self, Panel};

/// The processor, and what the sorter uses of it.
pub fn machine() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    format!(
        "{}, {} threads, {} kernels",
        model.map_or(std::env::consts::ARCH, |(_, name)| name),
        rayon_core::current_num_threads(),
        Vectors::widest().name()
    )
}

/// Every timing as CSV, and a plot of the main ones.
pub fn files(cases: &[Case]) -> [File; 2] {
    let mut csv = String::from(
        "distribution,universe,keys,sorter,runs,best_seconds,million_keys_per_second\n",
    );
    for Case { distribution, universe, keys, timings } in cases {
        for timing in timings {
            csv += &format!(
                "{distribution},{universe},{keys},{},{},{:.9},{:.1}\n",
                timing.sorter, timing.runs, timing.seconds, timing.million_keys_per_second
            );
        }
    }
    let shown = [("uniform", 1024), ("uniform", 65_536), ("skewed", 1024), (FULL_RANGE, 1 << 32)];
    let panels = shown.map(|(distribution, universe)| panel(cases, distribution, universe));
    [("bench.csv", csv), ("bench.svg", plot::svg(&panels, 2))]
        .map(|(path, text)| File { path: path.into(), text })
}

fn panel(cases: &[Case], distribution: &str, universe: u64) -> Panel {
    let lines = [
        ("dialsort", Role::Ours),
        ("fastest library", Role::Peer),
        ("fastest textbook loop", Role::Baseline),
    ];
    let series = lines.map(|(name, role)| {
        let cases = cases
            .iter()
            .filter(|case| (&*case.distribution, case.universe) == (distribution, universe));
        let points = cases
            .filter_map(|case| Some((case.keys as f64, case.best(role)?.million_keys_per_second)));
        (name.to_owned(), points.collect())
    });
    Panel {
        title: match distribution {
            FULL_RANGE => "Full-range i32, one thread".into(),
            _ => format!("{distribution} u32 below {universe}, one thread"),
        },
        x_label: "keys".into(),
        y_label: "million keys a second".into(),
        x_base: 10.0,
        series: series.into(),
    }
}
