//! Where input beats come from.

use std::collections::VecDeque;
use std::iter::Peekable;

use super::Error;
use crate::toolkit::oracle::{Beat, Payload, Slot};

/// A key, and its payload if it is not to be a random one.
pub type Item = (i64, Option<Payload>);

/// A stream of input beats.
pub trait Source {
    /// Overwrites `beat` with the next one, or returns false if there is none for now.
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error>;
}

impl Source for VecDeque<Beat> {
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        Ok(self.pop_front().map(|next| *beat = next).is_some())
    }
}

/// Packs frames of keys into full beats, reading no more than one key ahead.
pub struct Packed<Frames, Keys: Iterator> {
    lanes: usize,
    frames: Frames,
    keys: Option<Peekable<Keys>>,
}

impl<Frames, Keys: Iterator> Packed<Frames, Keys> {
    pub fn new(lanes: u32, frames: Frames) -> Self {
        Self { lanes: lanes as usize, frames, keys: None }
    }
}

impl<Frames, Keys> Source for Packed<Frames, Keys>
where
    Frames: Iterator<Item = Result<Keys, Error>>,
    Keys: Iterator<Item = Result<Item, Error>>,
{
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        if self.keys.is_none() {
            self.keys = self.frames.next().transpose()?.map(Iterator::peekable);
        }
        let Some(keys) = &mut self.keys else { return Ok(false) };
        beat.slots.clear();
        beat.payloads.clear();
        for item in keys.take(self.lanes) {
            let (key, payload) = item?;
            beat.slots.push(Slot::Key(key));
            beat.payloads.extend(payload);
        }
        beat.last = beat.slots.len() < self.lanes || keys.peek().is_none();
        if beat.last {
            self.keys = None;
        }
        Ok(true)
    }
}
