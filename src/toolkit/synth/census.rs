//! Synthesis for the families other than AMD's, whose cells are counted and not timed.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Error;
use super::netlist::Netlists;
use super::workspace::Workspace;
use crate::toolkit::board::Resources;
use crate::toolkit::files;
use crate::toolkit::plan::Plan;
use crate::toolkit::tool::Tool;

/// What a design takes. `bram36` counts the family's own RAM blocks.
#[derive(Clone, Debug, Serialize)]
pub struct Census {
    /// The tool's name and version.
    pub tool: String,
    pub command: &'static str,
    #[serde(flatten)]
    pub resources: Resources,
    /// The number of each kind of cell.
    pub cells: BTreeMap<String, u32>,
}

/// The LUTs, flip-flops and RAM blocks in a cell.
fn weight(kind: &str) -> (u32, u32, u32) {
    let any = |starts: &[&str]| starts.iter().any(|start| kind.starts_with(start));
    match kind {
        "SB_RAM40_4K" | "DP16KD" | "PDPW16KD" | "CC_BRAM_20K" | "EFX_RAM_5K" | "MISTRAL_M10K" => {
            (0, 0, 1)
        }
        "SP" | "SPX9" | "SDP" | "SDPX9" | "SDPB" | "SDPX9B" | "DP" | "DPX9" | "DPB" | "DPX9B" => {
            (0, 0, 1)
        }
        "CC_BRAM_40K" => (0, 0, 2),
        "CCU2C" | "CC_MX4" => (2, 0, 0),
        "ALU" | "EFX_ADD" | "CC_ADDF" | "MISTRAL_MLAB" | "MISTRAL_NOT" => (1, 0, 0),
        _ if any(&["TRELLIS_DPR16X4", "RAM16S"]) => (6, 0, 0),
        _ if any(&["SB_LUT", "LUT", "CC_LUT", "CC_L2T", "CC_MX", "EFX_LUT", "MISTRAL_ALUT"]) => {
            (1, 0, 0)
        }
        _ if kind.contains("DFF") || kind.ends_with("_FF") => (0, 1, 0),
        _ => (0, 0, 0),
    }
}

/// Synthesizes `design` for its board's family.
pub fn census(design: &Plan) -> Result<Census, Error> {
    let (rtl, top, command) =
        (files::rtl(design), &design.top().module, design.board.family().yosys());
    let workspace = Workspace::with(&rtl)?;
    let script = format!(
        "{command} -top {top} -run :check; blackbox =A:whitebox; \
         setattr -mod -unset keep_hierarchy; flatten; hierarchy -purge_lib; write_json netlist.json"
    );
    workspace.yosys(&Tool::yosys(), &rtl, &script)?;
    let netlists: Netlists = workspace.read_json("netlist.json")?;

    let (mut resources, mut cells) = (Resources::default(), BTreeMap::new());
    for cell in netlists.module(top)?.cells.values() {
        let (luts, flip_flops, blocks) = weight(&cell.kind);
        resources =
            resources + Resources { bram36: blocks.into(), ..Resources::logic(luts, flip_flops) };
        *cells.entry(cell.kind.clone()).or_default() += 1;
    }
    Ok(Census { tool: netlists.tool(), command, resources, cells })
}
