//! `dialsort gen`.

use std::path::{Path, PathBuf};

use clap::Args;

use super::{DesignArgs, Failure, note, print, quote};
use crate::toolkit::board::Family;
use crate::toolkit::options::file;
use crate::toolkit::plan::Plan;
use crate::toolkit::{files, folder};

#[derive(Args)]
pub struct GenArgs {
    /// Folder to write [default: generated/<name>_k<lanes>_u<universe>]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace files that a person wrote or edited
    #[arg(long)]
    force: bool,
    /// Print the design and its files as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    design: DesignArgs,
}

pub fn run(args: &GenArgs) -> Result<(), Failure> {
    let design = args.design.design()?;
    let dir = args.out.clone().unwrap_or_else(|| {
        format!("generated/{}_k{}_u{}", design.spec.name, design.spec.lanes, design.spec.universe)
            .into()
    });
    let files = files::all(&design);

    // A person's own wording of this very design stays, comments and all. `--force` resets it,
    // unless it is the input of this run.
    let saved = dir.join(file::NAME);
    let is_input = args.design.config.as_deref().is_some_and(|path| same_file(path, &saved));
    let spare = (is_input || !args.force) && files::describes(&saved, &design);
    let rules = folder::Rules {
        force: args.force,
        spare_if_edited: if spare { &[file::NAME] } else { &[] },
    };
    let changes = folder::write(&dir, &files, &rules).map_err(Failure::run)?;

    for warning in design.warnings() {
        note(format_args!("warning: {warning}"));
    }
    for path in &changes.removed {
        note(format_args!("removed {path}: this design does not use it"));
    }
    for path in &changes.orphaned {
        note(format_args!("kept {path}: this design does not use it, but it has been edited"));
    }
    for path in &changes.spared {
        note(format_args!("kept your {path}: it describes this design"));
    }
    if args.json {
        let report = serde_json::json!({
            "out": dir.to_string_lossy(),
            "options": design.options(),
            "asked": design.asked,
            "choice": design.choice,
            "ports": design.described().ports,
            "files": files.iter().map(|file| &file.path).collect::<Vec<_>>(),
            "changes": changes,
        });
        return print(format_args!("{report:#}"));
    }
    print(files::summary(&design).trim_end())?;
    print(format_args!("\nWrote {} files to {}", files.len(), dir.display()))?;
    print(next_steps(&dir, &design))
}

fn next_steps(dir: &Path, design: &Plan) -> String {
    let path = |file| quote(&dir.join(file));
    let make = |targets| format!("make -C {} {targets}", quote(dir));
    let mut steps = vec![
        ("read", path("DATASHEET.md")),
        ("simulate", format!("dialsort sim --config {}", path(file::NAME))),
    ];
    if design.spec.axi_lite || design.spec.is_radix_kernel() {
        steps.push(("drive", path("driver")));
    }
    match design.board.family() {
        Family::Generic => steps.push(("synthesize", make("synth FAMILY=ice40"))),
        family if !family.is_amd() => {
            steps.push(("synthesize", make("synth")));
            let knows_part = design.board.open_flow().is_some_and(|flow| !flow.device.is_empty());
            steps.extend(knows_part.then(|| ("route", make("route"))));
        }
        _ => steps.extend([("implement", make("implement")), ("package", make("ip"))]),
    }
    if design.links_in_vitis() {
        steps.push(("link", make("xclbin host")));
    }
    let lines: Vec<_> = steps.iter().map(|(step, how)| format!("  {step:<11}{how}")).collect();
    format!("\nNext:\n{}", lines.join("\n"))
}

fn same_file(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}
