//! The options and the flags that give a design again.

use std::fmt::Display;

use super::Plan;
use crate::toolkit::float::Float;
use crate::toolkit::options::{Framing, KeyType, Options, Output, Saved, Target};
use crate::toolkit::spec::{
    DEFAULT_BOARD, DEFAULT_NAME, Feature, Field, Storage, smallest_key_bits,
};

impl Plan {
    /// Options that give this design again, with nothing left to a default but what is off.
    pub fn options(&self) -> Options {
        let (spec, chosen) = (&self.spec, self.core().chosen);
        let limit = |applies: bool| spec.limit.filter(|_| applies).map(i64::from);
        Options {
            lanes: Some(spec.lanes.into()),
            frame_keys: spec.frame_keys.map(|keys| keys as i64),
            // The options below say all that any other type does.
            key_type: spec.bfloat.then_some(KeyType::Float(Float::Brain)),
            universe: Some(spec.universe as i64),
            key_min: Some(spec.key_min),
            key_bits: Some(spec.key_bits.into()),
            float: spec.float.then_some(true),
            drop_nan: spec.drop_nan.then_some(true),
            payload_bits: (spec.payload_bits > 0).then_some(spec.payload_bits.into()),
            argsort: spec.argsort.then_some(true),
            max_frame: chosen.max_frame.map(i64::from),
            store_passes: chosen.store_passes.map(i64::from),
            top: limit(spec.selects && spec.descending),
            bottom: limit(spec.selects && !spec.descending),
            descending: spec.uses(Feature::Descending).map(|_| true),
            limit: limit(!spec.selects),
            count_bits: chosen.count_bits.map(i64::from),
            storage: chosen.storage.map(Storage::choice),
            scan_bins: chosen.scan_bins.map(i64::from),
            buffers: chosen.buffers.map(i64::from),
            output: Some(spec.output),
            percentiles: (spec.output == Output::Percentiles).then(|| spec.percentiles.clone()),
            framing: (spec.framing != Framing::Tlast).then_some(spec.framing),
            frame_lines: (spec.framing == Framing::Video).then_some(spec.frame_length.into()),
            frame_beats: (spec.framing == Framing::Fixed).then_some(spec.frame_length.into()),
            slot_bits: spec.field.map(|field| field.slot_bits.into()),
            key_field: spec.key_fields(),
            channels: spec.kernel.filter(|&channels| channels > 1).map(i64::from),
            no_crn: Some(chosen.no_crn == Some(true)),
            queries: Some(spec.queries),
            axi_lite: spec.axi_lite.then_some(true),
            kernel: Some(spec.kernel.is_some()),
            name: Some(spec.name.clone()),
            target: Some(spec.target.clone()),
            clock_mhz: Some(spec.clock_mhz),
            saved: Saved::No,
        }
    }

    /// Flags cannot describe a user's own board, and do not give a design that is too large.
    pub fn needs_its_file(&self) -> bool {
        matches!(self.spec.target, Target::Own(_)) || !self.fit.fits()
    }

    /// Flags that give this design again: its size, and whatever is not a default.
    /// No flag needs quoting in a shell. Where flags cannot do that, they name the configuration
    /// file of the generated folder.
    pub fn flags(&self) -> String {
        if self.needs_its_file() {
            return "--config dialsort.yaml".into();
        }
        let (spec, unusual) = (&self.spec, self.core().unusual);
        let mut flags = format!("--lanes {} --universe {}", spec.lanes, spec.universe);
        let mut add = |differs: bool, flag: String| {
            if differs {
                flags = format!("{flags} --{flag}");
            }
        };
        choice(&mut add, "frame-keys", spec.frame_keys);
        let smallest_slot = smallest_key_bits(spec.key_min, spec.key_max());
        add(spec.key_min != 0, format!("key-min {}", spec.key_min));
        add(smallest_slot != Some(spec.key_bits), format!("key-bits {}", spec.key_bits));
        add(spec.float, if spec.bfloat { "key-type bf16" } else { "float" }.into());
        add(spec.drop_nan, "drop-nan".into());
        let own_payload = if spec.argsort { spec.position_bits(unusual.max_frame) } else { 0 };
        add(spec.payload_bits != own_payload, format!("payload-bits {}", spec.payload_bits));
        add(spec.argsort, "argsort".into());
        choice(&mut add, "max-frame", unusual.max_frame);
        choice(&mut add, "store-passes", unusual.store_passes);
        choice(&mut add, "storage", unusual.storage);
        choice(&mut add, "scan-bins", unusual.scan_bins);
        add(spec.uses(Feature::Descending).is_some(), "descending".into());
        let limit = spec.selection().map_or("--limit", |(option, _)| option);
        choice(&mut add, &limit[2..], spec.limit);
        choice(&mut add, "count-bits", unusual.count_bits);
        choice(&mut add, "buffers", unusual.buffers);
        add(spec.axi_lite, "axi-lite".into());
        let usual_output = if spec.axi_lite { Output::Counts } else { Output::Keys };
        add(spec.output != usual_output, format!("output {}", spec.output));
        add(spec.output == Output::Percentiles, format!("percentiles {}", spec.percentiles));
        let length = spec.frame_length;
        add(spec.framing == Framing::Video, format!("framing video --frame-lines {length}"));
        add(spec.framing == Framing::Fixed, format!("framing fixed --frame-beats {length}"));
        add(spec.framing == Framing::None, "framing none".into());
        if let Some((field, fields)) = spec.field.zip(spec.key_fields()) {
            let several = fields.0.len() > 1;
            let Field { slot_bits, bits, .. } = field;
            add(several || slot_bits != spec.key_bits, format!("slot-bits {slot_bits}"));
            add(several || bits != slot_bits, format!("key-field {fields}"));
        }
        add(unusual.no_crn == Some(true), "no-crn".into());
        let keeps_crn = unusual.no_crn == Some(false) && self.core().chosen.storage.is_some();
        add(keeps_crn, "no-crn=false".into());
        add(spec.queries, "queries".into());
        add(spec.kernel.is_some(), "kernel".into());
        add(spec.channels() > 1, format!("channels {}", spec.channels()));
        add(spec.name != DEFAULT_NAME, format!("name {}", spec.name));
        add(spec.board.name != DEFAULT_BOARD, format!("target {}", spec.board.name));
        add(spec.clock_mhz != spec.board.default_mhz(), format!("clock-mhz {}", spec.clock_mhz));
        flags
    }
}

fn choice(add: &mut impl FnMut(bool, String), option: &str, value: Option<impl Display>) {
    if let Some(value) = value {
        add(true, format!("{option} {value}"));
    }
}
