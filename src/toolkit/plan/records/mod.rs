//! The record engine: it holds a run, and sorts it stably in one pass for each bit of a key.

mod area;
mod clearer;
mod group;
mod intake;
mod outlet;
mod pace;
mod passes;
mod sizes;
mod stores;

use serde::Serialize;

use sizes::LIST_BITS;
pub use sizes::Sizes;
pub(super) use stores::Stores;

use super::engine::Line;
use super::parts::{self, Memory, clog2, framer, lanes};
use super::stage::hdl;
use super::{Core, Engine, Growth, Latency, Pipeline, Placement, Run, Setting, Work};
use crate::toolkit::board::RamStyle;
use crate::toolkit::options::{MOST_BINS, Options};
use crate::toolkit::spec::{Feature, Fixed, Refusal, STORE_PASSES, Spec};
use crate::toolkit::text::plural;

const DEFAULT_FRAME: u32 = 4096;
/// With no more, a store leaves no gap between runs.
const DEFAULT_STORE_PASSES: u32 = 2;

#[derive(Clone, Debug)]
pub struct Records {
    pub sizes: Sizes,
    /// The option for which the design has this engine.
    pub selected_by: &'static str,
    /// Cycles in the framer, from there to the first store, and from there to the output.
    framing: u32,
    fill: u32,
    drain: u32,
    /// The rows that the outlet queues before it stops the last store.
    outlet_rows: u32,
}

#[derive(Serialize)]
struct SizeValues {
    argsort: bool,
    carried_bits: u32,
    store_passes: u32,
    lane_bits: u32,
    row_bits: u32,
    length_bits: u32,
    list_bits: u32,
    style: RamStyle,
    lag: u32,
}

pub(super) fn check(spec: &Spec, selected_by: &str) -> Result<(), Refusal> {
    use Feature::*;
    let frame = match (spec.frame_keys.zip(spec.frame_slots()), spec.fixed.max_frame) {
        (Some((keys, slots)), _) if slots > MOST_BINS => {
            let most = MOST_BINS - MOST_BINS % u64::from(spec.lanes);
            let problem = format!(
                "is {keys}, and {selected_by} selects the record engine, which holds at most \
                 {most} slots; lower it, and longer frames are cut into runs"
            );
            return Refusal::of("--frame-keys", problem);
        }
        (Some((keys, slots)), Some(most)) if slots > most.into() => {
            let problem = format!("is {most}, and --frame-keys {keys} needs {slots}; drop it");
            return Refusal::of("--max-frame", problem);
        }
        (Some((_, slots)), None) => (slots as u32, "--frame-keys"),
        (_, most) => (most.unwrap_or(DEFAULT_FRAME), "--max-frame"),
    };
    // A kernel numbers the whole buffer itself.
    if !numbers(spec, frame.0) && spec.kernel.is_none() {
        let problem = format!("cannot number the {} slots of {}; drop it", frame.0, frame.1);
        return Refusal::of("--payload-bits", problem);
    }
    let why = format!(
        "is for the histogram engine, and {selected_by} selects the record engine, which holds a \
         frame and has no histogram"
    );
    spec.refuse(&[Storage, ScanBins, CountBits, NoCrn, Summary, Queries], &why)
}

/// Whether each of `slots` has a position, if it needs one.
fn numbers(spec: &Spec, slots: u32) -> bool {
    !spec.argsort || spec.payload_bits >= clog2(slots.min(1 << 31))
}

/// For `--frame-keys`: stores that just hold a frame, and larger ones. A store is busy for some
/// cycles more than a frame has beats, so short frames keep up only if it holds several.
pub(super) fn candidates(spec: &Spec) -> Vec<Fixed> {
    let least = spec.frame_slots().unwrap_or_default();
    let frames = (0..4).map(|doublings| least << doublings).filter(|&slots| slots <= MOST_BINS);
    let frames = frames.map(|slots| slots as u32).filter(|&slots| numbers(spec, slots));
    let frames = spec.fixed.max_frame.map_or_else(|| frames.collect(), |asked| vec![asked]);
    let mut sharing: Vec<_> = spec.fixed.store_passes.map_or(STORE_PASSES, |n| n..=n).collect();
    // The design is the same for each number that gives as many stores.
    sharing.dedup_by_key(|&mut each| sizes::passes(spec).div_ceil(each));
    let fixed =
        |slots, each| Fixed { max_frame: Some(slots), store_passes: Some(each), ..spec.fixed };
    frames
        .into_iter()
        .flat_map(|slots| sharing.iter().map(move |&each| fixed(slots, each)))
        .collect()
}

pub(super) fn build(
    spec: Spec,
    setting: &Setting,
    placement: Option<Placement>,
    selected_by: &'static str,
) -> Core {
    let frame = spec.fixed.max_frame.unwrap_or(DEFAULT_FRAME);
    let buffers = spec.fixed.buffers.unwrap_or(setting.usual_buffers());
    let store_passes = spec.fixed.store_passes.unwrap_or(DEFAULT_STORE_PASSES);
    let chosen = Fixed {
        max_frame: Some(frame),
        store_passes: Some(store_passes),
        buffers: Some(buffers),
        ..spec.fixed
    };
    let unusual = Fixed {
        store_passes: chosen.store_passes.filter(|&n| n != DEFAULT_STORE_PASSES),
        buffers: chosen.buffers.filter(|&n| n != setting.usual_buffers()),
        ..chosen
    };
    let sizes = Sizes::new(&spec, frame, buffers, store_passes);
    let run_beats = u64::from(frame / spec.lanes);

    let assemble = |sizes: Sizes| {
        let bank = sizes.bank;
        let mut pipeline = Pipeline(vec![parts::common(&bank)]);
        let beats = framer::add(&mut pipeline, &spec, run_beats);
        let bins = lanes::add(&mut pipeline, &spec, beats, lanes::Style::FOR_SORTING);
        let held = intake::add(&mut pipeline, &spec, &sizes, run_beats, beats, bins);
        let sorted = passes::add(&mut pipeline, &sizes, &spec.board, placement, held);
        let waiting_bits = Some(sorted.ram_bits);
        let outlet_rows = outlet::add(&mut pipeline, &spec, &sizes, frame, sorted);

        let (framing, fill, drain) =
            (framer::cycles(&spec), pipeline.fill().cycles(), pipeline.drain());
        let growth = Growth::EachRowIn {
            cycles: sizes.stores - 1,
            lanes: spec.lanes,
            row_lanes: sizes.lanes,
        };
        let latency = Latency { fixed: framing + fill + drain, growth };
        let reset_cycles = clearer::add(&mut pipeline, &sizes, run_beats, latency);

        let Sizes { carried_bits, lane_bits, row_bits, length_bits, list_bits, .. } = sizes;
        let (argsort, style, lag) = (spec.argsort, bank.style, bank.lag());
        let values = SizeValues {
            argsort,
            carried_bits,
            store_passes,
            lane_bits,
            row_bits,
            length_bits,
            list_bits,
            style,
            lag,
        };
        let resources = pipeline.resources();
        Core {
            spec: spec.clone(),
            engine: Engine::Records(Records {
                sizes,
                selected_by,
                framing,
                fill,
                drain,
                outlet_rows,
            }),
            chosen,
            unusual,
            buffers,
            placement: placement.map(|own| Placement { waiting_bits, ..own }),
            run_beats,
            latency,
            spacing: None,
            reset_cycles,
            reset_work: "empties its pipelines",
            // A run goes through every store in turn.
            longest_work: (sizes.stores * (sizes.rows + 20 + sizes.first_group().hop().cycles()))
                .into(),
            sizes: hdl!("top/records.top.v").with(values),
            pipeline,
            resources,
        }
    };

    sizes.bank.place(placement.map(|placement| placement.main), &spec.board, setting, |bank| {
        let style = placement.map_or(bank.style, |placement| placement.side);
        let sizes = Sizes { bank, first: Memory { style, ..sizes.first }, ..sizes };
        let least = assemble(sizes);
        // Runs come at most every other cycle, so half of a long run's rows is as many as wait for it.
        let useful = |&bits: &u32| bits < sizes.length_bits && spec.frame_keys.is_none();
        let longer = LIST_BITS
            .skip(1)
            .filter(useful)
            .map(|list_bits| assemble(Sizes { list_bits, ..sizes }));
        let cheap = longer.take_while(|core| costs_little_more(core, &least, setting)).last();
        let core = cheap.unwrap_or(least);
        let resources = core.resources;
        (core, resources)
    })
}

/// Whether `core` takes no more of the board's scarcest resource than `least`, no more RAM blocks,
/// and at most a sixteenth more LUTs.
fn costs_little_more(core: &Core, least: &Core, setting: &Setting) -> bool {
    let (own, other) = (core.resources, least.resources);
    let cost = |resources| setting.cost(&core.spec.board, resources);
    cost(own) <= cost(other) && own.bram36 <= other.bram36 && own.luts <= other.luts * 17.0 / 16.0
}

/// Sets the options for a run of `slots`, and gives their flags.
pub(super) fn lengthen(spec: &Spec, options: &mut Options, slots: u32) -> String {
    options.max_frame = Some(slots.into());
    if numbers(spec, slots) {
        return format!("--max-frame {slots}");
    }
    let bits = options.payload_bits.insert(spec.position_bits(Some(slots)).into());
    format!("--max-frame {slots} --payload-bits {bits}")
}

impl Records {
    pub(super) fn work(&self, run: Run) -> Work {
        // Each store after the first waits for all of a run.
        let passes = f64::from(self.sizes.stores - 1) * self.sizes.rows_of(run.beats as u64) as f64;
        let latency = f64::from(self.framing + self.fill + self.drain) + passes;
        Work { ingest: run.beats, latency, scan: 0.0, output: run.sent_beats, run }
    }

    pub(super) fn summary(&self, core: &Core) -> Vec<Line> {
        let (Sizes { passes, stores, .. }, beats) = (self.sizes, plural(core.run_beats, "beat"));
        let gap = match self.sizes.gap() {
            0 => String::new(),
            cycles => format!(", which idle for {cycles} cycles a run"),
        };
        vec![
            ("engine", format!("the record engine, selected by {}", self.selected_by)),
            ("frames", format!("up to {beats}; a longer one comes out as several sorted runs")),
            (
                "passes",
                format!("{passes}, with {stores} stores{gap}; the rate is the same for any keys"),
            ),
            ("latency", core.latency.in_words()),
        ]
    }

    pub(super) fn facts(&self) -> Vec<Line> {
        let Sizes { passes, stores, rows, lanes, .. } = self.sizes;
        let sizes = format!("{passes} passes and {stores} stores, each of {rows} rows of {lanes}");
        vec![("Engine", format!("records: {sizes}"))]
    }
}
