//! The kernel for records, which is a radix sort through memory. Histogram cores count every digit
//! in one pass. Then a record core sorts a chunk at a time by one digit, in a pass for each.

use serde::Serialize;

use super::card;
use crate::toolkit::board::{RamStyle, Resources};
use crate::toolkit::float::Float;
use crate::toolkit::options::Output;
use crate::toolkit::plan::engine::Line;
use crate::toolkit::plan::parts::{DELAY, FIFO, WALKER, area, clog2, lanes, literal};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Core, Part, Setting, engine};
use crate::toolkit::spec::{Fixed, STORE_PASSES, Spec, Storage};
use crate::toolkit::text::plural;

pub const DIGIT_BITS: u32 = 8;
/// The longest burst of AXI3, which HBM and a Zynq-7000 have inside.
pub(super) const BURST_BEATS: u32 = 16;
pub(super) const OUTSTANDING: u32 = 32;
/// The writes that the burster keeps open. The rest of `OUTSTANDING` is for pieces on their way.
pub const OPEN_WRITES: u32 = OUTSTANDING - 2 * (PIECES_IN_FLIGHT + 2);
const PIECES_IN_FLIGHT: u32 = 3;
/// From one piece to the next, in the placer.
pub const PIECE_CYCLES: u32 = 4;
/// The beats of a chunk, unless `--max-frame` says. Each value of a digit then has 8 on average.
const CHUNK_BEATS: u32 = 2048;
/// The fewest stores. Their idle cycles are few beside a chunk.
const USUAL_STORE_PASSES: u32 = *STORE_PASSES.end();
/// As many as LUT RAM has for a LUT a bit.
pub const RING_ROWS: u32 = 64;

#[derive(Clone, Debug, Serialize)]
pub struct Radix {
    pub digits: u32,
    /// Bytes of a record in the source, which with `--argsort` has keys alone.
    pub source_bytes: u32,
    /// The banks of the source, the destination and the scratch buffer, if Vitis links the kernel.
    pub memories: Option<[String; 3]>,
    /// Whether no two of those share a bank.
    pub apart: bool,
}

#[derive(Serialize)]
struct Values<'a> {
    master: &'a str,
    counter: String,
    max_keys: u64,
    max_keys_why: &'static str,
    bin_bits: u32,
    last_bin: u64,
    first_key: String,
    exponent: u32,
    signed: u32,
    float: u32,
    descending: u32,
    argsort: u32,
    ring_rows: u32,
    pieces_in_flight: u32,
}

fn digits(whole: &Spec) -> u32 {
    whole.bin_bits().div_ceil(DIGIT_BITS)
}

/// A core whose key is one digit of a key of `whole`.
fn of_a_digit(whole: &Spec) -> Spec {
    Spec {
        universe: 1 << whole.bin_bits().min(DIGIT_BITS),
        key_min: 0,
        key_bits: DIGIT_BITS,
        float: false,
        bfloat: false,
        drop_nan: false,
        descending: false,
        argsort: false,
        ..whole.clone()
    }
}

/// The core that sorts a chunk, as `build` makes it, and the one that counts a digit. They come
/// with what the whole design takes.
pub(super) fn cores(
    whole: &Spec,
    build: impl FnOnce(Spec, &Setting) -> Core,
) -> (Vec<Core>, Resources) {
    let counter = counter(whole);
    let beside = resources(whole) + counter.resources * digits(whole);
    let setting = Setting { copies: 1, beside, one_frame: false };
    let fixed = Fixed {
        max_frame: whole.fixed.max_frame.or(Some(CHUNK_BEATS * whole.lanes)),
        store_passes: whole.fixed.store_passes.or(Some(USUAL_STORE_PASSES)),
        ..whole.fixed
    };
    let spec = Spec { payload_bits: whole.record_bits(), fixed, ..of_a_digit(whole) };
    let (mut cores, resources) = setting.around(spec, build);
    cores[0].unusual.store_passes = fixed.store_passes.filter(|&n| n != USUAL_STORE_PASSES);
    cores.push(counter);
    (cores, resources)
}

/// With a copy of the counters for each lane, it never stalls inside a frame.
fn counter(whole: &Spec) -> Core {
    let fixed = Fixed {
        buffers: Some(1),
        count_bits: Some(if whole.argsort { (whole.payload_bits + 1).min(32) } else { 32 }),
        storage: Some(Storage::Replicated),
        scan_bins: Some(1),
        no_crn: Some(true),
        ..Fixed::default()
    };
    let (name, output) = (counter_name(whole), Output::Counts);
    let spec = Spec { name, output, payload_bits: 0, fixed, ..of_a_digit(whole) };
    let setting = Setting { copies: digits(whole), one_frame: true, ..Setting::ALONE };
    engine::build(spec, &setting, None)
}

fn counter_name(whole: &Spec) -> String {
    format!("{}_digits", whole.name)
}

/// The records that `--argsort` has indices for.
fn indices(whole: &Spec) -> Option<u64> {
    (whole.argsort && whole.payload_bits < 32).then(|| 1 << whole.payload_bits)
}

/// The most records in one run, given the core that counts them.
pub(super) fn max_keys(whole: &Spec, counter: &Core) -> u64 {
    indices(whole).unwrap_or(counter.run_keys())
}

impl Radix {
    pub(super) fn of(whole: &Spec) -> Self {
        let memories = card::buffer_memories(whole);
        Self {
            digits: digits(whole),
            source_bytes: whole.slot_bits() / 8,
            apart: memories.as_ref().is_some_and(|banks| banks[0] != banks[1]),
            memories,
        }
    }

    fn passes(&self) -> String {
        format!("one that counts, and at most {} that sort by {DIGIT_BITS} bits", self.digits)
    }

    fn chunks(sorter: &Core) -> String {
        format!("a pass sorts {} at a time on the chip", plural(sorter.run_keys(), "record"))
    }

    /// What `gen` says of it, given the core that sorts a chunk.
    pub fn summary(&self, sorter: &Core) -> Vec<Line> {
        vec![
            ("engine", "a radix sort through memory, of any number of records".into()),
            ("passes", self.passes()),
            ("chunks", Self::chunks(sorter)),
        ]
    }

    /// Its rows in the datasheet's first table.
    pub fn facts(&self, sorter: &Core) -> Vec<Line> {
        let passes = format!(
            "{}. A digit that every key shares takes none. A copy is added if the result would end \
             in the wrong buffer",
            self.passes()
        );
        vec![("Passes", passes), ("Chunks", Self::chunks(sorter))]
    }
}

/// The modules of the kernel, and the sections of its top.
pub(super) fn rtl(whole: &Spec, master: &str, max_keys: u64) -> (Vec<Part>, Vec<Part>) {
    let values = Values {
        master,
        counter: counter_name(whole),
        max_keys,
        max_keys_why: match indices(whole) {
            Some(_) => "as many as --payload-bits can number",
            None => "as many as a counter holds",
        },
        bin_bits: whole.bin_bits(),
        last_bin: whole.universe - 1,
        first_key: literal(64, whole.key_of(0)),
        exponent: whole.without_nans().map_or(0, Float::exponent_bits),
        signed: whole.signed().into(),
        float: whole.float.into(),
        descending: whole.descending.into(),
        argsort: whole.argsort.into(),
        ring_rows: RING_ROWS,
        pieces_in_flight: PIECES_IN_FLIGHT,
    };
    let mut modules = vec![
        DELAY,
        FIFO,
        WALKER,
        hdl!("common/mux.v"),
        hdl!("ingest/lanes.v"),
        hdl!("kernel/kernel_run.v"),
        hdl!("kernel/kernel_issuer.v"),
        hdl!("kernel/kernel_reader.v"),
        hdl!("radix/radix_sequencer.v"),
    ];
    modules.extend(whole.argsort.then_some(hdl!("radix/radix_numberer.v")));
    modules.extend([
        hdl!("radix/radix_feeder.v"),
        hdl!("radix/radix_summer.v"),
        hdl!("radix/radix_slicer.v"),
        hdl!("radix/radix_placer.v"),
        hdl!("radix/radix_burster.v"),
        hdl!("radix/radix_rotator.v"),
        hdl!("radix/radix_ring.v"),
    ]);
    let records =
        if whole.argsort { hdl!("radix/numberer.top.v") } else { hdl!("radix/payloads.top.v") };
    let sections =
        [hdl!("radix/read.top.v"), records, hdl!("radix/digits.top.v"), hdl!("radix/write.top.v")];
    (modules, sections.map(|section| section.with(&values)).into())
}

/// What the kernel's header says of its input and its result.
pub(super) fn header(whole: &Spec, max_keys: u64) -> String {
    let Spec { ref name, key_bits, payload_bits, .. } = *whole;
    let (numberer, source, with) = match (whole.argsort, payload_bits) {
        (true, _) => {
            let with = format!(", each below its {payload_bits}-bit index in the source");
            (" -> numberer", format!("keys of {key_bits} bits"), with)
        }
        (false, 0) => ("", format!("keys of {key_bits} bits"), String::new()),
        (false, _) => {
            let records =
                format!("records, each a {key_bits}-bit key below {payload_bits} more bits,");
            ("", records, String::new())
        }
    };
    let (keys, order, counter) =
        (whole.keys_in_words(), whole.order_in_words(), counter_name(whole));
    let nans = if whole.drop_nan { " that are not NaNs" } else { "" };
    format!(
        "    m_axi_gmem -> reader{numberer} -> lanes -> feeder -> {counter} -> summer\n    \
         feeder -> {name} -> slicer -> placer -> burster and ring -> m_axi_gmem\n\n\
         In:  key_count {source} at `source`; at most {max_keys}.\n\
         Out: The {keys}{nans}, {order} and stable,\n     \
         at `destination`{with}.\n\n\
         The first line is the counting pass, and the second is the pass for each digit. `destination`\n\
         and `scratch` each have room for key_count records, and nothing else is written. No two buffers\n\
         overlap, but the source may be the destination."
    )
}

/// What the kernel takes, besides its cores.
fn resources(whole: &Spec) -> Resources {
    let (lanes, family) = (whole.lanes, whole.board.family());
    let (bus, row) = (lanes * whole.record_bits(), lanes * (whole.record_bits() + DIGIT_BITS));
    let control = Resources::logic(700, 950);
    let reader = Resources::ram(family, RamStyle::Block, BURST_BEATS * OUTSTANDING, bus + 3)
        + area::queue(family, bus + lanes + 1, 1)
        + Resources::logic(190 + 2 * lanes, 230 + bus);
    let numberer = Resources::logic(80 + bus, 110 + bus) * whole.argsort.into();
    let feeder = lanes::one_lane(whole, whole.key_bits, lanes::Style::FOR_SORTING) * lanes
        + Resources::logic(lanes * DIGIT_BITS * digits(whole).div_ceil(3), 0)
        + Resources::logic(0, 2 * lanes * whole.payload_bits)
        + area::queue(family, row + lanes + 1, 3);
    let summer = Resources::logic(40 + 20 * digits(whole), 75);
    let symbols = lanes * (DIGIT_BITS + 1);
    let slicer = area::walker(family, clog2(lanes).max(1), symbols + 6, 6)
        + area::mux(lanes, DIGIT_BITS + 1)
        + Resources::logic(40 + 6 * lanes, 90 + 3 * symbols);
    let placer =
        Resources::ram(family, RamStyle::Block, 1 << DIGIT_BITS, 32) + Resources::logic(140, 230);
    let burster = area::queue_of(family, 64, OUTSTANDING) + Resources::logic(180, 320 + 5 * lanes);
    let levels = clog2(lanes).div_ceil(2);
    let ring = Resources::ram(family, RamStyle::Distributed, RING_ROWS, whole.record_bits())
        * lanes
        + area::queue_of(family, 14 + 2 * lanes, OUTSTANDING)
        + area::queue(family, bus + lanes + 1, 5)
        + Resources::logic(40 + 10 * lanes + levels * bus, 50 + 11 * lanes + levels.max(1) * bus);
    control + reader + numberer + feeder + summer + slicer + placer + burster + ring
}
