//! The cycles of a kernel from start to done, behind memory of a given bandwidth.

use serde::Serialize;

use super::cycles;
use super::fpga::HBM_LATENCY;
use crate::toolkit::options::Output;
use crate::toolkit::plan::Plan;

/// A burst's beats are queued before its address goes out, and the registers take a few more.
const WRITE_CYCLES: f64 = 50.0;
/// Through one channel's links in the chain of sums, and in the chain of shares.
const LINK_CYCLES: f64 = 8.0;

#[derive(Clone, Copy, Debug, Serialize)]
pub struct KernelTime {
    pub channels: u32,
    /// The bandwidth of each, within that of the whole memory.
    pub channel_gb_s: f64,
    pub cycles: f64,
    pub keys_per_clock: f64,
}

/// What each channel gets of a memory whose ports each carry `gb_s`.
pub fn channel_gb_s(design: &Plan, gb_s: f64) -> f64 {
    let whole = design.board.vitis.as_ref().and_then(|vitis| vitis.channels.as_ref()?.gb_s);
    let shared = whole
        .filter(|_| design.spec.channels() > 1)
        .map(|whole| f64::from(whole) / f64::from(design.spec.channels()));
    shared.map_or(gb_s, |shared| gb_s.min(shared))
}

/// For `keys` keys, each drawn evenly from `values` of the universe's keys, if `design` is a kernel.
pub fn project(design: &Plan, keys: u64, values: u64, gb_s: f64) -> Option<KernelTime> {
    let kernel = design.kernel()?;
    let channels = f64::from(kernel.channels);
    let channel_gb_s = channel_gb_s(design, gb_s);
    let beat =
        (f64::from(kernel.bus_bytes) * design.spec.clock_mhz / (1e3 * channel_gb_s)).max(1.0);
    let slice = kernel.slice_keys(&design.spec, keys).min(keys);
    let (core, beats) =
        (cycles::of(design, slice, values), slice.div_ceil(design.spec.lanes.into()) as f64);
    let read = core.ingest.max(beats * beat);

    let distinct = values as f64 * -(-(keys as f64) / values as f64).exp_m1();
    let bins = design.spec.universe as f64;
    let pair_beats = distinct * f64::from(kernel.item_bytes) / f64::from(kernel.bus_bytes);
    let write = match (design.spec.channels(), design.spec.output) {
        (1, Output::Keys) => core.scan.max(core.output).max(beats * beat),
        (1, _) => core.scan.max(core.output).max(pair_beats * beat),
        (_, Output::Keys) => {
            // The last channel starts once the others have taken their shares, which they do at
            // once as far as their queues hold them.
            let (pairs, queue) = (distinct / channels, f64::from(1 << kernel.queue_bits));
            let share = (beats * beat).max(pairs);
            let taken = (bins / channels).max(share * (1.0 - queue / pairs));
            (channels - 1.0) * taken + share.max(bins / channels)
        }
        _ => bins.max(pair_beats * beat),
    };
    let fixed =
        2.0 * HBM_LATENCY as f64 + core.latency + WRITE_CYCLES + LINK_CYCLES * (channels - 1.0);
    let cycles = read + write + fixed;
    Some(KernelTime {
        channels: design.spec.channels(),
        channel_gb_s,
        cycles,
        keys_per_clock: keys as f64 / cycles,
    })
}
