//! The framer, which finds the frames of a video or converter stream.

use serde::Serialize;

use super::{CUTTER, clog2};
use crate::toolkit::board::Resources;
use crate::toolkit::options::Framing;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Part, Pipeline, Stage};
use crate::toolkit::spec::Spec;
use crate::toolkit::text::plural;

/// The beats of the input, with TLAST at the end of each frame: what their wires' names start with.
#[derive(Clone, Copy, Serialize)]
pub struct Beats(&'static str);

impl Beats {
    pub const FRAMED: Self = Self("framed");
}

pub const VIDEO: Part = hdl!("ingest/video.v");
/// The datasheet's rules on a video stream that is other than whole pictures.
pub const PICTURE_RULES: [&str; 2] = [
    "Beats outside a frame are taken and ignored, so the core can join a stream in mid-picture.",
    "A TUSER that comes early ends the frame before it, with `dropped`, and starts the next.",
];

/// Video holds each beat back until the next shows whether it was the last.
pub fn cycles(spec: &Spec) -> u32 {
    (spec.framing == Framing::Video).into()
}

/// The datasheet's rule on which of these frames are cut.
fn runs_rule(spec: &Spec, run_beats: u64) -> Option<String> {
    if spec.cuts_every_frame(run_beats) {
        return Some(format!(
            "**Every frame is cut** into runs of up to {}, and each run has a result of its own.",
            plural(run_beats, "beat")
        ));
    }
    let widest = plural(spec.widest_picture(run_beats)?, "pixel");
    Some(format!("A picture up to {widest} wide is one run. A wider one is cut into several."))
}

pub fn add(pipeline: &mut Pipeline, spec: &Spec, run_beats: u64) -> Beats {
    let length = spec.frame_length;
    let counter = clog2(length.min(1 << 31));
    let (module, section, mut rules, held) = match spec.framing {
        Framing::Tlast | Framing::None => return Beats("s_axis"),
        Framing::Video => (
            VIDEO,
            hdl!("ingest/video.top.v"),
            vec![
                format!(
                    "A frame is a picture: from a beat with TUSER to its TLAST number {length}. \
                     Lines may have any number of beats. Every lane counts, so zeros that pad \
                     a line to a whole beat count as pixels."
                ),
                PICTURE_RULES[0].into(),
                PICTURE_RULES[1].into(),
            ],
            spec.lanes * (spec.value_bits() + spec.input_payload_bits()),
        ),
        Framing::Fixed => (
            CUTTER,
            hdl!("ingest/fixed.top.v"),
            vec![format!(
                "A frame is {}. Beats are counted from the first that is taken after reset.",
                plural(length.into(), "beat")
            )],
            0,
        ),
    };
    rules.extend(runs_rule(spec, run_beats));
    pipeline.add(Stage {
        name: "framer",
        modules: vec![module],
        sections: vec![section],
        rules,
        resources: Resources::logic(6 + counter / 3, 4 + counter + held),
        ..Stage::default()
    });
    Beats::FRAMED
}
