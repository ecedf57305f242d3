//! The values that the templates read.

use serde::Serialize;
use serde_json::json;
use tera::Context;

use crate::toolkit::design::{Design, Family, Framing, Kernel, Port, vhdl_problem};
use crate::toolkit::pipeline::{Latency, Pipeline, Spacing, kernel_values, literal};

#[derive(Serialize)]
struct PortLine {
    #[serde(flatten)]
    port: Port,
    declaration: String,
    /// Spaces that bring its name to the length of the longest.
    padding: String,
    /// Whether the port opens an interface.
    first: bool,
}

pub fn of(pipeline: &Pipeline) -> Context {
    let design = pipeline.design;
    let mut context = Context::from_serialize(design).expect("a design is a plain record");
    context.insert("geometry", &pipeline.geometry);
    let family = design.board.family();
    let flows = Family::all()
        .filter(|&other| other.has_own_flow() || other == family && family != Family::Generic);
    let flows: Vec<_> = flows.map(|other| json!({"name": other, "yosys": other.yosys()})).collect();
    context.insert("family", &json!({"name": family, "amd": family.is_amd(), "flows": flows}));
    context.insert("board_title", &design.board.title_in_markdown());
    context.insert("output", &design.core_output());
    context.insert("kernel_output", &design.output);
    context.insert("source", if design.framing == Framing::Tlast { "s_axis" } else { "framed" });
    context.insert("key_field", &design.field.map(|field| field.key_field()));
    context.insert("padded", &!(design.lanes * design.slot_bits()).is_multiple_of(8));
    context.insert("spacing", &Spacing::of(pipeline).map(Spacing::in_words));
    context.insert("latency", &Latency::of(pipeline).in_words());
    context.insert("lag", &pipeline.lag());
    context.insert("map", &pipeline.map);
    context.insert("stalls", &pipeline.backlog().is_some());
    context.insert("reset_cycles", &pipeline.reset_cycles());
    let stages = &pipeline.stages;
    context.insert("header", &Vec::from_iter(stages.iter().flat_map(|stage| &stage.header)));
    context.insert("rules", &Vec::from_iter(stages.iter().flat_map(|stage| &stage.rules)));
    context.insert("timing", &Vec::from_iter(stages.iter().flat_map(|stage| &stage.timing)));
    context.insert("ports", &port_lines(design.ports()));
    let top = design.top();
    if design.kernel {
        context.insert("vitis", &kernel_values(design));
        let memory_bound = design.card_keys() == Some(Kernel::of(design).host_keys);
        context.insert("memory_bound", &memory_bound);
        context.insert("kernel_ports", &port_lines(top.ports));
    }
    context.insert("vhdl_name", &vhdl_name(design));
    context.insert("top", &top.module);
    context.insert("clock", top.clock);
    context.insert("vivado_releases", design.board.vivado_releases());
    context.insert("flags", &design.flags());
    context.insert("key_max", &design.key_max());
    context.insert("signed", &design.signed());
    context.insert("run_beats", &design.run_beats());
    context.insert("storage_description", design.storage.description());
    context.insert("clock_mhz", &design.clock_mhz.to_string());
    // Rounded down, so that a design that meets the constraint meets the clock.
    context.insert("period_ns", &format!("{:.3}", (1e6 / design.clock_mhz).floor() / 1e3));
    context.insert("first_key", &literal(64, design.key_of(0)));
    let first_key_why = match design {
        Design { float: true, .. } => "a NaN, with the sign that comes first",
        Design { descending: true, .. } => "--key-min + --universe - 1",
        _ => "--key-min",
    };
    context.insert("first_key_why", first_key_why);
    let (lsb, bits) = design.field.map_or((0, design.key_bits), |field| (field.lsb, field.bits));
    context.insert("field_lsb", &lsb);
    context.insert("field_bits", &bits);
    let (slot_why, field_why) = match design.field {
        Some(_) => ("--slot-bits", "--key-field"),
        None if design.input_payload_bits() > 0 => ("--key-bits and --payload-bits", "--key-bits"),
        None => ("--key-bits", "--key-bits"),
    };
    context.insert("slot_why", slot_why);
    context.insert("field_why", field_why);
    context.insert("padded_bits", &(design.lanes * design.slot_bits()).next_multiple_of(8));
    context.insert("runs", if design.percentiles.0.is_empty() { "run" } else { "due" });
    context.insert("records", &pipeline.geometry.records);
    context.insert("slot_bits", &design.slot_bits());
    context.insert("what", &design.keys_in_words());
    let integer = if design.signed() { "two's complement" } else { "unsigned" };
    context.insert("key_kind", if design.float { "an IEEE float, in totalOrder" } else { integer });
    context
        .insert("key_range_literals", &[design.key_min, design.key_max()].map(|k| literal(32, k)));
    context
}

/// The core's name in the datasheet's VHDL. It is an extended identifier if VHDL cannot spell it,
/// or would take it for another name there.
fn vhdl_name(design: &Design) -> String {
    let name = &design.name;
    let others = ["sorter", "std_logic", "std_logic_vector"].map(String::from);
    let mut others = design.ports().into_iter().map(|port| port.name).chain(others);
    match vhdl_problem(name).is_some() || others.any(|other| other.eq_ignore_ascii_case(name)) {
        true => format!("\\{name}\\"),
        false => name.clone(),
    }
}

fn port_lines(ports: Vec<Port>) -> Vec<PortLine> {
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
