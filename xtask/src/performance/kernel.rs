//! A kernel's rate and area against its channels, for docs/kernel.md.

use dialsort::toolkit::cosim::{self, Timing};
use dialsort::toolkit::estimate::fpga::{HBM_GB_S, HBM_LATENCY};
use dialsort::toolkit::estimate::kernel::project;
use dialsort::toolkit::options::{Options, Output};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::workload::DEFAULT_SEED;
use dialsort::toolkit::workload::Distribution::{Skewed, Uniform};

use super::{Targets, saved};
use crate::page::{rewrite_table, table};
use testkit::{self, design, report};

const PAGE: &str = "docs/kernel.md";
const KEYS: u64 = 10_000_000;
const CHANNELS: [u32; 4] = [1, 2, 4, 8];

pub fn rates(targets: &mut Targets) {
    let rows = CHANNELS.map(|channels| {
        let cells = [("keys", 0.47), ("counts", 0.93)].map(|(output, share)| {
            let flags = format!("--kernel --channels {channels} --output {output}");
            report(format!("simulating: {flags}"));
            let design = design(&flags);
            let kernel = testkit::kernel(&design);
            let [uniform, skewed] = [Uniform, Skewed].map(|distribution| {
                let bins = distribution.keys(design.spec.universe, 0, KEYS, DEFAULT_SEED);
                let keys: Vec<_> = bins.map(i64::from).collect();
                let memory = Timing { latency: HBM_LATENCY, gb_s: HBM_GB_S };
                cosim::run_kernel(&kernel, &keys, memory, 1, None, |_| ()).unwrap().keys_per_clock
            });
            let projected = project(&design, KEYS, design.spec.universe, HBM_GB_S)
                .expect("a kernel")
                .keys_per_clock;
            targets.at_least(
                &flags,
                uniform.min(skewed),
                share * f64::from(channels * design.spec.lanes),
            );
            targets.at_most(&format!("{flags}, estimate"), (projected / uniform - 1.0).abs(), 0.1);
            format!("{uniform:.1} | {skewed:.1} | {projected:.1}")
        });
        format!("{channels} | {}", cells.join(" | "))
    });
    let header =
        "Channels | Sorted, uniform | Skewed | `estimate` | Counted, uniform | Skewed | `estimate`";
    rewrite_table(PAGE, "rate", &table(header, rows));
}

pub fn areas(targets: &mut Targets) {
    let area = |channels| saved::area(&design(&format!("--kernel --channels {channels}")));
    best_designs();
    let one = area(1).get("/luts");
    let rows = CHANNELS.map(|channels| {
        let (area, what) = (area(channels), format!("{channels} channels"));
        let ratio = area.get("/luts") / (one * f64::from(channels));
        targets.at_most(&format!("{what}, LUTs over as many single kernels'"), ratio, 1.15);
        targets.shallow(&what, &area);
        targets.at_most(&format!("{what}, fan-out"), area.get("/highest_fan_out/loads"), 500.0);
        let columns = [
            "/luts",
            "/flip_flops",
            "/bram36",
            "/deepest_path/lut_levels",
            "/highest_fan_out/loads",
        ];
        let cells = columns.map(|column| area.get(column).to_string()).join(" | ");
        format!("{channels} | {cells} | {ratio:.2}")
    });
    let header = "Channels | LUTs | Flip-flops | BRAM36 | LUT levels | Top fan-out | \
                  LUTs a channel, over one channel's";
    rewrite_table(PAGE, "area", &table(header, rows));
}

/// The fastest kernel that `gen` takes with no warning, for each key width and output.
fn best_designs() {
    let kinds = [(256, 1.0), (1024, 2.0)].into_iter().flat_map(|(universe, key_bytes)| {
        [Output::Keys, Output::Counts].map(|output| (universe, key_bytes, output))
    });
    let rows = kinds.map(|(universe, key_bytes, output)| {
        let sizes = [8, 16, 32, 64].into_iter().flat_map(|k| (1..=16).map(move |c| (k, c)));
        let designs = sizes.filter_map(|(lanes, channels)| {
            let options = Options {
                kernel: Some(true),
                lanes: Some(lanes),
                channels: Some(channels),
                universe: Some(universe),
                output: Some(output),
                ..Options::default()
            };
            Plan::new(&options).ok().filter(|design| design.warnings().is_empty())
        });
        let rate = |design: &Plan| {
            project(design, 100 * KEYS, design.spec.universe, HBM_GB_S)
                .expect("a kernel")
                .keys_per_clock
                * design.spec.clock_mhz
                / 1e3
        };
        let best = designs.max_by(|a, b| rate(a).total_cmp(&rate(b))).expect("one channel fits");
        let (rate, luts) = (rate(&best), best.resources.luts);
        let (lanes, channels) = (best.spec.lanes, best.spec.channels());
        let gb_s = rate * key_bytes;
        format!(
            "{universe} | `{}` | {channels} x {lanes} | {luts} | {rate:.0} | {gb_s:.0}",
            output.flag()
        )
    });
    let header =
        "Universe | Output | Channels x lanes | LUTs | Billion keys a second | GB of keys a second";
    rewrite_table(PAGE, "projected", &table(header, rows));
}
