//! A frame on the FPGA: the core's time, and the bounds that memory and the host link set.

use serde::Serialize;

use super::cycles::{self, Cycles};
use super::kernel::{self, KernelTime};
use super::{longest, transfer_seconds};
use crate::toolkit::board::Resources;
use crate::toolkit::options::Output;
use crate::toolkit::plan::kernel::card_keys;
use crate::toolkit::plan::{Choice, Core, Instead, NEAR_LINE_RATE, Plan, histogram};
use crate::toolkit::spec::Fixed;

/// What AMD's tutorial measures for one master on a U50's HBM. In theory it is 14.4.
pub const HBM_GB_S: f64 = 13.1;
/// The cycles that the memory is taken to need for an answer.
pub const HBM_LATENCY: u64 = 100;

#[derive(Clone, Debug, Serialize)]
pub struct Fpga {
    pub cycles: Cycles,
    /// Keys a clock on such frames, back to back.
    pub sustained: f64,
    /// The same in the keys' worst order, for the selection engine.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sustained_at_worst: Option<f64>,
    /// With `--frame-keys`: the designs that this one was chosen from, on frames of that length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub choice: Option<Choice>,
    /// Absent with that, and for an engine that has no scan.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line_rate: Option<LineRate>,
    pub core_seconds: f64,
    pub bytes_in: f64,
    pub bytes_out: f64,
    /// Absent for a board that Vitis has no platform for, and with `--axi-lite`.
    #[serde(flatten)]
    pub memory: Option<InMemory>,
    /// Absent for a board that is no card, and with `--axi-lite`.
    #[serde(flatten)]
    pub card: Option<Card>,
    pub dominant_in_core: &'static str,
    pub resources: Resources,
    /// For a small `--limit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instead: Option<Instead>,
    pub paper: Paper,
}

/// The frame in a board's memory.
#[derive(Clone, Debug, Serialize)]
pub struct InMemory {
    /// From memory to memory: the core or the memory, whichever is slower each way.
    pub card_seconds: f64,
    /// The most keys that fit in it beside their result, if that is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub card_keys: Option<u64>,
    pub fits_card: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kernel: Option<KernelTime>,
}

/// The frame on a card with a host.
#[derive(Clone, Debug, Serialize)]
pub struct Card {
    /// To read the keys and write the result.
    pub hbm_seconds: f64,
    pub pcie_seconds: f64,
    /// From host memory to host memory: a transfer, the kernel, and a transfer.
    pub host_seconds: f64,
    pub dominant: &'static str,
}

/// The narrowest scan that fits and keeps up with such frames; or if none does, the fastest.
#[derive(Clone, Debug, Serialize)]
pub struct LineRate {
    pub reached: bool,
    pub scan_bins: u32,
    pub keys_per_clock: f64,
}

fn line_rate(design: &Plan, keys: u64, values: u64) -> LineRate {
    let Core { spec, chosen, .. } = design.core();
    let others = histogram::scans(spec)
        .map(|bins| (bins, design.with(Fixed { scan_bins: Some(bins), ..*chosen })));
    let built =
        others.filter(|(bins, other)| chosen.scan_bins == Some(*bins) || other.cost() <= 1.0);
    let rates = built.map(|(scan_bins, other)| {
        let keys_per_clock = other.core().sustained(keys, values);
        let reached = keys_per_clock >= NEAR_LINE_RATE * f64::from(design.spec.lanes);
        LineRate { reached, scan_bins, keys_per_clock }
    });
    let better = |best: LineRate, wider: LineRate| {
        if !best.reached && wider.keys_per_clock > best.keys_per_clock { wider } else { best }
    };
    rates.reduce(better).expect("the design's own scan is among them")
}

/// The paper's model of the same design: every bin is scanned, and the output costs nothing.
#[derive(Clone, Debug, Serialize)]
pub struct Paper {
    pub ingest_seconds: f64,
    pub crn_seconds: f64,
    pub scan_seconds: f64,
}

pub fn project(design: &Plan, keys: u64, values: u64, hbm_gb_s: f64, pcie_gb_s: f64) -> Fpga {
    let cycles = cycles::of(design, keys, values);
    let seconds = |cycles: f64| cycles / (design.spec.clock_mhz * 1e6);
    let bytes_in = keys as f64 * f64::from(design.spec.slot_bits()) / 8.0;
    let item_bytes = match design.spec.output {
        Output::Keys => design.spec.record_bits() / 8,
        _ if design.spec.axi_lite => 4,
        _ => 8,
    };
    let bytes_out = cycles::items_out(design, keys, values).round() * f64::from(item_bytes);
    let all_gb_s = kernel::channel_gb_s(design, hbm_gb_s) * f64::from(design.spec.channels());
    let [read, write] = [bytes_in, bytes_out].map(|bytes| transfer_seconds(bytes, all_gb_s));
    let pcie_seconds = transfer_seconds(bytes_in + bytes_out, pcie_gb_s);
    let [ingest, latency, scan, output, core_seconds] =
        [cycles.ingest, cycles.latency, cycles.scan, cycles.output, cycles.total].map(seconds);
    let kernel = kernel::project(design, keys, values, hbm_gb_s);
    let card_seconds = match kernel {
        Some(kernel) => seconds(kernel.cycles),
        None => core_seconds + (read - ingest).max(0.0) + (write - scan.max(output)).max(0.0),
    };
    let cores_seconds = core_seconds / f64::from(design.spec.channels());
    let card = Card {
        hbm_seconds: read + write,
        pcie_seconds,
        host_seconds: card_seconds + pcie_seconds,
        dominant: longest([("core", cores_seconds), ("HBM", read + write), ("PCIe", pcie_seconds)]),
    };
    let memory = InMemory {
        card_seconds,
        card_keys: card_keys(&design.spec),
        fits_card: card_keys(&design.spec).is_none_or(|most| keys <= most),
        kernel,
    };
    let has_scan = design.core().chosen.scan_bins.is_some() && design.choice.is_none();
    Fpga {
        cycles,
        sustained: design.core().sustained(keys, values),
        sustained_at_worst: design.core().sustained_at_worst(keys),
        choice: design.choice.clone(),
        line_rate: has_scan.then(|| line_rate(design, keys, values)),
        core_seconds,
        bytes_in,
        bytes_out,
        memory: (design.board.vitis.is_some() && !design.spec.axi_lite).then_some(memory),
        card: (design.board.is_card() && !design.spec.axi_lite).then_some(card),
        dominant_in_core: longest([
            ("latency", latency),
            ("scan", scan),
            ("output", output),
            ("ingest", ingest),
        ]),
        resources: design.resources,
        instead: design.instead(),
        paper: Paper {
            ingest_seconds: seconds(keys as f64 / f64::from(design.spec.lanes)),
            crn_seconds: seconds(design.core().engine.crn_levels().into()),
            scan_seconds: seconds(design.spec.universe as f64),
        },
    }
}
