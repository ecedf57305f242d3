//! Drives the streams of a model, a cycle at a time, and has every cycle checked and measured.

use std::collections::VecDeque;
use std::path::Path;

use fastrand::Rng;

use super::asker::Asker;
use super::checker::{Checker, OutputBeat};
use super::meter::{Measurement, Meter};
use super::pins::{Pins, Transfer};
use super::protocol::Protocol;
use super::{Answer, Asking, Command, Dut, Error, Fault, Model, Pin, Source};
use crate::toolkit::oracle::{Beat, Intake, Payload, Slot, SlotFormat};
use crate::toolkit::plan::Core;
use crate::toolkit::spec::{Carries, RESET, Signal};

/// How long the output is watched after the last expected beat: longer than any pipeline is deep.
const QUIET_CYCLES: u32 = 100;

/// How the neighbours of the core behave. By default neither ever waits.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Traffic {
    /// The chance, below 1, that the source leaves a cycle empty.
    pub idle: f64,
    /// The chance that the sink is not ready in a cycle. At 1 nothing comes out.
    pub backpressure: f64,
    /// The sink raises TREADY only once it has seen TVALID, as AXI allows.
    pub sink_waits: bool,
}

impl Traffic {
    /// TREADY for a cycle. `refused` says that the last one left a beat on offer.
    pub(super) fn sink_ready(&self, rng: &mut Rng, refused: bool) -> bool {
        rng.f64() >= self.backpressure && (refused || !self.sink_waits)
    }
}

/// A core between a source and a sink.
pub struct Bench {
    /// These two may be changed between any two cycles.
    pub traffic: Traffic,
    pub asking: Asking,
    /// The source has no TREADY. It starts once the core is ready, and a refused beat is a fault.
    pub never_waits: bool,
    core: Core,
    model: Model,
    reset: Pin,
    keys: Pins,
    results: Pins,
    rng: Rng,
    asker: Option<Asker>,
    protocol: Protocol,
    checker: Checker,
    meter: Meter,
    /// The next input beat, if `has_beat`. Once it is `offered` it stays on the bus until taken.
    beat: Beat,
    has_beat: bool,
    /// Whether TREADY has been high since reset.
    started: bool,
    offered: bool,
    tdata: Vec<u8>,
    tkeep: Vec<u8>,
    output: OutputBeat,
    /// An output beat was on offer in the last cycle, and was not taken.
    refused: bool,
    /// Cycles for which the core alone has held things up.
    waited: u64,
    /// The most of those that a sound core takes.
    patience: u64,
}

impl Bench {
    /// Powers up `core` with random contents and resets it, for one cycle only.
    pub fn new(dut: &Dut, seed: u64, vcd: Option<&Path>) -> Result<Self, Error> {
        let (core, spec) = (dut.design().core(), dut.spec());
        let model = Model::new(dut, seed, vcd)?;
        let streams = spec.streams();
        let keys = Pins::find(&model, &streams, Carries::Keys)?;
        // Workloads draw from the same seed, and the idles must not follow the keys.
        let mut seeds = Rng::with_seed(seed);
        let mut bench = Self {
            traffic: Traffic::default(),
            asking: Asking::default(),
            rng: seeds.fork(),
            asker: spec.queries.then(|| Asker::new(spec, &model, seeds.fork())).transpose()?,
            protocol: Protocol::new(spec, &model)?,
            checker: Checker::new(spec, core.run_beats),
            meter: Meter::new(core.buffers),
            beat: Beat::default(),
            has_beat: false,
            started: false,
            never_waits: false,
            offered: false,
            tdata: keys.read(&model).tdata.to_vec(),
            tkeep: keys.read(&model).tkeep.to_vec(),
            output: OutputBeat::default(),
            refused: false,
            waited: 0,
            patience: core.patience(),
            reset: model.pin(RESET)?,
            keys,
            results: Pins::find(&model, &streams, Carries::Results)?,
            core: core.clone(),
            model,
        };
        bench.reset(1)?;
        Ok(bench)
    }

    /// Holds reset for `cycles`, and forgets the frames in flight and the measurements.
    pub fn reset(&mut self, cycles: u64) -> Result<(), Error> {
        self.model.set(self.reset, false);
        for _ in 0..cycles {
            self.model.settle()?;
            let failed = self.failed();
            self.protocol.before_edge(&self.model).map_err(failed)?;
            self.model.clock()?;
            self.protocol.after_edge(&self.model, true).map_err(failed)?;
            // A source with a synchronous reset still offers its beat in the first cycle.
            self.model.set(self.keys.valid, false);
            if let Some(asker) = &mut self.asker {
                asker.reset(&mut self.model);
            }
        }
        self.model.set(self.reset, true);
        self.checker = Checker::new(&self.core.spec, self.core.run_beats);
        self.restart_measurement();
        self.started = false;
        (self.has_beat, self.offered, self.refused, self.waited) = (false, false, false, 0);
        Ok(())
    }

    /// Steps until the core has cleared its memories, and leaves those cycles out of the waveform.
    pub fn skip_clearing(&mut self) -> Result<(), Error> {
        self.model.recording = false;
        for _ in 0..self.core.reset_cycles {
            self.step(&mut VecDeque::new())?;
        }
        self.model.recording = true;
        Ok(())
    }

    /// Runs one cycle, and returns the beat that came out in it, if one did.
    pub fn step(&mut self, source: &mut dyn Source) -> Result<Option<&OutputBeat>, Error> {
        let failed = self.failed();
        self.drive_input(source)?;
        let sink_ready = self.traffic.sink_ready(&mut self.rng, self.refused);
        self.model.set(self.results.ready, sink_ready);
        if let Some(asker) = &mut self.asker {
            asker.drive(&mut self.model, &self.asking, &self.checker, self.has_beat);
        }
        self.model.settle()?;
        self.protocol.before_edge(&self.model).map_err(failed)?;

        // Output first: a run cannot come out in the cycle in which its last beat goes in.
        let valid = self.model.get(self.results.valid);
        self.watch_progress(valid).map_err(failed)?;
        if valid && sink_ready {
            self.take_output().map_err(failed)?;
        }
        if let Some(asker) = &mut self.asker
            && asker.transfer(&self.model, &mut self.checker, &mut self.meter).map_err(failed)?
        {
            self.waited = 0;
        }
        self.give_input().map_err(failed)?;

        self.refused = valid && !sink_ready;
        self.model.clock()?;
        self.protocol.after_edge(&self.model, false).map_err(failed)?;
        Ok((valid && sink_ready).then_some(&self.output))
    }

    /// Steps until `source` is empty and every finished run has come out, and then for long enough
    /// to notice a surplus beat. `observe` sees every cycle, with the beat that came out in it.
    pub fn run(
        &mut self,
        source: &mut dyn Source,
        mut observe: impl FnMut(&Self, Option<&OutputBeat>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut quiet = 0;
        while quiet < QUIET_CYCLES {
            let came_out = self.step(source)?.is_some();
            observe(self, came_out.then_some(&self.output))?;
            let busy = self.has_beat
                || self.model.get(self.keys.valid)
                || self.checker.output_due()
                || self.checker.answer_due()
                || (self.checker.held().is_some() && !self.asking.hold);
            quiet = if busy { 0 } else { quiet + 1 };
        }
        Ok(())
    }

    /// Steps, with no more input, until `command` has been taken and any answer has come. This is
    /// for a run that [`Asking::hold`] keeps.
    pub fn command(&mut self, command: Command) -> Result<Option<Answer>, Error> {
        let asker = self.asker.as_mut().filter(|_| self.checker.held().is_some());
        asker.ok_or(Error::NothingHeld(command))?.push(command);
        while self.asker.as_ref().is_some_and(Asker::has_command) || self.checker.answer_due() {
            self.step(&mut VecDeque::new())?;
        }
        Ok(self.asker.as_ref().and_then(Asker::answer))
    }

    /// Cycles since power-up.
    pub fn cycle(&self) -> u64 {
        self.model.cycle()
    }

    /// Keys that have gone in, and keys that have come out, since the last reset.
    pub fn keys(&self) -> (u64, u64) {
        self.meter.keys()
    }

    pub fn measurement(&self) -> Measurement {
        self.meter.measurement()
    }

    /// Forgets the measurements. The next rates are sound only if no frame is in flight.
    pub fn restart_measurement(&mut self) {
        self.meter = Meter::new(self.core.buffers);
    }

    /// Completes the waveform.
    pub fn close(self) -> Result<(), Error> {
        self.model.close()
    }

    /// Puts the next beat on the bus, with garbage wherever the core has no right to look.
    fn drive_input(&mut self, source: &mut dyn Source) -> Result<(), Error> {
        if self.offered {
            return Ok(());
        }
        self.has_beat = self.has_beat || source.next_beat(&mut self.beat)?;
        self.started |= self.model.get(self.keys.ready);
        let blank = self.beat.gap > 0 || self.never_waits && !self.started;
        self.beat.gap = self.beat.gap.saturating_sub(1);
        self.offered = self.has_beat && !blank && self.rng.f64() >= self.traffic.idle;
        if self.core.spec.field.is_some() {
            self.rng.fill(&mut self.tdata);
        }
        let (last, start) = if self.offered {
            self.encode_beat()?;
            (self.beat.last, self.beat.start)
        } else {
            (0..self.core.spec.lanes as usize).for_each(|lane| self.scramble(lane));
            self.rng.fill(&mut self.tkeep);
            (self.rng.bool(), self.keys.user.is_some() && self.rng.bool())
        };
        let transfer =
            Transfer { tdata: &self.tdata, tkeep: &self.tkeep, tlast: last, tuser: start.into() };
        self.keys.drive(&mut self.model, &transfer);
        self.model.set(self.keys.valid, self.offered);
        Ok(())
    }

    fn encode_beat(&mut self) -> Result<(), Error> {
        let (format, lanes) = (SlotFormat::of(&self.core.spec), self.core.spec.lanes as usize);
        if self.beat.slots.len() > lanes {
            return Err(Error::WideBeat { slots: self.beat.slots.len(), lanes });
        }
        let is_key = |slot: &&Slot| matches!(slot, Slot::Key(_));
        if self.keys.keep.is_none() && self.beat.slots.iter().filter(is_key).count() < lanes {
            return Err(Error::NoKeep);
        }
        while format.payload_bytes > 0 && self.beat.payloads.len() < self.beat.slots.len() {
            let payload = self.random_payload();
            self.beat.payloads.push(payload);
        }
        self.tkeep.fill(0);
        for lane in 0..lanes {
            let (key, keep) = match self.beat.slots.get(lane) {
                Some(&Slot::Key(key)) => (key, format.whole()),
                Some(&Slot::Partial { key, keep }) => (key, keep),
                Some(Slot::Empty) | None => {
                    self.scramble(lane);
                    continue;
                }
            };
            format.check(key)?;
            format.set_key(&mut self.tdata, lane, key);
            let payload = self.beat.payloads.get(lane).copied();
            format.set_payload(&mut self.tdata, lane, payload.unwrap_or_default());
            if self.keys.keep.is_some() {
                format.set_keep(&mut self.tkeep, lane, keep);
            }
        }
        Ok(())
    }

    /// Half of all garbage is a valid key, which a careless core would count, and half is any
    /// value, which it would flag as dropped.
    fn scramble(&mut self, lane: usize) {
        let format = SlotFormat::of(&self.core.spec);
        let universe = self.core.spec.key_min..=self.core.spec.key_max();
        let range = if self.rng.bool() { universe } else { format.range() };
        format.set_key(&mut self.tdata, lane, self.rng.i64(range));
        if format.payload_bytes > 0 {
            let payload = self.random_payload();
            format.set_payload(&mut self.tdata, lane, payload);
        }
    }

    fn random_payload(&mut self) -> Payload {
        let mut payload = Payload::default();
        self.rng.fill(&mut payload.0[..SlotFormat::of(&self.core.spec).payload_bytes]);
        payload
    }

    fn give_input(&mut self) -> Result<(), Fault> {
        if self.offered && self.model.get(self.keys.ready) {
            let Intake { sorted, dropped, place, .. } = self.checker.input(&self.beat);
            if place.cuts {
                self.meter.input(self.model.cycle(), 0, 0, true);
            }
            if place.inside {
                self.meter.input(self.model.cycle(), sorted, dropped, place.ends);
            }
            (self.has_beat, self.offered) = (false, false);
        } else if self.offered && self.never_waits {
            return Err(Fault::Lost);
        } else if self.offered {
            self.meter.stall();
        }
        Ok(())
    }

    fn take_output(&mut self) -> Result<(), Fault> {
        self.checker.output(&self.results.read(&self.model), &mut self.output)?;
        let OutputBeat { count, last, more, .. } = self.output;
        self.meter.output(self.model.cycle(), self.output.weight, last, more);
        if count.is_some() {
            self.meter.pair();
        }
        Ok(())
    }

    /// Fails on output that nothing asked for, and on a core that has stopped.
    fn watch_progress(&mut self, valid: bool) -> Result<(), Fault> {
        let awaited = match self.checker.output_due() {
            true => (!valid).then_some((Carries::Results, Signal::Valid)),
            false if valid => return Err(Fault::Unasked(Carries::Results)),
            false if self.checker.held().is_some() => None,
            false if self.never_waits && !self.started => Some((Carries::Keys, Signal::Ready)),
            false => (self.offered && !self.model.get(self.keys.ready))
                .then_some((Carries::Keys, Signal::Ready)),
        };
        let awaited = awaited.or_else(|| self.asker.as_ref()?.awaited(&self.model, &self.checker));
        self.waited = if awaited.is_some() { self.waited + 1 } else { 0 };
        match awaited {
            Some((stream, signal)) if self.waited > self.patience => {
                Err(Fault::Hang { port: stream.port(signal), cycles: self.waited })
            }
            _ => Ok(()),
        }
    }

    /// Dates a fault with the current cycle.
    fn failed(&self) -> impl Fn(Fault) -> Error + Copy + use<> {
        let cycle = self.model.cycle();
        move |fault| Error::Fault { cycle, fault }
    }
}
