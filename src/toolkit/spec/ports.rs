//! The ports of a core: a clock, a reset, some AXI4-Streams, and perhaps an AXI4-Lite slave.

use serde::Serialize;

use super::Spec;
use crate::toolkit::options::{Framing, Output};

pub const CLOCK: &str = "aclk";
/// Synchronous, and active low.
pub const RESET: &str = "aresetn";
/// What the names of the AXI4-Lite slave's ports start with.
pub const CONTROL: &str = "s_axi_control_";
/// A level, active high.
pub const INTERRUPT: &str = "interrupt";

#[derive(Clone, Debug, Serialize)]
pub struct Port {
    pub name: String,
    pub input: bool,
    pub bits: u32,
}

/// A module that a tool can be given as its top.
#[derive(Clone, Debug)]
pub struct Top {
    pub module: String,
    pub clock: &'static str,
    pub reset: &'static str,
    pub ports: Vec<Port>,
}

impl Port {
    pub fn new(name: impl Into<String>, input: bool, bits: u32) -> Self {
        Self { name: name.into(), input, bits }
    }
}

/// One channel of an AXI bus, whose `payload` and VALID go in if `input`.
pub fn channel(prefix: &str, input: bool, payload: &[(&str, u32)]) -> Vec<Port> {
    let sent = payload.iter().chain(&[("valid", 1)]).map(|&(name, bits)| (name, input, bits));
    let all = sent.chain([("ready", !input, 1)]);
    all.map(|(name, input, bits)| Port::new(format!("{prefix}{name}"), input, bits)).collect()
}

/// The ports of the AXI4-Lite slave.
pub fn control(address_bits: u32) -> Vec<Port> {
    let own =
        |name: &str, input, payload: &[_]| channel(&format!("{CONTROL}{name}"), input, payload);
    let address = [("addr", address_bits)];
    [
        own("aw", true, &address),
        own("w", true, &[("data", 32), ("strb", 4)]),
        own("b", false, &[("resp", 2)]),
        own("ar", true, &address),
        own("r", false, &[("data", 32), ("resp", 2)]),
    ]
    .concat()
}

/// What a stream is for. The top module lists its streams in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Carries {
    Keys,
    Results,
    Commands,
    Answers,
}

impl Carries {
    pub const ALL: [Self; 4] = [Self::Keys, Self::Results, Self::Commands, Self::Answers];

    /// What the names of the stream's ports start with.
    pub fn prefix(self) -> &'static str {
        match self {
            Self::Keys => "s_axis",
            Self::Results => "m_axis",
            Self::Commands => "s_axis_query",
            Self::Answers => "m_axis_answer",
        }
    }

    /// Whether the core is the stream's sink.
    pub fn inward(self) -> bool {
        matches!(self, Self::Keys | Self::Commands)
    }

    /// The name of one of the stream's ports.
    pub fn port(self, signal: Signal) -> String {
        format!("{}_t{}", self.prefix(), format!("{signal:?}").to_lowercase())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signal {
    Data,
    Keep,
    Valid,
    Ready,
    Last,
    User,
}

#[derive(Clone, Copy, Debug)]
pub struct Stream {
    pub carries: Carries,
    pub data_bits: u32,
    /// Whether it has TKEEP, and TLAST.
    pub keep: bool,
    pub last: bool,
    pub user_bits: u32,
}

impl Stream {
    fn framed(carries: Carries, data_bits: u32) -> Self {
        Self { carries, data_bits, keep: true, last: true, user_bits: 0 }
    }

    fn unframed(carries: Carries, data_bits: u32) -> Self {
        Self { keep: false, last: false, ..Self::framed(carries, data_bits) }
    }

    fn with_user(self, user_bits: u32) -> Self {
        Self { user_bits, ..self }
    }

    /// The signals that it has, in the order of the top module.
    pub fn ports(self) -> impl Iterator<Item = (Signal, Port)> {
        use Signal::*;
        let order: &[Signal] = match self.last {
            true => &[Data, Keep, Valid, Ready, Last, User],
            false => &[Data, User, Valid, Ready],
        };
        let ports = order.iter().map(move |&signal| {
            let bits = match signal {
                Data => self.data_bits,
                Keep => u32::from(self.keep) * self.data_bits / 8,
                User => self.user_bits,
                Valid | Ready | Last => 1,
            };
            let input = self.carries.inward() != (signal == Ready);
            (signal, Port::new(self.carries.port(signal), input, bits))
        });
        ports.filter(|(_, port)| port.bits > 0)
    }
}

impl Spec {
    /// The streams of a core that does this, in order.
    pub fn streams(&self) -> Vec<Stream> {
        let keys =
            Stream::framed(Carries::Keys, (self.lanes * self.slot_bits()).next_multiple_of(8));
        let keys = match self.framing {
            Framing::Tlast => keys,
            Framing::Video => Stream { keep: false, ..keys }.with_user(1),
            Framing::Fixed | Framing::None => Stream::unframed(keys.carries, keys.data_bits),
        };
        if self.axi_lite {
            return vec![keys];
        }
        let mut streams =
            vec![keys, Stream::framed(Carries::Results, self.out_bits()).with_user(2)];
        if self.queries {
            streams.push(Stream::unframed(Carries::Commands, 64).with_user(3));
            streams.push(Stream::unframed(Carries::Answers, 32).with_user(3));
        }
        streams
    }

    /// Bits of a key with its payload, as it comes out.
    pub fn record_bits(&self) -> u32 {
        self.key_bits + self.payload_bits
    }

    /// Bits of an output beat.
    pub fn out_bits(&self) -> u32 {
        match self.output {
            Output::Keys => self.out_lanes() * self.record_bits(),
            Output::Counts | Output::Cumulative | Output::Percentiles => 64,
        }
    }

    /// The top module of such a core.
    pub fn top(&self) -> Top {
        let streams = self.streams().into_iter().flat_map(Stream::ports);
        let timing = [CLOCK, RESET].map(|name| Port::new(name, true, 1));
        let mut ports: Vec<_> = timing.into_iter().chain(streams.map(|(_, port)| port)).collect();
        if self.axi_lite {
            ports.extend(control(self.blocks().address_bits));
            ports.push(Port::new(INTERRUPT, false, 1));
        }
        Top { module: self.name.clone(), clock: CLOCK, reset: RESET, ports }
    }
}
