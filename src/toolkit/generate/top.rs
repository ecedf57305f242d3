//! The top module: a frame, and in it each stage's section.

use tera::Context;

use crate::toolkit::pipeline::Pipeline;
use crate::toolkit::template::{Renderer, Template, template};

const FRAME: Template = template!("hdl/top/top.v");

/// The constants of the design's engine.
fn sizes(pipeline: &Pipeline) -> Template {
    match pipeline.geometry.records {
        Some(_) => template!("hdl/top/records.top.v"),
        None => template!("hdl/top/histogram.top.v"),
    }
}

/// The templates that the top module is made from.
pub fn sources(pipeline: &Pipeline) -> Vec<Template> {
    pipeline
        .stages
        .iter()
        .flat_map(|stage| stage.section.clone())
        .chain([FRAME, sizes(pipeline)])
        .collect()
}

pub fn render(pipeline: &Pipeline, renderer: &Renderer, context: &Context) -> String {
    let (mut sections, mut from) = (Vec::new(), "");
    for stage in &pipeline.stages {
        let mut context = context.clone();
        context.insert("stage", &stage.parameters);
        context.insert("from", from);
        sections.extend(stage.section.iter().map(|&section| renderer.render(section, &context)));
        if !stage.wires.is_empty() {
            from = stage.wires;
        }
    }
    // Control is the last stage, and declares wires that the rest use.
    sections.rotate_right(1);
    let names = pipeline.stages.iter().map(|stage| stage.name).filter(|name| !name.is_empty());

    let mut context = context.clone();
    context.insert("sizes", &renderer.render(sizes(pipeline), &context));
    context.insert("diagram", &names.collect::<Vec<_>>().join(" -> "));
    context.insert("sections", &sections);
    align_comments(&renderer.render(FRAME, &context))
}

/// Lines up the comments that end the lines of each paragraph, as a person would.
fn align_comments(text: &str) -> String {
    fn split(line: &str) -> Option<(&str, &str)> {
        line.split_once("  // ").filter(|(code, _)| !code.trim().is_empty())
    }
    let paragraph = |lines: &str| -> String {
        let column = lines.lines().filter_map(split).map(|(code, _)| code.len()).max().unwrap_or(0);
        let line = |line| match split(line) {
            Some((code, comment)) => format!("{code:column$}  // {comment}"),
            None => line.to_owned(),
        };
        lines.split_inclusive('\n').map(line).collect()
    };
    text.split_inclusive("\n\n").map(paragraph).collect()
}
