//! Synthesis for AMD's families with Yosys.

use serde::Serialize;

use super::Error;
use super::cells::Primitive;
use super::netlist::Netlists;
use super::paths::{FanOut, Graph, LogicPath};
use super::workspace::Workspace;
use crate::toolkit::board::{Family, Resources};
use crate::toolkit::files::{self, File};
use crate::toolkit::plan::Plan;
use crate::toolkit::tool::Tool;

/// What a design takes, and how deep its logic is.
#[derive(Clone, Debug, Serialize)]
pub struct Area {
    /// The tool's name and version.
    pub tool: String,
    pub command: &'static str,
    /// `luts` includes inverters, and the two kinds below.
    #[serde(flatten)]
    pub resources: Resources,
    pub ram_luts: u32,
    pub shift_luts: u32,
    /// The path with the most LUT levels.
    pub deepest_path: LogicPath,
    /// The path with the most carry chains and RAM reads.
    pub heaviest_path: LogicPath,
    pub highest_fan_out: FanOut,
}

/// Synthesizes the design's outermost module.
pub fn synthesize(design: &Plan) -> Result<Area, Error> {
    let rtl = files::rtl(design);
    measure(&Workspace::with(&rtl)?, &rtl, &design.top().module, design.board.family(), "")
}

/// Synthesizes any RTL whose clock is its first port to end in `clk`.
pub fn area_of(rtl: &[File], top: &str) -> Result<Area, Error> {
    measure(&Workspace::with(rtl)?, rtl, top, Family::UltraScalePlus, "")
}

/// The area, and also the netlist with Yosys's models of its primitives. Those of block RAM and
/// URAM are empty.
pub fn gates(design: &Plan) -> Result<(Area, Vec<File>), Error> {
    let rtl = files::rtl(design);
    let workspace = Workspace::with(&rtl)?;
    // Single-bit nets keep a simulator from seeing loops through a vector.
    let write = "splitnets; opt_clean -purge; rename -hide; write_verilog -noattr netlist.v; \
                 write_file cells.v +/xilinx/cells_sim.v";
    let area = measure(&workspace, &rtl, &design.spec.name, design.board.family(), write)?;
    let gates = ["cells.v", "netlist.v"]
        .map(|path| Ok(File { path: path.into(), text: workspace.read(path)? }));
    Ok((area, gates.into_iter().collect::<Result<_, Error>>()?))
}

/// Synthesizes `rtl`, and then runs the commands in `afterwards`.
fn measure(
    workspace: &Workspace,
    rtl: &[File],
    top: &str,
    family: Family,
    afterwards: &str,
) -> Result<Area, Error> {
    let command = family.yosys();
    // The flow's last step only renames and checks cells, and is the slowest on a large core.
    let script = format!(
        "{command} -top {top} -run :check; blackbox =A:whitebox; \
         setattr -mod -unset keep_hierarchy; flatten; hierarchy -purge_lib; \
         write_json netlist.json; {afterwards}"
    );
    workspace.yosys(&Tool::yosys(), rtl, &script)?;

    let report = |cause| Error::Report { file: "Yosys's netlist".into(), cause };
    let netlists: Netlists = workspace.read_json("netlist.json")?;
    let netlist = netlists.module(top)?;
    let graph = Graph::new(netlist).map_err(|kind| report(format!("it has a {kind} cell")))?;

    let (mut resources, mut ram_luts, mut shift_luts) = (Resources::default(), 0, 0);
    for primitive in graph.primitives() {
        match primitive {
            Primitive::Lut => resources.luts += 1.0,
            Primitive::LutRam(luts) => ram_luts += luts,
            Primitive::Shift => shift_luts += 1,
            Primitive::FlipFlop => resources.flip_flops += 1.0,
            Primitive::Bram(halves) => resources.bram36 += f64::from(halves) / 2.0,
            Primitive::Uram => resources.uram += 1.0,
            Primitive::WideMux | Primitive::Carry => {}
        }
    }
    resources.luts += f64::from(ram_luts + shift_luts);
    let clock = netlist.ports.keys().find(|name| name.ends_with("clk")).map_or("", |name| name);
    Ok(Area {
        tool: netlists.tool(),
        command,
        resources,
        ram_luts,
        shift_luts,
        deepest_path: graph.deepest(),
        heaviest_path: graph.heaviest(),
        highest_fan_out: graph.highest_fan_out(clock),
    })
}
