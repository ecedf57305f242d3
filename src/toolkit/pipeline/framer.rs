//! The framer, which finds the frames of a video or converter stream.

use super::stage::{module, section};
use super::{Pipeline, Stage};
use crate::toolkit::design::{Design, Framing, Resources, clog2};
use crate::toolkit::text::plural;

/// Video holds each beat back until the next shows whether it was the last.
pub fn cycles(pipeline: &Pipeline) -> u32 {
    (pipeline.design.framing == Framing::Video).into()
}

/// The datasheet's rule on which of these frames are cut.
fn runs_rule(design: &Design) -> Option<String> {
    if design.cuts_every_frame() {
        return Some(format!(
            "**Every frame is cut** into runs of up to {}, and each run has a result of its own.",
            plural(design.run_beats(), "beat")
        ));
    }
    let widest = plural(design.widest_picture()?, "pixel");
    Some(format!("A picture up to {widest} wide is one run. A wider one is cut into several."))
}

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let length = design.frame_length;
    let counter = clog2(length.min(1 << 31));
    let (module, section, mut rules, held) = match design.framing {
        Framing::Tlast => return None,
        Framing::Video => (
            module!("ingest", "video"),
            section!("ingest", "video"),
            vec![
                format!(
                    "A frame is a picture: from a beat with TUSER to its TLAST number {length}. \
                     Lines may have any number of beats. Every lane counts, so zeros that pad \
                     a line to a whole beat count as pixels."
                ),
                "Beats outside a frame are taken and ignored, so the core can join a stream in \
                 mid-picture."
                    .into(),
                "A TUSER that comes early ends the frame before it, with `dropped`, and starts \
                 the next."
                    .into(),
            ],
            design.lanes * (geometry.value_bits + design.input_payload_bits()),
        ),
        Framing::Fixed => (
            super::parts::CUTTER,
            section!("ingest", "fixed"),
            vec![format!(
                "A frame is {}. Beats are counted from the first that is taken after reset.",
                plural(length.into(), "beat")
            )],
            0,
        ),
    };
    rules.extend(runs_rule(design));
    Some(Stage {
        name: "framer",
        modules: vec![module],
        section,
        rules,
        resources: Resources::logic(6 + counter / 3, 4 + counter + held),
        ..Stage::default()
    })
}
