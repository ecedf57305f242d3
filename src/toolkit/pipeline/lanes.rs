//! The lanes, which turn each slot of a beat into a bin.

use super::stage::{module, pace, section};
use super::{Delay, Phase, Pipeline, Stage, area};
use crate::toolkit::design::{Carries, Framing, Resources, Stream};

pub fn stage(&Pipeline { design, geometry, .. }: &Pipeline) -> Option<Stage> {
    let (lanes, bin_bits) = (design.lanes, geometry.bin_bits);
    // The subtraction is as wide as the key's field.
    let key_bits = design.field.map_or(design.key_bits, |field| field.bits.max(bin_bits));
    let framed = Stream::framed(Carries::Keys, (lanes * design.slot_bits()).next_multiple_of(8));
    let (stream, rule, header) = match design.framing {
        Framing::Tlast => (
            framed,
            "A frame ends at TLAST. Any input lane may be empty: its TKEEP bits are low, and its \
             data is ignored.",
            vec![
                "In:   Any lane may be empty. A key out of range, or a slot only partly kept, is left out and".into(),
                "      sets `dropped`.".into(),
            ],
        ),
        framing => {
            let video = framing == Framing::Video;
            (
                Stream { keep: false, last: video, ..framed }.with_user(video.into()),
                "Every lane of an input beat has a key.",
                vec!["In:   Every lane has a key. One out of range is left out and sets `dropped`.".into()],
            )
        }
    };
    // Nothing is subtracted from the bits below the first key's lowest 1.
    let subtracted = match design.descending || design.float {
        true => key_bits,
        false => key_bits.saturating_sub(design.key_min.trailing_zeros()),
    };
    let compares = !design.universe.is_power_of_two();
    let luts = 3 + (key_bits - bin_bits) / 5 + subtracted / 2 + u32::from(compares) * bin_bits / 2;
    Some(Stage {
        name: "lanes",
        modules: vec![module!("ingest", "lanes")],
        section: section!("ingest", "lanes"),
        streams: vec![stream],
        header,
        rules: vec![rule.into()],
        fill: Delay::of(2, "lanes"),
        resources: (Resources::logic(luts, key_bits + bin_bits + 4)
            + area::carries(&geometry, subtracted / 2))
            * lanes,
        pace: pace(Phase::Ingest, |run| run.beats),
        ..Stage::default()
    })
}
