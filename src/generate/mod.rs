//! Turns a design into the files of its folder.

mod context;
mod kernel;
mod summary;
mod vectors;

use tera::Context;

use crate::design::{Design, Output, Storage};
use crate::template::{Renderer, Template, template};

pub use summary::summary;

/// A generated file. `path` is relative to the design's folder, with `/` between its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub path: String,
    pub text: String,
}

/// The template of a module, and what its name adds to the design's.
macro_rules! module {
    ($name:literal) => {
        (concat!("_", $name), template!("hdl/", $name, ".v"))
    };
}

/// The modules of `design`, each after those that it uses.
fn modules(design: &Design) -> Vec<(&'static str, Template)> {
    let geometry = design.geometry();
    let [registers, replicated, banked] = Storage::ALL.map(|storage| storage == design.storage);
    let keys = design.output == Output::Keys;
    [
        (true, module!("ram")),
        (true, module!("delay")),
        (true, module!("fifo")),
        (true, module!("tree")),
        (true, module!("buffers")),
        (true, module!("control")),
        (true, module!("lanes")),
        (geometry.crn_levels > 0, module!("crn_node")),
        (geometry.crn_levels > 0, module!("crn")),
        (true, module!("bitmap")),
        (true, module!("occupancy")),
        (true, module!("walker")),
        (true, module!("scanner")),
        (registers, module!("register_row")),
        (registers, module!("registers")),
        (!registers, module!("counters")),
        (replicated, module!("replicated")),
        (banked, module!("merger")),
        (banked, module!("butterfly")),
        (banked, module!("banked")),
        (design.queries, module!("queries")),
        (true, module!("pairs")),
        (geometry.divider, module!("divider")),
        (keys, module!("planner")),
        (keys, module!("repeater")),
        (keys, module!("packer")),
        (!keys, module!("reporter")),
        (true, ("", template!("hdl/top.v"))),
        (design.kernel, module!("kernel_control")),
        (design.kernel, module!("kernel_run")),
        (design.kernel, module!("kernel_issuer")),
        (design.kernel, module!("kernel_reader")),
        (design.kernel && !keys, module!("kernel_gather")),
        (design.kernel, module!("kernel_tally")),
        (design.kernel, module!("kernel_writer")),
        (design.kernel, module!("kernel")),
    ]
    .into_iter()
    .filter_map(|(used, module)| used.then_some(module))
    .collect()
}

/// The Verilog of `design`, in compile order.
pub fn rtl(design: &Design) -> Vec<File> {
    let context = context::of(design);
    let renderer = Renderer::new();
    modules(design)
        .into_iter()
        .map(|(suffix, template)| {
            let text = verilog(design, &renderer, template, &context);
            File { path: format!("rtl/{}{suffix}.v", design.name), text }
        })
        .collect()
}

/// A whole Verilog file, with the module of `template` in it.
fn verilog(design: &Design, renderer: &Renderer, template: Template, context: &Context) -> String {
    let code = template.text.lines().map(|line| line.split("//").next().unwrap_or_default());
    let mut words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let mut file = Context::new();
    file.insert("body", &renderer.render(template, context));
    file.insert("hides_top", &words.any(|word| word == design.name));
    renderer.render(template!("hdl/file.v"), &file)
}

/// Every file of the design's folder.
pub fn files(design: &Design) -> Vec<File> {
    let name = &design.name;
    let mut files = rtl(design);
    let paths: Vec<_> = files.iter().map(|file| file.path.clone()).collect();
    files.push(File { path: format!("{name}.f"), text: paths.join("\n") + "\n" });

    let mut context = context::of(design);
    context.insert("vectors", &vectors::of(design));
    context.insert("rtl_files", &paths);
    let renderer = Renderer::new();
    let text = verilog(design, &renderer, template!("sim/testbench.v"), &context);
    files.push(File { path: format!("sim/{name}_tb.v"), text });
    let mut others = vec![
        ("DATASHEET.md".into(), template!("hdl/datasheet.md")),
        ("Makefile".into(), template!("constraints/flows.mk")),
        (format!("{name}.core"), template!("constraints/fusesoc.yaml")),
        (format!("vivado/{name}.xdc"), template!("constraints/vivado/core.xdc")),
        ("vivado/design.tcl".into(), template!("constraints/vivado/design.tcl")),
        ("vivado/implement.tcl".into(), template!("constraints/vivado/implement.tcl")),
        ("vivado/package_ip.tcl".into(), template!("constraints/vivado/package_ip.tcl")),
    ];
    if design.kernel {
        others.extend([
            ("vitis/package_xo.tcl".into(), template!("constraints/vitis/package_xo.tcl")),
            ("vitis/link.cfg".into(), template!("constraints/vitis/link.cfg")),
            ("host/kernel.h".into(), template!("constraints/vitis/kernel.h")),
            ("host/main.cpp".into(), template!("constraints/vitis/host.cpp")),
        ]);
    }
    let render = |(path, template)| File { path, text: renderer.render(template, &context) };
    files.extend(others.into_iter().map(render));
    files
}
