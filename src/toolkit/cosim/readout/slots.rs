//! Turns the keys of a stimulus into beats of whole slots.

use fastrand::Rng;

use crate::toolkit::cosim::{Error, Source};
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::{Beat, Slot, SlotFormat};
use crate::toolkit::spec::Spec;

/// What the values of a stimulus are. Each source gives one in a beat.
pub enum Values {
    /// Keys: a source for each field. The rest of a slot is garbage.
    Keys(Vec<(Box<dyn Source>, SlotFormat)>),
    /// Whole slots, once they are moved up by so many bits.
    Slots(Box<dyn Source>, u32),
}

pub struct Slots {
    values: Values,
    lanes: usize,
    /// For video: the pixels of a line, and how many of this one have gone.
    width: Option<u64>,
    column: u64,
    /// The end of a stimulus ends a beat.
    ends_beats: bool,
    one: Beat,
    rng: Rng,
}

impl Slots {
    pub fn new(spec: &Spec, values: Values, width: u64, seed: u64) -> Self {
        Self {
            values,
            lanes: spec.lanes as usize,
            width: (spec.framing == Framing::Video).then_some(width),
            column: 0,
            ends_beats: matches!(spec.framing, Framing::Tlast | Framing::None),
            one: Beat::default(),
            rng: Rng::with_seed(!seed),
        }
    }

    /// Puts the next slot in `one`, which has none if a stimulus is empty.
    fn next_slot(&mut self) -> Result<bool, Error> {
        let one = &mut self.one;
        let mut slot = self.rng.i64(..);
        match &mut self.values {
            Values::Slots(source, shift) => {
                if !source.next_beat(one)? {
                    return Ok(false);
                }
                slot = value(one) << *shift;
            }
            Values::Keys(fields) => {
                let several = fields.len() > 1;
                for (source, format) in fields {
                    if !source.next_beat(one)? {
                        return Ok(false);
                    }
                    // Generated keys are drawn for the widest field, and a narrower one has their low bits.
                    if !several && !one.slots.is_empty() {
                        format.check(value(one))?;
                    }
                    slot = format.with_key(slot, value(one));
                }
            }
        }
        one.slots.iter_mut().for_each(|own| *own = Slot::Key(slot));
        Ok(true)
    }
}

fn value(one: &Beat) -> i64 {
    if let [Slot::Key(value)] = one.slots[..] { value } else { 0 }
}

impl Source for Slots {
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        beat.slots.clear();
        beat.last = false;
        while beat.slots.len() < self.lanes && !beat.last {
            if !self.next_slot()? {
                return Ok(!beat.slots.is_empty());
            }
            beat.slots.extend(&self.one.slots);
            beat.last = self.one.last && self.ends_beats;
            self.column += self.one.slots.len() as u64;
            // As UG934 has it, zeros fill a line's last beat.
            if Some(self.column) == self.width {
                beat.slots.resize(self.lanes, Slot::Key(0));
                self.column = 0;
            }
        }
        Ok(true)
    }
}
