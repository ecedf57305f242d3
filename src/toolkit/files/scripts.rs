//! The values of the files that take a design through other tools: its Makefile, its constraints,
//! the scripts for Vivado and Vitis, and the host program.

use serde::Serialize;

use super::harness::Harness;
use super::radix::Records;
use super::software::Software;
use crate::toolkit::board::{Board, Family, OpenFlow};
use crate::toolkit::plan::kernel::{Register, Spelled};
use crate::toolkit::plan::{Kernel, Plan};
use crate::toolkit::spec::{Spec, Top};

/// Where the design goes.
#[derive(Serialize)]
pub struct Target<'a> {
    board: &'a Board,
    family: FamilyValues,
    /// If open tools can route it.
    route: Option<OpenFlow>,
    vivado_releases: &'static str,
    clock_mhz: String,
    kernel: Option<KernelValues<'a>>,
    /// Whether Vitis links that.
    links: bool,
    /// If it sorts records.
    radix: Option<Records>,
}

#[derive(Serialize)]
struct FamilyValues {
    name: Family,
    amd: bool,
    /// The families that `make synth` offers.
    flows: Vec<Flow>,
}

#[derive(Serialize)]
struct Flow {
    name: Family,
    yosys: &'static str,
}

#[derive(Serialize)]
struct KernelValues<'a> {
    #[serde(flatten)]
    kernel: &'a Kernel,
    registers: Vec<Spelled>,
    /// Vitis takes whole megahertz.
    clock_mhz: u32,
    /// The die that the kernel is linked into, if it fits the one that the memory joins.
    die: Option<&'a str>,
}

impl<'a> Target<'a> {
    pub fn of(plan: &'a Plan) -> Self {
        let family = plan.board.family();
        let flows = Family::all()
            .filter(|&other| other.has_own_flow() || other == family && family != Family::Generic);
        let flows = flows.map(|name| Flow { name, yosys: name.yosys() }).collect();
        Self {
            board: &plan.board,
            family: FamilyValues { name: family, amd: family.is_amd(), flows },
            route: plan.board.open_flow(),
            vivado_releases: plan.board.vivado_releases(),
            clock_mhz: plan.spec.clock_mhz.to_string(),
            kernel: plan.kernel().map(|kernel| KernelValues {
                kernel,
                registers: kernel.registers().into_iter().map(Register::spelled).collect(),
                clock_mhz: plan.spec.clock_mhz as u32,
                die: kernel
                    .memory_die
                    .as_ref()
                    .and_then(|(die, fits)| fits.then_some(die.as_str())),
            }),
            links: plan.links_in_vitis(),
            radix: Records::of(plan),
        }
    }
}

#[derive(Serialize)]
pub struct Scripts<'a> {
    #[serde(flatten)]
    target: Target<'a>,
    top: String,
    clock: &'static str,
    period_ns: String,
    harness_flip_flops: u32,
    rtl_files: &'a [String],

    does_briefly: String,
    what: String,
    lanes: u32,
    universe: u64,
    key_min: i64,
    key_max: i64,
    key_bits: u32,
    signed: bool,
    queries: bool,
    /// With `--axi-lite`.
    software: Option<Software>,
    /// Whether more `--count-bits` would make a run longer.
    narrow_counters: bool,
}

impl<'a> Scripts<'a> {
    pub fn of(plan: &'a Plan, rtl_files: &'a [String]) -> Self {
        let spec @ &Spec { lanes, universe, key_min, key_bits, queries, .. } = &plan.spec;
        let Top { module: top, clock, .. } = plan.top();
        Self {
            target: Target::of(plan),
            top,
            clock,
            // Rounded down, so that a design that meets the constraint meets the clock.
            period_ns: format!("{:.3}", (1e6 / spec.clock_mhz).floor() / 1e3),
            harness_flip_flops: Harness::around(plan.top()).flip_flops(),
            rtl_files,
            does_briefly: match spec.selection_in_words() {
                Some(best) => format!("Gives the {best} of"),
                None if spec.axi_lite => "Counts".into(),
                None if spec.is_radix_kernel() => "Sorts records in memory, with".into(),
                None => "Sorts".into(),
            },
            what: spec.keys_in_words(),
            lanes,
            universe,
            key_min,
            key_max: spec.key_max(),
            key_bits,
            signed: spec.signed(),
            queries,
            software: Software::of(plan.core()),
            narrow_counters: plan.core().unusual.count_bits.is_some(),
        }
    }
}
