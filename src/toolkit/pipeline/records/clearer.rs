//! The record engine's reset, and the timing of the engine as a whole.

use serde_json::json;

use crate::toolkit::design::Resources;
use crate::toolkit::pipeline::parts::{QUEUE_CYCLES, runs_header, runs_rules};
use crate::toolkit::pipeline::stage::{module, section};
use crate::toolkit::pipeline::{Pipeline, Stage, framer};

pub fn stage(rest: &Pipeline) -> Option<Stage> {
    let records = rest.geometry.records?;
    let (fixed, stores) = (framer::cycles(rest) + rest.latency(), records.stores - 1);
    let longest = rest.stages.iter().map(|stage| stage.in_flight).max()?;
    let cycles = longest + 2 * QUEUE_CYCLES;
    Some(Stage {
        modules: vec![module!("records", "clearer")],
        section: section!("records", "clearer"),
        parameters: json!({"cycles": cycles, "outlet_cycles": cycles + stores}),
        header: runs_header(rest.design),
        rules: runs_rules(),
        timing: vec![
            ("Input pause after each run, with room in the first store", "0".into()),
            (
                "Last beat in to last beat out, for a run of A beats in and B beats out, an idle \
                 core and a ready sink",
                format!("{fixed} + {stores} x A + B, whatever the keys"),
            ),
        ],
        reset_cycles: cycles + 1,
        resources: Resources::logic(10, 8) * 2,
        ..Stage::default()
    })
}
