//! Puts beats of whole slots on the input of a model.

use std::collections::VecDeque;

use fastrand::Rng;

use crate::toolkit::cosim::pins::{Pins, Transfer};
use crate::toolkit::cosim::{Error, Model, Source};
use crate::toolkit::oracle::{Beat, Slot, SlotFormat};
use crate::toolkit::spec::{Carries, Spec};

pub struct Feed {
    pub source: Box<dyn Source>,
    pub pins: Pins,
    /// The next beat, if `has_beat`. Once it is `offered` it stays on the bus until taken.
    pub beat: Beat,
    pub has_beat: bool,
    pub offered: bool,
    format: SlotFormat,
    tdata: Vec<u8>,
    tkeep: Vec<u8>,
}

impl Feed {
    pub fn new(spec: &Spec, model: &Model) -> Result<Self, Error> {
        let pins = Pins::find(model, &spec.streams(), Carries::Keys)?;
        Ok(Self {
            source: Box::new(VecDeque::new()),
            pins,
            beat: Beat::default(),
            has_beat: false,
            offered: false,
            format: SlotFormat::of_whole_slots(spec),
            tdata: pins.read(model).tdata.to_vec(),
            tkeep: pins.read(model).tkeep.to_vec(),
        })
    }

    /// Offers the next beat if it is due and `may_start`, with garbage wherever the core has no right
    /// to look.
    pub fn drive(
        &mut self,
        model: &mut Model,
        rng: &mut Rng,
        may_start: bool,
    ) -> Result<(), Error> {
        if self.offered {
            return Ok(());
        }
        self.has_beat = self.has_beat || self.source.next_beat(&mut self.beat)?;
        self.offered = self.has_beat && may_start && self.beat.gap == 0;
        self.beat.gap = self.beat.gap.saturating_sub(1);
        rng.fill(&mut self.tdata);
        rng.fill(&mut self.tkeep);
        let (tlast, start) = if self.offered { self.encode()? } else { (rng.bool(), rng.bool()) };
        let (tdata, tkeep) = (&self.tdata, &self.tkeep);
        self.pins.drive(model, &Transfer { tdata, tkeep, tlast, tuser: start.into() });
        model.set(self.pins.valid, self.offered);
        Ok(())
    }

    /// Gives its TLAST and TUSER.
    fn encode(&mut self) -> Result<(bool, bool), Error> {
        let (format, slots) = (self.format, &self.beat.slots);
        if slots.len() > format.lanes {
            return Err(Error::WideBeat { slots: slots.len(), lanes: format.lanes });
        }
        let whole = slots.iter().filter(|slot| matches!(slot, Slot::Key(_))).count();
        if self.pins.keep.is_none() && whole < format.lanes {
            return Err(Error::NoKeep);
        }
        self.tkeep.fill(0);
        for (lane, &slot) in slots.iter().enumerate() {
            let (bits, keep) = match slot {
                Slot::Key(bits) => (bits, format.whole()),
                Slot::Partial { key, keep } => (key, keep),
                Slot::Empty => continue,
            };
            format.set_key(&mut self.tdata, lane, bits);
            if self.pins.keep.is_some() {
                format.set_keep(&mut self.tkeep, lane, keep);
            }
        }
        Ok((self.beat.last, self.beat.start))
    }
}
