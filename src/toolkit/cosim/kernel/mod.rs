//! Runs a kernel from start to done, as a host would, and checks what it leaves in memory.

mod bursts;
mod card;
mod memory;
mod radix;
mod records;

use std::path::Path;

use serde::Serialize;

use super::{Dut, Error, Fault, Model};
use crate::reference::Histogram;
use crate::toolkit::options::Output;
use crate::toolkit::oracle::{KeyDoesNotFit, SlotFormat};
use crate::toolkit::plan::kernel::argument;
use crate::toolkit::plan::{Kernel, Plan};
pub use bursts::Bursts;
use card::Card;
pub use memory::Timing;
use memory::{Buffer, Memory, PAGE_BYTES};
pub use radix::{Layout, RadixHost};
pub use records::Records;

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
    /// Of a kernel for records.
    #[serde(flatten)]
    pub radix: Option<Passes>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Passes {
    /// Those after the counting pass.
    pub passes: u64,
    pub bursts: Bursts,
}

impl KernelRun {
    fn new(design: &Plan, keys: u64, cycles: u64, dropped: u64, memory: Timing) -> Self {
        Self {
            keys,
            cycles,
            keys_per_clock: keys as f64 / cycles as f64,
            dropped,
            channels: design.spec.channels(),
            memory,
            result: Vec::new(),
            radix: None,
        }
    }
}

/// Sorts `keys` in `kernel`, which must have been built with its kernel as the top module.
pub fn run_kernel(
    kernel: &Dut,
    keys: &[i64],
    memory: Timing,
    seed: u64,
    vcd: Option<&Path>,
    progress: impl FnMut(u64),
) -> Result<KernelRun, Error> {
    let design = kernel.design();
    let wrapper @ &Kernel { ref masters, item_bytes, .. } =
        design.kernel().expect("it was built as a kernel");
    let mut slices: Vec<_> =
        keys.chunks(wrapper.slice_keys(&design.spec, keys.len() as u64) as usize).collect();
    slices.resize(masters.len(), &[]);

    // Each channel has its keys and then its result, at addresses that no other has.
    let model = Model::new(kernel, seed, vcd)?;
    let (mut memories, mut buffers) = (Vec::new(), Vec::new());
    for ((channel, master), slice) in (1_u64..).zip(masters).zip(&slices) {
        let mut bytes = encode(design, slice)?;
        let items = if design.spec.output == Output::Keys {
            slice.len()
        } else {
            design.spec.universe as usize
        };
        let destination = bytes.len().next_multiple_of(PAGE_BYTES as usize);
        let end = destination + (items * item_bytes as usize).next_multiple_of(PAGE_BYTES as usize);
        bytes.resize(end, 0xa5);
        let mut own = Memory::new(&model, &master.name, memory, design.spec.clock_mhz, seed)?;
        let (base, writable) = (channel << 36, destination..end);
        own.buffers.push(Buffer { base, bytes, writable, channel: 0 });
        memories.push(own);
        buffers.push((base, destination));
    }
    let mut card = Card::new(design, model, memories)?;
    for ((channel, &(base, destination)), slice) in (0..).zip(&buffers).zip(&slices) {
        card.set(&argument("source", channel), base)?;
        card.set(&argument("destination", channel), base + destination as u64)?;
        card.set(&argument("key_count", channel), slice.len() as u64)?;
    }
    card.start()?;
    let cycles = card.finish(progress)?;

    let (expected, dropped) = expected(design, keys);
    let values_an_item = if design.spec.output == Output::Keys { 1 } else { 2 };
    let written = (expected.len() / values_an_item) as u64;
    card.expect(0, written, dropped, 0)?;
    let result =
        gather(design, &card, &buffers, &slices, written).map_err(|fault| card.fault(fault))?;
    if let Some(index) = result.iter().zip(&expected).position(|(actual, right)| actual != right) {
        let (item, right, actual) = (index / values_an_item, expected[index], result[index]);
        let problem = format!("item {item} of the result: expected {right}, got {actual}");
        return Err(card.fault(Fault::Kernel(problem)));
    }
    card.model.close()?;
    Ok(KernelRun { result, ..KernelRun::new(design, keys.len() as u64, cycles, dropped, memory) })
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
        let written = memory.bursts.written_bytes;
        if written != bytes as u64 {
            return Err(Fault::Kernel(format!(
                "channel {channel} wrote {written} bytes, not {bytes}"
            )));
        }
        for item in memory.buffers[0].bytes[at..][..bytes].chunks(size) {
            result.extend((0..format.lanes).map(|lane| format.key(item, lane)));
        }
    }
    Ok(result)
}
