//! The query unit, which holds each run and answers questions on it.

use serde::Serialize;

use super::Draft;
use super::links::{Census, Counts, Reads};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::literal;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};
use crate::toolkit::spec::Spec;

/// Cycles to decode a command, to close its read and to give its answer.
const OWN_CYCLES: u32 = 7;

#[derive(Serialize)]
struct Values {
    has_columns: bool,
    spans: bool,
    key_min: String,
    key_max: String,
}

#[derive(Serialize)]
struct Unqueried {
    /// What the names of a finished run's handshake start with.
    runs: &'static str,
}

fn values(core: &Draft) -> Values {
    Values {
        has_columns: core.geometry.column_bits > 0,
        spans: core.geometry.has_spans(),
        key_min: literal(32, core.spec.key_min),
        key_max: literal(32, core.spec.key_max()),
    }
}

/// What holding a run for queries adds to its latency, if the drain command is already on offer.
pub fn hold_cycles(spec: &Spec) -> u32 {
    if spec.queries { 4 } else { 0 }
}

/// Its hold on the histogram's read port, which comes before the histogram.
pub fn share(core: &mut Draft, scan: Reads) -> Reads {
    let drain = Delay::of(1, "queries");
    let in_flight = scan.in_flight.and(&drain);
    let sections = vec![hdl!("queries/reads.top.v").with(values(core))];
    core.pipeline.add(Stage { sections, drain, ..Stage::default() });
    core.timing.holds += 1;
    Reads { wires: "read", in_flight, masked: true }
}

/// `scanned` is how much of the pipeline's drain comes before the read port.
pub fn add(core: &mut Draft, counts: Counts, scanned: u32) -> Counts {
    let name = &core.spec.name;
    let cycles = OWN_CYCLES + core.pipeline.drain() - scanned;
    core.timing.query_cycles = Some(cycles);
    core.timing.through_the_histogram = core.pipeline.drain();
    core.pipeline.add(Stage {
        name: "queries",
        modules: vec![hdl!("queries/queries.v")],
        sections: vec![hdl!("queries/queries.top.v").with(values(core))],
        header: vec![format!(
            "Hold: Each run waits for queries until told to come out: see {name}_queries."
        )],
        rules: vec![
            "Each run is held until a command drains or discards it. A command has `a` in \
             `s_axis_query_tdata[31:0]`, `b` in `[63:32]`, and in TUSER: 0 frequency(a), \
             1 presence(a), 2 range count(a, b), 3 drain, 4 discard. Each query gets one answer, \
             whose TUSER is {unknown operation, `more`, `dropped`}."
                .into(),
        ],
        timing: vec![("A frequency or presence query, to its answer", cycles.to_string())],
        resources: Resources::logic(130 + 3 * core.choices.count_bits, 250),
        ..Stage::default()
    });
    Counts { wires: "kept", ..counts }
}

/// With no queries, each run goes straight to the scanner, through the census if there is one.
pub fn none(core: &mut Draft, counts: Counts, census: Option<&Census>) -> Counts {
    let runs = if census.is_some() { "due" } else { "run" };
    let sections = vec![hdl!("queries/no_queries.top.v").with(Unqueried { runs })];
    core.pipeline.add(Stage { sections, ..Stage::default() });
    counts
}
