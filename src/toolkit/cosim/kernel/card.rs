//! A kernel between a host, which uses its registers, and a memory for each master.

use super::memory::Memory;
use crate::toolkit::cosim::{Error, Fault, Model, Pin};
use crate::toolkit::plan::Plan;
use crate::toolkit::plan::kernel::Register;

/// Cycles between two calls for progress.
const PROGRESS_CYCLES: u64 = 256;

pub struct Card {
    pub model: Model,
    pub memories: Vec<Memory>,
    registers: Vec<Register>,
    /// Cycles since a beat last moved, and the most of those that sound cores take.
    quiet: u64,
    patience: u64,
    started: u64,
}

impl Card {
    /// Resets the kernel of `design`, and waits for its cores: a card is reset long before it is used.
    pub fn new(design: &Plan, model: Model, memories: Vec<Memory>) -> Result<Self, Error> {
        let registers = design.kernel().expect("it was built as a kernel").registers();
        let patience = design.patience();
        let mut card = Self { model, memories, registers, quiet: 0, patience, started: 0 };
        card.reset()?;
        for (signal, value) in [("bready", 1), ("rready", 1), ("wstrb", 0xf)] {
            card.model.poke(card.control(signal)?, &[value]);
        }
        let cycles = design.cores.iter().map(|core| core.reset_cycles).max().unwrap_or(0);
        (0..cycles).try_for_each(|_| card.tick())?;
        Ok(card)
    }

    /// Resets the kernel and its memories, for one cycle only.
    pub fn reset(&mut self) -> Result<(), Error> {
        let reset = self.model.pin("ap_rst_n")?;
        self.memories.iter_mut().for_each(|memory| memory.reset(&mut self.model));
        self.model.set(reset, false);
        self.model.tick()?;
        self.model.set(reset, true);
        Ok(())
    }

    /// Starts a run on the arguments that are set.
    pub fn start(&mut self) -> Result<(), Error> {
        ["GIER", "IP_IER", "CTRL"].into_iter().try_for_each(|name| self.set(name, 1))?;
        (self.started, self.quiet) = (self.model.cycle(), 0);
        Ok(())
    }

    /// Waits for that run's interrupt, clears it, and gives the cycles that the run took.
    pub fn finish(&mut self, mut progress: impl FnMut(u64)) -> Result<u64, Error> {
        let interrupt = self.model.pin("interrupt")?;
        while !self.model.get(interrupt) {
            self.tick()?;
            if self.model.cycle().is_multiple_of(PROGRESS_CYCLES) {
                progress(self.model.cycle() - self.started);
            }
        }
        let cycles = self.model.cycle() - self.started;
        if self.memories.iter().any(Memory::is_busy) {
            return Err(self.fault(Fault::Kernel("ap_done rose before the last response".into())));
        }
        self.set("IP_ISR", 1)?;
        Ok(cycles)
    }

    /// Checks the registers that report a run.
    pub fn expect(
        &mut self,
        status: u64,
        written: u64,
        dropped: u64,
        bus_errors: u64,
    ) -> Result<(), Error> {
        let names = ["status", "written", "dropped", "bus_errors"];
        for (name, expected) in names.into_iter().zip([status, written, dropped, bus_errors]) {
            let actual = self.get(name)?;
            if actual != expected {
                let problem = format!("the register {name}: expected {expected}, got {actual}");
                return Err(self.fault(Fault::Kernel(problem)));
            }
        }
        Ok(())
    }

    fn control(&self, signal: &str) -> Result<Pin, Error> {
        self.model.pin(&format!("s_axi_control_{signal}"))
    }

    pub fn fault(&self, fault: Fault) -> Error {
        Error::Fault { cycle: self.model.cycle(), fault }
    }

    pub fn tick(&mut self) -> Result<(), Error> {
        let (mut moved, cycle) = (false, self.model.cycle());
        for memory in &mut self.memories {
            moved |=
                memory.serve(&mut self.model).map_err(|fault| Error::Fault { cycle, fault })?;
        }
        self.quiet = if moved { 0 } else { self.quiet + 1 };
        if self.quiet > self.patience && self.quiet - self.patience > self.memories[0].patience() {
            return Err(self.fault(Fault::Hang { port: "ap_done".into(), cycles: self.quiet }));
        }
        self.model.tick()
    }

    fn register(&self, name: &str) -> &Register {
        self.registers.iter().find(|register| register.name == name).expect("it is in the map")
    }

    /// Offers `values` until `channels` have all taken them.
    fn offer(&mut self, channels: &[&str], values: &[(&str, u32)]) -> Result<(), Error> {
        for &(signal, value) in values {
            self.model.poke(self.control(signal)?, &value.to_le_bytes());
        }
        for channel in channels {
            let [valid, ready] = ["valid", "ready"].map(|x| self.control(&format!("{channel}{x}")));
            let valid = valid?;
            self.model.set(valid, true);
            self.wait_for(ready?)?;
            self.tick()?;
            self.model.set(valid, false);
        }
        Ok(())
    }

    fn wait_for(&mut self, pin: Pin) -> Result<(), Error> {
        while !self.model.get(pin) {
            self.tick()?;
        }
        Ok(())
    }

    pub fn set(&mut self, name: &str, value: u64) -> Result<(), Error> {
        let &Register { offset, bits, .. } = self.register(name);
        (0..bits / 32).try_for_each(|word| {
            let values = [("awaddr", offset + 4 * word), ("wdata", (value >> (32 * word)) as u32)];
            self.offer(&["aw", "w"], &values)?;
            self.wait_for(self.control("bvalid")?)
        })
    }

    pub fn get(&mut self, name: &str) -> Result<u64, Error> {
        self.offer(&["ar"], &[("araddr", self.register(name).offset)])?;
        self.wait_for(self.control("rvalid")?)?;
        Ok(self.model.number(self.control("rdata")?))
    }
}
