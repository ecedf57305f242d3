//! The rules that a core's outputs obey on every cycle, whatever the keys are.

use super::{Error, Fault, Model, Pin};
use crate::design::Design;

/// An output port, and its value after the latest clock edge.
struct Output {
    name: String,
    pin: Pin,
    value: Vec<u8>,
    /// Part of the output stream, so held during back-pressure.
    held: bool,
    /// A TVALID or TREADY, so low in reset.
    handshake: bool,
}

pub struct Protocol {
    outputs: Vec<Output>,
}

impl Protocol {
    pub fn new(design: &Design, model: &Model) -> Result<Self, Error> {
        let mut outputs = Vec::new();
        for port in design.ports().into_iter().filter(|port| !port.input) {
            let pin = model.pin(&port.name)?;
            outputs.push(Output {
                pin,
                value: model.peek(pin).to_vec(),
                held: port.name.starts_with("m_axis_"),
                handshake: port.name.ends_with("valid") || port.name.ends_with("ready"),
                name: port.name,
            });
        }
        Ok(Self { outputs })
    }

    /// Checks that the new inputs changed no output.
    pub fn before_edge(&self, model: &Model) -> Result<(), Fault> {
        match self.outputs.iter().find(|output| model.peek(output.pin) != output.value) {
            // Before the first edge there is no earlier cycle to compare with.
            Some(output) if model.cycle() > 0 => Err(Fault::Combinational(output.name.clone())),
            _ => Ok(()),
        }
    }

    /// Checks what the edge did. `refused` says that a beat was on offer and was not taken.
    pub fn after_edge(&mut self, model: &Model, reset: bool, refused: bool) -> Result<(), Fault> {
        for output in &mut self.outputs {
            let value = model.peek(output.pin);
            if reset && output.handshake && value != [0] {
                return Err(Fault::HighInReset(output.name.clone()));
            }
            if refused && output.held && value != output.value {
                return Err(Fault::Unstable(output.name.clone()));
            }
            output.value.copy_from_slice(value);
        }
        Ok(())
    }
}
