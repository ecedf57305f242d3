//! Gives a stream of keys the lines, frames and blanking of a design's framing.

use super::{Error, Source};
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::Beat;
use crate::toolkit::spec::Spec;

/// How a source lays out its frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Shape {
    /// For video.
    pub line_beats: u64,
    /// Idle cycles after each line of video, and after each frame.
    pub line_blanking: u64,
    pub blanking: u64,
}

pub struct Shaped {
    beats: Box<dyn Source>,
    shape: Shape,
    framing: Framing,
    lanes: usize,
    frame_beats: u64,
    /// The beats of this frame so far, and the idle cycles that are due before the next.
    sent: u64,
    gap: u64,
    /// Keys that were too few for a beat, which has no TKEEP.
    ragged: u64,
}

impl Shaped {
    pub fn new(spec: &Spec, shape: Shape, beats: Box<dyn Source>) -> Self {
        let line = if spec.framing == Framing::Video { shape.line_beats } else { 1 };
        let frame_beats = u64::from(spec.frame_length) * line;
        let (framing, lanes) = (spec.framing, spec.lanes as usize);
        Self { beats, shape, framing, lanes, frame_beats, sent: 0, gap: 0, ragged: 0 }
    }

    /// The keys so far that are in no whole frame.
    pub fn left_over(&self) -> u64 {
        self.sent * self.lanes as u64 + self.ragged
    }
}

impl Source for Shaped {
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        loop {
            if !self.beats.next_beat(beat)? {
                return Ok(false);
            }
            if self.framing == Framing::Tlast || beat.slots.len() == self.lanes {
                break;
            }
            self.ragged += beat.slots.len() as u64;
            if self.framing == Framing::None {
                self.gap = self.shape.blanking;
            }
        }
        let (mut ends_line, mut ends_frame) = (false, beat.last);
        if matches!(self.framing, Framing::Video | Framing::Fixed) {
            beat.start = self.sent == 0;
            self.sent = (self.sent + 1) % self.frame_beats;
            ends_line =
                self.framing == Framing::Video && self.sent.is_multiple_of(self.shape.line_beats);
            (beat.last, ends_frame) = (ends_line, self.sent == 0);
        }
        beat.gap = self.gap;
        self.gap = u64::from(ends_line) * self.shape.line_blanking
            + u64::from(ends_frame) * self.shape.blanking;
        Ok(true)
    }
}
