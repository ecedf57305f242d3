//! The projected area against Yosys, for docs/estimate.md.

use std::env;

use dialsort::toolkit::design::{Design, Family, Resources};

use super::{Targets, saved};
use crate::cores::{design, report};
use crate::page::{rewrite_table, table};
use crate::random;

/// No design of this seed was used to fit the projection. After a refit, move on to another.
const SEED: u64 = 1404;

/// How many designs of each engine are drawn, and the most LUTs, which bounds the time.
const DRAWN: usize = 8;
const MOST_LUTS: f64 = 4000.0;

/// Deep RAM, which few small designs have.
const DEEP: &[&str] = &["--universe 1048576", "--lanes 2 --universe 300000 --count-bits 16"];

const TOLERANCE: f64 = 0.2;

pub fn run(targets: &mut Targets) {
    let seed = env::var("SEED").map_or(SEED, |seed| seed.parse().expect("SEED is a number"));
    let drawn = |records: bool| {
        let suits = move |design: &Design| {
            design.max_frame.is_some() == records
                && design.board.family() == Family::UltraScalePlus
                && design.pipeline().resources().luts <= MOST_LUTS
        };
        random::designs(seed).filter(suits).take(DRAWN).collect::<Vec<_>>()
    };
    let deep = DEEP.iter().map(|flags| design(flags)).collect();
    let groups =
        [("Histogram, random", drawn(false)), ("Records, random", drawn(true)), ("Deep RAM", deep)];
    let rows = groups.map(|(name, designs)| {
        let errors: Vec<_> = designs.iter().map(|design| errors(design, targets)).collect();
        let span = |column: usize| {
            let each = errors.iter().map(|errors| 100.0 * errors[column]);
            let (low, high) =
                (each.clone().fold(f64::MAX, f64::min), each.fold(f64::MIN, f64::max));
            format!("{low:+.0}% to {high:+.0}%")
        };
        format!("{name} | {} | {}", designs.len(), [0, 1, 2, 3].map(span).join(" | "))
    });
    let table = table("Designs | How many | LUTs | Flip-flops | BRAM36 | URAM", rows);
    rewrite_table("docs/estimate.md", "errors", &format!("{table}\nSeed {seed}.\n"));
}

/// How far over the synthesized amount each resource is projected, as a share of it.
fn errors(design: &Design, targets: &mut Targets) -> [f64; 4] {
    let Resources { luts, flip_flops, bram36, uram } = design.pipeline().resources();
    let area = saved::area(design);
    let projected =
        [("/luts", luts), ("/flip_flops", flip_flops), ("/bram36", bram36), ("/uram", uram)];
    report(projected.map(|(key, amount)| format!("{amount} for {}", area.get(key))).join(", "));
    projected.map(|(key, amount)| {
        let error = (amount - area.get(key)) / area.get(key).max(1.0);
        targets.at_most(&format!("{}, error in {key}", design.flags()), error.abs(), TOLERANCE);
        error
    })
}
