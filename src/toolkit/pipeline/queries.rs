//! The query unit, which holds each run and answers questions on it.

use super::stage::{module, section};
use super::{Delay, Pipeline, Stage};
use crate::toolkit::design::{Carries, Resources, Stream};

/// Its hold on the histogram's read port, which comes before the histogram.
pub fn reads(&Pipeline { design, .. }: &Pipeline) -> Option<Stage> {
    design.queries.then(|| Stage {
        section: section!("queries", "reads"),
        wires: "read",
        drain: Delay::of(1, "queries"),
        ..Stage::default()
    })
}

pub fn stage(&Pipeline { design, .. }: &Pipeline) -> Option<Stage> {
    let name = &design.name;
    if !design.queries {
        return Some(Stage { section: section!("queries", "no_queries"), ..Stage::default() });
    }
    Some(Stage {
        name: "queries",
        modules: vec![module!("queries", "queries")],
        section: section!("queries", "queries"),
        wires: "kept",
        streams: vec![
            Stream::unframed(Carries::Commands, 64).with_user(3),
            Stream::unframed(Carries::Answers, 32).with_user(3),
        ],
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
        resources: Resources::logic(350, 250),
        ..Stage::default()
    })
}
