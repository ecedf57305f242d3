//! Measures every figure of docs/{performance,choosing,records,selection,readout,kernel,estimate}.md,
//! rewrites their tables and plots, and then checks the targets. `make performance` runs it.

mod chosen;
mod estimates;
mod frames;
mod grid;
mod kernel;
mod radix;
mod readout;
mod records;
mod rival;
mod routed;
mod saved;
mod selection;
mod streams;

use clap::ValueEnum;

const PAGE: &str = "docs/performance.md";

#[derive(Clone, Copy, ValueEnum)]
pub enum Part {
    /// Rate against frame length, beside the merge sorter
    Frames,
    /// Area and rate against lanes and universe
    Grid,
    /// The smallest histogram, and the depth of the stages for video and converters
    Streams,
    /// The routed clock
    Routed,
    /// The cores that --frame-keys chooses
    Chosen,
    /// The routed clock of the first
    ChosenRouted,
    /// The record engine's rate and area, beside the merge sorter
    Records,
    /// Its routed clock
    RecordsRouted,
    /// The selection engine's rate and area
    Selection,
    /// Its routed clocks
    SelectionRouted,
    /// The area of cores that software reads
    Readout,
    /// The routed clock of the camera's
    ReadoutRouted,
    /// A kernel's rate against its channels
    Kernel,
    /// Its area, and the best designs for a U50
    KernelArea,
    /// The rate and the bursts of a kernel for records, and its projections
    Radix,
    /// Its area
    RadixArea,
    /// Projected area against Yosys, on random designs
    Estimates,
}

/// Runs `parts`, or all if none is named. Every table is written before a missed target fails.
pub fn run(parts: &[Part]) {
    let mut targets = Targets::default();
    for part in if parts.is_empty() { Part::value_variants() } else { parts } {
        match part {
            Part::Frames => frames::run(&mut targets),
            Part::Grid => grid::run(&mut targets),
            Part::Streams => streams::run(&mut targets),
            Part::Chosen => chosen::run(&mut targets),
            Part::ChosenRouted => chosen::route(&mut targets),
            Part::Records => records::run(&mut targets),
            Part::RecordsRouted => records::route(&mut targets),
            Part::Selection => selection::run(&mut targets),
            Part::SelectionRouted => selection::route(&mut targets),
            Part::Readout => readout::run(&mut targets),
            Part::ReadoutRouted => readout::route(&mut targets),
            Part::Kernel => kernel::rates(&mut targets),
            Part::KernelArea => kernel::areas(&mut targets),
            Part::Radix => radix::rates(&mut targets),
            Part::RadixArea => radix::areas(&mut targets),
            Part::Estimates => estimates::run(&mut targets),
            Part::Routed => routed::run(&mut targets),
        }
    }
    assert!(targets.missed.is_empty(), "missed: {:#?}", targets.missed);
}

#[derive(Default)]
struct Targets {
    missed: Vec<String>,
}

impl Targets {
    fn at_most(&mut self, what: &str, figure: f64, most: f64) {
        self.missed.extend((figure > most).then(|| format!("{what}: {figure}, over {most}")));
    }

    fn at_least(&mut self, what: &str, figure: f64, least: f64) {
        self.missed.extend((figure < least).then(|| format!("{what}: {figure}, under {least}")));
    }

    /// At most 4 LUT levels on any path, and one carry chain or RAM read.
    fn shallow(&mut self, what: &str, area: &saved::Report) {
        self.at_most(&format!("{what}, LUT levels"), area.get("/deepest_path/lut_levels"), 4.0);
        let slow = area.get("/heaviest_path/carry_chains") + area.get("/heaviest_path/ram_reads");
        self.at_most(&format!("{what}, carry chains and RAM reads"), slow, 1.0);
    }
}
