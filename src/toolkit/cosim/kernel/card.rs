//! A kernel between a host, which uses its registers, and a memory for each master.

use super::memory::Memory;
use crate::toolkit::cosim::{Error, Fault, Model, Pin};
use crate::toolkit::plan::kernel::{Register, registers};

pub struct Card {
    pub model: Model,
    pub memories: Vec<Memory>,
    registers: Vec<Register>,
    /// Cycles since a beat last moved, and the most of those that a sound kernel takes.
    quiet: u64,
    patience: u64,
}

impl Card {
    /// Resets the kernel, for one cycle only.
    pub fn new(mut model: Model, memories: Vec<Memory>, patience: u64) -> Result<Self, Error> {
        model.tick()?;
        let registers = registers(memories.len() as u32);
        let mut card = Self { model, memories, registers, quiet: 0, patience };
        card.model.set(card.model.pin("ap_rst_n")?, true);
        for (signal, value) in [("bready", 1), ("rready", 1), ("wstrb", 0xf)] {
            card.model.poke(card.control(signal)?, &[value]);
        }
        Ok(card)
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
        if self.quiet > self.patience {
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

    pub fn wait_for(&mut self, pin: Pin) -> Result<(), Error> {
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
