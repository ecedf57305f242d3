//! A design as the JSON reports give it. Scripts read these names, so they stay.

use serde::Serialize;

use super::Plan;
use crate::toolkit::board::Board;
use crate::toolkit::options::{Framing, KeyType, Options, Output, Percentiles};
use crate::toolkit::spec::{Field, Spec};

#[derive(Serialize)]
pub struct Description<'a> {
    name: &'a str,
    lanes: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    frame_keys: Option<u64>,
    universe: u64,
    key_min: i64,
    key_bits: u32,
    float: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    key_type: Option<KeyType>,
    drop_nan: bool,
    payload_bits: u32,
    argsort: bool,
    max_frame: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    store_passes: Option<u32>,
    top: Option<i64>,
    bottom: Option<i64>,
    descending: bool,
    limit: Option<i64>,
    /// This is 32, and `scan_bins` is 1, for an engine that has neither.
    count_bits: u32,
    storage: String,
    scan_bins: u32,
    buffers: u32,
    output: Output,
    percentiles: &'a Percentiles,
    framing: Framing,
    frame_length: u32,
    field: Option<Field>,
    /// Each of several.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    fields: Vec<Field>,
    axi_lite: bool,
    no_crn: bool,
    queries: bool,
    kernel: bool,
    channels: u32,
    board: &'a Board,
    clock_mhz: f64,
}

impl Plan {
    pub fn description(&self) -> Description<'_> {
        let (spec @ &Spec { lanes, universe, key_min, key_bits, .. }, core) =
            (&self.spec, self.core());
        let Options { key_type, top, bottom, descending, limit, .. } = self.options();
        Description {
            name: &spec.name,
            lanes,
            frame_keys: spec.frame_keys,
            universe,
            key_min,
            key_bits,
            float: spec.float,
            key_type,
            drop_nan: spec.drop_nan,
            payload_bits: spec.payload_bits,
            argsort: spec.argsort,
            max_frame: core.chosen.max_frame,
            store_passes: core.chosen.store_passes,
            top,
            bottom,
            descending: descending.is_some(),
            limit,
            count_bits: core.chosen.count_bits.unwrap_or(32),
            storage: core.engine.storage(),
            scan_bins: core.chosen.scan_bins.unwrap_or(1),
            buffers: core.buffers,
            output: spec.output,
            percentiles: &spec.percentiles,
            framing: spec.framing,
            frame_length: spec.frame_length,
            field: spec.field,
            fields: if spec.more_fields.is_empty() { Vec::new() } else { spec.fields() },
            axi_lite: spec.axi_lite,
            no_crn: core.chosen.no_crn == Some(true),
            queries: spec.queries,
            kernel: spec.kernel.is_some(),
            channels: spec.channels(),
            board: &self.board,
            clock_mhz: spec.clock_mhz,
        }
    }
}
