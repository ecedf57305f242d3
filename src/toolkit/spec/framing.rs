//! `--framing`: how the input says where a frame ends, and whether such a frame is one run.

use super::{Refusal, Spec, within};
use crate::toolkit::options::{Framing, Options};

/// The most beats in a run of a core that cuts no frame.
pub const UNCUT: u64 = u64::MAX;

/// The framing, and the lines or the beats of a frame; 0 where TLAST says.
pub(super) fn of(options: &Options) -> Result<(Framing, u32), Refusal> {
    let framing = options.framing.unwrap_or(Framing::Tlast);
    let lengths = [
        (Framing::Video, "--frame-lines", options.frame_lines, "lines of a picture", 1 << 16),
        (Framing::Fixed, "--frame-beats", options.frame_beats, "beats of a frame", u32::MAX),
    ];
    let mut length = 0;
    for (owner, option, given, counts, most) in lengths {
        let problem = match given {
            Some(_) if owner == framing => {
                length = within(&option[2..], given, 1..=most)?.unwrap_or_default();
                continue;
            }
            Some(_) => format!("is for --framing {owner}; add that, or drop it"),
            None if owner == framing => format!("must give the {counts} for --framing {owner}"),
            None => continue,
        };
        return Refusal::of(option, problem);
    }
    Ok((framing, length))
}

impl Spec {
    /// The keys of a frame, if the framing settles them.
    pub fn fixed_keys(&self) -> Option<u64> {
        (self.framing == Framing::Fixed)
            .then(|| u64::from(self.frame_length) * u64::from(self.lanes))
    }

    /// Whether even the shortest frame that the framing allows is more than `run_beats`.
    pub fn cuts_every_frame(&self, run_beats: u64) -> bool {
        u64::from(self.frame_length) > run_beats
    }

    /// For video, the pixels in a line of the widest picture that has at most `run_beats`, if
    /// there is a widest.
    pub fn widest_picture(&self, run_beats: u64) -> Option<u64> {
        (self.framing == Framing::Video && run_beats != UNCUT)
            .then(|| (run_beats / u64::from(self.frame_length)).saturating_mul(self.lanes.into()))
    }
}
