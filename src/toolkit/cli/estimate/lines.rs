//! What `dialsort estimate` prints for the FPGA.

use super::{EstimateArgs, candidates, time};
use crate::toolkit::estimate::PCIE_GB_S;
use crate::toolkit::estimate::fpga::{Card, Fpga, InMemory, LineRate};
use crate::toolkit::options::{Framing, Output};
use crate::toolkit::plan::{NEAR_LINE_RATE, Plan};
use crate::toolkit::spec::Spec;
use crate::toolkit::text::{keys_a_clock, plural};

pub fn of(args: &EstimateArgs, keys: u64, design: &Plan, fpga: &Fpga) -> Vec<String> {
    let Spec { lanes, universe, clock_mhz, .. } = &design.spec;
    let (board, storage) = (&design.board, design.core().engine.storage());
    let Fpga { cycles, paper, .. } = fpga;
    let stage = |name: &str, cycles: f64, paper: String| {
        let sign = if cycles < 0.0 { "-" } else { "" };
        let time = format!("{sign}{}", time(cycles.abs() / (clock_mhz * 1e6)));
        format!("  {name:<9}{cycles:>12.0} {time:>10}   {paper}")
    };
    let mut lines = Vec::from_iter((cycles.runs > 1).then(|| several_runs(design, keys)));
    lines.extend([
        format!(
            "Projection, not a measurement: {} in a {lanes} x {universe} {storage} core",
            plural(keys, "key")
        ),
        format!("on the {} at {clock_mhz} MHz, a clock that no tool has confirmed\n", board.title),
        format!("  {:<9}{:>12}{:>11}   the paper's projection", "", "cycles", "time"),
        stage("ingest", cycles.ingest, time(paper.ingest_seconds)),
        stage("latency", cycles.latency, format!("{} for the CRN alone", time(paper.crn_seconds))),
        stage("scan", cycles.scan, format!("{} for every bin", time(paper.scan_seconds))),
        stage("output", cycles.output, "not counted".into()),
    ]);
    lines.extend((cycles.overlap.abs() >= 0.5).then(|| {
        let name = if cycles.overlap > 0.0 { "overlap" } else { "waiting" };
        stage(name, -cycles.overlap, "not counted".into())
    }));
    let output = match design.spec.axi_lite {
        true => "Software reads the result in its own time.",
        false => "The scan overlaps the output.",
    };
    lines.extend([
        stage(
            "core",
            cycles.total,
            time(paper.ingest_seconds + paper.crn_seconds + paper.scan_seconds),
        ),
        format!("  {output} The longest part of the core is {}.\n", fpga.dominant_in_core),
        back_to_back(design, fpga),
    ]);
    let no_tready = || format!("  no TREADY     {}", design.core().without_tready(keys));
    lines.extend((design.spec.framing != Framing::Tlast).then(no_tready));
    lines.push(resources(design));
    lines.extend(fpga.instead.as_ref().map(|instead| format!("  instead       {instead}")));
    match (&fpga.memory, &fpga.card) {
        (Some(memory), Some(card)) => lines.extend(card_lines(args, keys, memory, card)),
        (memory, _) => lines.extend(memory.as_ref().and_then(kernel_line)),
    }
    lines.extend(fpga.memory.as_ref().and_then(|memory| too_many(design, memory)));
    lines.extend(fpga.choice.iter().flat_map(|choice| candidates::table(design, choice)));
    lines
}

pub fn resources(design: &Plan) -> String {
    let usage = design.resources.usage(&design.board).into_iter().filter(|usage| usage.used > 0.0);
    let area: Vec<_> =
        usage.map(|u| format!("{} {} ({:.1}%)", u.used, u.name, 100.0 * u.share())).collect();
    format!("  resources     about {}", area.join(", "))
}

pub fn round_gb_s(gb_s: f64) -> f64 {
    (gb_s * 10.0).round() / 10.0
}

/// What comes before any figure for a frame that is cut.
fn several_runs(design: &Plan, keys: u64) -> String {
    let merge = match design.spec.output {
        Output::Keys => "which you must merge",
        _ => "each with a result of its own",
    };
    let advice = design.flags_for_one_run(keys);
    format!(
        "The result is {} separate sorted runs, {merge}: a run holds {}.\n{}.\n",
        design.core().runs(keys),
        plural(design.core().run_keys(), "key"),
        advice.map_or("No run of this core can be made so long".into(), |flags| {
            format!("For one run, use {flags}")
        })
    )
}

fn card_lines(args: &EstimateArgs, keys: u64, memory: &InMemory, card: &Card) -> Vec<String> {
    let rate = |seconds: f64| format!("{:.0} million keys a second", keys as f64 / seconds / 1e6);
    let bound = |name: &str, seconds: f64, gb_s: f64| {
        format!("  {name:<14}{} at {} GB/s, in and then out", time(seconds), round_gb_s(gb_s))
    };
    let gb_s = memory
        .kernel
        .map_or(args.hbm_gb_s, |kernel| kernel.channel_gb_s * f64::from(kernel.channels));
    let mut lines = vec![
        bound("HBM bound", card.hbm_seconds, gb_s),
        bound("PCIe bound", card.pcie_seconds, args.pcie_gb_s.unwrap_or(PCIE_GB_S)),
    ];
    lines.extend(kernel_line(memory));
    lines.extend([
        format!("  on the card   {}: {}", time(memory.card_seconds), rate(memory.card_seconds)),
        format!("  host to host  {}, before any driver overhead", time(card.host_seconds)),
        format!("  dominant      {}\n", card.dominant),
        format!(
            "If the keys start in host memory, a CPU wins from {} up.",
            rate(card.host_seconds)
        ),
        "`dialsort bench` measures yours.".into(),
    ]);
    lines
}

fn kernel_line(memory: &InMemory) -> Option<String> {
    memory.kernel.map(|kernel| {
        format!(
            "  kernel        {:.0} cycles from start to done, {}, with --channels {} at {} GB/s each",
            kernel.cycles,
            keys_a_clock(kernel.keys_per_clock),
            kernel.channels,
            round_gb_s(kernel.channel_gb_s)
        )
    })
}

fn too_many(design: &Plan, memory: &InMemory) -> Option<String> {
    let most = memory.card_keys.filter(|_| !memory.fits_card)?;
    let banks = design.board.vitis.as_ref().filter(|_| design.spec.channels() == 1);
    Some(format!(
        "The keys do not fit on the {}: {} holds {most} beside their result. \
         Split them, or use --kernel with more --channels.",
        if design.board.is_card() { "card" } else { "board" },
        banks.map_or("the memory of these channels", |vitis| &vitis.memory)
    ))
}

fn back_to_back(design: &Plan, fpga: &Fpga) -> String {
    let rate = format!("  back to back  {} of {}", keys_a_clock(fpga.sustained), design.spec.lanes);
    match (design.core().chosen.scan_bins, fpga.sustained_at_worst) {
        (Some(bins), _) => {
            let best =
                fpga.line_rate.iter().map(|best| format!("\n  line rate     {}", line_rate(best)));
            format!("{rate}, with --scan-bins {bins}{}", best.collect::<String>())
        }
        (None, Some(worst)) => format!(
            "{rate}, in random order\n  worst case    {}, in {} order",
            keys_a_clock(worst),
            design.spec.worst_order()
        ),
        (None, None) if design.spec.framing == Framing::None => {
            format!("{rate}, whatever they are, less a cycle for each read that finds none idle")
        }
        (None, None) if design.spec.axi_lite => {
            format!("{rate}, whatever they are, and whatever software does")
        }
        (None, None) => {
            format!("{rate}, whatever they are. The passes are in the latency; there is no scan")
        }
    }
}

fn line_rate(&LineRate { reached, scan_bins, keys_per_clock }: &LineRate) -> String {
    let share = 100.0 * NEAR_LINE_RATE;
    let rate = keys_a_clock(keys_per_clock);
    match reached {
        true => format!(
            "--scan-bins {scan_bins} is the smallest that reaches {share}% of it on such frames: {rate}"
        ),
        false => format!(
            "no --scan-bins reaches {share}% of it on such frames; \
             the best is {scan_bins}, at {rate}"
        ),
    }
}
