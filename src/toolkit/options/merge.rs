//! Flags over the options of a file.

use serde_json::{Map, Value, json};

use super::{EngineKind, Framing, Options, Output, Saved};

impl Options {
    /// These options, with the missing ones taken from `fallback` where they still have a meaning.
    pub fn or(self, mut fallback: Self) -> Self {
        let stated = fallback.clone();
        if self.engine().is_some() && fallback.engine().is_none() {
            (fallback.storage, fallback.scan_bins) = (None, None);
            match self.axi_lite {
                Some(true) => _ = fallback.output.take_if(|output| *output == Output::Keys),
                _ => fallback.count_bits = None,
            }
        }
        if self.framing == Some(Framing::None) && fallback.framing != self.framing {
            (fallback.frame_keys, fallback.buffers) = (None, None);
        }
        let selects = |options: &Self| matches!(options.engine(), Some((EngineKind::Selection, _)));
        if selects(&self) {
            if fallback.saved == Saved::Whole && !selects(&fallback) {
                (fallback.max_frame, fallback.store_passes, fallback.buffers) = (None, None, None);
                fallback.payload_bits.take_if(|_| fallback.argsort == Some(true));
            }
            (fallback.top, fallback.bottom) = (None, None);
        }
        self.replace_keys(&mut fallback);
        if self.float == Some(true) && fallback.float != self.float {
            (fallback.universe, fallback.key_min) = (None, None);
        }
        if self.output.is_some_and(|output| output != Output::Keys)
            && fallback.output != self.output
            || self.channels > Some(1)
        {
            fallback.scan_bins = None;
        }
        if self.output.is_some() && fallback.output != self.output {
            fallback.percentiles = None;
        }
        if self.framing.is_some() && fallback.framing != self.framing {
            (fallback.frame_lines, fallback.frame_beats) = (None, None);
        }
        if self.kernel == Some(true) {
            fallback.frame_keys = None;
        }
        if self.kernel == Some(false) {
            fallback.channels = None;
        }
        let merged = self.and(&fallback);
        let sized = |options: &Self| Self {
            name: None,
            clock_mhz: None,
            saved: Saved::No,
            ..options.clone()
        };
        let is_same = sized(&merged) == sized(&stated);
        Self { saved: if is_same { stated.saved } else { Saved::No }, ..merged }
    }

    /// These options, and each of `rest` that they lack.
    pub fn and(self, rest: &Self) -> Self {
        let rest = rest.clone();
        Self {
            lanes: self.lanes.or(rest.lanes),
            frame_keys: self.frame_keys.or(rest.frame_keys),
            key_type: self.key_type.or(rest.key_type),
            universe: self.universe.or(rest.universe),
            key_min: self.key_min.or(rest.key_min),
            key_bits: self.key_bits.or(rest.key_bits),
            float: self.float.or(rest.float),
            drop_nan: self.drop_nan.or(rest.drop_nan),
            payload_bits: self.payload_bits.or(rest.payload_bits),
            argsort: self.argsort.or(rest.argsort),
            max_frame: self.max_frame.or(rest.max_frame),
            top: self.top.or(rest.top),
            bottom: self.bottom.or(rest.bottom),
            descending: self.descending.or(rest.descending),
            limit: self.limit.or(rest.limit),
            count_bits: self.count_bits.or(rest.count_bits),
            storage: self.storage.or(rest.storage),
            scan_bins: self.scan_bins.or(rest.scan_bins),
            buffers: self.buffers.or(rest.buffers),
            store_passes: self.store_passes.or(rest.store_passes),
            output: self.output.or(rest.output),
            percentiles: self.percentiles.or(rest.percentiles),
            framing: self.framing.or(rest.framing),
            frame_lines: self.frame_lines.or(rest.frame_lines),
            frame_beats: self.frame_beats.or(rest.frame_beats),
            slot_bits: self.slot_bits.or(rest.slot_bits),
            key_field: self.key_field.or(rest.key_field),
            no_crn: self.no_crn.or(rest.no_crn),
            queries: self.queries.or(rest.queries),
            axi_lite: self.axi_lite.or(rest.axi_lite),
            kernel: self.kernel.or(rest.kernel),
            channels: self.channels.or(rest.channels),
            name: self.name.or(rest.name),
            target: self.target.or(rest.target),
            clock_mhz: self.clock_mhz.or(rest.clock_mhz),
            saved: Saved::No,
        }
    }

    /// The names of those that are given, as a file has them.
    pub fn names(&self) -> Vec<String> {
        self.entries().into_iter().map(|(name, _)| name).collect()
    }

    /// These, without those of `names`. Their target must not be a file.
    pub fn without(&self, names: &[String]) -> Self {
        let mut entries = self.entries();
        entries.retain(|name, _| !names.contains(name));
        serde_json::from_value(entries.into()).expect("options read back as they are written")
    }

    fn entries(&self) -> Map<String, Value> {
        json!(self).as_object().cloned().unwrap_or_default()
    }

    /// A key type stands for three other options, so each side's word on the keys must give way to
    /// the other's as a whole.
    fn replace_keys(&self, fallback: &mut Self) {
        let is_float = self.key_type.map(|own| own.float().is_some()).or(self.float);
        match (self.key_type, fallback.key_type) {
            (Some(own), other) if Some(own) != other => {
                (fallback.universe, fallback.key_min, fallback.float) = (None, None, None);
                fallback.key_bits.take_if(|_| fallback.saved == Saved::Whole);
            }
            (None, Some(other)) if self.contradicts(other).is_some() => {
                fallback.key_type = None;
                fallback.universe.get_or_insert(other.universe());
                fallback.key_min.get_or_insert(*other.range().start());
                fallback.float.get_or_insert(other.float().is_some());
            }
            _ => {}
        }
        fallback.drop_nan.take_if(|_| is_float == Some(false));
    }
}
