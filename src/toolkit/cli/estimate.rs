//! `dialsort estimate`.

use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::json;

use super::{DesignArgs, Failure, note, print};
use crate::toolkit::estimate::fpga::{self, Card, Fpga, LineRate};
use crate::toolkit::estimate::photonic::{self, Sweep, Waveguide};
use crate::toolkit::estimate::wafer::{self, Wafer};
use crate::toolkit::estimate::{PAPER_PCIE_GB_S, PCIE_GB_S};
use crate::toolkit::options::{Framing, MOST_BINS, Output};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::{Size, Spec};
use crate::toolkit::text::plural;

#[derive(Args)]
pub struct EstimateArgs {
    /// Keys in the frame, such as 2500 or 1e7 [default: 1e7, or a frame of --framing fixed]
    #[arg(long, value_name = "N", value_parser = whole_number)]
    keys: Option<u64>,
    /// The hardware to project onto
    #[arg(long, default_value = "fpga")]
    substrate: Substrate,
    /// How many different keys the data is drawn from, evenly [default: the universe]
    #[arg(long, value_name = "D")]
    distinct: Option<u64>,
    /// Rate of the host link, each way [default: 12; the paper's 16 for wse3]
    #[arg(long, value_name = "GB/S", value_parser = positive)]
    pcie_gb_s: Option<f64>,
    /// Rate of the card's memory for each master; the default is what AMD measures on a U50
    #[arg(long, value_name = "GB/S", default_value_t = fpga::HBM_GB_S, value_parser = positive)]
    hbm_gb_s: f64,
    /// Photonic: distance from one resonator to the next
    #[arg(long, value_name = "UM", default_value_t = photonic::PITCH_UM, value_parser = positive)]
    pitch_um: f64,
    /// Photonic: group index of the waveguide
    #[arg(long, value_name = "N", default_value_t = photonic::GROUP_INDEX, value_parser = positive)]
    group_index: f64,
    /// Photonic: loss in the waveguide
    #[arg(long, value_name = "DB/CM", default_value_t = photonic::LOSS_DB_CM, value_parser = positive)]
    loss_db_cm: f64,
    /// Print the projection as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    design: DesignArgs,
}

#[derive(Clone, Copy, Serialize, ValueEnum)]
#[serde(rename_all = "lowercase")]
enum Substrate {
    /// The generated core on its target board
    Fpga,
    /// The paper's Cerebras WSE-3: by default 32 lanes and 65536 tiles at 300 MHz
    Wse3,
    /// The paper's ring resonators on a waveguide
    Photonic,
}

/// Every whole number up to this is exact as a float.
const MOST: f64 = 1e15;

fn whole_number(text: &str) -> Result<u64, String> {
    let number = text.replace('_', "").parse::<f64>().ok();
    let number = number.filter(|n| n.fract() == 0.0 && (0.0..=MOST).contains(n));
    number.map(|n| n as u64).ok_or(format!("give a whole number from 0 to {MOST:e}"))
}

fn positive(text: &str) -> Result<f64, String> {
    let number = text.parse().ok().filter(|n| (1e-6..=1e6).contains(n));
    number.ok_or("give a number from 1e-6 to 1e6".into())
}

pub fn run(args: &EstimateArgs) -> Result<(), Failure> {
    let mut keys = args.keys.unwrap_or(10_000_000);
    let (figures, lines) = match args.substrate {
        Substrate::Fpga => {
            let design = args.design.design()?;
            for warning in design.warnings() {
                note(format_args!("warning: {warning}"));
            }
            if let Some(frame) = design.spec.fixed_keys() {
                if args.keys.is_some_and(|keys| keys != frame) {
                    return Err(Failure::usage(format!(
                        "a fixed frame has {}; drop --keys",
                        plural(frame, "key")
                    )));
                }
                keys = frame;
            }
            let values = args.distinct.unwrap_or(design.spec.kept_keys());
            if !(1..=design.spec.universe).contains(&values) {
                let most = design.spec.universe;
                return Err(Failure::usage(format!(
                    "--distinct is {values}; choose a value from 1 to {most}"
                )));
            }
            let fpga = fpga::project(
                &design,
                keys,
                values,
                args.hbm_gb_s,
                args.pcie_gb_s.unwrap_or(PCIE_GB_S),
            );
            (json!(fpga), fpga_lines(args, keys, &design, &fpga))
        }
        Substrate::Wse3 => {
            let options = args.design.merged()?;
            wafer::check_tiles(options.universe).map_err(Failure::usage)?;
            let size = Size::new(&options, wafer::PAPER, MOST_BINS).map_err(Failure::usage)?;
            let pcie_gb_s = args.pcie_gb_s.unwrap_or(PAPER_PCIE_GB_S);
            let wafer = wafer::project(keys, size, pcie_gb_s);
            (json!(wafer), wafer_lines(keys, pcie_gb_s, &wafer))
        }
        Substrate::Photonic => {
            let size = Size::new(&args.design.merged()?, Size::DEFAULT, MOST_BINS)
                .map_err(Failure::usage)?;
            let EstimateArgs { pitch_um, group_index, loss_db_cm, .. } = *args;
            let sweep = photonic::project(
                size.universe as u32,
                Waveguide { pitch_um, group_index, loss_db_cm },
            );
            (json!(sweep), photonic_lines(&sweep))
        }
    };
    match args.json {
        true => print(format_args!(
            "{:#}",
            json!({ "substrate": args.substrate, "keys": keys, "projection": figures })
        )),
        false => print(lines.join("\n")),
    }
}

/// Three significant figures, in a unit that suits.
fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "us"), (1e-9, "ns")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-12, "ps"));
    let value = seconds / scale;
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    let rounded = format!("{value:.decimals$}");
    let rounded =
        if decimals > 0 { rounded.trim_end_matches('0').trim_end_matches('.') } else { &rounded };
    format!("{rounded} {unit}")
}

/// To one decimal, or to two significant figures where that is more.
fn keys_a_clock(rate: f64) -> String {
    let decimals = if rate > 0.0 { (1.0 - rate.log10().floor()).max(1.0) } else { 1.0 } as usize;
    format!("{rate:.decimals$} keys a clock")
}

fn fpga_lines(args: &EstimateArgs, keys: u64, design: &Plan, fpga: &Fpga) -> Vec<String> {
    let Spec { lanes, universe, clock_mhz, .. } = &design.spec;
    let (board, storage) = (&design.board, design.core().engine.storage());
    let Fpga { cycles, paper, .. } = fpga;
    let stage = |name: &str, cycles: f64, paper: String| {
        let sign = if cycles < 0.0 { "-" } else { "" };
        let time = format!("{sign}{}", time(cycles.abs() / (clock_mhz * 1e6)));
        format!("  {name:<9}{cycles:>12.0} {time:>10}   {paper}")
    };
    let usage = fpga.resources.usage(board).into_iter().filter(|usage| usage.used > 0.0);
    let area: Vec<_> =
        usage.map(|u| format!("{} {} ({:.1}%)", u.used, u.name, 100.0 * u.share())).collect();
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
    lines.extend([
        stage(
            "core",
            cycles.total,
            time(paper.ingest_seconds + paper.crn_seconds + paper.scan_seconds),
        ),
        format!(
            "  The scan overlaps the output. The longest part of the core is {}.\n",
            fpga.dominant_in_core
        ),
        back_to_back(design, fpga),
    ]);
    lines.extend((design.spec.framing != Framing::Tlast).then(|| no_tready(design, keys)));
    lines.push(format!("  resources     about {}", area.join(", ")));
    lines.extend(fpga.instead.as_ref().map(|instead| format!("  instead       {instead}")));
    if let Some(card) = fpga.card.as_ref().filter(|_| board.vitis.is_some()) {
        lines.extend(card_lines(args, keys, design, card));
    }
    lines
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

fn no_tready(design: &Plan, keys: u64) -> String {
    let beats = keys.div_ceil(design.spec.lanes.into());
    let verdict = match design.core().spacing.and_then(|rule| rule.blanking(beats)) {
        Some(idle) => format!("safe with {} between such frames", plural(idle, "idle cycle")),
        None if design.core().runs(keys) > 1 => "may lose beats: the frame is cut into runs".into(),
        None => "may lose beats: this core can lower TREADY".into(),
    };
    format!("  no TREADY     {verdict}")
}

fn card_lines(args: &EstimateArgs, keys: u64, design: &Plan, card: &Card) -> Vec<String> {
    let rate = |seconds: f64| format!("{:.0} million keys a second", keys as f64 / seconds / 1e6);
    let bound = |name: &str, seconds: f64, gb_s: f64| {
        format!(
            "  {name:<14}{} at {} GB/s, in and then out",
            time(seconds),
            (gb_s * 10.0).round() / 10.0
        )
    };
    let memory = card
        .kernel
        .map_or(args.hbm_gb_s, |kernel| kernel.channel_gb_s * f64::from(kernel.channels));
    let mut lines = vec![
        bound("HBM bound", card.hbm_seconds, memory),
        bound("PCIe bound", card.pcie_seconds, args.pcie_gb_s.unwrap_or(PCIE_GB_S)),
    ];
    lines.extend(card.kernel.map(|kernel| {
        format!(
            "  kernel        {:.0} cycles from start to done, {}, with --channels {}",
            kernel.cycles,
            keys_a_clock(kernel.keys_per_clock),
            kernel.channels
        )
    }));
    lines.extend([
        format!("  on the card   {}: {}", time(card.card_seconds), rate(card.card_seconds)),
        format!("  host to host  {}, before any driver overhead", time(card.host_seconds)),
        format!("  dominant      {}\n", card.dominant),
        format!(
            "If the keys start in host memory, a CPU wins from {} up.",
            rate(card.host_seconds)
        ),
        "`dialsort bench` measures yours.".into(),
    ]);
    lines.extend(card.card_keys.filter(|_| !card.fits_card).map(|most| {
        let memory = design.board.vitis.as_ref().filter(|_| design.spec.channels() == 1);
        format!(
            "The keys do not fit on the card: {} holds {most} beside their result. \
             Split them, or use --kernel with more --channels.",
            memory.map_or("the memory of these channels", |vitis| &vitis.memory)
        )
    }));
    lines
}

fn back_to_back(design: &Plan, fpga: &Fpga) -> String {
    let rate = format!("  back to back  {} of {}", keys_a_clock(fpga.sustained), design.spec.lanes);
    match (&fpga.line_rate, fpga.sustained_at_worst) {
        (Some(best), _) => format!(
            "{rate}, with --scan-bins {}\n  line rate     {}",
            design.core().chosen.scan_bins.unwrap_or(1),
            line_rate(best)
        ),
        (None, Some(worst)) => format!(
            "{rate}, in random order\n  worst case    {}, in {} order",
            keys_a_clock(worst),
            design.spec.worst_order()
        ),
        (None, None) => {
            format!("{rate}, whatever they are. The passes are in the latency; there is no scan")
        }
    }
}

fn line_rate(&LineRate { reached, scan_bins, keys_per_clock }: &LineRate) -> String {
    let share = 100.0 * fpga::NEAR_LINE_RATE;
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

fn wafer_lines(keys: u64, pcie_gb_s: f64, wafer: &Wafer) -> Vec<String> {
    vec![
        format!(
            "Projection, not a measurement: the paper's model of {} on a Cerebras WSE-3,",
            plural(keys, "key")
        ),
        format!("with {} at {} MHz\n", plural(wafer.lanes.into(), "lane"), wafer.clock_mhz),
        format!("  tiles     {}, {:.1}% of the wafer", wafer.tiles, 100.0 * wafer.share_of_tiles),
        format!("  SRAM      {} bytes a tile", wafer.counter_bytes_per_tile),
        format!("  CRN       {}", plural(wafer.crn_cycles.into(), "cycle")),
        format!("  ingest    {}", time(wafer.ingest_seconds)),
        format!("  scan      {}", time(wafer.scan_seconds)),
        format!(
            "  ingress   at most {:.0} million keys a second",
            wafer.ingress_keys_per_second / 1e6
        ),
        format!(
            "  PCIe      {} at {} GB/s, for the keys going in",
            time(wafer.pcie_seconds),
            pcie_gb_s
        ),
        format!("  total     {}, without sending any result back", time(wafer.total_seconds)),
        format!("  dominant  {}", wafer.dominant),
    ]
}

fn photonic_lines(sweep: &Sweep) -> Vec<String> {
    let Waveguide { pitch_um, group_index, loss_db_cm } = sweep.assumptions;
    vec![
        format!(
            "Projection, not a measurement: a light pulse past {} ring resonators\n",
            sweep.resonators
        ),
        format!(
            "  assumed    a pitch of {pitch_um} um, a group index of {group_index}, a loss of {loss_db_cm} dB/cm"
        ),
        format!("  waveguide  {:.2} mm, which loses {:.1} dB", 1e3 * sweep.length_m, sweep.loss_db),
        format!("  sweep      {}", time(sweep.sweep_seconds)),
        format!(
            "  each key   {}, which a detector would have to resolve\n",
            time(sweep.step_seconds)
        ),
        format!("The sweep shows {}. Setting the resonators is not included.", sweep.shows),
    ]
}
