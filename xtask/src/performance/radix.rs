//! The kernel for records, for docs/kernel.md: its rate, its bursts and its area, and what boards
//! would make of it.

use dialsort::toolkit::board::Resources;
use dialsort::toolkit::cosim::{Dut, Job, KernelRun, Passes, Stimulus, Timing};
use dialsort::toolkit::estimate::fpga::HBM_GB_S;
use dialsort::toolkit::estimate::radix::project;
use dialsort::toolkit::text::percent;
use dialsort::toolkit::workload::{DEFAULT_SEED, Distribution};

use super::{Targets, saved};
use crate::page::{rewrite_table, table};
use testkit::radix::FAST;
use testkit::{design, report};

const PAGE: &str = "docs/kernel.md";
const RECORDS: u64 = 1 << 22;
const KEYS: &str = "--kernel --key-type u32 --payload-bits 32";

struct Size {
    flags: &'static str,
    least_rate: f64,
    most_luts: f64,
    /// Each memory that it is projected onto, and its GB/s.
    memories: &'static [(&'static str, f64)],
}

/// What AMD's `validate_embedded` example measures on a ZCU102, both ways through four HP ports.
const ZYNQ_GB_S: f64 = 7.3;

const SIZES: [Size; 2] = [
    Size {
        flags: "--lanes 8",
        least_rate: 1.28,
        most_luts: 30_000.0,
        memories: &[("for each buffer", HBM_GB_S)],
    },
    Size {
        flags: "--lanes 2 --target kv260 --clock-mhz 250",
        least_rate: 0.32,
        most_luts: 12_000.0,
        memories: &[("in all", ZYNQ_GB_S), ("in all", ZYNQ_GB_S / 4.0)],
    },
];

/// A run, and how `estimate` compares with it if it knows such keys.
fn simulate(
    kernel: &Dut,
    distribution: Distribution,
    memory: Timing,
    targets: &mut Targets,
) -> (KernelRun, Option<f64>) {
    let what = format!("{}, {distribution} at {} GB/s", kernel.design().flags(), memory.gb_s);
    report(format!("simulating: {what}"));
    let job = Job { frames: 1, seed: DEFAULT_SEED, ..Job::default() };
    let stimulus = Stimulus::Generated { distribution, keys: RECORDS };
    let run = job.sort_records(kernel, stimulus, memory, None, |_| ()).unwrap();
    let values = match distribution {
        Distribution::Uniform => Some(kernel.design().spec.universe),
        Distribution::AllEqual => Some(1),
        _ => None,
    };
    let sort =
        values.and_then(|values| project(kernel.design(), RECORDS, values, memory.gb_s, 1.0));
    let projected = sort.map(|sort| sort.kernel.keys_per_clock);
    let error = projected.map_or(0.0, |rate| (rate / run.keys_per_clock - 1.0).abs());
    targets.at_most(&format!("{what}, estimate"), error, 0.1);
    (run, projected)
}

pub fn rates(targets: &mut Targets) {
    use Distribution::*;
    let (mut rates, mut boards) = (Vec::new(), Vec::new());
    for Size { flags, least_rate, memories, .. } in SIZES {
        let design = design(&format!("{KEYS} {flags}"));
        let (kernel, lanes) = (testkit::kernel(&design), design.spec.lanes);
        for distribution in [Uniform, Skewed, Sorted, AllEqual] {
            let (run, projected) = simulate(&kernel, distribution, FAST, targets);
            let KernelRun { keys_per_clock: rate, radix, .. } = run;
            if distribution == Uniform {
                targets.at_least(&format!("{flags}, records a clock"), rate, least_rate);
            }
            let Passes { passes, bursts } = radix.expect("it sorts records");
            let [low, median, high] = [0.1, 0.5, 0.9].map(|share| bursts.write_length_at(share));
            rates.push(format!(
                "{lanes} | `{distribution}` | {rate:.3} | {} | {passes} | {low}, {median}, {high} | {}",
                projected.map_or("-".into(), |rate| format!("{rate:.3}")),
                bursts.written_bytes / bursts.writes()
            ));
        }
        for &(shared, gb_s) in memories {
            let rate =
                simulate(&kernel, Uniform, Timing { gb_s, ..FAST }, targets).0.keys_per_clock;
            let (title, mhz) = (&design.board.title, design.spec.clock_mhz);
            boards.push(format!(
                "{title}, {lanes} lanes | {mhz} | {gb_s:.1} GB/s {shared} | {rate:.2} | {:.0} | {:.2}",
                rate * mhz,
                8e-3 * rate * mhz
            ));
        }
    }
    let header = "Lanes | Keys | Records a clock | `estimate` | Passes | \
                  Beats in a write: 10th, 50th and 90th percentile | Mean bytes in a write";
    rewrite_table(PAGE, "record rate", &table(header, rates));
    let header =
        "Board | MHz | Memory | Records a clock | Million records a second | GB/s of records";
    rewrite_table(PAGE, "record board", &table(header, boards));
}

pub fn areas(targets: &mut Targets) {
    let rows = SIZES.map(|Size { flags, most_luts, .. }| {
        let design = design(&format!("{KEYS} {flags}"));
        let area = saved::area(&design);
        let [luts, flip_flops, bram36, uram, levels] =
            ["/luts", "/flip_flops", "/bram36", "/uram", "/deepest_path/lut_levels"]
                .map(|key| area.get(key));
        let resources = Resources { luts, flip_flops, bram36, uram, ..Resources::NONE };
        let (scarcest, title) = (resources.scarcest(&design.spec.board), &design.board.title);
        targets.at_most(&format!("{flags}, LUTs"), luts, most_luts);
        targets.at_most(&format!("{flags}, share of the {title}"), scarcest.share(), 1.0);
        targets.shallow(flags, &area);
        format!(
            "{} | {luts} | {flip_flops} | {bram36} | {uram} | {levels} | {} of the {title}'s {}",
            design.spec.lanes,
            percent(scarcest.share()),
            scarcest.name
        )
    });
    let header = "Lanes | LUTs | Flip-flops | BRAM36 | URAM | LUT levels | Scarcest resource";
    rewrite_table(PAGE, "record area", &table(header, rows));
}
