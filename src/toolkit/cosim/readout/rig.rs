//! Drives the input and the bus of a model, a cycle at a time. The input runs on during each access.

use std::collections::VecDeque;
use std::path::Path;

use fastrand::Rng;

use super::feed::Feed;
use crate::toolkit::cosim::meter::Meter;
use crate::toolkit::cosim::protocol::Protocol;
use crate::toolkit::cosim::{Dut, Error, Fault, Measurement, Model, Pin, Source, Traffic};
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::{Histograms, Snapshot};
use crate::toolkit::plan::Core;
use crate::toolkit::plan::readout::{Register, registers};
use crate::toolkit::spec::{CONTROL, Carries, INTERRUPT, RESET, Signal};

/// One channel of the bus.
#[derive(Clone, Copy)]
struct Channel {
    name: &'static str,
    valid: Pin,
    ready: Pin,
    /// Its address, its data, or its response if it has neither.
    carries: Pin,
}

pub struct Rig {
    /// Its back-pressure is the chance that the processor waits for a cycle, on any channel.
    pub traffic: Traffic,
    /// The source has no TREADY. It starts once the core is ready, and a refused beat is a fault.
    pub never_waits: bool,
    /// The source starts no beat once so many frames have ended.
    pub pause_after: u64,
    /// Without frames: whether the beats that are taken now must be counted.
    pub counting: bool,
    pub oracle: Histograms,
    pub(super) core: Core,
    pub(super) registers: Vec<Register>,
    /// The frames that have ended, and the counts of the last few of them.
    pub(super) frames: u64,
    pub(super) ended: VecDeque<Snapshot>,
    /// The cycles of the latest beat, of the first frame's end, and of the first interrupt.
    pub(super) last_beat: u64,
    pub(super) first_end: Option<u64>,
    pub(super) first_interrupt: Option<u64>,
    pub(super) meter: Meter,
    model: Model,
    feed: Feed,
    protocol: Protocol,
    rng: Rng,
    channels: [Channel; 5],
    strobe: Pin,
    read_response: Pin,
    interrupt: Pin,
    reset: Pin,
    /// The channel on which an answer is due.
    due: Option<&'static str>,
    /// Whether TREADY has been high since reset, and the cycles for which it has refused a beat.
    started: bool,
    refused: u64,
}

impl Rig {
    /// Powers up `dut` with random contents and resets it, for one cycle only.
    pub fn new(dut: &Dut, seed: u64, vcd: Option<&Path>) -> Result<Self, Error> {
        let (core, model) = (dut.design().core(), Model::new(dut, seed, vcd)?);
        let pin = |name: &str| model.pin(&format!("{CONTROL}{name}"));
        let channel = |name, carries| {
            let own = |signal| pin(&format!("{name}{signal}"));
            Ok::<_, Error>(Channel {
                name,
                valid: own("valid")?,
                ready: own("ready")?,
                carries: own(carries)?,
            })
        };
        let mut rig = Self {
            traffic: Traffic::default(),
            never_waits: false,
            pause_after: u64::MAX,
            counting: false,
            oracle: Self::oracle_of(core),
            core: core.clone(),
            registers: registers(&core.spec),
            frames: 0,
            ended: VecDeque::new(),
            last_beat: 0,
            first_end: None,
            first_interrupt: None,
            meter: Meter::new(core.buffers),
            feed: Feed::new(&core.spec, &model)?,
            protocol: Protocol::new(&core.spec, &model)?,
            rng: Rng::with_seed(seed).fork(),
            channels: [
                channel("aw", "addr")?,
                channel("w", "data")?,
                channel("b", "resp")?,
                channel("ar", "addr")?,
                channel("r", "data")?,
            ],
            strobe: pin("wstrb")?,
            read_response: pin("rresp")?,
            interrupt: model.pin(INTERRUPT)?,
            reset: model.pin(RESET)?,
            due: None,
            started: false,
            refused: 0,
            model,
        };
        rig.reset(1)?;
        Ok(rig)
    }

    fn oracle_of(core: &Core) -> Histograms {
        Histograms::new(&core.spec, core.chosen.count_bits.expect("the engine has counters"))
    }

    /// Holds reset for `cycles`, and forgets the source, the frames and the measurements.
    pub fn reset(&mut self, cycles: u64) -> Result<(), Error> {
        self.model.set(self.reset, false);
        for _ in 0..cycles {
            self.edge(true)?;
            // A neighbour with a synchronous reset still makes its offer in the first cycle.
            let [aw, w, _, ar, _] = self.channels;
            for valid in [self.feed.pins.valid, aw.valid, w.valid, ar.valid] {
                self.model.set(valid, false);
            }
        }
        self.model.set(self.reset, true);
        self.feed = Feed::new(&self.core.spec, &self.model)?;
        (self.oracle, self.meter) = (Self::oracle_of(&self.core), Meter::new(self.core.buffers));
        (self.frames, self.first_end, self.first_interrupt, self.due) = (0, None, None, None);
        (self.started, self.counting, self.refused) = (false, false, 0);
        self.ended.clear();
        Ok(())
    }

    /// Takes the input from `source` from now on. Its slots are whole ones.
    pub fn feed(&mut self, source: impl Source + 'static) -> Result<(), Error> {
        self.feed.source = Box::new(source);
        self.feed.has_beat =
            self.feed.has_beat || self.feed.source.next_beat(&mut self.feed.beat)?;
        Ok(())
    }

    /// Whether the source has a beat that the core has not taken.
    pub fn is_feeding(&self) -> bool {
        self.feed.has_beat
    }

    /// Runs one cycle.
    pub fn tick(&mut self) -> Result<(), Error> {
        let ready = self.model.get(self.feed.pins.ready);
        self.started |= ready;
        let may_start = self.frames < self.pause_after
            && (self.started || !self.never_waits)
            && self.rng.f64() >= self.traffic.idle;
        self.feed.drive(&mut self.model, &mut self.rng, may_start)?;
        let [_, _, b, _, r] = self.channels;
        if let Some(unasked) =
            [b, r].iter().find(|own| self.model.get(own.valid) && self.due != Some(own.name))
        {
            return Err(self.fault(Fault::Bus(format!("{}valid is high unasked", unasked.name))));
        }
        if self.interrupt() {
            self.first_interrupt.get_or_insert(self.cycle());
        }
        match (self.feed.offered, ready) {
            (true, true) => self.take_beat()?,
            (true, false) if self.never_waits => return Err(self.fault(Fault::Lost)),
            (true, false) => self.meter.stall(),
            (false, _) => {}
        }
        self.refused = if self.feed.has_beat && !ready { self.refused + 1 } else { 0 };
        self.be_patient(self.refused, || Carries::Keys.port(Signal::Ready))?;
        self.edge(false)
    }

    fn take_beat(&mut self) -> Result<(), Error> {
        self.last_beat = self.cycle();
        if self.counting || self.core.spec.framing != Framing::None {
            let taken = self.oracle.input(&self.feed.beat);
            if taken.place.cuts {
                self.meter.input(self.last_beat, 0, 0, true);
            }
            if taken.place.inside {
                let counted = taken.slots - taken.dropped;
                self.meter.input(self.last_beat, counted, taken.dropped, taken.place.ends);
            }
            self.frames += taken.frames.len() as u64;
            self.first_end = self.first_end.or(taken.frames.first().map(|_| self.last_beat));
            self.ended.extend(taken.frames);
        }
        self.feed.offered = false;
        self.feed.has_beat = self.feed.source.next_beat(&mut self.feed.beat)?;
        Ok(())
    }

    fn edge(&mut self, in_reset: bool) -> Result<(), Error> {
        let cycle = self.cycle();
        let failed = |fault| Error::Fault { cycle, fault };
        self.model.settle()?;
        self.protocol.before_edge(&self.model).map_err(failed)?;
        self.model.clock()?;
        self.protocol.after_edge(&self.model, in_reset).map_err(failed)
    }

    /// Fails if the core has kept a neighbour waiting for longer than a sound one can.
    pub(super) fn be_patient(&self, cycles: u64, port: impl Fn() -> String) -> Result<(), Error> {
        match cycles > self.core.patience() + u64::from(self.core.reset_cycles) {
            true => Err(self.fault(Fault::Hang { port: port(), cycles })),
            false => Ok(()),
        }
    }

    pub fn read(&mut self, address: u32) -> Result<u32, Error> {
        let [.., ar, r] = self.channels;
        self.send(&[(ar, address)])?;
        self.receive(r, self.read_response)
    }

    /// Writes the bytes of `value` whose bits are high in `strobe`.
    pub fn write(&mut self, address: u32, value: u32, strobe: u8) -> Result<(), Error> {
        let [aw, w, b, ..] = self.channels;
        self.model.poke(self.strobe, &[strobe]);
        self.send(&[(aw, address), (w, value)])?;
        self.model.poke(self.strobe, &[self.rng.u8(..)]);
        self.receive(b, b.carries).map(drop)
    }

    /// Offers each value on its channel, each in its own time, until all are taken.
    fn send(&mut self, offers: &[(Channel, u32)]) -> Result<(), Error> {
        let (mut left, mut waited) = (offers.to_vec(), 0);
        while let Some(&(first, _)) = left.first() {
            let mut taken = Vec::new();
            for &(channel, value) in &left {
                if self.model.get(channel.valid) || self.rng.f64() >= self.traffic.backpressure {
                    self.model.poke(channel.carries, &value.to_le_bytes());
                    self.model.set(channel.valid, true);
                    taken.extend(self.model.get(channel.ready).then_some(channel));
                }
            }
            waited += u64::from(self.model.get(first.valid));
            self.be_patient(waited, || format!("{CONTROL}{}ready", first.name))?;
            self.tick()?;
            for channel in taken {
                self.model.set(channel.valid, false);
                self.model.poke(channel.carries, &self.rng.u32(..).to_le_bytes());
                left.retain(|other| other.0.name != channel.name);
            }
        }
        Ok(())
    }

    fn receive(&mut self, channel: Channel, response: Pin) -> Result<u32, Error> {
        let (mut waited, mut refused) = (0, false);
        self.due = Some(channel.name);
        loop {
            let ready = self.traffic.sink_ready(&mut self.rng, refused);
            self.model.set(channel.ready, ready);
            let (valid, value) =
                (self.model.get(channel.valid), self.model.number(channel.carries));
            if valid && self.model.number(response) != 0 {
                return Err(self.fault(Fault::Bus(format!("{}resp is not OKAY", channel.name))));
            }
            waited += u64::from(!valid);
            self.be_patient(waited, || format!("{CONTROL}{}valid", channel.name))?;
            self.tick()?;
            if valid && ready {
                self.due = None;
                return Ok(value as u32);
            }
            refused = valid;
        }
    }

    pub fn interrupt(&self) -> bool {
        self.model.get(self.interrupt)
    }

    pub fn input_is_ready(&self) -> bool {
        self.model.get(self.feed.pins.ready)
    }

    /// Cycles since power-up.
    pub fn cycle(&self) -> u64 {
        self.model.cycle()
    }

    /// The frames that have wholly gone in since reset.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// Of the input, since reset.
    pub fn measurement(&self) -> Measurement {
        Measurement { frames: self.frames, runs: self.frames, ..self.meter.measurement() }
    }

    pub(super) fn fault(&self, fault: Fault) -> Error {
        Error::Fault { cycle: self.cycle(), fault }
    }

    /// Completes the waveform.
    pub fn close(self) -> Result<(), Error> {
        self.model.close()
    }
}
