//! The AXI4-Lite slave and its register map, and the reset.

use serde::Serialize;

use super::{Access, Readout, Register, area, registers, words};
use crate::toolkit::options::Framing;
use crate::toolkit::plan::parts::{AXI_LITE, CLEARER};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Latency, Pipeline, Stage};
use crate::toolkit::spec::{Blocks, CONTROL, Spec, control};

/// From an address being taken to RVALID, less the time from the acquirer's choice to a count.
pub const READ_CYCLES: u32 = 4;

#[derive(Serialize)]
struct Values<'a> {
    framed: bool,
    video: bool,
    fields: u32,
    blocks: Blocks,
    registers: Vec<Spelled>,
    /// The word `default`, as long as the registers' names.
    default: String,
    bus_ports: Vec<Signal>,
    register_ports: &'a [Signal],
    word_ports: Vec<Signal>,
    /// Of the slave.
    signals: Vec<Signal>,
}

#[derive(Serialize)]
struct Spelled {
    #[serde(flatten)]
    register: Register,
    constant: String,
    padded: String,
    /// The offset in hexadecimal, with no prefix.
    digits: String,
    /// What a read gives, in 32 bits.
    value: String,
}

/// A port of the register map.
#[derive(Clone, Serialize)]
struct Signal {
    name: String,
    padded: String,
    declaration: String,
    /// As the top module has it.
    #[serde(skip)]
    wire: String,
}

const INPUT: &str = "input  wire";
const DRIVEN: &str = "output reg ";
const OUTPUT: &str = "output wire";

/// `name`, padded to `column` characters.
fn signal(kind: &str, bits: Option<u32>, name: &str, column: usize) -> Signal {
    let range = bits.map_or(String::new(), |bits| format!("[{}:0]", bits - 1));
    Signal {
        name: name.into(),
        padded: format!("{name:column$}"),
        declaration: format!("{kind} {range:7} {name}"),
        wire: format!("wire {range:7} {name}"),
    }
}

const LONGEST_NAME: usize = "interrupt_enable".len();

fn port(kind: &str, bits: u32, name: &str) -> Signal {
    signal(kind, (bits > 1).then_some(bits), name, LONGEST_NAME)
}

/// The name of a register that each field has, without the field's number.
fn stem(register: &Register) -> &str {
    register.name.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// A port for each register, or for each of its flags. Those of the fields are vectors.
fn register_ports(registers: &[Register], fields: u32) -> Vec<Signal> {
    let own = |register: &Register| {
        let kind = if register.access == Access::Report { INPUT } else { DRIVEN };
        let one = |bits, name| match register.field {
            Some(_) => signal(kind, Some(fields * bits), name, LONGEST_NAME),
            None => port(kind, bits, name),
        };
        match register.flags {
            [] => vec![one(register.bits, stem(register))],
            flags => flags.iter().map(|flag| one(1, flag.0)).collect(),
        }
    };
    registers.iter().filter(|register| register.field < Some(1)).flat_map(own).collect()
}

fn spelled(register: Register) -> Spelled {
    let part = |name: &str, bits: u32| match register.field {
        None => name.to_owned(),
        Some(field) if bits == 1 => format!("{name}[{field}]"),
        Some(field) => format!("{name}[{bits}*{field} +: {bits}]"),
    };
    let parts: Vec<_> = match register.flags {
        [] => vec![part(stem(&register), register.bits)],
        flags => flags.iter().rev().map(|flag| part(flag.0, 1)).collect(),
    };
    let value = match 32 - register.bits {
        0 => parts.concat(),
        zeros => format!("{{{zeros}'d0, {}}}", parts.join(", ")),
    };
    let constant = register.name.to_uppercase();
    let (padded, digits) =
        (format!("{constant:LONGEST_NAME$}"), format!("{:02x}", register.offset));
    Spelled { register, constant, padded, digits, value }
}

#[derive(Serialize)]
struct ClearerValues<'a> {
    flush: &'a Delay,
    wires: Vec<&'a String>,
}

/// Gives the cycles from the end of reset to the end of `clearing`.
pub fn add(
    pipeline: &mut Pipeline,
    spec: &Spec,
    readout: &Readout,
    word_bits: u32,
    latency: Latency,
) -> u32 {
    let (all, blocks, fields) = (registers(spec), spec.blocks(), spec.fields().len() as u32);
    let framed = readout.results.is_some();
    let mut ports = register_ports(&all, fields);
    ports.extend((!framed).then(|| port(DRIVEN, 1, "latch")));
    let slave = control(blocks.address_bits).into_iter();
    let values = Values {
        framed,
        video: spec.framing == Framing::Video,
        fields,
        blocks,
        registers: all.into_iter().map(spelled).collect(),
        default: format!("{:LONGEST_NAME$}", "default"),
        bus_ports: vec![
            port(INPUT, 4, "write"),
            port(INPUT, blocks.address_bits, "write_addr"),
            port(INPUT, 32, "write_data"),
            port(INPUT, 1, "read_starts"),
            port(OUTPUT, 1, "read_waits"),
            port(INPUT, 1, "read"),
            port(INPUT, blocks.address_bits, "read_addr"),
            port(OUTPUT, 32, "read_data"),
        ],
        register_ports: &ports,
        word_ports: vec![
            port(INPUT, 1, "readable"),
            port(DRIVEN, 1, "ask"),
            signal(OUTPUT, Some(blocks.index_bits), "ask_index", 0),
            signal(INPUT, Some(fields), "answer", 0),
        ],
        signals: slave.map(|port| signal("", None, &port.name[CONTROL.len()..], 9)).collect(),
    };
    pipeline.add(Stage {
        name: "register map",
        modules: vec![AXI_LITE, hdl!("readout/register_map.v").with(&values)],
        sections: vec![hdl!("readout/bus.top.v").with(&values)],
        resources: area::bus(spec, word_bits),
        ..Stage::default()
    });

    // Whatever is on its way to a flag, a result or the bus must get there while the core is in reset.
    let read_lag = readout.results.map_or(0, |memory| memory.lag());
    let flush = Delay::of(2, "to start")
        .and(&pipeline.fill())
        .then(pipeline.drain() + read_lag, "to a result")
        .then(3, "flags");
    let values = ClearerValues { flush: &flush, wires: ports.iter().map(|p| &p.wire).collect() };
    pipeline.add(Stage {
        modules: vec![CLEARER],
        sections: vec![hdl!("readout/clearer.top.v").with(values)],
        header: words::header(spec, readout),
        rules: words::rules(spec, readout),
        timing: words::timing(readout, latency, flush.cycles() + 1),
        resources: area::CLEARER,
        ..Stage::default()
    });
    flush.cycles()
}
