//! The Conflict Resolution Network, which merges the equal keys of a beat.

use super::links::Additions;
use super::{Draft, Geometry};
use crate::toolkit::board::Resources;
use crate::toolkit::plan::parts::lanes::Bins;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Stage};

pub fn add(core: &mut Draft, bins: Bins) -> Additions {
    let (lanes, Geometry { crn_levels: levels, bin_bits, .. }) = (core.spec.lanes, core.geometry);
    let (fill, timing) = (Delay::of(levels, "CRN"), vec![("CRN", levels.to_string())]);
    let delay = bins.delay.and(&fill);
    let tests = lanes * (lanes - 1) / 2;
    core.pipeline.add(match levels {
        0 => Stage { sections: vec![hdl!("ingest/no_crn.top.v")], timing, ..Stage::default() },
        _ => Stage {
            name: "CRN",
            modules: vec![hdl!("ingest/crn_node.v"), hdl!("ingest/crn.v")],
            sections: vec![hdl!("ingest/crn.top.v")],
            timing,
            fill,
            resources: Resources::logic(bin_bits.div_ceil(3) + 2, 1) * tests
                + Resources::logic(levels, bin_bits + 3) * (lanes * levels),
            ..Stage::default()
        },
    });
    Additions { delay }
}
