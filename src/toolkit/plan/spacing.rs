//! How far apart frames must be for a source that cannot wait.

use super::Core;
use crate::toolkit::options::Framing;
use crate::toolkit::spec::UNCUT;
use crate::toolkit::text::plural;

/// Frames that keep to this never meet a low `s_axis_tready`, whatever their keys, while the sink
/// is ready. It is the time in which an idle core finishes with its slowest frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spacing {
    pub cycles: u64,
    /// A cycle is added for each beat of the frame before.
    pub and_beats: bool,
    /// The cycles are idle ones after a frame. Otherwise they are from its end to the next one's.
    pub idle: bool,
    /// The most beats in a frame. A longer one is cut, and no blanking comes between its runs.
    pub longest: u64,
}

impl Spacing {
    /// The idle cycles that frames of `beats` need between them, unless they are too long.
    pub fn blanking(self, beats: u64) -> Option<u64> {
        let cycles = self.cycles + if self.and_beats { beats } else { 0 };
        let blanking = if self.idle { cycles } else { cycles.saturating_sub(beats) };
        (beats <= self.longest).then_some(blanking)
    }

    /// The rule, as the datasheet gives it.
    pub fn in_words(self) -> String {
        let cycles = self.cycles;
        let apart = match (self.idle, self.and_beats) {
            (false, false) => format!(
                "The shortest frame for that is {cycles} cycles, counting its beats and its blanking"
            ),
            (false, true) => format!(
                "The sorted keys can take longer to come out than they took to go in, so each \
                 frame needs {cycles} cycles of blanking, and must be no shorter than the last"
            ),
            (true, false) => {
                format!("There is one buffer, so {cycles} idle cycles must follow each frame")
            }
            (true, true) => format!(
                "There is one buffer, so {cycles} + B idle cycles must follow a frame of B beats"
            ),
        };
        if self.longest == UNCUT {
            return apart;
        }
        format!(
            "{apart}. No frame may be longer than {}: a longer one is cut, and can meet a low \
             `s_axis_tready` whatever its blanking",
            plural(self.longest, "beat")
        )
    }
}

impl Core {
    /// What a source that cannot wait can expect, with frames of `keys` keys.
    pub fn without_tready(&self, keys: u64) -> String {
        let beats = keys.div_ceil(self.spec.lanes.into());
        match self.spacing.and_then(|rule| rule.blanking(beats)) {
            Some(idle) => format!("safe with {} between such frames", plural(idle, "idle cycle")),
            None if self.spec.framing == Framing::None => {
                "safe if one cycle in each 16 is idle".into()
            }
            None if self.runs(keys) > 1 => "may lose beats: the frame is cut into runs".into(),
            None => "may lose beats: this core can lower TREADY".into(),
        }
    }
}
