//! Where the frames of an input stream start and end.

use super::Beat;
use crate::toolkit::options::Framing;
use crate::toolkit::spec::Spec;

/// What a beat is to the frames.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// It starts a picture early, and so ends the one before it.
    pub cuts: bool,
    pub inside: bool,
    /// It is its frame's last.
    pub ends: bool,
}

pub struct Framer {
    framing: Framing,
    /// The lines or the beats of a frame. It may change where one starts.
    pub length: u32,
    /// The lines or beats of the open frame, if there is one.
    done: Option<u32>,
}

impl Framer {
    pub fn new(spec: &Spec) -> Self {
        Self { framing: spec.framing, length: spec.frame_length, done: None }
    }

    pub fn place(&mut self, beat: &Beat) -> Place {
        let (cuts, done) = match (self.framing, self.done) {
            (Framing::Tlast, _) => return Place { cuts: false, inside: true, ends: beat.last },
            (Framing::None, _) => return Place { cuts: false, inside: true, ends: false },
            (Framing::Fixed, done) => (false, done.unwrap_or(0) + 1),
            (Framing::Video, done) if beat.start => (done.is_some(), beat.last.into()),
            (Framing::Video, Some(lines)) => (false, lines + u32::from(beat.last)),
            (Framing::Video, None) => return Place::default(),
        };
        let ends = done == self.length;
        self.done = (!ends).then_some(done);
        Place { cuts, inside: true, ends }
    }
}
