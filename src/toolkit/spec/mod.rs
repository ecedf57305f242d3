//! What the user asked for, checked: the input, the order, the result, the board, and any choice
//! that they fixed. It says what a core must do at its ports, and nothing of how.

mod blocks;
mod field;
mod fixed;
mod framing;
mod keys;
mod name;
mod ports;
mod refusal;
mod selection;
mod size;

pub use blocks::Blocks;
pub use field::Field;
pub use fixed::{FEWEST_COUNT_BITS, Fixed, STORE_PASSES, Storage, WIDEST_SCAN};
pub use framing::UNCUT;
pub use keys::smallest_key_bits;
pub use name::vhdl_problem;
pub use ports::{
    CLOCK, CONTROL, Carries, INTERRUPT, Port, RESET, Signal, Stream, Top, channel, control,
};
pub use refusal::{Feature, Refusal};
pub use size::Size;

use super::board::{Board, Family};
use super::float::Float;
use super::options::{EngineKind, Framing, KeyType, Options, Output, Percentiles, Target};
use refusal::within;

pub const DEFAULT_NAME: &str = "dialsort";
pub const DEFAULT_BOARD: &str = "u50";
pub const MOST_PAYLOAD_BITS: i64 = 256;

#[derive(Clone, Debug, PartialEq)]
pub struct Spec {
    pub name: String,

    pub lanes: u32,
    pub universe: u64,
    pub key_min: i64,
    pub key_bits: u32,
    pub float: bool,
    /// Its floats of 16 bits are known to be bfloat16.
    pub bfloat: bool,
    pub drop_nan: bool,
    /// The first of several.
    pub field: Option<Field>,
    /// Those after it, each with a histogram of its own.
    pub more_fields: Vec<Field>,
    pub framing: Framing,
    /// The lines of a picture, or the beats of a fixed frame; 0 for the other framings.
    pub frame_length: u32,
    /// The slots of the frames for which open choices are made. Such a frame is one run.
    pub frame_keys: Option<u64>,

    pub output: Output,
    /// Of an output slot, above its key. With `argsort` the core makes the payload.
    pub payload_bits: u32,
    pub argsort: bool,
    pub descending: bool,
    pub limit: Option<u32>,
    /// The order and the limit are those of `--top` or `--bottom`, and a beat out has one slot.
    pub selects: bool,
    /// Empty unless they are the output.
    pub percentiles: Percentiles,
    pub queries: bool,
    /// Software reads the result by address, and there is no output stream.
    pub axi_lite: bool,
    /// If it is to be a kernel, its memory channels.
    pub kernel: Option<u32>,

    pub board: Board,
    /// What gives that board again, with no other file.
    pub target: Target,
    pub clock_mhz: f64,

    pub fixed: Fixed,
}

impl Spec {
    /// Checks `options`, and fills in the defaults of all that shows at the ports.
    pub fn new(options: &Options) -> Result<Self, Refusal> {
        let options = &keys::with_floats(&keys::with_type(options)?)?;
        let (board, target) = board_of(options)?;
        let default = Size {
            universe: field::default_universe(options, Size::DEFAULT.universe),
            clock_mhz: board.default_mhz(),
            ..Size::DEFAULT
        };
        let size @ Size { lanes, universe, clock_mhz } = Size::new(options, default, 1 << 32)?;
        let (key_min, key_bits) = keys::range(options, size)?;
        let name = options.name.clone().unwrap_or_else(|| DEFAULT_NAME.into());
        let axi_lite = options.axi_lite.unwrap_or(false);
        name::check(&name, axi_lite)?;
        let (framing, frame_length) = framing::of(options, lanes)?;
        let fixed = Fixed::new(options, lanes)?;
        let (descending, limit) = selection::order(options)?;
        let selects = options.top.or(options.bottom).is_some();
        let mut spec = Self {
            name,
            lanes,
            universe,
            key_min,
            key_bits,
            float: options.float.unwrap_or(false),
            bfloat: options.key_type == Some(KeyType::Float(Float::Brain)),
            drop_nan: options.drop_nan.unwrap_or(false),
            field: None,
            more_fields: Vec::new(),
            framing,
            frame_length,
            frame_keys: framing::frame_keys(options)?,
            output: options.output.unwrap_or(if axi_lite { Output::Counts } else { Output::Keys }),
            payload_bits: payload_bits(options)?,
            argsort: options.argsort.unwrap_or(false),
            descending,
            limit,
            selects,
            percentiles: options.percentiles.clone().unwrap_or_default(),
            queries: options.queries.unwrap_or(false),
            axi_lite,
            kernel: kernel(options)?,
            board,
            target,
            clock_mhz,
            fixed,
        };
        if spec.drop_nan && !spec.float {
            let problem = "is for float keys, and integers have no NaN; \
                           add --key-type f16, bf16 or f32, or drop it";
            return Refusal::of("--drop-nan", problem);
        }
        if spec.argsort && options.payload_bits.is_none() {
            spec.payload_bits = spec.position_bits(spec.fixed.max_frame);
        }
        let mut fields = spec.fields_of(options)?.into_iter();
        (spec.field, spec.more_fields) = (fields.next(), fields.collect());
        spec.check_output()?;
        Ok(spec)
    }

    /// The memory channels of its kernel; 1 if it has none.
    pub fn channels(&self) -> u32 {
        self.kernel.unwrap_or(1)
    }

    /// Whether it is a kernel that sorts by digits, in passes through memory.
    pub fn is_radix_kernel(&self) -> bool {
        self.kernel.is_some() && matches!(self.fixed.engine, Some((EngineKind::Records, _)))
    }

    /// The payload that `--argsort` has by default, with this `--max-frame`.
    pub fn position_bits(&self, max_frame: Option<u32>) -> u32 {
        match (self.selects, self.frame_slots()) {
            _ if self.kernel.is_some() => 32,
            (true, Some(slots)) => slots.next_power_of_two().ilog2().max(1).next_multiple_of(8),
            (false, slots) if max_frame.map(u64::from).or(slots) <= Some(1 << 16) => 16,
            _ => 32,
        }
    }

    fn check_output(&self) -> Result<(), Refusal> {
        match (self.output == Output::Percentiles, self.percentiles.0.is_empty()) {
            (true, true) => {
                Refusal::of("--output percentiles", "needs a list, such as --percentiles 5,50,99.9")
            }
            (false, false) => {
                Refusal::of("--percentiles", "is for --output percentiles; add that, or drop it")
            }
            _ => self.uses(Feature::Totals).map_or(Ok(()), |output| {
                let why = format!(
                    "has no meaning with {output}, which is about the keys at or below each key"
                );
                self.refuse(&[Feature::Descending, Feature::Limit], &why)
            }),
        }
    }
}

/// The board, and a target that gives it again with no other file.
fn board_of(options: &Options) -> Result<(Board, Target), Refusal> {
    let own = |board: Board| Ok((board.clone(), Target::Own(board.into())));
    match options.target.as_ref().unwrap_or(&Target::BuiltIn(DEFAULT_BOARD.into())) {
        Target::BuiltIn(name) => match Board::find(name) {
            Some(board) => Ok((board.clone(), Target::BuiltIn(board.name))),
            None => {
                let boards: Vec<_> = Board::built_in().map(|board| board.name).collect();
                let families: Vec<_> = Family::all().map(String::from).collect();
                let problem = format!(
                    "{name:?} is not a known board; choose from {}, or a family from {}, \
                     or give the path of a board file, such as ./board.yaml",
                    boards.join(", "),
                    families.join(", ")
                );
                Refusal::of("--target", problem)
            }
        },
        Target::File(path) => own(Board::read(path)?),
        Target::Own(board) => match board.problem() {
            Some(problem) => Err(Refusal::Board(problem)),
            None => own(*board.clone()),
        },
    }
}

fn payload_bits(options: &Options) -> Result<u32, Refusal> {
    match options.payload_bits {
        Some(bits) if bits % 8 != 0 || !(8..=MOST_PAYLOAD_BITS).contains(&bits) => Refusal::of(
            "--payload-bits",
            format!("is {bits}; choose a multiple of 8 up to {MOST_PAYLOAD_BITS}"),
        ),
        bits => Ok(bits.unwrap_or(0) as u32),
    }
}

fn kernel(options: &Options) -> Result<Option<u32>, Refusal> {
    match (options.kernel, within("channels", options.channels, 1..=16)?.unwrap_or(1)) {
        (Some(true), channels) => Ok(Some(channels)),
        (_, 1) => Ok(None),
        _ => Refusal::of(
            "--channels",
            "are the memory channels of a kernel; add --kernel, or drop it",
        ),
    }
}
