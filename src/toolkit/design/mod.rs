//! One validated design, from which every width, depth and latency is derived.

mod board;
mod geometry;
mod kernel;
mod name;
mod options;
mod ports;
mod register_map;
mod resources;
mod scan;
mod size;
mod storage;
mod target;

use std::ops::RangeInclusive;

use serde::Serialize;

pub use board::{Board, Vitis};
pub use geometry::{Geometry, RamStyle};
pub use kernel::{Kernel, KernelError};
pub use options::{Options, Output, StorageChoice};
pub use ports::{CLOCK, Carries, Port, RESET, Signal, Stream};
pub use register_map::{REGISTERS, Register, Role};
pub use resources::{Resources, URAM_WORDS, Usage};
pub use size::Size;
pub use storage::Storage;
pub use target::Target;

use super::pipeline::Pipeline;
use super::yaml;

/// Why a set of options describes no design.
#[derive(Debug, thiserror::Error)]
pub enum DesignError {
    #[error("--{option} is {value}; choose a value from {min} to {max}")]
    Range { option: &'static str, value: String, min: i64, max: i64 },
    #[error("--key-bits is {0}; choose 8, 16 or 32")]
    KeyBits(i64),
    #[error("keys {min} to {max} do not fit in {bits} bits; {fix}")]
    KeysDoNotFit { min: i64, max: i64, bits: u32, fix: String },
    #[error("--name {name:?} {problem}")]
    Name { name: String, problem: String },
    #[error(
        "--target {target:?} is not a known board; choose from {known}, \
         or give the path of a board file, such as ./board.yaml"
    )]
    Target { target: String, known: String },
    #[error(transparent)]
    BoardFile(#[from] yaml::Error),
    #[error("the target's {0}")]
    Board(String),
    #[error(transparent)]
    Kernel(#[from] KernelError),
    #[error("--scan-bins is {0}; choose a power of two from 1 to {most}", most = scan::MOST_BINS)]
    ScanBins(i64),
    #[error(
        "--output counts gives one pair a clock, so --scan-bins {0} would gain nothing; \
         use --scan-bins 1"
    )]
    ScanForCounts(i64),
    #[error("--storage {0} needs the CRN; drop --no-crn, or use --storage replicated")]
    NeedsCrn(Storage),
    #[error(
        "--storage registers holds at most {most} bins, not {bins}; \
         use --storage replicated or --storage banked"
    )]
    TooManyRegisters { bins: u32, most: u32 },
    #[error(
        "with {storage} storage the design needs about {} {}, and the {board} has {}; {fix}",
        usage.used, usage.name, usage.available
    )]
    DoesNotFit { storage: Storage, usage: Usage, board: String, fix: String },
}

/// A core that can be built.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Design {
    pub name: String,
    pub lanes: u32,
    pub universe: u32,
    pub key_min: i64,
    pub key_bits: u32,
    pub count_bits: u32,
    pub storage: Storage,
    pub scan_bins: u32,
    pub buffers: u32,
    pub output: Output,
    pub no_crn: bool,
    pub queries: bool,
    pub kernel: bool,
    /// For a kernel, its resources are those that the platform leaves free.
    pub board: Board,
    pub clock_mhz: f64,
    #[serde(skip)]
    target: Target,
}

impl Design {
    /// Checks `options` and fills in the defaults.
    pub fn new(options: &Options) -> Result<Self, DesignError> {
        let Size { lanes, universe, clock_mhz } = Size::new(options, Size::DEFAULT)?;
        let any_key = i32::MIN.into()..=u32::MAX.into();
        let key_min = within("key-min", options.key_min.unwrap_or(0), any_key)?;
        let name = options.name.clone().unwrap_or_else(|| "dialsort".into());
        name::check(&name)?;
        let default_target = Target::BuiltIn("u50".into());
        let (board, target) = options.target.as_ref().unwrap_or(&default_target).resolve()?;
        let mut design = Self {
            name,
            lanes,
            universe,
            key_min,
            key_bits: slot_bits(options.key_bits, key_min, key_min + i64::from(universe) - 1)?,
            count_bits: within("count-bits", options.count_bits.unwrap_or(32), 8..=32)? as u32,
            storage: Storage::Replicated,
            scan_bins: 1,
            buffers: within("buffers", options.buffers.unwrap_or(2), 1..=2)? as u32,
            output: options.output.unwrap_or(Output::Keys),
            no_crn: options.no_crn.unwrap_or(false),
            queries: options.queries.unwrap_or(false),
            kernel: options.kernel.unwrap_or(false),
            board,
            clock_mhz,
            target,
        };
        if design.kernel {
            design.board = kernel::region(&design)?;
        }
        // The storage is chosen for the smallest scan, so that a wider one never leads to stalls.
        design
            .with_storage(options.storage.unwrap_or(StorageChoice::Auto))?
            .with_scan(options.scan_bins)
    }

    /// Options that give this design again, with nothing left to a default.
    pub fn options(&self) -> Options {
        Options {
            lanes: Some(self.lanes.into()),
            universe: Some(self.universe.into()),
            key_min: Some(self.key_min),
            key_bits: Some(self.key_bits.into()),
            count_bits: Some(self.count_bits.into()),
            storage: Some(self.storage.choice()),
            scan_bins: Some(self.scan_bins.into()),
            buffers: Some(self.buffers.into()),
            output: Some(self.output),
            no_crn: Some(self.no_crn),
            queries: Some(self.queries),
            kernel: Some(self.kernel),
            name: Some(self.name.clone()),
            target: Some(self.target.clone()),
            clock_mhz: Some(self.clock_mhz),
        }
    }

    /// Flags that give this design again: its size, and whatever is not a default.
    /// No flag needs quoting in a shell. Flags cannot describe a user's own board, so for one
    /// they name the configuration file of the generated folder.
    pub fn flags(&self) -> String {
        if self.has_own_board() {
            return "--config dialsort.yaml".into();
        }
        let mut flags = format!("--lanes {} --universe {}", self.lanes, self.universe);
        let mut add = |differs: bool, flag: String| {
            if differs {
                flags = format!("{flags} --{flag}");
            }
        };
        let smallest_slot = slot_bits(None, self.key_min, self.key_max()).ok();
        add(self.key_min != 0, format!("key-min {}", self.key_min));
        add(smallest_slot != Some(self.key_bits), format!("key-bits {}", self.key_bits));
        add(self.count_bits != 32, format!("count-bits {}", self.count_bits));
        add(self.storage != self.auto_storage(), format!("storage {}", self.storage));
        add(self.scan_bins != self.default_scan_bins(), format!("scan-bins {}", self.scan_bins));
        add(self.buffers != 2, format!("buffers {}", self.buffers));
        add(self.output != Output::Keys, format!("output {}", self.output));
        add(self.no_crn, "no-crn".into());
        add(self.queries, "queries".into());
        add(self.kernel, "kernel".into());
        add(self.name != "dialsort", format!("name {}", self.name));
        add(self.board.name != "u50", format!("target {}", self.board.name));
        add(self.clock_mhz != Size::DEFAULT.clock_mhz, format!("clock-mhz {}", self.clock_mhz));
        flags
    }

    pub fn has_own_board(&self) -> bool {
        matches!(self.target, Target::Own(_))
    }

    pub fn key_max(&self) -> i64 {
        self.key_min + i64::from(self.universe) - 1
    }

    /// Whether keys are two's complement.
    pub fn signed(&self) -> bool {
        self.key_min < 0
    }

    /// The most beats that come out as one run: one more could wrap a counter.
    pub fn run_beats(&self) -> u64 {
        ((1 << self.count_bits) - 1) / u64::from(self.lanes)
    }

    /// The depth of the CRN, which is also its latency in cycles.
    pub fn crn_levels(&self) -> u32 {
        if self.no_crn { 0 } else { clog2(self.lanes) }
    }

    pub fn pipeline(&self) -> Pipeline<'_> {
        Pipeline::of(self)
    }

    pub fn geometry(&self) -> Geometry {
        self.pipeline().geometry
    }

    /// A projection of what the design takes.
    pub fn resources(&self) -> Resources {
        self.pipeline().resources()
    }

    /// The ports of the top module, in order.
    pub fn ports(&self) -> Vec<Port> {
        let streams = self.pipeline().streams().into_iter().flat_map(Stream::ports);
        let timing = [CLOCK, RESET].map(|name| Port::new(name, true, 1));
        timing.into_iter().chain(streams.map(|(_, port)| port)).collect()
    }
}

/// Verilog's `$clog2`: the bits that address `n` items.
pub fn clog2(n: u32) -> u32 {
    n.next_power_of_two().ilog2()
}

fn within(
    option: &'static str,
    value: i64,
    range: RangeInclusive<i64>,
) -> Result<i64, DesignError> {
    if range.contains(&value) {
        return Ok(value);
    }
    let (min, max) = range.into_inner();
    Err(DesignError::Range { option, value: value.to_string(), min, max })
}

/// The slot width for keys `min..=max`: the one asked for, or else the smallest that holds them.
fn slot_bits(asked: Option<i64>, min: i64, max: i64) -> Result<u32, DesignError> {
    let holds = |bits: u32| match min < 0 {
        true => min >= -(1 << (bits - 1)) && max < 1 << (bits - 1),
        false => max < 1 << bits,
    };
    let smallest = [8, 16, 32].into_iter().find(|&bits| holds(bits));
    let bits = match asked {
        Some(bits @ (8 | 16 | 32)) => bits as u32,
        Some(other) => return Err(DesignError::KeyBits(other)),
        None => smallest.unwrap_or(32),
    };
    if holds(bits) {
        return Ok(bits);
    }
    let fix = match smallest {
        Some(enough) => format!("use --key-bits {enough}"),
        None => "lower --key-min or --universe".into(),
    };
    Err(DesignError::KeysDoNotFit { min, max, bits, fix })
}
