//! The lanes, which turn each slot of a beat into a bin.

use serde::Serialize;

use super::area;
use super::framer::Beats;
use crate::toolkit::board::Resources;
use crate::toolkit::float::Float;
use crate::toolkit::options::Framing;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Pipeline, Stage};
use crate::toolkit::spec::Spec;

/// Cycles from a beat to its bins.
pub const LANE_CYCLES: u32 = 2;

/// A bin, or none, for each lane of a beat.
pub struct Bins {
    /// From the beat to these.
    pub delay: Delay,
}

#[derive(Serialize)]
struct Values {
    source: Beats,
    framing: Framing,
    #[serde(flatten)]
    style: Style,
    exponent: u32,
    format: Option<String>,
}

/// What an engine needs of its lanes.
#[derive(Clone, Copy, Serialize)]
pub struct Style {
    /// What moves them on: a wire of the top module, or a constant.
    pub advance: &'static str,
    /// A bin is a key's place in the order of the output. Otherwise it is the key less `--key-min`.
    pub ranks: bool,
}

impl Style {
    pub const FOR_SORTING: Self = Self { advance: "1'b1", ranks: true };
}

pub fn add(pipeline: &mut Pipeline, spec: &Spec, source: Beats, style: Style) -> Bins {
    let (rule, header): (_, &[_]) = match spec.framing {
        Framing::Tlast => (
            "A frame ends at TLAST. Any input lane may be empty: its TKEEP bits are low, and its \
             data is ignored.",
            &[
                "In:   Any lane may be empty. A key out of range, or a slot only partly kept, is left out and",
                "      sets `dropped`.",
            ],
        ),
        Framing::Video | Framing::Fixed | Framing::None => (
            "Every lane of an input beat has a key.",
            &["In:   Every lane has a key. One out of range is left out and sets `dropped`."],
        ),
    };
    let float = spec.without_nans();
    let nans = float
        .map(|float| format!("A key that is a NaN in {float}, of either sign, is out of range."));
    let values = Values {
        source,
        framing: spec.framing,
        style,
        exponent: float.map_or(0, Float::exponent_bits),
        format: float.map(|float| float.to_string()),
    };
    let header = header.iter().map(|&line| line.into());
    let section =
        if spec.axi_lite { hdl!("readout/lanes.top.v") } else { hdl!("ingest/lanes.top.v") };
    let each_field = spec.fields().into_iter().map(|field| one_lane(spec, field.bits, style));
    let delay = Delay::of(LANE_CYCLES, "lanes");
    pipeline.add(Stage {
        name: "lanes",
        modules: vec![hdl!("ingest/lanes.v")],
        sections: vec![section.with(values)],
        header: header.chain(nans.iter().map(|rule| format!("      {rule}"))).collect(),
        rules: [rule.into()].into_iter().chain(nans).collect(),
        fill: delay.clone(),
        resources: each_field.sum::<Resources>() * spec.lanes,
        ..Stage::default()
    });
    Bins { delay }
}

pub fn one_lane(spec: &Spec, field_bits: u32, style: Style) -> Resources {
    // The subtraction is as wide as the key's field.
    let bin_bits = spec.bin_bits();
    let key_bits = field_bits.max(bin_bits);
    // Nothing is subtracted from the bits below the first key's lowest 1.
    let reverses = style.ranks && (spec.descending || spec.float);
    let subtracted = match reverses {
        true => key_bits,
        false => key_bits.saturating_sub(spec.key_min.trailing_zeros()),
    };
    // AMD's carry chain takes a LUT only for each 1 of the constant that it adds.
    let subtractor = match spec.board.family().has_bram36() && !reverses {
        true => (-spec.key_min << (i64::BITS - key_bits)).count_ones(),
        false => subtracted / 2,
    };
    let compares = !spec.universe.is_power_of_two();
    let luts = 3 + (key_bits - bin_bits) / 5 + subtractor + u32::from(compares) * bin_bits / 2;
    Resources::logic(luts, key_bits + bin_bits + 4)
        + Resources::logic(1 + key_bits / 5, 1) * spec.drop_nan.into()
        + area::carries(spec.board.family(), subtracted / 2)
}
