//! The host of a kernel for records. It lays out the three buffers, runs the kernel, and checks
//! what is left in the destination.

use std::path::Path;

use super::card::Card;
use super::memory::{Buffer, Memory};
use super::{KernelRun, Passes, Records, Timing};
use crate::toolkit::cosim::{Dut, Error, Fault, Model, Traffic};
use crate::toolkit::plan::{Kernel, Plan};

/// What a buffer holds where nothing was put.
const FILLER: u8 = 0xa5;

/// The addresses of the buffers. The destination may be the source.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub source: u64,
    pub destination: u64,
    pub scratch: u64,
}

impl Layout {
    /// Each starts a page, as XRT's buffers do.
    pub const APART: Self = Self { source: 1 << 40, destination: 2 << 40, scratch: 3 << 40 };
}

pub struct RadixHost<'a> {
    pub card: Card,
    design: &'a Plan,
    kernel: &'a Kernel,
    timing: Timing,
}

impl<'a> RadixHost<'a> {
    /// `dut` must have been built with its kernel as the top module.
    pub fn new(
        dut: &'a Dut,
        timing: Timing,
        traffic: Traffic,
        seed: u64,
        vcd: Option<&Path>,
    ) -> Result<Self, Error> {
        let (design, model) = (dut.design(), Model::new(dut, seed, vcd)?);
        let kernel = design.kernel().expect("it was built as a kernel");
        let name = &kernel.masters[0].name;
        let mut memory = Memory::new(&model, name, timing, design.spec.clock_mhz, seed)?;
        (memory.traffic, memory.charges_short_bursts) = (traffic, true);
        Ok(Self { card: Card::new(design, model, vec![memory])?, design, kernel, timing })
    }

    pub fn memory(&mut self) -> &mut Memory {
        &mut self.card.memories[0]
    }

    /// Puts `records` in the source, and gives the kernel its arguments.
    pub fn load(&mut self, records: &Records, layout: Layout) -> Result<(), Error> {
        let Layout { source, destination, scratch } = layout;
        let Kernel { item_bytes, bus_bytes, ref radix, .. } = *self.kernel;
        let apart = radix.as_ref().is_some_and(|radix| radix.apart);
        let buffer = |channel, base, mut bytes: Vec<u8>, writable: usize| {
            bytes.resize(bytes.len().max(writable).next_multiple_of(bus_bytes as usize), FILLER);
            Buffer { base, bytes, writable: 0..writable, channel: if apart { channel } else { 0 } }
        };
        let room = records.len() * item_bytes as usize;
        let mut buffers = match source == destination {
            true => vec![buffer(0, source, records.source(), room)],
            false => {
                vec![
                    buffer(1, destination, Vec::new(), room),
                    buffer(0, source, records.source(), 0),
                ]
            }
        };
        buffers.push(buffer(2, scratch, Vec::new(), room));
        let (count, digits) =
            (records.len() as u64, radix.as_ref().map_or(0, |radix| radix.digits));
        let memory = &mut self.card.memories[0];
        (memory.buffers, memory.bursts) = (buffers, Default::default());
        // A record takes at most a beat each way, in each pass and in a copy.
        memory.beats_left = 2 * count * u64::from(digits + 2);
        [
            ("source", source),
            ("destination", destination),
            ("scratch", scratch),
            ("key_count", count),
        ]
        .into_iter()
        .try_for_each(|(name, value)| self.card.set(name, value))
    }

    /// Changes a source that is not the destination, as a faulty host might during a run.
    pub fn replace_source(&mut self, records: &Records) {
        let bytes = records.source();
        self.memory().buffers[1].bytes[..bytes.len()].copy_from_slice(&bytes);
    }

    /// Lets a run go on until `holds`, and says whether that was before its end.
    pub fn until(&mut self, holds: impl Fn(&Memory) -> bool) -> Result<bool, Error> {
        let interrupt = self.card.model.pin("interrupt")?;
        while !holds(self.memory()) && !self.card.model.get(interrupt) {
            self.card.tick()?;
        }
        Ok(holds(self.memory()))
    }

    /// What the destination holds.
    pub fn destination(&self) -> &[u8] {
        &self.card.memories[0].buffers[0].bytes
    }

    /// Sorts `records`, and checks the result, which is then at the start of the destination.
    pub fn sort(
        &mut self,
        records: &Records,
        layout: Layout,
        progress: impl FnMut(u64),
    ) -> Result<KernelRun, Error> {
        self.load(records, layout)?;
        self.card.start()?;
        let cycles = self.card.finish(progress)?;

        let (expected, size) = (records.sorted(&self.design.spec), self.kernel.item_bytes as usize);
        let (keys, written) = (records.len() as u64, (expected.len() / size) as u64);
        self.card.expect(0, written, keys - written, 0)?;
        let mut pairs = expected.chunks(size).zip(self.destination().chunks(size)).enumerate();
        if let Some((index, (right, actual))) = pairs.find(|(_, (right, actual))| right != actual) {
            let plain = Records::new(&self.design.spec);
            let [right, actual] = [right, actual].map(|slot| {
                let words =
                    plain.decode(slot).map(|(key, payload)| format!("{key} with {payload}"));
                words.collect::<String>()
            });
            let problem = format!("record {index} of the result: expected {right}, got {actual}");
            return Err(self.card.fault(Fault::Kernel(problem)));
        }
        let bursts = self.memory().bursts.clone();
        let passes = Passes { passes: bursts.buffers_read.saturating_sub(1), bursts };
        let run = KernelRun::new(self.design, keys, cycles, keys - written, self.timing);
        Ok(KernelRun { radix: Some(passes), ..run })
    }
}
