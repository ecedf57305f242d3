//! The projected area against Yosys, in every family that it has a flow for, for docs/estimate.md.

use std::env;

use dialsort::toolkit::board::{Family, Resources};
use dialsort::toolkit::options::Options;
use dialsort::toolkit::plan::{Engine, Plan};

use super::{Targets, saved};
use crate::page::{rewrite_table, table};
use testkit::random;
use testkit::{board_of, design, report};

/// No design of this seed was used to fit the projection. After a refit, move on to another.
const SEED: u64 = 3013;

/// Deep RAM, which few small designs have.
const DEEP: &[&str] = &["--universe 1048576", "--lanes 2 --universe 300000 --count-bits 16"];

/// How many designs of each engine are drawn, and their most LUTs, which bounds the time.
fn draw(family: Family) -> (usize, f64) {
    if family == Family::UltraScalePlus { (8, 4000.0) } else { (3, 1500.0) }
}

/// The greatest error in LUTs, flip-flops, RAM blocks and URAM. The terms for LUTs are fitted to
/// AMD's, and only scaled for the others.
fn tolerances(family: Family) -> [f64; 4] {
    if family.is_amd() { [0.2, 0.2, 0.1, 0.1] } else { [0.4, 0.25, 0.1, 0.1] }
}

pub fn run(targets: &mut Targets) {
    let seed = env::var("SEED").map_or(SEED, |seed| seed.parse().expect("SEED is a number"));
    let mut groups = Vec::new();
    for family in Family::all().filter(|family| family.has_own_flow()) {
        for engine in ["histogram", "records", "selection", "readout"] {
            groups.push((family, engine, drawn(seed, family, engine)));
        }
        if family.is_amd() {
            groups.push((family, "`--frame-keys`", chosen(seed, family)));
        }
        if family == Family::UltraScalePlus {
            let small = random::kernels(seed).filter(|design| design.resources.luts <= 8000.0);
            groups.push((family, "kernel for records", small.take(4).collect()));
            groups.push((family, "deep RAM", DEEP.iter().map(|flags| design(flags)).collect()));
        }
    }
    let rows = groups.into_iter().map(|(family, name, designs)| {
        let errors: Vec<_> =
            designs.iter().filter_map(|design| errors(design, family, targets)).collect();
        let span = |column: usize| {
            let each = errors.iter().map(|errors| 100.0 * errors[column]);
            let (low, high) =
                (each.clone().fold(f64::MAX, f64::min), each.fold(f64::MIN, f64::max));
            if (low, high) == (0.0, 0.0) {
                "exact".into()
            } else {
                format!("{low:+.0}% to {high:+.0}%")
            }
        };
        format!("`{family}` | {}, {name} | {}", errors.len(), [0, 1, 2, 3].map(span).join(" | "))
    });
    let table = table("Family | Designs | LUTs | Flip-flops | RAM blocks | URAM", rows);
    rewrite_table("docs/estimate.md", "errors", &format!("{table}\nSeed {seed}.\n"));
}

fn drawn(seed: u64, family: Family, engine: &str) -> Vec<Plan> {
    let (count, most_luts) = draw(family);
    let small = |design: &Plan| {
        let own = match design.core().engine {
            Engine::Histogram(_) => "histogram",
            Engine::Records(_) => "records",
            Engine::Selection(_) => "selection",
            Engine::Readout(_) => "readout",
        };
        own == engine
            && design.board.family() == Family::UltraScalePlus
            && design.resources.luts <= most_luts
    };
    match engine {
        "readout" => random::readouts(seed).filter(small).take(count).collect(),
        _ => random::designs(seed).filter(small).take(count).collect(),
    }
}

/// Jobs whose memories are placed, which only AMD's tools can be told.
fn chosen(seed: u64, family: Family) -> Vec<Plan> {
    let (count, most_luts) = draw(family);
    let has_ram = |design: &Plan| !design.core().memories_in_words().is_empty();
    let jobs = random::jobs(seed).filter(|design| design.resources.luts <= most_luts);
    jobs.filter(has_ram).take(count).collect()
}

/// How far over the synthesized amount each resource is projected, as a share of it, if the design
/// fits a board of `family`.
fn errors(design: &Plan, family: Family, targets: &mut Targets) -> Option<[f64; 4]> {
    let label = format!("{} in {family}", design.flags());
    let target = Some(board_of(&family.to_string()));
    let design = Plan::new(&Options { target, ..design.options() }).ok()?;
    let Resources { luts, flip_flops, bram36, uram, .. } = design.resources;
    let area = saved::resources(&label, &design);
    let projected =
        [("/luts", luts), ("/flip_flops", flip_flops), ("/bram36", bram36), ("/uram", uram)];
    let pairs = projected.map(|(key, amount)| format!("{amount} for {}", area.get(key)));
    report(format!("{}: {label}", pairs.join(", ")));
    let errors = projected.map(|(key, amount)| (amount - area.get(key)) / area.get(key).max(1.0));
    for ((key, amount), share) in projected.into_iter().zip(tolerances(family)) {
        // A tool may find that a small RAM has a constant column, and save a block.
        let most = (share * area.get(key)).max(f64::from(amount > area.get(key)));
        targets.at_most(&format!("{label}, error in {key}"), (amount - area.get(key)).abs(), most);
    }
    Some(errors)
}
