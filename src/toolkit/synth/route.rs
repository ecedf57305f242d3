//! Place and route, with Yosys and nextpnr.

use std::collections::HashMap;
use std::num::NonZero;

use serde::{Deserialize, Serialize};

use super::placer::{Placer, fix_ram_blocks};
use super::workspace::Workspace;
use super::{Device, Error};
use crate::toolkit::board::OpenFlow;
use crate::toolkit::files::harness::{self, Harness};
use crate::toolkit::files::{self, File};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::{Port, Top};
use crate::toolkit::threads;

/// The commands and the harness that a routed figure depends on.
pub fn route_method(device: &Device) -> Result<String, Error> {
    let placer = Placer::best(device, &device.router().help()?).in_words();
    Ok([&[&device.flow.mapping, harness::TEMPLATE.text, &placer][..], &device.flags()]
        .concat()
        .join(" "))
}

/// The routed clock of a core, and that of a bare block RAM as the limit.
#[derive(Clone, Debug, Serialize)]
pub struct Routing {
    /// The tools' names and versions.
    pub tools: String,
    pub device: String,
    /// The flags that chose and tuned nextpnr's placer.
    pub placer: String,
    pub core: Routed,
    pub block_ram: Routed,
}

#[derive(Clone, Debug, Serialize)]
pub struct Routed {
    /// The lower middle one, if the seeds are even in number.
    pub median_mhz: f64,
    /// For seeds 1, 2 and so on.
    pub seeds_mhz: Vec<f64>,
    /// Of the median seed.
    pub critical_path: CriticalPath,
}

#[derive(Clone, Debug, Serialize)]
pub struct CriticalPath {
    pub from: String,
    pub to: String,
    pub logic_ns: f64,
    pub routing_ns: f64,
}

/// Routes `design` with each of `seeds` seeds, and tells `progress` of each step.
pub fn place_and_route(
    design: &Plan,
    device: &Device,
    seeds: NonZero<u32>,
    progress: &(dyn Fn(String) + Sync),
) -> Result<Routing, Error> {
    let design = design.on(device.in_place_of(&design.board));
    let usage = design.resources.scarcest(&design.board);
    if usage.share() > 1.0 {
        return Err(Error::TooLarge {
            name: usage.name,
            used: usage.used,
            available: usage.available,
            part: device.board.part.clone(),
        });
    }

    let (yosys, nextpnr) = (device.yosys()?, device.router());
    // Yosys says `Yosys 0.23 (git ...)`, and nextpnr `"name" -- Title (Version nextpnr-0.11.1)`.
    let (synthesizer, router) = (yosys.version("-V")?, nextpnr.version("--version")?);
    let tools = format!(
        "{} and {} {}",
        synthesizer.split(" (").next().unwrap_or_default(),
        device.flow.nextpnr,
        router
            .rsplit(' ')
            .next()
            .unwrap_or_default()
            .trim_start_matches("nextpnr-")
            .trim_end_matches(')')
    );
    let placer = Placer::best(device, &nextpnr.help()?);
    let route = |what: &str, rtl: &[File], top: Top| {
        let family = device.board.family().to_string().to_uppercase();
        progress(format!("synthesizing {what} for {family}"));
        let files = [rtl, &[Harness::around(top).file(&design.spec.name)]].concat();
        let (top, workspace) = (format!("{}_harness", design.spec.name), Workspace::with(&files)?);
        let OpenFlow { mapping, then, .. } = &device.flow;
        let script = format!("{mapping} -top {top}; {then}; write_json net.json");
        workspace.yosys(&yosys, &files, &script)?;
        median(seeds, |seed| {
            let run = route_once(&workspace, device, &top, placer, seed)?;
            progress(format!("routed {what} with seed {seed}: {:.1} MHz", run.0));
            Ok(run)
        })
    };
    // The RAM module's defaults are 1024 x 32, in block RAM.
    let ram_ports = [("clk", 1), ("write", 1), ("write_addr", 10), ("write_data", 32), ("read", 1)]
        .into_iter()
        .chain([("read_addr", 10), ("read_data", 32)])
        .map(|(name, bits)| Port { name: name.into(), input: name != "read_data", bits });
    let module = format!("{}_ram", design.spec.name);
    let ram = Top { module, clock: "clk", reset: "", ports: ram_ports.collect() };
    Ok(Routing {
        tools,
        device: device.name.clone(),
        placer: placer.in_words(),
        block_ram: route("a block RAM", &[files::ram(&design)], ram)?,
        core: route("the design", &files::rtl(&design), design.top())?,
    })
}

/// Runs the seeds, as many at once as there are cores.
fn median(
    seeds: NonZero<u32>,
    run: impl Fn(u32) -> Result<(f64, CriticalPath), Error> + Sync,
) -> Result<Routed, Error> {
    let seeds: Vec<u32> = (1..=seeds.get()).collect();
    let runs = threads::queue(&seeds, |&seed| run(seed));
    let mut runs = runs.into_iter().collect::<Result<Vec<_>, _>>()?;
    let seeds_mhz = runs.iter().map(|run| run.0).collect();
    runs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (median_mhz, critical_path) = runs.swap_remove((runs.len() - 1) / 2);
    Ok(Routed { median_mhz, seeds_mhz, critical_path })
}

/// The parts of nextpnr's report that are used.
#[derive(Deserialize)]
struct Report {
    fmax: HashMap<String, Clock>,
    critical_paths: Vec<Path>,
}

#[derive(Deserialize)]
struct Clock {
    achieved: f64,
}

#[derive(Deserialize)]
struct Path {
    from: String,
    to: String,
    path: Vec<Step>,
}

#[derive(Deserialize)]
struct Step {
    #[serde(rename = "type")]
    kind: String,
    delay: f64,
    net: Option<String>,
    to: Pin,
}

#[derive(Deserialize)]
struct Pin {
    cell: String,
}

fn route_once(
    workspace: &Workspace,
    device: &Device,
    top: &str,
    placer: Placer,
    seed: u32,
) -> Result<(f64, CriticalPath), Error> {
    let run = |args: &[&str]| {
        let seed = ["--seed", &seed.to_string()];
        let all =
            [&device.flags()[..], placer.flags(), &seed, args, &["--timing-allow-fail", "--quiet"]];
        workspace.run(&device.router(), &all.concat())
    };
    let named = |kind: &str| format!("{kind}{seed}.json");
    let (mut input, file) = ("net.json".to_owned(), named("report"));
    if placer == Placer::Static {
        run(&["--json", &input, "--no-route", "--write", &named("placed")])?;
        let mut netlist = workspace.read_json(&input)?;
        fix_ram_blocks(&mut netlist, top, &workspace.read_json(&named("placed"))?);
        input = named("fixed");
        workspace.write(&input, &netlist.to_string())?;
    }
    run(&["--json", &input, "--report", &file])?;

    let report: Report = workspace.read_json(&file)?;
    let clock = report.fmax.values().next();
    let path =
        report.critical_paths.iter().find(|path| path.from == path.to && path.from != "<async>");
    let (Some(clock), Some(Path { path, .. })) = (clock, path) else {
        return Err(Error::Report {
            file: "nextpnr's report".into(),
            cause: "it has no clock".into(),
        });
    };
    let delay = |routing: bool| {
        path.iter().filter(|step| (step.kind == "routing") == routing).map(|step| step.delay).sum()
    };
    let critical_path = CriticalPath {
        from: rtl_name(path.iter().find_map(|step| step.net.as_deref())),
        to: rtl_name(path.last().map(|step| step.to.cell.as_str())),
        logic_ns: delay(false),
        routing_ns: delay(true),
    };
    Ok((clock.achieved, critical_path))
}

/// Yosys names a cell after a nearby signal and the cells between them. This keeps the signal.
fn rtl_name(name: Option<&str>) -> String {
    let name = name.unwrap_or_default().trim_start_matches("dut.");
    let cells =
        ["_TRELLIS", "_CCU2", "_PFUMX", "_L6MUX", "_SB_", "_DFF", "_LUT", "_ALU", "_MUX2", "$"];
    name[..cells.iter().filter_map(|cell| name.find(cell)).min().unwrap_or(name.len())].into()
}
