//! Design options as a user gives them, in flags and in a file: any may be missing, and none is
//! checked yet.

pub mod file;
mod key_field;
mod key_type;
mod merge;
mod percentiles;
mod target;
mod words;

use clap::Args;
use serde::{Deserialize, Serialize};

pub use key_field::{KeyField, KeyFields};
pub use key_type::KeyType;
pub use percentiles::Percentiles;
pub use target::Target;
pub use words::{Framing, Output, StorageChoice};

/// The largest universe that the histogram engine takes.
pub const MOST_BINS: u64 = 1 << 20;
/// The most keys of a frame that the selection engine gives.
pub const MOST_SELECTED: u32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EngineKind {
    Histogram,
    Records,
    Selection,
    Readout,
}

// The headings of `--help`. Fields keep their order, which is that of a saved `dialsort.yaml`.
const KEYS: &str = "Design: the keys";
const RECORDS: &str = "Design: payloads and indices";
const OUTPUT: &str = "Design: what comes out";
const SIZE: &str = "Design: tuning by hand, in place of --frame-keys";
const INPUT: &str = "Design: video, converters and packed samples";
const TARGET: &str = "Design: the FPGA or card";

/// The options of every command that builds hardware. Flags and YAML keys have the same names.
#[derive(Args, Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[command(next_help_heading = "Design options")]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Options {
    /// Keys a clock, 1 to 128 [default: 16]
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub lanes: Option<i64>,
    /// Slots in a frame; makes every choice that is left open for the least cost at 90% of line
    /// rate on such frames
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame_keys: Option<i64>,
    /// u1 to u32, i2 to i32, f16, bf16 or f32; stands for --universe, --key-min and --float
    #[arg(long, help_heading = KEYS, value_name = "TYPE")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_type: Option<KeyType>,
    /// Number of possible keys, 2 to 2^32; above 2^20 it selects the record engine [default: 1024]
    #[arg(long, help_heading = KEYS, value_name = "U", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub universe: Option<i64>,
    /// Lowest key; a negative one makes keys two's complement [default: 0]
    #[arg(long, help_heading = KEYS, value_name = "KEY", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_min: Option<i64>,
    /// Slot width on the bus: 8, 16 or 32 [default: the smallest that holds every key]
    #[arg(long, help_heading = KEYS, value_name = "BITS", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_bits: Option<i64>,
    /// Keys are IEEE floats of --key-bits 16 or 32, in totalOrder
    #[arg(long, help_heading = KEYS, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub float: Option<bool>,
    /// Leave out each float key that is a NaN, as out of range
    #[arg(long, help_heading = KEYS, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub drop_nan: Option<bool>,
    /// Bits that each key carries, a multiple of 8 up to 256; to sort, selects the record engine
    #[arg(long, help_heading = RECORDS, value_name = "BITS", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub payload_bits: Option<i64>,
    /// Give each key its position in its run as its payload; to sort, selects the record engine
    #[arg(long, help_heading = RECORDS, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub argsort: Option<bool>,
    /// Slots that the record engine holds, which it selects [default: 4096; for a kernel, which
    /// sorts so many at a time, 2048 a lane]
    #[arg(long, help_heading = RECORDS, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub max_frame: Option<i64>,
    /// Give only the N highest keys of each frame, 1 to 256, highest first; selects the
    /// selection engine
    #[arg(long, help_heading = OUTPUT, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub top: Option<i64>,
    /// The same for the N lowest keys, lowest first
    #[arg(long, help_heading = OUTPUT, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bottom: Option<i64>,
    /// Give the highest key first
    #[arg(long, help_heading = OUTPUT, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub descending: Option<bool>,
    /// Give only the first N items of each run [default: all]
    #[arg(long, help_heading = OUTPUT, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<i64>,
    /// Counter width, 8 to 32 [default: 32]
    #[arg(long, help_heading = SIZE, value_name = "BITS", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub count_bits: Option<i64>,
    /// How the histogram is stored [default: auto]
    #[arg(long, help_heading = SIZE)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub storage: Option<StorageChoice>,
    /// Bins that the scanner reads a clock, a power of two; 1 is the smallest core [default: the
    /// lanes, rounded up, or fewer if that does not fit; 1 for a kernel or any other --output]
    #[arg(long, help_heading = SIZE, value_name = "W", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scan_bins: Option<i64>,
    /// 1, or 2 to take one frame in while the last goes out [default: 2; 1 for a histogram's
    /// kernel, for --framing none, and for --top and --bottom with TLAST]
    #[arg(long, help_heading = SIZE, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub buffers: Option<i64>,
    /// Most passes that share a store of the record engine, which it selects: 2 to 5. More take
    /// less RAM, and a few cycles more for each frame [default: 2; 5 for a kernel]
    #[arg(long, help_heading = SIZE, value_name = "M", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub store_passes: Option<i64>,
    /// What the result is [default: keys; counts with --axi-lite]
    #[arg(long, help_heading = OUTPUT)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<Output>,
    /// For --output percentiles: up to 16, ascending, with two decimals at most, such as 5,50,99.9
    #[arg(long, help_heading = OUTPUT, value_name = "P,...")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub percentiles: Option<Percentiles>,
    /// How the input says where a frame ends [default: tlast]
    #[arg(long, help_heading = INPUT)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub framing: Option<Framing>,
    /// For --framing video: the lines of a picture; with --axi-lite, their number after reset
    #[arg(long, help_heading = INPUT, value_name = "H", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame_lines: Option<i64>,
    /// For --framing fixed: the beats of a frame [default: those of --frame-keys]
    #[arg(long, help_heading = INPUT, value_name = "N", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub frame_beats: Option<i64>,
    /// Bits of an input slot, 1 to 64; slots are packed with no gaps [default: --key-bits]
    #[arg(long, help_heading = INPUT, value_name = "BITS", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub slot_bits: Option<i64>,
    /// The bits of each input slot that are its key; with --axi-lite up to four fields, each with
    /// a histogram, such as 23:16,15:8,7:0 [default: all]
    #[arg(long, help_heading = INPUT, value_name = "MSB:LSB")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key_field: Option<KeyFields>,
    /// Leave out the CRN; for replicated storage alone
    #[arg(long, help_heading = SIZE, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_crn: Option<bool>,
    /// Hold each frame for frequency, presence and range queries on two more streams
    #[arg(long, help_heading = OUTPUT, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub queries: Option<bool>,
    /// Have a processor read the result by address, over AXI4-Lite, and write its drivers; selects
    /// the readout engine
    #[arg(long, help_heading = OUTPUT, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub axi_lite: Option<bool>,
    /// Add a kernel that sorts a buffer in memory, and its host program. With the record engine it
    /// sorts any number of records, on any board
    #[arg(long, help_heading = TARGET, value_name = "BOOL", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "true", hide_possible_values = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub kernel: Option<bool>,
    /// Memory channels of a kernel, 1 to 16; each reads, counts and writes its own slice [default: 1]
    #[arg(long, help_heading = TARGET, value_name = "C", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub channels: Option<i64>,
    /// Top module, and prefix of every other module [default: dialsort]
    #[arg(long)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// A board: u50, u55c, u280, arty-a7-35, pynq-z2, kv260, icebreaker, ulx3s-85 or
    /// tang-nano-20k; a family, such as ecp5 or generic; or the path of a board file [default: u50]
    #[arg(long, help_heading = TARGET, value_name = "BOARD")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub target: Option<Target>,
    /// Clock constraint, 1 to 1000 [default: 320 on UltraScale+, 36 on the icebreaker, else 100]
    #[arg(long, help_heading = TARGET, value_name = "MHZ", allow_negative_numbers = true)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clock_mhz: Option<f64>,
    #[arg(skip)]
    #[serde(skip)]
    pub saved: Saved,
}

/// Whether options are a design that `gen` saved, with no change that could alter its size.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Saved {
    #[default]
    No,
    /// They state what was chosen as if it had been asked for.
    Whole,
    /// They are what was asked for, and these are the rest.
    Apart(Box<Options>),
}

impl Options {
    /// An option that says something else of the keys than `key_type` does.
    pub fn contradicts(&self, key_type: KeyType) -> Option<&'static str> {
        let differs = [
            (self.universe.is_some_and(|keys| keys != key_type.universe()), "--universe"),
            (self.key_min.is_some_and(|key| key != *key_type.range().start()), "--key-min"),
            (self.float.is_some_and(|float| float != key_type.float().is_some()), "--float"),
        ];
        differs.into_iter().find_map(|(differs, option)| differs.then_some(option))
    }

    /// If these ask for something that only one engine does: that engine, and the option.
    pub fn engine(&self) -> Option<(EngineKind, &'static str)> {
        let float = self.float == Some(true);
        let wide = match self.universe.or(self.key_type.map(KeyType::universe)) {
            Some(universe) => universe > MOST_BINS as i64,
            None => float && self.key_bits != Some(16),
        };
        let selectors = [
            (self.axi_lite == Some(true), EngineKind::Readout, "--axi-lite"),
            (self.top.is_some(), EngineKind::Selection, "--top"),
            (self.bottom.is_some(), EngineKind::Selection, "--bottom"),
            (self.argsort == Some(true), EngineKind::Records, "--argsort"),
            (self.payload_bits.is_some(), EngineKind::Records, "--payload-bits"),
            (wide && self.key_type.is_some(), EngineKind::Records, "a --key-type of over 20 bits"),
            (wide && float, EngineKind::Records, "--float with 32-bit keys"),
            (wide, EngineKind::Records, "a universe above 2^20"),
            (self.max_frame.is_some(), EngineKind::Records, "--max-frame"),
            (self.store_passes.is_some(), EngineKind::Records, "--store-passes"),
        ];
        selectors.into_iter().find_map(|(given, kind, option)| given.then_some((kind, option)))
    }
}
