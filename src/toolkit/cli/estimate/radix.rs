//! What `dialsort estimate` prints for a kernel that sorts records.

use super::lines::{resources, round_gb_s};
use super::{EstimateArgs, time};
use crate::toolkit::estimate::PCIE_GB_S;
use crate::toolkit::estimate::radix::{Bound, RadixSort};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::Spec;
use crate::toolkit::text::plural;

pub fn lines(args: &EstimateArgs, keys: u64, design: &Plan, sort: &RadixSort) -> Vec<String> {
    let Spec { lanes, clock_mhz, .. } = design.spec;
    let row = |name: &str, cycles: f64| {
        format!("  {name:<9}{cycles:>12.0} {:>10}", time(cycles / (clock_mhz * 1e6)))
    };
    let mut lines = vec![
        format!(
            "Projection, not a measurement: {} in a kernel of {}",
            plural(keys, "record"),
            plural(lanes.into(), "lane")
        ),
        format!(
            "on the {} at {clock_mhz} MHz, a clock that no tool has confirmed\n",
            design.board.title
        ),
        format!("  {:<9}{:>12}{:>11}", "", "cycles", "time"),
        row("counting", sort.counting),
    ];
    lines.extend((1..).zip(&sort.passes).map(|(n, &cycles)| row(&format!("pass {n}"), cycles)));
    let bound = match sort.dominant_in_pass {
        Some(Bound::Kernel) => " The kernel sets the pace.",
        Some(Bound::Memory) => " The memory sets the pace.",
        None => "",
    };
    lines.extend([
        row("kernel", sort.kernel.cycles),
        format!("  A digit that every key shares takes no pass.{bound}\n"),
        format!(
            "  rate          {:.2} records a clock, {:.0} million a second",
            sort.kernel.keys_per_clock,
            keys as f64 / sort.card_seconds / 1e6
        ),
        format!(
            "  memory        {} GB/s for {}, less in short bursts; assumed for scattered writes",
            round_gb_s(args.hbm_gb_s),
            if sort.apart { "each buffer" } else { "all three buffers" }
        ),
        resources(design),
    ]);
    if let Some(link) = sort.link {
        let gb_s = round_gb_s(args.pcie_gb_s.unwrap_or(PCIE_GB_S));
        lines.extend([
            format!("  PCIe bound    {} at {gb_s} GB/s, in and then out", time(link.pcie_seconds)),
            format!("  host to host  {}, before any driver overhead\n", time(link.host_seconds)),
            format!(
                "If the records start in host memory, a CPU wins from {:.0} million a second up.",
                keys as f64 / link.host_seconds / 1e6
            ),
        ]);
    }
    lines.extend((!sort.fits_card).then(|| {
        let limit = match design.kernel().is_some_and(|kernel| kernel.memory_bound) {
            true => "its three buffers hold",
            false => "it can number",
        };
        format!("The records are too many for one call: {limit} {}. Split them.", sort.card_keys)
    }));
    lines
}
