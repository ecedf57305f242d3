//! Drives both streams of a model, a cycle at a time, and has every cycle checked and measured.

use std::path::Path;

use fastrand::Rng;

use super::checker::{Checker, OutputBeat, Transfer};
use super::meter::{Measurement, Meter};
use super::protocol::Protocol;
use super::slot::SlotFormat;
use super::{Beat, Core, Error, Fault, Model, Pin, Slot, Source};
use crate::design::Design;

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

struct Pins {
    aresetn: Pin,
    s_tdata: Pin,
    s_tkeep: Pin,
    s_tvalid: Pin,
    s_tready: Pin,
    s_tlast: Pin,
    m_tdata: Pin,
    m_tkeep: Pin,
    m_tvalid: Pin,
    m_tready: Pin,
    m_tlast: Pin,
    m_tuser: Pin,
}

impl Pins {
    fn find(model: &Model) -> Result<Self, Error> {
        Ok(Self {
            aresetn: model.pin("aresetn")?,
            s_tdata: model.pin("s_axis_tdata")?,
            s_tkeep: model.pin("s_axis_tkeep")?,
            s_tvalid: model.pin("s_axis_tvalid")?,
            s_tready: model.pin("s_axis_tready")?,
            s_tlast: model.pin("s_axis_tlast")?,
            m_tdata: model.pin("m_axis_tdata")?,
            m_tkeep: model.pin("m_axis_tkeep")?,
            m_tvalid: model.pin("m_axis_tvalid")?,
            m_tready: model.pin("m_axis_tready")?,
            m_tlast: model.pin("m_axis_tlast")?,
            m_tuser: model.pin("m_axis_tuser")?,
        })
    }
}

/// A core between a source and a sink.
pub struct Bench {
    /// May be changed between any two cycles.
    pub traffic: Traffic,
    design: Design,
    model: Model,
    pins: Pins,
    rng: Rng,
    protocol: Protocol,
    checker: Checker,
    meter: Meter,
    /// The next input beat, if `has_beat`. Once it is `offered` it stays on the bus until taken.
    beat: Beat,
    has_beat: bool,
    offered: bool,
    tdata: Vec<u8>,
    tkeep: Vec<u8>,
    output: OutputBeat,
    /// An output beat was on offer in the last cycle, and was not taken.
    refused: bool,
    /// Cycles for which the core alone has held things up.
    waited: u64,
}

impl Bench {
    /// Powers up `core` with random contents and resets it, for one cycle only.
    pub fn new(core: &Core, seed: u64, vcd: Option<&Path>) -> Result<Self, Error> {
        let design = core.design().clone();
        let model = Model::new(core, seed, vcd)?;
        let pins = Pins::find(&model)?;
        let mut bench = Self {
            traffic: Traffic::default(),
            // Workloads draw from the same seed, and the idles must not follow the keys.
            rng: Rng::with_seed(seed).fork(),
            protocol: Protocol::new(&design, &model)?,
            checker: Checker::new(&design),
            meter: Meter::new(design.buffers),
            beat: Beat::default(),
            has_beat: false,
            offered: false,
            tdata: model.peek(pins.s_tdata).to_vec(),
            tkeep: model.peek(pins.s_tkeep).to_vec(),
            output: OutputBeat::default(),
            refused: false,
            waited: 0,
            design,
            model,
            pins,
        };
        bench.reset(1)?;
        Ok(bench)
    }

    /// Holds reset for `cycles`, and forgets the frames in flight and the measurements.
    pub fn reset(&mut self, cycles: u64) -> Result<(), Error> {
        self.set(self.pins.aresetn, false);
        for _ in 0..cycles {
            self.model.settle()?;
            self.protocol.before_edge(&self.model).map_err(self.failed())?;
            let failed = self.failed();
            self.model.clock()?;
            self.protocol.after_edge(&self.model, true, false).map_err(failed)?;
            // A source with a synchronous reset still offers its beat in the first cycle.
            self.set(self.pins.s_tvalid, false);
        }
        self.set(self.pins.aresetn, true);
        self.checker = Checker::new(&self.design);
        self.meter = Meter::new(self.design.buffers);
        (self.has_beat, self.offered, self.refused, self.waited) = (false, false, false, 0);
        Ok(())
    }

    /// Runs one cycle, and returns the beat that came out in it, if one did.
    pub fn step(&mut self, source: &mut dyn Source) -> Result<Option<&OutputBeat>, Error> {
        let failed = self.failed();
        self.drive_input(source)?;
        let sink_ready = self.rng.f64() >= self.traffic.backpressure
            && (self.refused || !self.traffic.sink_waits);
        self.set(self.pins.m_tready, sink_ready);
        self.model.settle()?;
        self.protocol.before_edge(&self.model).map_err(failed)?;

        // Output first: a run cannot come out in the cycle in which its last beat goes in.
        let valid = self.get(self.pins.m_tvalid);
        self.watch_progress(valid).map_err(failed)?;
        if valid && sink_ready {
            self.take_output().map_err(failed)?;
        }
        self.give_input();

        self.refused = valid && !sink_ready;
        self.model.clock()?;
        self.protocol.after_edge(&self.model, false, self.refused).map_err(failed)?;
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
            let busy = self.has_beat || self.get(self.pins.s_tvalid) || self.checker.output_due();
            quiet = if busy { 0 } else { quiet + 1 };
        }
        Ok(())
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
        self.offered = self.has_beat && self.rng.f64() >= self.traffic.idle;
        let last = if self.offered {
            self.encode_beat()?;
            self.beat.last
        } else {
            (0..self.design.lanes as usize).for_each(|lane| self.scramble(lane));
            self.rng.fill(&mut self.tkeep);
            self.rng.bool()
        };
        self.model.poke(self.pins.s_tdata, &self.tdata);
        self.model.poke(self.pins.s_tkeep, &self.tkeep);
        self.set(self.pins.s_tlast, last);
        self.set(self.pins.s_tvalid, self.offered);
        Ok(())
    }

    fn encode_beat(&mut self) -> Result<(), Error> {
        let (format, lanes) = (SlotFormat::of(&self.design), self.design.lanes as usize);
        if self.beat.slots.len() > lanes {
            return Err(Error::WideBeat { slots: self.beat.slots.len(), lanes });
        }
        let range = format.range();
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
            if !range.contains(&key) {
                return Err(Error::KeyDoesNotFit { key, bits: self.design.key_bits, range });
            }
            format.set_key(&mut self.tdata, lane, key);
            format.set_keep(&mut self.tkeep, lane, keep);
        }
        Ok(())
    }

    /// Half of all garbage is a valid key, which a careless core would count, and half is any
    /// value, which it would flag as dropped.
    fn scramble(&mut self, lane: usize) {
        let format = SlotFormat::of(&self.design);
        let universe = self.design.key_min..=self.design.key_max();
        let range = if self.rng.bool() { universe } else { format.range() };
        format.set_key(&mut self.tdata, lane, self.rng.i64(range));
    }

    fn give_input(&mut self) {
        if self.offered && self.get(self.pins.s_tready) {
            let (sorted, dropped) = self.checker.input(&self.beat);
            self.meter.input(self.model.cycle(), sorted, dropped, self.beat.last);
            (self.has_beat, self.offered) = (false, false);
        } else if self.offered {
            self.meter.stall();
        }
    }

    fn take_output(&mut self) -> Result<(), Fault> {
        let transfer = Transfer {
            tdata: self.model.peek(self.pins.m_tdata),
            tkeep: self.model.peek(self.pins.m_tkeep),
            tlast: self.get(self.pins.m_tlast),
            tuser: self.model.peek(self.pins.m_tuser)[0],
        };
        self.checker.output(&transfer, &mut self.output)?;
        let OutputBeat { keys, last, more, .. } = &self.output;
        self.meter.output(self.model.cycle(), keys.len() as u64, *last, *more);
        Ok(())
    }

    /// Fails on output that nothing asked for, and on a core that has stopped.
    fn watch_progress(&mut self, valid: bool) -> Result<(), Fault> {
        let (waiting, port) = match self.checker.output_due() {
            true => (!valid, "m_axis_tvalid"),
            false if valid => return Err(Fault::Unasked),
            false => (self.offered && !self.get(self.pins.s_tready), "s_axis_tready"),
        };
        self.waited = if waiting { self.waited + 1 } else { 0 };
        // Clearing after reset and scanning may each visit every bin.
        if self.waited > 4 * u64::from(self.design.universe) + 2000 {
            return Err(Fault::Hang { port, cycles: self.waited });
        }
        Ok(())
    }

    /// Dates a fault with the current cycle.
    fn failed(&self) -> impl Fn(Fault) -> Error + Copy + use<> {
        let cycle = self.model.cycle();
        move |fault| Error::Fault { cycle, fault }
    }

    fn get(&self, pin: Pin) -> bool {
        self.model.peek(pin)[0] != 0
    }

    fn set(&mut self, pin: Pin, high: bool) {
        self.model.poke(pin, &[high.into()]);
    }
}
