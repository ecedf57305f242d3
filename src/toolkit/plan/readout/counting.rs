//! The stages from the input to the counts: the framer, the control of the counters, and the tallies.

use serde::Serialize;

use super::{READ_PATIENCE, Readout, area, words};
use crate::toolkit::options::Framing;
use crate::toolkit::plan::parts::TREE;
use crate::toolkit::plan::parts::framer::{self, Beats};
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Part, Pipeline, Stage};
use crate::toolkit::spec::{Spec, UNCUT};

const SWEEPER: Part = hdl!("readout/sweeper.v");
const CROP_CYCLES: u32 = 2;
const COUNTER_CYCLES: u32 = 5;

/// Video has a framer of its own, since software sets its lines and its window.
pub fn framer(pipeline: &mut Pipeline, spec: &Spec) -> Beats {
    if spec.framing != Framing::Video {
        return framer::add(pipeline, spec, UNCUT);
    }
    pipeline.add(Stage {
        name: "framer -> crop",
        modules: vec![hdl!("readout/raster.v"), framer::VIDEO, hdl!("readout/crop.v")],
        sections: vec![hdl!("readout/video.top.v")],
        rules: words::video_rules(),
        fill: Delay::of(CROP_CYCLES, "crop"),
        resources: area::video(spec),
        ..Stage::default()
    });
    Beats::FRAMED
}

#[derive(Serialize)]
struct Values<'a> {
    source: Beats,
    framed: bool,
    ahead: &'a Delay,
    tail: Delay,
    patience: u32,
}

/// `ahead` is from a beat being accepted to its bins. Gives the time from a visit to its count.
pub fn add(
    pipeline: &mut Pipeline,
    spec: &Spec,
    readout: &mut Readout,
    source: Beats,
    ahead: &Delay,
) -> Delay {
    let tallied = Delay::of(COUNTER_CYCLES + readout.counters.lag(), "counters")
        .then(readout.buffers - 1, "buffers")
        .then(Readout::sum_cycles(spec.lanes), "sum");
    let (framed, tail) = (readout.results.is_some(), tallied.clone().then(2, "flags"));
    let (modules, section) = match framed {
        true => (vec![SWEEPER, hdl!("readout/swapper.v")], hdl!("readout/swapper.top.v")),
        false => {
            readout.clear_cycles = ahead.cycles() + 2 + readout.bins + tail.cycles();
            let own = [hdl!("readout/acquirer.v"), hdl!("readout/stopwatch.v")];
            ([SWEEPER].into_iter().chain(own).collect(), hdl!("readout/acquirer.top.v"))
        }
    };
    let values = Values { source, framed, ahead, tail, patience: READ_PATIENCE };
    pipeline.add(Stage {
        modules,
        sections: vec![section.with(&values)],
        resources: area::control(spec, readout),
        ..Stage::default()
    });
    pipeline.add(Stage {
        name: "tallies",
        modules: vec![TREE, hdl!("readout/capped_counters.v"), hdl!("readout/tallies.v")],
        sections: vec![hdl!("readout/tallies.top.v").with(&values)],
        drain: tallied.clone(),
        memories: vec![("counters", readout.counters.kind())],
        resources: area::tallies(spec, readout) * spec.fields().len() as u32,
        ..Stage::default()
    });
    tallied
}
