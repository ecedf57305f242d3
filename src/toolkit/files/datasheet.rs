//! The datasheet: of a core, or of a kernel for records, whose cores are of no use alone.

use serde::Serialize;

use super::interface::{Interface, PortLine, port_lines};
use super::scripts::{Scripts, Target};
use crate::toolkit::board::Family;
use crate::toolkit::plan::{Plan, Spacing};
use crate::toolkit::spec::{Top, UNCUT, vhdl_problem};
use crate::toolkit::template::{Renderer, template};
use crate::toolkit::text::plural;

#[derive(Serialize)]
struct Datasheet<'a> {
    #[serde(flatten)]
    interface: Interface,
    #[serde(flatten)]
    target: Target<'a>,
    flags: String,
    facts: Vec<(&'static str, String)>,
    longest_run: String,
    target_in_words: String,
    channels: u32,
    rules: Vec<&'a String>,
    timing: Vec<&'a (&'static str, String)>,
    spacing: Option<String>,

    /// With `--axi-lite`, the sections on the registers and the drivers.
    software: Option<String>,
    /// A kernel's table of them.
    registers: Option<String>,
    instance: String,
    next: String,
}

#[derive(Serialize)]
struct Instance {
    vhdl_name: String,
    module: String,
    ports: Vec<PortLine>,
}

pub fn text(plan: &Plan, scripts: &Scripts, renderer: &Renderer) -> String {
    let (core, stages, name) = (plan.core(), &plan.core().pipeline.0, &plan.spec.name);
    let (page, spec) = match plan.spec.is_radix_kernel() {
        true => (template!("templates/datasheet/radix.md"), &plan.spec),
        false => (template!("templates/datasheet/core.md"), &core.spec),
    };
    let top = plan.described();
    let part = |template| renderer.render(template, name, scripts);
    let instance =
        Instance { vhdl_name: vhdl_name(&top), module: top.module, ports: port_lines(top.ports) };
    let instance = renderer.render(template!("templates/datasheet/instance.md"), name, &instance);
    let lines = |text: String| text.trim_end().to_owned();
    let sheet = Datasheet {
        interface: Interface::with(core, spec),
        target: Target::of(plan),
        flags: plan.flags(),
        facts: facts(plan),
        longest_run: match core.run_beats {
            UNCUT => "a frame of any length".into(),
            beats => plural(beats, "beat"),
        },
        target_in_words: target_in_words(plan),
        channels: plan.spec.channels(),
        rules: stages.iter().flat_map(|stage| &stage.rules).collect(),
        timing: stages.iter().flat_map(|stage| &stage.timing).collect(),
        spacing: core.spacing.map(Spacing::in_words),
        software: plan.spec.axi_lite.then(|| part(template!("templates/datasheet/software.md"))),
        registers: plan
            .kernel()
            .map(|_| lines(part(template!("templates/datasheet/registers.md")))),
        instance: lines(instance),
        next: lines(part(template!("templates/datasheet/next.md"))),
    };
    renderer.render(page, name, &sheet)
}

fn facts(plan: &Plan) -> Vec<(&'static str, String)> {
    let mut facts =
        plan.radix().map_or_else(|| plan.core().facts(), |radix| radix.facts(plan.core()));
    let memories = plan.core().memories_in_words();
    facts.extend((!memories.is_empty()).then_some(("RAM", memories)));
    facts.extend(plan.choice.as_ref().map(|choice| ("Rate", choice.rate_in_words())));
    facts
}

fn target_in_words(plan: &Plan) -> String {
    let (board, family) = (&plan.board, plan.board.family());
    let part = match family {
        Family::Generic => String::new(),
        _ => format!(" (`{}`, family {family})", board.part),
    };
    let flow = if family.is_amd() { "Vivado run" } else { "own place and route" };
    format!(
        "{}{part}, constrained to {} MHz; only your {flow} can confirm that clock",
        board.title_in_markdown(),
        plan.spec.clock_mhz
    )
}

/// The module's name in the datasheet's VHDL. It is an extended identifier if VHDL cannot spell it,
/// or would take it for another name there.
fn vhdl_name(top: &Top) -> String {
    let name = &top.module;
    let others = ["sorter", "std_logic", "std_logic_vector"].map(String::from);
    let mut others = top.ports.iter().map(|port| port.name.clone()).chain(others);
    match vhdl_problem(name).is_some() || others.any(|other| other.eq_ignore_ascii_case(name)) {
        true => format!("\\{name}\\"),
        false => name.clone(),
    }
}
