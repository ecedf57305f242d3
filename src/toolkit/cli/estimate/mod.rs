//! `dialsort estimate`.

mod candidates;
mod lines;
mod radix;

use clap::{Args, ValueEnum};
use serde::Serialize;
use serde_json::json;

use super::{DesignArgs, Failure, note, print};
use crate::toolkit::estimate::fpga;
use crate::toolkit::estimate::photonic::{self, Sweep, Waveguide};
use crate::toolkit::estimate::wafer::{self, Wafer};
use crate::toolkit::estimate::{self, PAPER_PCIE_GB_S, PCIE_GB_S};
use crate::toolkit::options::MOST_BINS;
use crate::toolkit::spec::Size;
use crate::toolkit::text::plural;

#[derive(Args)]
pub struct EstimateArgs {
    /// Keys in the frame, such as 2500 or 1e7 [default: --frame-keys, a fixed frame, or 1e7]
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
    /// Rate of the card's memory for each channel; the default is what AMD measures on a U50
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
            keys = args.keys.or(design.spec.usual_keys()).unwrap_or(keys);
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
            let (memory, link) = (args.hbm_gb_s, args.pcie_gb_s.unwrap_or(PCIE_GB_S));
            match estimate::radix::project(&design, keys, values, memory, link) {
                Some(sort) => (json!(sort), radix::lines(args, keys, &design, &sort)),
                None => {
                    let fpga = fpga::project(&design, keys, values, memory, link);
                    (json!(fpga), lines::of(args, keys, &design, &fpga))
                }
            }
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
