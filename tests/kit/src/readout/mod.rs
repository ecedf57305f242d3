//! The contract of a core with `--axi-lite`, for any such design. The rig checks every word that is
//! read and every cycle of the bus; these choose what happens, and hold the core to its datasheet.

mod frames;
mod live;
mod map;
mod video;

use std::collections::VecDeque;

use dialsort::toolkit::cosim::{Dut, Error, Rig, Traffic};
use dialsort::toolkit::options::Framing;
use dialsort::toolkit::oracle::{Beat, Slot, SlotFormat, Window};
use dialsort::toolkit::plan::readout::Readout;
use dialsort::toolkit::plan::{Core, Engine};
use dialsort::toolkit::spec::Spec;
use fastrand::Rng;

type Outcome = Result<(), Error>;
type Check = fn(&mut Trial) -> Outcome;

/// Counters that are any wider take too long to fill.
const MOST_FILLED_BITS: u32 = 12;
/// More bins than these take too long to read again and again.
const MOST_REREAD_BINS: usize = 1 << 16;
const BUSY: Traffic = Traffic { idle: 0.3, backpressure: 0.5, sink_waits: true };

pub fn check(dut: &Dut) {
    let of_frames = frames::CHECKS.iter();
    let own: Vec<_> = match dut.spec().framing {
        Framing::None if dut.spec().ranks().count() > MOST_REREAD_BINS => vec![&live::ONE_READING],
        Framing::None => live::CHECKS.iter().collect(),
        Framing::Video => of_frames.chain(video::CHECKS).collect(),
        Framing::Tlast | Framing::Fixed => of_frames.collect(),
    };
    for (&(name, check), seed) in map::CHECKS.iter().chain(own).zip(1..) {
        let outcome = Trial::new(dut, seed).and_then(|mut trial| check(&mut trial));
        outcome.unwrap_or_else(|error| panic!("{name}, with {}: {error}", dut.design().flags()));
    }
}

/// A core that has just been powered up and reset.
pub struct Trial<'a> {
    pub rig: Rig,
    core: &'a Core,
    spec: &'a Spec,
    engine: &'a Readout,
    rng: Rng,
}

/// What the slots of a beat hold.
#[derive(Clone, Copy)]
pub enum Keys {
    /// In each field, the key with so many below it.
    Equal(u64),
    /// Two keys, which meet at every distance in a pipeline.
    Two,
    Uniform,
    /// Any bits, and slots that are empty or partly kept if there can be such.
    Wild,
}

const EVERY_KIND: [Keys; 4] = [Keys::Two, Keys::Uniform, Keys::Wild, Keys::Equal(1)];

impl<'a> Trial<'a> {
    pub fn new(dut: &'a Dut, seed: u64) -> Result<Self, Error> {
        let core = dut.design().core();
        let Engine::Readout(engine) = &core.engine else { panic!("it has no --axi-lite") };
        let (rig, rng) = (Rig::new(dut, seed, None)?, Rng::with_seed(seed));
        Ok(Self { rig, core, spec: &core.spec, engine, rng })
    }

    fn slot(&mut self, keys: Keys) -> Slot {
        let (spec, rng) = (self.spec, &mut self.rng);
        let mut bits = rng.i64(..);
        for field in spec.fields() {
            let format = SlotFormat::of(&spec.with_field(field));
            let index = match keys {
                Keys::Equal(index) => index,
                Keys::Two => [0, spec.kept_keys() - 1][rng.usize(..2)],
                Keys::Wild if rng.u8(..4) == 0 => continue,
                Keys::Uniform | Keys::Wild => rng.u64(..spec.kept_keys()),
            };
            bits = format.with_key(bits, spec.kept_key(index));
        }
        let whole = SlotFormat::of(spec).whole();
        match (keys, spec.framing, rng.u8(..8)) {
            (Keys::Wild, Framing::Tlast, 0) => Slot::Empty,
            (Keys::Wild, Framing::Tlast, 1) if whole > 1 => {
                Slot::Partial { key: bits, keep: rng.u64(1..whole) }
            }
            _ => Slot::Key(bits),
        }
    }

    pub fn beats(&mut self, count: u64, keys: Keys) -> Vec<Beat> {
        let mut beat = || {
            let slots = (0..self.spec.lanes).map(|_| self.slot(keys)).collect();
            Beat { slots, ..Beat::default() }
        };
        (0..count).map(|_| beat()).collect()
    }

    /// `lines` lines of `line_beats` beats.
    pub fn picture(&mut self, lines: u64, line_beats: u64, keys: Keys) -> Vec<Beat> {
        let mut beats = self.beats(lines * line_beats, keys);
        beats.chunks_mut(line_beats as usize).for_each(|line| line[line.len() - 1].last = true);
        beats[0].start = true;
        beats
    }

    /// A frame of `beats`, unless the framing gives it another length. Video must have one line.
    fn frame(&mut self, beats: u64, keys: Keys) -> Vec<Beat> {
        let fixed = self.spec.fixed_keys().map(|_| self.spec.frame_length.into());
        self.picture(1, fixed.unwrap_or(beats), keys)
    }

    /// Waits until the core takes beats, and makes a picture one line.
    pub fn wake(&mut self) -> Outcome {
        if self.spec.framing == Framing::Video {
            self.rig.set_picture(1, Window::WHOLE)?;
        }
        self.wait(self.core.reset_cycles)
    }

    fn wait(&mut self, cycles: u32) -> Outcome {
        (0..cycles).try_for_each(|_| self.rig.tick())
    }

    /// Starts on `beats`, which go in during whatever follows.
    fn start(&mut self, beats: Vec<Beat>) -> Outcome {
        self.rig.feed(VecDeque::from(beats))
    }

    fn finish(&mut self) -> Outcome {
        while self.rig.is_feeding() {
            self.rig.tick()?;
        }
        Ok(())
    }

    pub fn send(&mut self, beats: Vec<Beat>) -> Outcome {
        self.start(beats)?;
        self.finish()
    }

    /// The cycles that `action` takes.
    fn timed<T>(
        &mut self,
        action: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<u64, Error> {
        let start = self.rig.cycle();
        action(self)?;
        Ok(self.rig.cycle() - start)
    }

    /// The cycles from an address being taken to RVALID, on a bus that never waits.
    fn read_cycles(&mut self, address: u32) -> Result<u64, Error> {
        self.wait(2)?;
        Ok(self.timed(|own| own.rig.read(address))? - 1)
    }

    /// The number that the datasheet's table of cycles gives in the row that starts with `words`.
    fn stated(&self, words: &str) -> u64 {
        let mut rows = self.core.pipeline.0.iter().flat_map(|stage| &stage.timing);
        let (_, text) = rows.find(|row| row.0.starts_with(words)).expect(words);
        let mut numbers = text.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok());
        numbers.next().expect(text)
    }

    /// Beats of equal keys with which a counter is just short of full, if it can be filled.
    fn nearly_full(&self) -> Option<u64> {
        let beats = (u64::from(self.engine.largest()) - 1) / u64::from(self.spec.lanes);
        (self.engine.count_bits <= MOST_FILLED_BITS).then_some(beats)
    }

    fn stalls(&self) -> u64 {
        let measured = self.rig.measurement();
        measured.stalls_in_frame + measured.stalls_between_frames
    }
}
