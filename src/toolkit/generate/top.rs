//! The top module: a frame, and in it each stage's section.

use tera::Context;

use crate::toolkit::pipeline::{Pipeline, Stage};
use crate::toolkit::template::{Renderer, Template, template};

const FRAME: Template = template!("hdl/top/top.v");

/// The templates that the top module is made from.
pub fn sources(pipeline: &Pipeline) -> Vec<Template> {
    pipeline.stages.iter().filter_map(|stage| stage.section).chain([FRAME]).collect()
}

pub fn render(pipeline: &Pipeline, renderer: &Renderer, context: &Context) -> String {
    let section = |stage: &Stage| {
        let mut context = context.clone();
        context.insert("stage", &stage.parameters);
        Some(renderer.render(stage.section?, &context))
    };
    // Control declares the wires that the rest use, so it goes first.
    let mut stages: Vec<_> = pipeline.stages.iter().collect();
    stages.rotate_right(1);
    let at = |name| stages.iter().position(|stage| stage.name == name).unwrap();
    let (scanner, histogram) = (at("scanner"), at("histogram"));
    stages[scanner..=histogram].rotate_right(1);
    let names = stages.iter().map(|stage| stage.name);
    let names: Vec<_> = names.filter(|name| !["", "queries", "pairs"].contains(name)).collect();

    let mut context = context.clone();
    context.insert("diagram", &names.join(" -> "));
    context.insert("sections", &stages.iter().copied().filter_map(section).collect::<Vec<_>>());
    renderer.render(FRAME, &context)
}
