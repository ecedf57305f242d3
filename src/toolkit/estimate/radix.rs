//! A kernel for records, from start to done: its passes, behind memory of a given bandwidth.

use serde::Serialize;

use super::fpga::HBM_LATENCY;
use super::kernel::KernelTime;
use super::{burst_cost, transfer_seconds};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::kernel::{DIGIT_BITS, OPEN_WRITES, PIECE_CYCLES, RING_ROWS, Radix};
use crate::toolkit::plan::{Frame, Kernel, Plan};

/// Besides the memory's latency: from a pass's start to the core, and from the core to its end.
const READ_CYCLES: f64 = 20.0;
const WRITE_CYCLES: f64 = 35.0;
/// From an answer to the last beat of the burst that waited for it.
const ANSWER_CYCLES: f64 = 20.0;
/// A run of no records touches no memory.
const EMPTY_CYCLES: f64 = 4.0;
/// For each digit, whether or not it takes a pass, besides a cycle for each of its values.
const DIGIT_CYCLES: f64 = 6.0;

#[derive(Clone, Debug, Serialize)]
pub struct RadixSort {
    pub kernel: KernelTime,
    /// The cycles of the pass that counts, and of each after it.
    pub counting: f64,
    pub passes: Vec<f64>,
    /// What the longest of those waits for.
    pub dominant_in_pass: Option<Bound>,
    /// Whether each buffer has a memory channel of its own.
    pub apart: bool,
    pub card_seconds: f64,
    /// The most records that one call takes.
    pub card_keys: u64,
    pub fits_card: bool,
    /// Absent for a board that is no card.
    #[serde(flatten)]
    pub link: Option<Link>,
    pub resources: Resources,
}

#[derive(Clone, Copy, Debug, Serialize)]
pub struct Link {
    pub pcie_seconds: f64,
    /// From host memory to host memory: a transfer, the kernel, and a transfer.
    pub host_seconds: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Bound {
    Kernel,
    Memory,
}

struct Model<'a> {
    design: &'a Plan,
    kernel: &'a Kernel,
    radix: &'a Radix,
    keys: u64,
    bytes_a_cycle: f64,
}

/// The cycles that the kernel needs for some traffic, and those that the memory needs.
#[derive(Clone, Copy)]
struct Demand {
    kernel: f64,
    memory: f64,
}

impl Demand {
    fn cycles(self) -> f64 {
        self.kernel.max(self.memory)
    }
}

/// How many of `values` are expected among `draws` of them.
fn distinct(values: f64, draws: f64) -> f64 {
    (values * (1.0 - (1.0 - 1.0 / values).powf(draws))).max(1.0)
}

impl Model<'_> {
    fn rows(&self, records: u64) -> f64 {
        records.div_ceil(self.design.spec.lanes.into()) as f64
    }

    fn reading(&self, records: u64, from_source: bool) -> Demand {
        let each = if from_source { self.radix.source_bytes } else { self.kernel.item_bytes };
        let burst = f64::from(self.kernel.burst_beats * self.kernel.bus_bytes);
        let bytes = records as f64 * f64::from(each) * burst_cost(burst) / burst;
        Demand { kernel: self.rows(records), memory: bytes / self.bytes_a_cycle }
    }

    /// One sorted chunk of `records`, whose digit has `values`; and the number of its bursts.
    fn writing(&self, records: u64, values: f64) -> (Demand, f64) {
        let (lanes, bus) = (f64::from(self.design.spec.lanes), f64::from(self.kernel.bus_bytes));
        let (rows, stretches) = (records as f64 / lanes, distinct(values, records as f64));
        let cuts = rows / f64::from(self.kernel.burst_beats - 1);
        // A piece starts in any lane, unless one stretch goes on from chunk to chunk.
        let pieces = if values > 1.0 { stretches.max(cuts + stretches / 2.0) } else { cuts };
        let beats = if values > 1.0 { rows + pieces * (1.0 - 1.0 / lanes) } else { rows.ceil() };
        let bursts = pieces + (beats - pieces).max(0.0) * bus / 4096.0;
        let kernel = beats.max(pieces * f64::from(PIECE_CYCLES));
        let memory = bursts * burst_cost(beats * bus / bursts) / self.bytes_a_cycle;
        (Demand { kernel, memory }, bursts)
    }

    fn counting(&self) -> f64 {
        let counter = self.design.cores[1].work(self.keys, 1);
        self.reading(self.keys, true).cycles() + HBM_LATENCY as f64 + READ_CYCLES + counter.latency
    }

    fn pass(&self, values: f64, from_source: bool) -> (f64, Bound) {
        let (core, keys) = (self.design.core(), self.keys);
        let (frame, chunk) = (Frame::new(core, keys, 1), core.run_keys());
        let (first, last) = (keys.min(chunk), keys - frame.full_runs * chunk);
        let [(full, each), (tail, rest)] =
            [chunk, last].map(|records| self.writing(records, values));
        let all = |part: fn(Demand) -> f64| frame.full_runs as f64 * part(full) + part(tail);
        let read = self.reading(keys, from_source);
        let inside = core.work(first, 1).latency;
        // With one buffer, the last store is refilled between chunks. The memory then waits, once it
        // has written what the ring holds.
        let refills = frame.total() - self.rows(keys + first) - inside;
        let ring = (f64::from(RING_ROWS) / self.rows(chunk)).min(1.0) * full.cycles();
        let idle =
            (refills - frame.full_runs as f64 * ring).max(0.0) * f64::from(core.buffers == 1);

        let kernel =
            frame.total().max(self.rows(first) + inside + idle + all(|write| write.kernel));
        // Only reads go on while the core fills, and only writes while it empties.
        let alone = ((self.rows(first) + inside) / self.rows(keys)).min(1.0);
        let shared = match self.radix.apart {
            true => 0.0,
            false => {
                idle + alone * (read.cycles() + all(Demand::cycles))
                    + (1.0 - alone) * (read.memory + all(|write| write.memory))
            }
        };
        // Short bursts wait for the answers to earlier ones.
        let rounds = ((frame.full_runs as f64 * each + rest) / f64::from(OPEN_WRITES)).floor();
        let writes = all(Demand::cycles).max(rounds * (HBM_LATENCY as f64 + ANSWER_CYCLES));
        let memory = (self.reading(first, from_source).cycles() + inside + idle + writes)
            .max(read.cycles() + inside + tail.cycles())
            .max(shared);
        let bound = if memory > 1.01 * kernel { Bound::Memory } else { Bound::Kernel };
        (kernel.max(memory) + 2.0 * HBM_LATENCY as f64 + READ_CYCLES + WRITE_CYCLES, bound)
    }
}

/// For `keys` records, whose keys are drawn evenly from `values` of them that are spread over the
/// universe. It is `None` unless `design` is a kernel for records.
pub fn project(
    design: &Plan,
    keys: u64,
    values: u64,
    gb_s: f64,
    pcie_gb_s: f64,
) -> Option<RadixSort> {
    let (kernel, spec) = (design.kernel()?, &design.spec);
    let (radix, hertz) = (kernel.radix.as_ref()?, spec.clock_mhz * 1e6);
    let model = Model { design, kernel, radix, keys, bytes_a_cycle: gb_s * 1e9 / hertz };

    let of_digit = |digit: u32| {
        let all = spec.universe.div_ceil(1 << (DIGIT_BITS * digit)).min(1 << DIGIT_BITS) as f64;
        if values < spec.kept_keys() { distinct(all, values as f64) } else { all }
    };
    let digits: Vec<_> = (0..radix.digits).map(of_digit).collect();
    // Keys that are all the same are copied.
    let sorted = if values.min(keys) > 1 { &digits[..] } else { &[1.0][..keys.min(1) as usize] };
    let passes: Vec<_> = sorted.iter().enumerate().map(|(n, &v)| model.pass(v, n == 0)).collect();
    let offsets = digits.iter().map(|&values| DIGIT_CYCLES + distinct(values, keys as f64));
    let counting = if keys == 0 { EMPTY_CYCLES } else { model.counting() + offsets.sum::<f64>() };
    let cycles = counting + passes.iter().map(|pass| pass.0).sum::<f64>();

    let bytes = keys as f64 * f64::from(radix.source_bytes + kernel.item_bytes);
    let pcie_seconds = transfer_seconds(bytes, pcie_gb_s);
    let link = Link { pcie_seconds, host_seconds: cycles / hertz + pcie_seconds };
    Some(RadixSort {
        kernel: KernelTime {
            channels: 1,
            channel_gb_s: gb_s,
            cycles,
            keys_per_clock: keys as f64 / cycles,
        },
        counting,
        dominant_in_pass: passes.iter().max_by(|a, b| a.0.total_cmp(&b.0)).map(|pass| pass.1),
        passes: passes.into_iter().map(|pass| pass.0).collect(),
        apart: radix.apart,
        card_seconds: cycles / hertz,
        card_keys: kernel.host_keys,
        fits_card: keys <= kernel.host_keys,
        link: design.board.is_card().then_some(link),
        resources: design.resources,
    })
}
