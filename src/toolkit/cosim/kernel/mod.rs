//! Runs a kernel from start to done, as a host would, and checks what it leaves in memory.

mod card;
mod memory;

use std::path::Path;

use serde::Serialize;

use super::{Dut, Error, Fault, Model};
use crate::reference::Histogram;
use crate::toolkit::options::Output;
use crate::toolkit::oracle::{KeyDoesNotFit, SlotFormat};
use crate::toolkit::plan::kernel::argument;
use crate::toolkit::plan::{Kernel, Plan};
use card::Card;
use memory::Memory;
pub use memory::Timing;

/// Cycles between two calls for progress.
const PROGRESS_CYCLES: u64 = 256;
const PAGE_BYTES: usize = 4096;

/// A run, from the write that starts it to its interrupt.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct KernelRun {
    pub keys: u64,
    pub cycles: u64,
    pub keys_per_clock: f64,
    pub dropped: u64,
    pub channels: u32,
    pub memory: Timing,
    /// What the kernel wrote: keys, or each key and then its count.
    #[serde(skip)]
    pub result: Vec<i64>,
}

/// Sorts `keys` in `kernel`, which must have been built with its kernel as the top module.
pub fn run_kernel(
    kernel: &Dut,
    keys: &[i64],
    memory: Timing,
    seed: u64,
    vcd: Option<&Path>,
    mut progress: impl FnMut(u64),
) -> Result<KernelRun, Error> {
    let design = kernel.design();
    let wrapper @ &Kernel { ref masters, item_bytes, bus_bytes, .. } =
        design.kernel().expect("it was built as a kernel");
    let mut slices: Vec<_> =
        keys.chunks(wrapper.slice_keys(&design.spec, keys.len() as u64) as usize).collect();
    slices.resize(masters.len(), &[]);

    // Each channel has its keys and then its result, at addresses that no other has.
    let mut model = Model::new(kernel, seed, vcd)?;
    let (mut memories, mut buffers) = (Vec::new(), Vec::new());
    for ((channel, master), slice) in (1_u64..).zip(masters).zip(&slices) {
        let mut bytes = encode(design, slice)?;
        let items = if design.spec.output == Output::Keys {
            slice.len()
        } else {
            design.spec.universe as usize
        };
        let destination = bytes.len().next_multiple_of(PAGE_BYTES);
        bytes
            .resize(destination + (items * item_bytes as usize).next_multiple_of(PAGE_BYTES), 0xa5);
        let contents = (channel << 36, bytes, destination);
        memories.push(Memory::new(
            &mut model,
            &master.name,
            contents,
            memory,
            design.spec.clock_mhz,
        )?);
        buffers.push((channel << 36, destination));
    }
    let slowest_beat = f64::from(bus_bytes) * design.spec.clock_mhz / (1e3 * memory.gb_s);
    let patience = design.core().patience() + 2 * memory.latency + slowest_beat as u64;
    let mut card = Card::new(model, memories, patience)?;

    // A card is reset long before it is first used.
    (0..design.core().reset_cycles).try_for_each(|_| card.tick())?;
    for ((channel, &(base, destination)), slice) in (0..).zip(&buffers).zip(&slices) {
        card.set(&argument("source", channel), base)?;
        card.set(&argument("destination", channel), base + destination as u64)?;
        card.set(&argument("key_count", channel), slice.len() as u64)?;
    }
    card.set("GIER", 1)?;
    card.set("IP_IER", 1)?;
    card.set("CTRL", 1)?;
    let (started, interrupt) = (card.model.cycle(), card.model.pin("interrupt")?);
    while !card.model.get(interrupt) {
        card.tick()?;
        if card.model.cycle() % PROGRESS_CYCLES == 0 {
            progress(card.model.cycle() - started);
        }
    }
    let cycles = card.model.cycle() - started;
    if card.memories.iter().any(Memory::is_busy) {
        return Err(card.fault(Fault::Kernel("ap_done rose before the last response".into())));
    }

    let (expected, dropped) = expected(design, keys);
    let values_an_item = if design.spec.output == Output::Keys { 1 } else { 2 };
    let written = (expected.len() / values_an_item) as u64;
    for (name, expected) in
        [("status", 0), ("written", written), ("dropped", dropped), ("bus_errors", 0)]
    {
        let actual = card.get(name)?;
        if actual != expected {
            let problem = format!("the register {name}: expected {expected}, got {actual}");
            return Err(card.fault(Fault::Kernel(problem)));
        }
    }
    let result =
        gather(design, &card, &buffers, &slices, written).map_err(|fault| card.fault(fault))?;
    if let Some(index) = result.iter().zip(&expected).position(|(actual, right)| actual != right) {
        let (item, right, actual) = (index / values_an_item, expected[index], result[index]);
        let problem = format!("item {item} of the result: expected {right}, got {actual}");
        return Err(card.fault(Fault::Kernel(problem)));
    }
    card.model.close()?;
    let keys = keys.len() as u64;
    let keys_per_clock = keys as f64 / cycles as f64;
    Ok(KernelRun {
        keys,
        cycles,
        keys_per_clock,
        dropped,
        channels: design.spec.channels(),
        memory,
        result,
    })
}

fn encode(design: &Plan, keys: &[i64]) -> Result<Vec<u8>, KeyDoesNotFit> {
    let format = SlotFormat::of(&design.spec);
    let mut bytes = vec![0; keys.len() * format.bytes()];
    for (index, &key) in keys.iter().enumerate() {
        format.check(key)?;
        format.set_key(&mut bytes, index, key);
    }
    Ok(bytes)
}

/// The result by the software sorter, and the number of keys that it leaves out.
fn expected(design: &Plan, keys: &[i64]) -> (Vec<i64>, u64) {
    let mut histogram = Histogram::new(design.spec.key_min, design.spec.universe as usize);
    let dropped = keys.iter().filter(|&&key| histogram.add(key).is_err()).count() as u64;
    let mut values = Vec::new();
    for (key, count) in histogram.counts() {
        match design.spec.output {
            Output::Keys => values.resize(values.len() + count as usize, key),
            _ => values.extend([key, count as i64]),
        }
    }
    (values, dropped)
}

/// Joins the channels' parts of a result of `items`. Each must have written its part, and no more.
fn gather(
    design: &Plan,
    card: &Card,
    buffers: &[(u64, usize)],
    slices: &[&[i64]],
    mut items: u64,
) -> Result<Vec<i64>, Fault> {
    let mut result = Vec::new();
    for (channel, ((memory, &(_, at)), slice)) in
        card.memories.iter().zip(buffers).zip(slices).enumerate()
    {
        let (own, format) = match design.spec.output {
            Output::Keys => (
                items.min(slice.len() as u64),
                SlotFormat { lanes: 1, ..SlotFormat::of(&design.spec) },
            ),
            _ => (items, SlotFormat::of_output(&design.spec)),
        };
        items -= own;
        let size = format.lanes * format.bytes();
        let bytes = own as usize * size;
        if memory.written != bytes as u64 {
            let written = memory.written;
            return Err(Fault::Kernel(format!(
                "channel {channel} wrote {written} bytes, not {bytes}"
            )));
        }
        for item in memory.bytes[at..][..bytes].chunks(size) {
            result.extend((0..format.lanes).map(|lane| format.key(item, lane)));
        }
    }
    Ok(result)
}
