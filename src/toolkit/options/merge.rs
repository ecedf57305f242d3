//! Flags over the options of a file.

use super::{EngineKind, Options, Output};

impl Options {
    /// These options, with the missing ones taken from `fallback`.
    pub fn or(self, mut fallback: Self) -> Self {
        let stated = fallback.clone();
        // Formats 1 and 2 state what was chosen as if it had been asked for. Some of that has no
        // meaning once the engine or the output is changed.
        if self.engine().is_some() && fallback.engine().is_none() {
            (fallback.storage, fallback.count_bits, fallback.scan_bins) = (None, None, None);
        }
        let selects = |options: &Self| matches!(options.engine(), Some((EngineKind::Selection, _)));
        if selects(&self) {
            if fallback.saved && !selects(&fallback) {
                (fallback.max_frame, fallback.buffers) = (None, None);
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
        if self.kernel == Some(false) {
            fallback.channels = None;
        }
        let merged = Self {
            lanes: self.lanes.or(fallback.lanes),
            key_type: self.key_type.or(fallback.key_type),
            universe: self.universe.or(fallback.universe),
            key_min: self.key_min.or(fallback.key_min),
            key_bits: self.key_bits.or(fallback.key_bits),
            float: self.float.or(fallback.float),
            drop_nan: self.drop_nan.or(fallback.drop_nan),
            payload_bits: self.payload_bits.or(fallback.payload_bits),
            argsort: self.argsort.or(fallback.argsort),
            max_frame: self.max_frame.or(fallback.max_frame),
            top: self.top.or(fallback.top),
            bottom: self.bottom.or(fallback.bottom),
            descending: self.descending.or(fallback.descending),
            limit: self.limit.or(fallback.limit),
            count_bits: self.count_bits.or(fallback.count_bits),
            storage: self.storage.or(fallback.storage),
            scan_bins: self.scan_bins.or(fallback.scan_bins),
            buffers: self.buffers.or(fallback.buffers),
            output: self.output.or(fallback.output),
            percentiles: self.percentiles.or(fallback.percentiles),
            framing: self.framing.or(fallback.framing),
            frame_lines: self.frame_lines.or(fallback.frame_lines),
            frame_beats: self.frame_beats.or(fallback.frame_beats),
            slot_bits: self.slot_bits.or(fallback.slot_bits),
            key_field: self.key_field.or(fallback.key_field),
            channels: self.channels.or(fallback.channels),
            no_crn: self.no_crn.or(fallback.no_crn),
            queries: self.queries.or(fallback.queries),
            kernel: self.kernel.or(fallback.kernel),
            name: self.name.or(fallback.name),
            target: self.target.or(fallback.target),
            clock_mhz: self.clock_mhz.or(fallback.clock_mhz),
            saved: fallback.saved,
        };
        let sized = |options: &Self| Self { name: None, clock_mhz: None, ..options.clone() };
        Self { saved: merged.saved && sized(&merged) == sized(&stated), ..merged }
    }

    /// A key type stands for three other options, so each side's word on the keys must give way to
    /// the other's as a whole.
    fn replace_keys(&self, fallback: &mut Self) {
        let is_float = self.key_type.map(|own| own.float().is_some()).or(self.float);
        match (self.key_type, fallback.key_type) {
            (Some(own), other) if Some(own) != other => {
                (fallback.universe, fallback.key_min, fallback.float) = (None, None, None);
                fallback.key_bits.take_if(|_| fallback.saved);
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
