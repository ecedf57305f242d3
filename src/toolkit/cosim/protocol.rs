//! The rules that a core's outputs obey on every cycle, whatever the keys are.

use super::pins::Pins;
use super::{Error, Fault, Model, Pin};
use crate::toolkit::spec::{CONTROL, Carries, INTERRUPT, Port, Signal, Spec};

/// An output port, and its value after the latest clock edge.
struct Output {
    name: String,
    pin: Pin,
    value: Vec<u8>,
    /// TVALID and TREADY, if this is part of an output stream.
    stream: Option<(Pin, Pin)>,
    /// Its stream has a beat on offer that the coming edge does not take.
    refused: bool,
    /// A VALID, a READY or an interrupt, so low in reset.
    handshake: bool,
}

pub struct Protocol {
    outputs: Vec<Output>,
}

impl Protocol {
    pub fn new(spec: &Spec, model: &Model) -> Result<Self, Error> {
        let mut outputs = Vec::new();
        for stream in spec.streams() {
            let pins = Pins::of(model, stream)?;
            for (signal, port) in stream.ports().filter(|(_, port)| !port.input) {
                let pin = model.pin(&port.name)?;
                outputs.push(Output {
                    name: port.name,
                    pin,
                    value: model.peek(pin).to_vec(),
                    stream: (!stream.carries.inward()).then_some((pins.valid, pins.ready)),
                    refused: false,
                    handshake: matches!(signal, Signal::Valid | Signal::Ready),
                });
            }
        }
        let own = spec.top().ports.into_iter().filter(|port| spec.axi_lite && !port.input);
        for Port { name, .. } in own.filter(|port| !port.name.starts_with(Carries::Keys.prefix())) {
            let pin = model.pin(&name)?;
            let channel = ["b", "r"].map(|own| format!("{CONTROL}{own}"));
            let channel = channel.iter().find(|&own| name.starts_with(own));
            let handshake = |own| {
                Ok::<_, Error>((
                    model.pin(&format!("{own}valid"))?,
                    model.pin(&format!("{own}ready"))?,
                ))
            };
            outputs.push(Output {
                pin,
                value: model.peek(pin).to_vec(),
                stream: channel.map(handshake).transpose()?,
                refused: false,
                handshake: ["valid", "ready", INTERRUPT].iter().any(|end| name.ends_with(end)),
                name,
            });
        }
        Ok(Self { outputs })
    }

    /// Checks that the new inputs changed no output.
    pub fn before_edge(&mut self, model: &Model) -> Result<(), Fault> {
        for output in &mut self.outputs {
            // Before the first edge there is no earlier cycle to compare with.
            if model.cycle() > 0 && model.peek(output.pin) != output.value {
                return Err(Fault::Combinational(output.name.clone()));
            }
            output.refused =
                output.stream.is_some_and(|(valid, ready)| model.get(valid) && !model.get(ready));
        }
        Ok(())
    }

    /// Checks what the edge did.
    pub fn after_edge(&mut self, model: &Model, reset: bool) -> Result<(), Fault> {
        for output in &mut self.outputs {
            let value = model.peek(output.pin);
            if reset && output.handshake && value != [0] {
                return Err(Fault::HighInReset(output.name.clone()));
            }
            if !reset && output.refused && value != output.value {
                return Err(Fault::Unstable(output.name.clone()));
            }
            output.value.copy_from_slice(value);
        }
        Ok(())
    }
}
