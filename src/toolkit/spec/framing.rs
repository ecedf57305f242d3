//! `--framing` and `--frame-keys`: how the input says where a frame ends, how long it is, and
//! whether such a frame is one run.

use super::{Refusal, Spec, within};
use crate::toolkit::options::{Framing, Options};

/// The most beats in a run of a core that cuts no frame.
pub const UNCUT: u64 = u64::MAX;

/// Far more than a core sees in a day, and exact as a float.
const MOST_FRAME_KEYS: i64 = 1_000_000_000_000_000;

pub(super) fn frame_keys(options: &Options) -> Result<Option<u64>, Refusal> {
    Ok(within("frame-keys", options.frame_keys, 1..=MOST_FRAME_KEYS)?.map(|keys| keys as u64))
}

/// `--frame-beats`, for which `--frame-keys` can stand.
fn frame_beats(options: &Options, lanes: u32) -> Result<Option<i64>, Refusal> {
    let keys = frame_keys(options)?.filter(|_| options.framing == Some(Framing::Fixed));
    let Some(keys) = keys.map(|keys| keys as i64) else { return Ok(options.frame_beats) };
    let (lanes, most) = (i64::from(lanes), i64::from(u32::MAX));
    let problem = match options.frame_beats.unwrap_or(keys / lanes) {
        beats if options.frame_beats.is_some() && !(1..=most).contains(&beats) => {
            return Ok(Some(beats));
        }
        beats if beats > most => format!("and a fixed frame has at most {}", most * lanes),
        beats if beats * lanes == keys => return Ok(Some(beats)),
        beats if options.frame_beats.is_some() => {
            format!("and --frame-beats {beats} makes {}; drop --frame-beats", beats * lanes)
        }
        beats => format!(
            "and a fixed frame is whole beats of {lanes}; use --frame-keys {}",
            (beats + 1) * lanes
        ),
    };
    Refusal::of("--frame-keys", format!("is {keys}, {problem}"))
}

/// The framing, and the lines or the beats of a frame; 0 where TLAST says.
pub(super) fn of(options: &Options, lanes: u32) -> Result<(Framing, u32), Refusal> {
    let framing = options.framing.unwrap_or(Framing::Tlast);
    if framing == Framing::None && options.axi_lite != Some(true) {
        let problem = "none has no frames, so nothing would ever come out of a stream; \
                       add --axi-lite, or use --framing fixed";
        return Refusal::of("--framing", problem);
    }
    let beats = frame_beats(options, lanes)?;
    let lengths = [
        (Framing::Video, "--frame-lines", options.frame_lines, "lines of a picture", 1 << 16),
        (Framing::Fixed, "--frame-beats", beats, "beats of a frame", u32::MAX),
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
    /// The slots in the beats of a frame of `--frame-keys`. Each line of a picture is whole beats.
    pub fn frame_slots(&self) -> Option<u64> {
        let lines = if self.framing == Framing::Video { self.frame_length } else { 1 };
        Some(self.frame_keys?.next_multiple_of(u64::from(lines) * u64::from(self.lanes)))
    }

    /// The keys of such a frame. Video has no TKEEP, so its padding is keys too.
    pub fn usual_keys(&self) -> Option<u64> {
        if self.framing == Framing::Video { self.frame_slots() } else { self.frame_keys }
    }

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
