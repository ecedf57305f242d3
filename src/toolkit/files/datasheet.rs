//! The values of the datasheet.

use serde::Serialize;

use super::interface::Interface;
use super::scripts::Target;
use crate::toolkit::plan::{Plan, Spacing};
use crate::toolkit::spec::{Spec, UNCUT, vhdl_problem};
use crate::toolkit::text::plural;

#[derive(Serialize)]
pub struct Datasheet<'a> {
    #[serde(flatten)]
    interface: Interface,
    #[serde(flatten)]
    target: Target<'a>,
    flags: String,
    facts: Vec<(&'static str, String)>,
    longest_run: String,
    board_title: String,
    channels: u32,
    rules: Vec<&'a String>,
    timing: Vec<&'a (&'static str, String)>,
    spacing: Option<String>,
    vhdl_name: String,
    /// With `--axi-lite`, the sections on the registers and the drivers.
    software: Option<String>,
}

impl<'a> Datasheet<'a> {
    pub fn of(plan: &'a Plan, software: Option<String>) -> Self {
        let (core, stages) = (plan.core(), &plan.core().pipeline.0);
        Self {
            interface: Interface::of(core),
            target: Target::of(plan),
            flags: plan.flags(),
            facts: facts(plan),
            longest_run: match core.run_beats {
                UNCUT => "a frame of any length".into(),
                beats => plural(beats, "beat"),
            },
            board_title: plan.board.title_in_markdown(),
            channels: plan.spec.channels(),
            rules: stages.iter().flat_map(|stage| &stage.rules).collect(),
            timing: stages.iter().flat_map(|stage| &stage.timing).collect(),
            spacing: core.spacing.map(Spacing::in_words),
            vhdl_name: vhdl_name(&core.spec),
            software,
        }
    }
}

fn facts(plan: &Plan) -> Vec<(&'static str, String)> {
    let (mut facts, memories) = (plan.core().facts(), plan.core().memories_in_words());
    facts.extend((!memories.is_empty()).then_some(("RAM", memories)));
    facts.extend(plan.choice.as_ref().map(|choice| ("Rate", choice.rate_in_words())));
    facts
}

/// The core's name in the datasheet's VHDL. It is an extended identifier if VHDL cannot spell it,
/// or would take it for another name there.
fn vhdl_name(spec: &Spec) -> String {
    let name = &spec.name;
    let others = ["sorter", "std_logic", "std_logic_vector"].map(String::from);
    let mut others = spec.top().ports.into_iter().map(|port| port.name).chain(others);
    match vhdl_problem(name).is_some() || others.any(|other| other.eq_ignore_ascii_case(name)) {
        true => format!("\\{name}\\"),
        false => name.clone(),
    }
}
