//! The records that a kernel is given, and what a stable sort makes of them.

use std::cmp::Reverse;

use fastrand::Rng;

use crate::toolkit::cosim::{Error, Source};
use crate::toolkit::oracle::{Beat, KeyDoesNotFit, Payload, Slot, SlotFormat};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::Spec;
use crate::toolkit::tally::has_room;

#[derive(Clone)]
pub struct Records {
    format: SlotFormat,
    argsort: bool,
    /// As they are in the destination, so with `--argsort` each has its index.
    slots: Vec<u8>,
    /// With `--argsort`, what to add to each index to give the key's position in its file.
    gaps: Vec<u64>,
}

impl Records {
    pub fn new(spec: &Spec) -> Self {
        let format = SlotFormat { lanes: 1, ..SlotFormat::of_output(spec) };
        Self { format, argsort: spec.argsort, slots: Vec::new(), gaps: Vec::new() }
    }

    /// Refuses more than the kernel of `design` takes, or than this machine can simulate.
    pub fn check_count(design: &Plan, keys: u64) -> Result<(), Error> {
        let kernel = design.kernel().expect("it is a kernel");
        if keys > kernel.host_keys {
            return Err(Error::TooManyKeys { keys, most: kernel.host_keys });
        }
        // Three buffers, the records, their right order, and the sort's own.
        match has_room(keys as usize * (5 * kernel.item_bytes as usize + 32)) {
            true => Ok(()),
            false => Err(Error::NoRoom(keys)),
        }
    }

    /// The next frame of `source`, if it has one. A payload that it does not give is drawn.
    pub(in crate::toolkit::cosim) fn read(
        design: &Plan,
        source: &mut dyn Source,
        rng: &mut Rng,
    ) -> Result<Option<Self>, Error> {
        let (mut records, mut beat) = (Self::new(&design.spec), Beat::default());
        while !beat.last {
            if !source.next_beat(&mut beat)? {
                return Ok(None);
            }
            for (lane, slot) in beat.slots.iter().enumerate() {
                let Slot::Key(key) = *slot else { continue };
                let given = beat.payloads.get(lane).copied();
                records.gaps.extend(given.filter(|_| records.argsort).map(Payload::low));
                records.push(key, given.unwrap_or_else(|| drawn(rng)))?;
                if records.len().is_power_of_two() && records.len() > 1 << 20 {
                    Self::check_count(design, records.len() as u64).map_err(before_the_end)?;
                }
            }
        }
        Self::check_count(design, records.len() as u64)?;
        Ok(Some(records))
    }

    /// With `--argsort`, the payload is not used.
    pub fn push(&mut self, key: i64, payload: Payload) -> Result<(), KeyDoesNotFit> {
        let (format, index) = (self.format, self.len());
        format.check(key)?;
        self.slots.resize((index + 1) * format.bytes(), 0);
        format.set_key(&mut self.slots, index, key);
        let payload = if self.argsort { Payload::of(index as i64, u64::BITS) } else { payload };
        format.set_payload(&mut self.slots, index, payload);
        Ok(())
    }

    pub fn len(&self) -> usize {
        self.slots.len() / self.format.bytes()
    }

    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    fn each(&self) -> impl Iterator<Item = &[u8]> {
        self.slots.chunks(self.format.bytes())
    }

    /// What the source buffer holds.
    pub(super) fn source(&self) -> Vec<u8> {
        let own = if self.argsort { self.format.key_bits / 8 } else { self.format.bytes() };
        self.each().flat_map(|slot| &slot[..own]).copied().collect()
    }

    /// The destination's bytes, by the standard library's stable sort.
    pub(super) fn sorted(&self, spec: &Spec) -> Vec<u8> {
        let ranked = |slot| Some((spec.rank(self.format.key(slot, 0))?, slot));
        let mut kept: Vec<_> = self.each().filter_map(ranked).collect();
        match spec.descending {
            true => kept.sort_by_key(|record| Reverse(record.0)),
            false => kept.sort_by_key(|record| record.0),
        }
        kept.into_iter().flat_map(|record| record.1).copied().collect()
    }

    /// The key and the payload of each of `slots`, with a position in the file for an index.
    pub fn decode<'a>(&'a self, slots: &'a [u8]) -> impl Iterator<Item = (i64, Payload)> + 'a {
        slots.chunks(self.format.bytes()).map(|slot| {
            let payload = self.format.payload(slot, 0);
            let gap = self.gaps.get(payload.low() as usize);
            let position = gap.map(|gap| Payload::of((payload.low() + gap) as i64, u64::BITS));
            (self.format.key(slot, 0), position.unwrap_or(payload))
        })
    }
}

fn drawn(rng: &mut Rng) -> Payload {
    let mut payload = Payload::default();
    rng.fill(&mut payload.0);
    payload
}

/// The number of a file's records is not known until its end.
fn before_the_end(error: Error) -> Error {
    match error {
        Error::TooManyKeys { most, .. } => Error::MoreKeysThan(most),
        other => other,
    }
}
