//! Area and rate against lanes and universe, and the RAM blocks of banked storage.

use std::fs;

use dialsort::toolkit::files::{self, File};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::plot::{self, Panel};
use dialsort::toolkit::spec::Spec;
use dialsort::toolkit::workload::Distribution::Uniform;

use super::saved::{self, Report};
use super::{PAGE, Targets, frames};
use crate::page::{rewrite_table, table};
use testkit::design;

const DESIGNS: &[&str] = &[
    "--lanes 1",
    "--lanes 4",
    "--lanes 8",
    "--lanes 16",
    "--scan-bins 1",
    "--universe 16",
    "--universe 65536",
    "--universe 65536 --scan-bins 1",
];

struct Point {
    design: Plan,
    area: Report,
    rate: f64,
}

impl Point {
    fn measure(flags: &str) -> Self {
        let design = design(flags);
        let keys = design.spec.universe.max((256 * design.spec.lanes).into());
        let rate = frames::sustained(flags, Uniform, keys);
        Self { area: saved::area(&design), design, rate }
    }

    fn get(&self, pointer: &str) -> f64 {
        self.area.get(pointer)
    }

    fn is_narrowed(&self) -> bool {
        self.design.flags().contains("--scan-bins")
    }

    fn label(&self) -> String {
        let (Spec { lanes, universe, .. }, storage) =
            (&self.design.spec, self.design.core().engine.storage());
        let scan = if self.is_narrowed() { ", `--scan-bins 1`" } else { "" };
        format!("{lanes} x {universe} `{storage}`{scan}")
    }
}

/// The RAM blocks of a lone memory of 32-bit words.
fn ram_blocks(depth: u32, style: &str) -> f64 {
    let ram = files::rtl(&design("")).swap_remove(0);
    let text = ram.text.replace("DEPTH = 1024", &format!("DEPTH = {depth}"));
    let text = text.replace("STYLE = \"block\"", &format!("STYLE = \"{style}\""));
    let area = saved::area_of("a lone RAM", &[File { text, ..ram }], "dialsort_ram");
    area.get("/bram36") + area.get("/uram")
}

fn draw(points: &[Point]) -> String {
    let panel = |by_lanes: bool, title: &str, y_label: &str, y: &dyn Fn(&Point) -> f64| {
        let auto = points.iter().filter(|p| !p.is_narrowed());
        let mut line: Vec<_> = auto
            .filter(|p| {
                if by_lanes { p.design.spec.universe == 1024 } else { p.design.spec.lanes == 16 }
            })
            .map(|p| {
                (
                    if by_lanes {
                        p.design.spec.lanes.into()
                    } else {
                        p.design.spec.universe as f64
                    },
                    y(p),
                )
            })
            .collect();
        line.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (fixed, x_label, x_base) =
            if by_lanes { ("U = 1024", "lanes", 2.0) } else { ("16 lanes", "universe", 16.0) };
        Panel {
            title: format!("{title}, {fixed}"),
            x_label: x_label.into(),
            y_label: y_label.into(),
            x_base,
            series: vec![(y_label.into(), line)],
        }
    };
    let area = [true, false].map(|by| panel(by, "Area (synthesized)", "LUTs", &|p| p.get("/luts")));
    let rate =
        [true, false].map(|by| panel(by, "Throughput (simulated)", "keys a clock", &|p| p.rate));
    plot::svg(&area.into_iter().chain(rate).collect::<Vec<_>>(), 2)
}

pub fn run(targets: &mut Targets) {
    let points: Vec<_> = DESIGNS.iter().map(|flags| Point::measure(flags)).collect();

    // A plain memory, and one buffer of 16 banks.
    let blocks = |style| (ram_blocks(65_536, style), 16.0 * ram_blocks(4096, style));
    let (bram, uram) = (blocks("block"), blocks("ultra"));
    let rows = [("BRAM36", bram), ("URAM", uram)]
        .map(|(kind, (plain, banks))| format!("{kind} | {plain} | {banks} | {:.2}", banks / plain));
    rewrite_table(PAGE, "RAM", &table("Blocks | One 65,536 x 32 memory | 16 banks | Ratio", rows));

    let columns = ["/luts", "/flip_flops", "/bram36", "/uram", "/deepest_path/lut_levels"];
    let areas = points.iter().map(|point| {
        let cells = columns.map(|column| point.get(column).to_string()).join(" | ");
        let share = 100.0 * point.get("/luts") / point.design.board.luts as f64;
        let fan_out = point.get("/highest_fan_out/loads");
        format!("{} | {:.2} | {cells} | {fan_out} | {share:.2}%", point.label(), point.rate)
    });
    let header = "Design | Keys a clock | LUTs | Flip-flops | BRAM36 | URAM | LUT levels | \
                  Top fan-out | LUTs of a U50";
    let method =
        format!("{}, `{}`.", points[0].area.text("/tool"), points[0].area.text("/command"));
    rewrite_table(PAGE, "synthesized", &format!("{}\n{method}\n", table(header, areas)));
    fs::write(crate::root().join("docs/performance.svg"), draw(&points)).unwrap();

    let banked = saved::area(&design("--universe 65536 --scan-bins 1"));
    targets.at_most("banked, LUTs", banked.get("/luts"), 20_000.0);
    targets.at_most("banked, URAM", banked.get("/uram"), 2.0 * uram.1);
    targets.at_most("banked, BRAM36", banked.get("/bram36"), 0.0);
    targets.at_most("a buffer of banks in BRAM36", bram.1, 1.25 * bram.0);
    // In URAM that ratio is out of reach, for the reason that the page gives.
    targets.at_most("a buffer of banks in URAM", uram.1, 16.0);
    for point in &points {
        targets.shallow(&point.label(), &point.area);
    }
}
