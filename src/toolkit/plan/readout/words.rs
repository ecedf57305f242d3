//! What `gen`, the top module and the datasheet say of the readout engine.

use super::{READ_PATIENCE, Readout};
use crate::toolkit::options::Output;
use crate::toolkit::plan::engine::Line;
use crate::toolkit::plan::parts::framer::PICTURE_RULES;
use crate::toolkit::plan::parts::words::RESET;
use crate::toolkit::plan::{Core, Latency};
use crate::toolkit::spec::Spec;
use crate::toolkit::text::plural;

/// From an address being taken to RVALID: for a register, and for a word in a plain RAM.
const REGISTER_CYCLES: u32 = 3;
const WORD_CYCLES: u32 = 5;

pub fn video_rules() -> Vec<String> {
    let frame = "A frame is a picture: from a beat with TUSER to the TLAST of its line number `lines`. \
                 Lines may have any number of beats.";
    let window = "Only the pixels inside the window are counted, or can set `dropped`. After reset it \
                  is the whole picture, with any padding at the end of a line; to leave that out, set \
                  `last_column`.";
    let change = "A picture has the lines and the window that were set when it started. Allow 3 cycles \
                  after a write's BVALID.";
    [frame, window, change].into_iter().chain(PICTURE_RULES).map(Into::into).collect()
}

pub fn header(spec: &Spec, readout: &Readout) -> Vec<String> {
    let out: &[_] = match readout.results {
        Some(_) => &[
            "Out:  Software holds one frame's result, reads it at any pace, and releases it. The input never",
            "      waits for software: a result that nobody took is skipped, and counted.",
        ],
        None => &[
            "Out:  Software starts, stops and clears the counters, and reads them while they count. A read",
            "      waits for an idle cycle of the input, and makes one if none comes.",
        ],
    };
    let full = format!("Full: A count stops at {}, and sets `full`.", readout.largest());
    let fields =
        (spec.fields().len() > 1).then_some("      Each field has a histogram of its own.");
    fields.iter().chain(out).map(|&line| line.into()).chain([full]).collect()
}

pub fn rules(spec: &Spec, readout: &Readout) -> Vec<String> {
    let lanes = match (readout.results, spec.lanes) {
        (None, 2..) => " With several lanes, that may be only when the bin is read.",
        _ => "",
    };
    let mut rules = vec![format!(
        "No counter wraps. One that reaches {} stays there, and sets `full`.{lanes}",
        readout.largest()
    )];
    rules.extend(match readout.results {
        Some(_) => vec![
            "The input never waits for software. A result that no hold took before the next frame \
             ended is skipped, and counted."
                .into(),
        ],
        None => vec![
            "Counts add up from `run` until a clear. Events during a stop or a clear are taken and \
             ignored. The core starts stopped, with every count 0."
                .into(),
            format!(
                "A bin's count has every event that was taken before its address was. The read waits \
                 for a cycle with no event. After {READ_PATIENCE} events in a row, `s_axis_tready` is \
                 low for one cycle."
            ),
        ],
    });
    rules.extend([
        "Every access is answered with OKAY. An address with nothing at it reads as 0, and a write \
         there does nothing."
            .into(),
        format!("{RESET} It resets the bus too, so its master must have no access under way."),
    ]);
    rules
}

/// `bus_cycles` are from the end of reset until the slave is ready.
pub fn timing(readout: &Readout, latency: Latency, bus_cycles: u32) -> Vec<Line> {
    let bound = |cycles: u32| match readout.is_exact(latency) {
        true => cycles.to_string(),
        false => format!("at most {cycles}"),
    };
    let mut rows = vec![("End of reset to the first access being taken", bus_cycles.to_string())];
    rows.push(("A register's address taken to RVALID", REGISTER_CYCLES.to_string()));
    rows.push(latency.row());
    let Some(results) = readout.results else {
        rows.push(("`wiping`, after a clear", readout.clear_cycles.to_string()));
        return rows;
    };
    rows.extend([
        ("A word's address taken to RVALID", (WORD_CYCLES + results.lag()).to_string()),
        (
            "BVALID of a hold to `held`, with `ready` high",
            format!("at most {}", readout.sweep_cycles + 2),
        ),
        match readout.buffers {
            1 => ("Input pause after each frame", bound(readout.pause())),
            _ => ("Shortest frame that no pause follows", bound(readout.sweep_cycles)),
        },
    ]);
    rows
}

impl Readout {
    /// The count at which a counter stops.
    pub fn largest(&self) -> u32 {
        u32::MAX >> (32 - self.count_bits)
    }

    fn is_exact(&self, latency: Latency) -> bool {
        latency.fixed == self.framing + self.sweep_cycles
    }

    pub(in crate::toolkit::plan) fn summary(&self, core: &Core) -> Vec<Line> {
        let input = match (self.results, self.buffers) {
            (None, _) => "a beat every clock, but for one cycle when a read finds none idle".into(),
            (_, 1) => format!(
                "a beat every clock, and a pause of {} cycles after each frame",
                self.pause()
            ),
            _ => format!("a beat every clock, on frames of {} cycles or more", self.sweep_cycles),
        };
        let bytes = 1_u32 << core.spec.blocks().address_bits;
        vec![
            ("engine", "the readout engine, selected by --axi-lite".into()),
            ("counts", format!("{} bits; each stops at {}", self.count_bits, self.largest())),
            ("takes", input),
            (
                "bus",
                format!("AXI4-Lite, {} KB of addresses; drivers for C and Python", bytes >> 10),
            ),
            ("latency", core.latency.in_words()),
        ]
    }

    pub(in crate::toolkit::plan) fn facts(&self, spec: &Spec) -> Vec<Line> {
        let histograms = plural(spec.fields().len() as u64, "histogram");
        let kept = match spec.output {
            _ if self.results.is_none() => String::new(),
            Output::Percentiles => format!(", in {}", plural(self.buffers.into(), "buffer")),
            _ => format!(", in {} and two results", plural(self.buffers.into(), "buffer")),
        };
        let sizes = format!("{histograms} of {} bins of {} bits{kept}", self.bins, self.count_bits);
        vec![("Engine", format!("readout: {sizes}"))]
    }
}
