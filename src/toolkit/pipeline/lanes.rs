//! The lanes, which turn each slot of a beat into a bin.

use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage};
use crate::toolkit::design::{Carries, Design, Resources, Stream};

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let Design { lanes, key_bits, .. } = *design;
    Some(Stage {
        name: "lanes",
        modules: vec![module!("ingest", "lanes")],
        section: section!("ingest", "lanes"),
        streams: vec![Stream::framed(Carries::Keys, lanes * design.slot_bits())],
        header: vec![
            "In:   Any lane may be empty. A key out of range, or a slot only partly kept, is left out and".into(),
            "      sets `dropped`.".into(),
        ],
        rules: vec!["Any input lane may be empty: its TKEEP bits are low, and its data is ignored.".into()],
        fill: Delay::of(2, "lanes"),
        resources: Resources::logic(6, key_bits + geometry.bin_bits + 4) * lanes,
        pace: pace(Phase::Ingest, |run| run.beats),
        ..Stage::default()
    })
}
