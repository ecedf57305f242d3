//! The Verilog files. Each template reads its own values, and the name of the core that it is in.

use serde::Serialize;

use super::File;
use super::interface::{Interface, PortLine, port_lines};
use crate::toolkit::plan::{Core, Kernel, Part, Plan, literal};
use crate::toolkit::spec::Spec;
use crate::toolkit::template::{Renderer, Template, template};

#[derive(Serialize)]
struct FileValues<'a> {
    body: &'a str,
    hides_top: bool,
}

#[derive(Serialize)]
struct TopValues<'a> {
    #[serde(flatten)]
    interface: Interface,
    diagram: String,
    header: Vec<&'a String>,
    latency: String,
    reset_work: &'a str,
    flags: &'a str,

    slot_why: &'static str,
    field_lsb: u32,
    field_bits: u32,
    field_why: &'static str,
    padded_bits: u32,
    value_bits: u32,
    signed: bool,
    float: bool,
    descending: bool,
    descending_why: &'static str,
    bin_bits: u32,
    last_bin: u64,
    first_key: String,
    first_key_why: &'static str,

    sizes: String,
    sections: Vec<String>,
}

#[derive(Serialize)]
struct KernelValues<'a> {
    header: &'a [String],
    ports: Vec<PortLine>,
    lanes: u32,
    key_bits: u32,
    payload_bits: u32,
    kernel: &'a Kernel,
    read_cycles: u32,
    sections: Vec<String>,
}

/// Writes the files whose modules start with one name.
pub struct Writer<'a> {
    pub renderer: &'a Renderer,
    pub name: &'a str,
}

impl Writer<'_> {
    /// The modules of `core`, each after those that it uses, and then its top. `flags` give the
    /// design that it is in.
    pub fn core(&self, core: &Core, flags: &str) -> Vec<File> {
        let modules = core.pipeline.0.iter().flat_map(|stage| &stage.modules);
        modules.map(|module| self.module(module)).chain([self.top(core, flags)]).collect()
    }

    /// The same for the kernel of `plan`.
    pub fn kernel(&self, plan: &Plan, kernel: &Kernel) -> Vec<File> {
        let rtl = kernel.rtl(&plan.spec);
        let values = KernelValues {
            header: &rtl.header,
            ports: port_lines(plan.top().ports),
            lanes: plan.spec.lanes,
            key_bits: plan.spec.key_bits,
            payload_bits: plan.spec.payload_bits,
            kernel,
            read_cycles: rtl.read_cycles,
            sections: rtl.sections.iter().map(|section| self.part(section)).collect(),
        };
        let frame = template!("hdl/kernel/kernel.v");
        let sources = rtl.sections.iter().map(|section| section.template).chain([frame]);
        let top = self.file(sources, &self.renderer.render(frame, self.name, &values));
        rtl.modules.iter().map(|module| self.module(module)).chain([top]).collect()
    }

    /// A whole file around `body`, which was rendered from `sources`. It is named for its module.
    pub fn file(&self, sources: impl IntoIterator<Item = Template>, body: &str) -> File {
        let lines = sources.into_iter().flat_map(|source| source.text.lines());
        let code = lines.map(|line| line.split("//").next().unwrap_or_default());
        let mut words =
            code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let values = FileValues { body, hides_top: words.any(|word| word == self.name) };
        let (_, declaration) = body.split_once("\nmodule ").expect("a file holds a module");
        let module = declaration.split([' ', ';']).next().unwrap_or_default();
        File {
            path: format!("rtl/{module}.v"),
            text: self.renderer.render(template!("hdl/top/file.v"), self.name, &values),
        }
    }

    fn part(&self, part: &Part) -> String {
        self.renderer.render(part.template, self.name, &part.values)
    }

    pub fn module(&self, module: &Part) -> File {
        self.file([module.template], &self.part(module))
    }

    /// A frame, and in it each stage's sections.
    fn top(&self, core: &Core, flags: &str) -> File {
        let (spec, stages) = (&core.spec, &core.pipeline.0);
        // The stage that resets the core is last, and declares wires that the rest use.
        let (reset, rest) = stages.split_last().expect("a core has stages");
        let sections: Vec<_> =
            [reset].into_iter().chain(rest).flat_map(|stage| &stage.sections).collect();
        let names = stages.iter().map(|stage| stage.name).filter(|name| !name.is_empty());
        let (field_lsb, field_bits) = spec.key_place();
        let (slot_why, field_why) = match spec.field {
            Some(_) => ("--slot-bits", "--key-field"),
            None if spec.input_payload_bits() > 0 => {
                ("--key-bits and --payload-bits", "--key-bits")
            }
            None => ("--key-bits", "--key-bits"),
        };
        let values = TopValues {
            interface: Interface::of(core),
            diagram: names.collect::<Vec<_>>().join(" -> "),
            header: stages.iter().flat_map(|stage| &stage.header).collect(),
            latency: core.latency.in_words(),
            reset_work: core.reset_work,
            flags,
            slot_why,
            field_lsb,
            field_bits,
            field_why,
            padded_bits: spec.streams()[0].data_bits,
            value_bits: spec.value_bits(),
            signed: spec.signed(),
            float: spec.float,
            descending: spec.descending,
            descending_why: if spec.selects { "--top, and not --bottom" } else { "--descending" },
            bin_bits: spec.bin_bits(),
            last_bin: spec.universe - 1,
            first_key: literal(64, if spec.selects { spec.key_min } else { spec.key_of(0) }),
            first_key_why: match spec {
                Spec { selects: true, .. } => "--key-min",
                Spec { float: true, .. } => "a NaN, with the sign that comes first",
                Spec { descending: true, .. } => "--key-min + --universe - 1",
                _ => "--key-min",
            },
            sizes: self.part(&core.sizes),
            sections: sections.iter().map(|section| self.part(section)).collect(),
        };
        let frame = template!("hdl/top/top.v");
        let sources =
            sections.iter().map(|section| section.template).chain([frame, core.sizes.template]);
        self.file(sources, &align_comments(&self.renderer.render(frame, self.name, &values)))
    }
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
