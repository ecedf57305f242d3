//! Has Yosys put every mutation of a design into one netlist, with a port that selects among them.

use std::path::{Path, PathBuf};
use std::{fmt, fs};

use dialsort::toolkit::cosim::{BuildOptions, Dut};
use dialsort::toolkit::files::{self, File};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::spec::{Port, Top};
use dialsort::toolkit::tool::Tool;

use super::subjects::{ANYWHERE, Sample};

/// The width of the port `mutant`. Its value 0 selects no mutation.
pub const SELECT_BITS: u32 = 16;

/// A RAM stays a cell, as it does on an FPGA, so its pins are mutated and its model is not.
/// `any_ram` only chooses one.
fn is_ram(path: &str) -> bool {
    path.ends_with("_ram.v") && !path.ends_with("_any_ram.v")
}

/// A fault on one bit of one port of one cell.
pub struct Mutation {
    pub number: u32,
    /// The index of the sample that drew it.
    pub sample: usize,
    /// The line that `mutate -list` gave.
    command: String,
}

impl Mutation {
    fn option(&self, name: &str) -> Option<&str> {
        self.command.split(' ').skip_while(|&word| word != name).nth(1)
    }

    pub fn is_on_a_clock(&self) -> bool {
        self.option("-port").is_some_and(|port| port.eq_ignore_ascii_case("clk"))
    }
}

impl fmt::Display for Mutation {
    /// Such as `const0 on D[2], control.beats_reg[2]`. A pin with no named wire gives its cell.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [mode, cell, port, bit] =
            ["-mode", "-cell", "-port", "-portbit"].map(|name| self.option(name).unwrap());
        write!(f, "{mode} on {port}[{bit}], ")?;
        match self.option("-wire").zip(self.option("-wirebit")) {
            Some((wire, bit)) => write!(f, "{wire}[{bit}]"),
            None => write!(f, "{}", cell.replace("$flatten", "").replace('\\', "")),
        }
    }
}

pub struct Mutants {
    pub design: Plan,
    /// Holds the RTL, and `mutants.il`, whose top module is `mutants`.
    pub dir: PathBuf,
    pub mutations: Vec<Mutation>,
}

impl Mutants {
    pub fn new(design: Plan, dir: PathBuf, samples: &[Sample], seed: u32) -> Self {
        let (rtl, top) = (files::rtl(&design), design.top().module);
        fs::create_dir_all(dir.join("rtl")).unwrap();
        rtl.iter().for_each(|file| fs::write(dir.join(&file.path), &file.text).unwrap());
        let paths = rtl.iter().map(|file| file.path.as_str());
        let (rams, logic): (Vec<_>, Vec<_>) = paths.partition(|path| is_ram(path));
        let (mut draw, mut apply, mut first) = (String::new(), String::new(), 1);
        for (index, &(place, count)) in samples.iter().enumerate() {
            // Flattening adds the source line of each instance to the cells inside it.
            let cells = if place == ANYWHERE {
                String::new()
            } else {
                format!("a:src=*dialsort_{place}:*")
            };
            draw += &format!(
                "mutate -list {count} -seed {seed} -ctrl mutant {SELECT_BITS} {first} \
                 -o sample{index}.ys {cells}; "
            );
            apply += &format!("script sample{index}.ys; ");
            first += count;
        }
        // A mutation can reach an X, or select two inputs of a parallel multiplexer, which the
        // simulator and the prover would each settle in their own way. So neither is left in.
        // An array that is not in a RAM module becomes flip-flops, which both can take, and a word
        // past its end is undriven.
        yosys(
            &dir,
            &format!(
                "{}read_verilog {}; hierarchy -top {top}; proc -norom; \
                 memory_collect; memory_map; setattr -mod -unset keep_hierarchy; flatten; \
                 opt -purge -mux_undef; wreduce; opt -purge -mux_undef; setundef -undriven -zero; \
                 {draw}{apply}pmuxtree; rename {top} mutants; \
                 select mutants; write_rtlil -selected mutants.il; write_verilog -noattr mutants.v",
                rams.iter().map(|ram| format!("read_verilog -lib {ram}; ")).collect::<String>(),
                logic.join(" ")
            ),
        );
        let mut mutations = Vec::new();
        for (sample, &(place, count)) in samples.iter().enumerate() {
            let list = fs::read_to_string(dir.join(format!("sample{sample}.ys"))).unwrap();
            assert_eq!(list.lines().count(), count, "mutants of {place}, with {}", design.flags());
            for line in list.lines() {
                let number = mutations.len() as u32 + 1;
                mutations.push(Mutation { number, sample, command: line.into() });
            }
        }
        Self { design, dir, mutations }
    }

    /// A core with the design's own ports. Its models run the mutation that is selected when
    /// they start.
    pub fn core(&self) -> Dut {
        let Top { module, ports, .. } = self.design.top();
        let links: String = ports.iter().map(|port| format!(".{0}({0}), ", port.name)).collect();
        let top = format!(
            "module {module} ({});\n\
             reg [{SELECT_BITS}-1:0] selection [0:0];\n\
             initial $readmemh({:?}, selection);\n\
             mutants core ({links}.mutant(selection[0]));\n\
             endmodule\n",
            declarations(&ports),
            self.selection(),
        );
        let read = |path: &str| File {
            path: path.into(),
            text: fs::read_to_string(self.dir.join(path)).unwrap(),
        };
        let mut rtl = files::rtl(&self.design);
        rtl.retain(|file| is_ram(&file.path));
        rtl.extend([read("mutants.v"), File { path: "top.v".into(), text: top }]);
        let options = BuildOptions { kernel: self.design.kernel().is_some(), trace: false };
        testkit::build(&self.design, &rtl, options)
    }

    pub fn select(&self, number: u32) {
        fs::write(self.selection(), format!("{number:x}\n")).unwrap();
    }

    fn selection(&self) -> PathBuf {
        self.dir.join("selection.hex")
    }
}

pub fn declarations(ports: &[Port]) -> String {
    let declaration = |port: &Port| {
        let direction = if port.input { "input" } else { "output" };
        format!("{direction} wire [{}:0] {}", port.bits - 1, port.name)
    };
    ports.iter().map(declaration).collect::<Vec<_>>().join(", ")
}

pub fn yosys(dir: &Path, script: &str) {
    let result = Tool::new("yosys", "yosys").run(dir, ["-q", "-p", script]);
    result.unwrap_or_else(|error| panic!("{error}"));
}
