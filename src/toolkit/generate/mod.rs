//! Turns a design into the files of its folder.

mod context;
mod summary;
mod top;
mod vectors;

use tera::Context;

use crate::toolkit::design::Design;
use crate::toolkit::pipeline::Module;
use crate::toolkit::template::{Renderer, Template, template};

pub use summary::summary;

/// A generated file. `path` is relative to the design's folder, with `/` between its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub path: String,
    pub text: String,
}

/// The Verilog of `design`, in compile order.
pub fn rtl(design: &Design) -> Vec<File> {
    let pipeline = design.pipeline();
    let (mut context, renderer) = (context::of(&pipeline), Renderer::new());
    let channels = pipeline.wrapper.as_ref().map_or(&[][..], |wrapper| &wrapper.section);
    if let Some(wrapper) = &pipeline.wrapper {
        context.insert("stage", &wrapper.parameters);
        context.insert("kernel_header", &wrapper.header);
        let sections = channels.iter().map(|&section| renderer.render(section, &context));
        context.insert("sections", &Vec::from_iter(sections));
    }
    let file = |suffix: &str, sources: &[Template], body: String| File {
        path: format!("rtl/{}{suffix}.v", design.name),
        text: verilog(design, &renderer, sources, &body),
    };
    let module = |&Module { suffix, template }: &Module| {
        let sources: Vec<_> =
            channels.iter().copied().filter(|_| suffix == "_kernel").chain([template]).collect();
        file(suffix, &sources, renderer.render(template, &context))
    };
    let mut files: Vec<_> = pipeline.modules().iter().map(module).collect();
    files.push(file("", &top::sources(&pipeline), top::render(&pipeline, &renderer, &context)));
    for wrapping in pipeline.wrapper.iter().flat_map(|wrapper| &wrapper.modules).map(module) {
        if !files.contains(&wrapping) {
            files.push(wrapping);
        }
    }
    files
}

/// A whole Verilog file around `body`, which was rendered from `sources`.
fn verilog(design: &Design, renderer: &Renderer, sources: &[Template], body: &str) -> String {
    let lines = sources.iter().flat_map(|source| source.text.lines());
    let code = lines.map(|line| line.split("//").next().unwrap_or_default());
    let mut words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let mut file = Context::new();
    file.insert("body", body);
    file.insert("hides_top", &words.any(|word| word == design.name));
    renderer.render(template!("hdl/top/file.v"), &file)
}

/// Every file of the design's folder.
pub fn files(design: &Design) -> Vec<File> {
    let name = &design.name;
    let mut files = rtl(design);
    let paths: Vec<_> = files.iter().map(|file| file.path.clone()).collect();
    files.push(File { path: format!("{name}.f"), text: paths.join("\n") + "\n" });

    let mut context = context::of(&design.pipeline());
    context.insert("vectors", &vectors::of(design));
    context.insert("rtl_files", &paths);
    let renderer = Renderer::new();
    let bench = template!("sim/testbench.v");
    let text = verilog(design, &renderer, &[bench], &renderer.render(bench, &context));
    files.push(File { path: format!("sim/{name}_tb.v"), text });
    let mut others = vec![
        ("DATASHEET.md".into(), template!("templates/datasheet.md")),
        ("Makefile".into(), template!("templates/Makefile.mk")),
        (format!("{name}.core"), template!("templates/fusesoc.yaml")),
    ];
    match design.board.family().is_amd() {
        true => others.extend([
            (format!("vivado/{name}.xdc"), template!("constraints/vivado/core.xdc")),
            ("vivado/design.tcl".into(), template!("constraints/vivado/design.tcl")),
            ("vivado/implement.tcl".into(), template!("constraints/vivado/implement.tcl")),
            ("vivado/package_ip.tcl".into(), template!("constraints/vivado/package_ip.tcl")),
        ]),
        false => others.push((format!("{name}.sdc"), template!("constraints/generic/core.sdc"))),
    }
    if design.kernel {
        others.extend([
            ("vitis/package_xo.tcl".into(), template!("constraints/vitis/package_xo.tcl")),
            ("vitis/link.cfg".into(), template!("constraints/vitis/link.cfg")),
            ("host/kernel.h".into(), template!("templates/host/kernel.h")),
            ("host/main.cpp".into(), template!("templates/host/main.cpp")),
        ]);
    }
    let render = |(path, template)| File { path, text: renderer.render(template, &context) };
    files.extend(others.into_iter().map(render));
    files
}
