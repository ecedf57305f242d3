//! A core's ports and what they carry, as its top module, its datasheet and its testbench state them.

use serde::Serialize;

use crate::toolkit::options::{Framing, KeyFields, Output};
use crate::toolkit::plan::Core;
use crate::toolkit::spec::{Field, Port, Spec};

#[derive(Serialize)]
pub struct Interface {
    /// What it does, and to what: `Sorts frames of`, and `keys from 0 to 1023`.
    does: String,
    what: String,
    selects: Option<String>,
    lanes: u32,
    key_bits: u32,
    key_kind: &'static str,
    slot_bits: u32,
    key_field: Option<KeyFields>,
    fields: Vec<Field>,
    /// Whether the input has bits above its last slot.
    padded: bool,
    framing: Framing,
    frame_length: u32,
    output: Output,
    payload_bits: u32,
    queries: bool,
    axi_lite: bool,
    ports: Vec<PortLine>,
    reset_cycles: u32,
}

impl Interface {
    pub fn of(core: &Core) -> Self {
        Self::with(core, &core.spec)
    }

    /// With the keys of `spec`, which may be that of a whole design.
    pub fn with(core: &Core, spec: &Spec) -> Self {
        let &Spec { lanes, key_bits, framing, frame_length, output, payload_bits, queries, .. } =
            spec;
        let integer = if spec.signed() { "two's complement" } else { "unsigned" };
        Self {
            does: match spec.selection_in_words() {
                Some(best) => format!("Gives the {best} of each frame of"),
                None if spec.axi_lite => "Counts".into(),
                None => "Sorts frames of".into(),
            },
            selects: spec.selection_in_words(),
            what: spec.keys_in_words(),
            lanes,
            key_bits,
            key_kind: match spec.float {
                true if spec.bfloat => "a bfloat16, in IEEE totalOrder",
                true => "an IEEE float, in totalOrder",
                false => integer,
            },
            slot_bits: spec.slot_bits(),
            key_field: spec.key_fields(),
            fields: spec.fields(),
            padded: !(lanes * spec.slot_bits()).is_multiple_of(8),
            framing,
            frame_length,
            output,
            payload_bits,
            queries,
            axi_lite: spec.axi_lite,
            ports: port_lines(core.spec.top().ports),
            reset_cycles: core.reset_cycles,
        }
    }
}

#[derive(Serialize)]
pub struct PortLine {
    #[serde(flatten)]
    port: Port,
    declaration: String,
    /// Spaces that bring its name to the length of the longest.
    padding: String,
    /// Whether the port opens an interface.
    first: bool,
}

pub fn port_lines(ports: Vec<Port>) -> Vec<PortLine> {
    let range = |port: &Port| match port.bits {
        1 => String::new(),
        bits => format!("[{}:0]", bits - 1),
    };
    let interface = |port: &Port| {
        let prefix = port.name.rsplit_once('_').map(|(prefix, _)| prefix.to_owned());
        prefix.filter(|prefix| prefix.contains("axi"))
    };
    let column = ports.iter().map(|port| range(port).len()).max().unwrap_or(0);
    let longest = ports.iter().map(|port| port.name.len()).max().unwrap_or(0);
    (ports.iter().enumerate())
        .map(|(i, port)| PortLine {
            declaration: format!(
                "{} wire {:column$} {}",
                if port.input { "input " } else { "output" },
                range(port),
                port.name
            ),
            padding: " ".repeat(longest - port.name.len()),
            first: i == 0 || interface(port) != interface(&ports[i - 1]),
            port: port.clone(),
        })
        .collect()
}
