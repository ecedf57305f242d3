//! Turns a plan into the files of its folder.

mod datasheet;
pub mod harness;
mod interface;
mod play;
mod radix;
mod scripts;
mod software;
mod summary;
mod vectors;
mod verilog;

use std::path::Path;

use serde::Serialize;

pub use summary::summary;

use crate::toolkit::options::file;
use crate::toolkit::plan::{self, Plan, Wrapper};
use crate::toolkit::template::{Renderer, template};
use harness::Harness;
use interface::Interface;
use play::Play;
use scripts::Scripts;
use verilog::Writer;

/// A generated file. `path` is relative to the design's folder, with `/` between its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub path: String,
    pub text: String,
}

#[derive(Serialize)]
struct Testbench<V> {
    #[serde(flatten)]
    interface: Interface,
    vectors: V,
}

/// The Verilog of `plan`, in compile order.
pub fn rtl(plan: &Plan) -> Vec<File> {
    let (renderer, flags) = (&Renderer::new(), plan.flags());
    let cores = plan.cores.iter();
    let cores =
        cores.flat_map(|core| Writer { renderer, name: &core.spec.name }.core(core, &flags));
    let wrapper = match &plan.wrapper {
        Wrapper::None => Vec::new(),
        Wrapper::Kernel(kernel) => Writer { renderer, name: &plan.spec.name }.kernel(plan, kernel),
    };
    // Several stages may use one module.
    let mut files = Vec::<File>::new();
    for file in cores.chain(wrapper) {
        match files.iter().find(|known| known.path == file.path) {
            Some(known) => assert!(*known == file, "two modules are both {}", file.path),
            None => files.push(file),
        }
    }
    files
}

/// The module that each memory of `plan` is, or would be if it had any.
pub fn ram(plan: &Plan) -> File {
    let writer = Writer { renderer: &Renderer::new(), name: &plan.spec.name };
    writer.module(&plan::ram(plan.board.family()))
}

/// Every file of the plan's folder.
pub fn all(plan: &Plan) -> Vec<File> {
    let (name, renderer) = (&plan.spec.name, &Renderer::new());
    let mut files = rtl(plan);
    let paths: Vec<_> = files.iter().map(|file| file.path.clone()).collect();
    files.push(File { path: format!("{name}.f"), text: paths.join("\n") + "\n" });

    files.push(testbench(plan, renderer));

    let values = Scripts::of(plan, &paths);
    files
        .push(File { path: "DATASHEET.md".into(), text: datasheet::text(plan, &values, renderer) });

    let mut scripts = vec![
        ("Makefile".into(), template!("templates/Makefile.mk")),
        (format!("{name}.core"), template!("templates/fusesoc.yaml")),
    ];
    match plan.board.family().is_amd() {
        true => scripts.extend([
            (format!("vivado/{name}.xdc"), template!("constraints/vivado/core.xdc")),
            ("vivado/design.tcl".into(), template!("constraints/vivado/design.tcl")),
            ("vivado/implement.tcl".into(), template!("constraints/vivado/implement.tcl")),
            ("vivado/package_ip.tcl".into(), template!("constraints/vivado/package_ip.tcl")),
        ]),
        false => scripts.push((format!("{name}.sdc"), template!("constraints/generic/core.sdc"))),
    }
    let records = plan.spec.is_radix_kernel();
    if plan.kernel().is_some() {
        scripts.push(("host/kernel.h".into(), template!("templates/host/kernel.h")));
    }
    if plan.links_in_vitis() {
        let main = match records {
            true => template!("templates/host/records.cpp"),
            false => template!("templates/host/keys.cpp"),
        };
        scripts.extend([
            ("vitis/package_xo.tcl".into(), template!("constraints/vitis/package_xo.tcl")),
            ("vitis/link.cfg".into(), template!("constraints/vitis/link.cfg")),
            ("host/card.h".into(), template!("templates/host/card.h")),
            ("host/main.cpp".into(), main),
        ]);
    }
    if records {
        scripts.push((format!("driver/{name}_driver.h"), template!("templates/driver/kernel.h")));
    }
    if plan.spec.axi_lite {
        scripts.extend([
            (format!("driver/{name}_driver.h"), template!("templates/driver/readout.h")),
            (format!("driver/{name}_driver.py"), template!("templates/driver/readout.py.in")),
        ]);
    }
    files.extend(plan.board.open_flow().map(|_| Harness::around(plan.top()).file(name)));
    let render = |(path, template)| File { path, text: renderer.render(template, name, &values) };
    files.extend(scripts.into_iter().map(render));

    // It leaves nothing to a default, since those may change.
    files.push(File { path: file::NAME.into(), text: file::text(&plan.asked, &plan.options()) });
    files
}

fn testbench(plan: &Plan, renderer: &Renderer) -> File {
    let (core, name) = (plan.core(), &plan.spec.name);
    let (streams, bus) = (template!("sim/testbench.v"), template!("sim/bus_testbench.v"));
    let (kernel, interface) = (template!("sim/kernel_testbench.v"), Interface::of(core));
    let (bench, text) = match (radix::Bench::of(plan), Play::of(core)) {
        (Some(values), _) => (kernel, renderer.render(kernel, name, &values)),
        (_, Some(vectors)) => (bus, renderer.render(bus, name, &Testbench { interface, vectors })),
        (None, None) => {
            let values = Testbench { interface, vectors: vectors::of(core) };
            (streams, renderer.render(streams, name, &values))
        }
    };
    File { path: format!("sim/{name}_tb.v"), ..Writer { renderer, name }.file([bench], &text) }
}

/// Whether the options file at `path`, with no flag beside it, gives `plan`.
pub fn describes(path: &Path, plan: &Plan) -> bool {
    let own = path.is_file().then(|| Plan::new(&file::read(path).ok()?).ok()).flatten();
    own.is_some_and(|own| own.options() == plan.options())
}
