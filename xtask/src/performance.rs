//! Measures every figure of docs/performance.md, rewrites the page's tables and plot, and then
//! checks the targets. `make performance` runs it.

use std::fs;
use std::num::NonZero;

use dialsort::toolkit::design::Design;
use dialsort::toolkit::generate::{self, File};
use dialsort::toolkit::plot::{self, Panel};
use dialsort::toolkit::synth;
use dialsort::toolkit::workload::Distribution;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

use crate::cores::{self, design, report};
use crate::page::{rewrite_table, table};

const PAGE: &str = "docs/performance.md";
const LANES: [u32; 5] = [1, 4, 8, 16, 32];
const UNIVERSES: [u32; 4] = [16, 1024, 65_536, 1 << 20];

/// The report of `dialsort synth`, kept under target/ for as long as the RTL stays the same.
/// Delete target/tmp after changing a tool.
fn synth(design: &Design, routed: bool) -> Value {
    let mut hash = Sha256::new_with_prefix([u8::from(routed)]);
    for file in generate::rtl(design) {
        file.text.lines().for_each(|line| hash.update(line.split("//").next().unwrap().trim()));
    }
    let name: String = hash.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect();
    let saved = crate::scratch().join(format!("synth-{name}.json"));
    if !saved.exists() {
        report(format!("synthesizing {}", design.flags()));
        let seeds = NonZero::new(3).unwrap();
        let routing = routed.then(|| synth::place_and_route(design, seeds, &report).unwrap());
        let area = synth::synthesize(design).unwrap().area;
        fs::write(&saved, json!({"synthesized": area, "routed": routing}).to_string()).unwrap();
    }
    serde_json::from_slice(&fs::read(saved).unwrap()).unwrap()
}

struct Point {
    design: Design,
    area: Value,
    /// Sustained keys a clock, the lower of in and out.
    rate: f64,
}

impl Point {
    fn measure(design: Design, area: &Value) -> Self {
        let keys = u64::from((6400 * design.lanes).max(32 * design.universe));
        let measured = cores::simulate(&cores::core(&design), Distribution::Uniform, keys, 3);
        let rates =
            [measured.sustained_in, measured.sustained_out].map(|r| r.unwrap().keys_per_clock);
        Self { design, area: area["synthesized"].clone(), rate: rates[0].min(rates[1]) }
    }

    fn get(&self, pointer: &str) -> f64 {
        self.area.pointer(pointer).and_then(Value::as_f64).expect(pointer)
    }

    fn label(&self) -> String {
        let Design { lanes, universe, storage, .. } = &self.design;
        format!("{lanes} x {universe} `{storage}`")
    }
}

/// The RAM blocks of a lone memory of 32-bit words.
fn ram_blocks(depth: u32, style: &str) -> f64 {
    let ram = generate::rtl(&design("")).swap_remove(0);
    let text = ram.text.replace("DEPTH = 1024", &format!("DEPTH = {depth}"));
    let text = text.replace("STYLE = \"block\"", &format!("STYLE = \"{style}\""));
    let used = synth::area_of(&[File { text, ..ram }], "dialsort_ram").unwrap().area.resources;
    used.bram36 + used.uram
}

fn draw(points: &[Point]) -> String {
    let panel = |by_lanes: bool, title: &str, y_label: &str, y: &dyn Fn(&Point) -> f64| {
        let auto = points.iter().filter(|p| p.design.storage == p.design.auto_storage());
        let mut line: Vec<_> = auto
            .filter(|p| if by_lanes { p.design.universe == 1024 } else { p.design.lanes == 16 })
            .map(|p| (f64::from(if by_lanes { p.design.lanes } else { p.design.universe }), y(p)))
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

pub fn run() {
    let default = design("");
    let routed = synth(&default, true);
    let mut flags: Vec<_> = LANES.map(|lanes| format!("--lanes {lanes}")).into();
    flags.extend(UNIVERSES.iter().filter(|&&u| u != 1024).map(|u| format!("--universe {u}")));
    flags.push("--universe 256 --storage registers".into());
    let points: Vec<_> = (flags.iter().map(|flags| design(flags)))
        .map(|design| {
            let area = if design == default { routed.clone() } else { synth(&design, false) };
            Point::measure(design, &area)
        })
        .collect();
    let find = |flags| points.iter().find(|point| point.design == design(flags)).unwrap();

    // A plain memory, and one buffer of 16 banks.
    let blocks = |style| (ram_blocks(65_536, style), 16.0 * ram_blocks(4096, style));
    let (bram, uram) = (blocks("block"), blocks("ultra"));
    let rows = [("BRAM36", bram), ("URAM", uram)]
        .map(|(kind, (plain, banks))| format!("{kind} | {plain} | {banks} | {:.2}", banks / plain));
    rewrite_table(PAGE, "RAM", &table("Blocks | One 65,536 x 32 memory | 16 banks | Ratio", rows));

    let rates = points.iter().map(|point| format!("{} | {:.2}", point.label(), point.rate));
    rewrite_table(PAGE, "simulated", &table("Design | Keys a clock", rates));

    let columns = ["/luts", "/flip_flops", "/bram36", "/uram", "/deepest_path/lut_levels"];
    let areas = points.iter().map(|point| {
        let cells = columns.map(|column| point.get(column).to_string()).join(" | ");
        let share = 100.0 * point.get("/luts") / point.design.board.luts as f64;
        format!(
            "{} | {cells} | {} | {share:.2}%",
            point.label(),
            point.get("/highest_fan_out/loads")
        )
    });
    let header =
        "Design | LUTs | Flip-flops | BRAM36 | URAM | LUT levels | Top fan-out | LUTs of a U50";
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let area = &routed["synthesized"];
    let method = format!("{}, `{}`.", text(&area["tool"]), text(&area["command"]));
    rewrite_table(PAGE, "synthesized", &format!("{}\n{method}\n", table(header, areas)));

    let routing = &routed["routed"];
    let mhz = |value: &Value| value.as_f64().unwrap();
    let clocks = [("The default core", "core"), ("A bare registered block RAM", "block_ram")].map(
        |(label, key)| {
            let seeds = routing[key]["seeds_mhz"].as_array().unwrap().iter();
            let seeds: Vec<_> = seeds.map(|seed| format!("{:.1}", mhz(seed))).collect();
            format!("{label} | {:.1} | {}", mhz(&routing[key]["median_mhz"]), seeds.join(", "))
        },
    );
    let path = &routing["core"]["critical_path"];
    let method = format!(
        "{}; {}. The median seed's critical path is {:.1} ns of logic and {:.1} ns of routing,\nfrom `{}` to `{}`.",
        text(&routing["device"]),
        text(&routing["tools"]),
        mhz(&path["logic_ns"]),
        mhz(&path["routing_ns"]),
        text(&path["from"]),
        text(&path["to"])
    );
    rewrite_table(
        PAGE,
        "routed",
        &format!("{}\n{method}\n", table("Design | Median MHz | Seeds", clocks)),
    );

    let clock = mhz(&routing["core"]["median_mhz"]);
    let projections =
        [(clock, "the routed ECP5 clock"), (320.0, "the U50 constraint, unconfirmed")].map(
            |(mhz, what)| format!("{mhz:.0} MHz, {what} | {:.2}", find("").rate * mhz / 1000.0),
        );
    rewrite_table(PAGE, "projected", &table("Clock | Billion keys a second", projections));
    fs::write(crate::root().join("docs/performance.svg"), draw(&points)).unwrap();

    assert!(clock >= 150.0);
    assert!(find("").get("/luts") <= 8700.0 && find("").get("/bram36") <= 36.0);
    let banked = find("--universe 65536");
    assert!(banked.get("/luts") <= 20_000.0);
    assert_eq!((banked.get("/uram"), banked.get("/bram36")), (2.0 * uram.1, 0.0));
    // In URAM the ratio is out of reach, for the reason that the page gives.
    assert!(bram.1 <= 1.25 * bram.0 && uram.1 == 16.0);
    for point in &points {
        let slow = point.get("/heaviest_path/carry_chains") + point.get("/heaviest_path/ram_reads");
        assert!(point.get("/deepest_path/lut_levels") <= 4.0 && slow <= 1.0, "{}", point.label());
    }
}
