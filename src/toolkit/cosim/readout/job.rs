//! One stimulus, with a processor that reads every result that it can.

use std::cell::RefCell;
use std::rc::Rc;

use serde::Serialize;

use super::Rig;
use super::slots::{Slots, Values};
use crate::toolkit::cosim::{Dut, Error, Job, Measurement, Shaped, Source, Stimulus};
use crate::toolkit::keyfile::{KeyWriter, Value};
use crate::toolkit::options::{Framing, Output};
use crate::toolkit::oracle::{Beat, FieldResult, SlotFormat, Window};
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::{INTERRUPT, Spec};

/// How a stimulus goes in.
#[derive(Clone, Copy, Debug)]
pub struct Picture {
    /// For video.
    pub width: u64,
    pub lines: u32,
    pub window: Window,
    /// If a file's values are whole slots: the bits by which each is moved up.
    pub slots: Option<u32>,
}

/// What the processor did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub struct SoftwareRun {
    /// Results that it read whole, and those that it was too slow for.
    pub results: u64,
    pub skipped: u64,
    /// Without frames: the bins that it read while they were counting, and the elapsed cycles.
    pub live_reads: u64,
    pub elapsed: Option<u64>,
    /// Whether any result had a full counter.
    pub full: bool,
    /// From the first frame's last beat to its result.
    pub latency: Option<u64>,
}

/// A source that its maker can still ask about.
struct Shared(Rc<RefCell<Shaped>>);

impl Source for Shared {
    fn next_beat(&mut self, beat: &mut Beat) -> Result<bool, Error> {
        self.0.borrow_mut().next_beat(beat)
    }
}

impl Job<'_> {
    /// As [`run`](Self::run), for a core that software reads. With `out`, the source waits after each
    /// frame until its result has been read, so that none is skipped.
    pub fn read_out(
        &self,
        core: &Dut,
        stimulus: Stimulus,
        picture: Picture,
        mut out: Option<&mut KeyWriter>,
        progress: impl FnMut(&Rig),
    ) -> Result<(Measurement, SoftwareRun), Error> {
        let spec = &Spec { frame_length: picture.lines, ..core.spec().clone() };
        let values = self.values(core.design(), stimulus, picture.slots);
        let slots = Slots::new(spec, values, picture.width, self.seed);
        let source = Rc::new(RefCell::new(Shaped::new(spec, self.shape, Box::new(slots))));
        let mut rig = Rig::new(core, self.seed, self.vcd)?;
        (rig.traffic, rig.never_waits) = (self.traffic, self.never_waits);
        rig.set("interrupt_enable", 1)?;
        match spec.framing {
            Framing::Video => rig.set_picture(picture.lines, picture.window)?,
            Framing::None => rig.run(true)?,
            Framing::Tlast | Framing::Fixed => {}
        }
        rig.feed(Shared(source.clone()))?;

        let paced = out.is_some();
        let mut full = false;
        let keep = |fields: &[FieldResult]| {
            full |= fields.iter().any(|field| field.full);
            out.as_mut().map_or(Ok(()), |out| self.save(spec, fields, out).map_err(Error::Save))
        };
        let run = match spec.framing {
            Framing::None => without_frames(&mut rig, keep, progress)?,
            _ => with_frames(&mut rig, paced, keep, progress)?,
        };
        let left_over = source.borrow().left_over();
        let measurement = Measurement { left_over, ..rig.measurement() };
        rig.close()?;
        if run.results == 0 {
            return Err(Error::NoFrame(left_over));
        }
        Ok((measurement, SoftwareRun { full, ..run }))
    }

    fn values(&self, design: &Plan, stimulus: Stimulus, slots: Option<u32>) -> Values {
        let one_by_one = |stimulus: Stimulus, seed| stimulus.source(design, 1, self.frames, seed);
        let formats = design.spec.fields().into_iter();
        let formats = formats.map(|field| SlotFormat::of(&design.spec.with_field(field)));
        match (stimulus, slots) {
            (Stimulus::Generated { distribution, keys }, _) => {
                let own = |(format, field): (_, u64)| {
                    let seed = self.seed.wrapping_add(field << 48);
                    (one_by_one(Stimulus::Generated { distribution, keys }, seed), format)
                };
                Values::Keys(formats.zip(0..).map(own).collect())
            }
            (file, Some(shift)) => Values::Slots(one_by_one(file, self.seed), shift),
            (file, None) => {
                Values::Keys(vec![(one_by_one(file, self.seed), SlotFormat::of(&design.spec))])
            }
        }
    }

    /// The rows that a stream would give, after their field's number if there are several.
    fn save(
        &self,
        spec: &Spec,
        fields: &[FieldResult],
        out: &mut KeyWriter,
    ) -> std::io::Result<()> {
        for (field, result) in fields.iter().enumerate() {
            for (index, &word) in result.words.iter().enumerate() {
                let (key, number) = match spec.output {
                    Output::Percentiles if spec.signed() => ((word as i32).into(), result.keys),
                    Output::Percentiles => (word.into(), result.keys),
                    _ => (spec.key_at(index as u64), word),
                };
                let row = [field as u64, number.into()].map(Value::count);
                let row = [row[0], Value::key(key, self.float), row[1]];
                if number > 0 || spec.output == Output::Cumulative && result.keys > 0 {
                    out.row(&row[usize::from(fields.len() == 1)..])?;
                }
            }
        }
        Ok(())
    }
}

fn with_frames(
    rig: &mut Rig,
    paced: bool,
    mut keep: impl FnMut(&[FieldResult]) -> Result<(), Error>,
    mut progress: impl FnMut(&Rig),
) -> Result<SoftwareRun, Error> {
    let (mut results, mut newest, mut waited) = (0, 0, 0);
    while rig.is_feeding() || newest < rig.frames {
        rig.pause_after = if paced { newest + 1 } else { u64::MAX };
        if rig.interrupt() {
            newest = rig.hold()?;
            keep(&rig.read_held(newest)?.fields)?;
            rig.release()?;
            results += 1;
        }
        waited = if newest < rig.frames && !rig.interrupt() { waited + 1 } else { 0 };
        rig.be_patient(waited, || INTERRUPT.into())?;
        rig.tick()?;
        progress(rig);
    }
    let skipped = rig.frames - results;
    for (name, expected) in [("frames", rig.frames), ("skipped", skipped), ("status", 0)] {
        let actual = rig.get(name)?.into();
        rig.require(|| format!("{name}, at the end"), expected..=expected, actual)?;
    }
    // `interrupt` is a cycle behind `ready`.
    let latency = rig.first_interrupt.zip(rig.first_end).map(|(rise, end)| rise - 1 - end);
    Ok(SoftwareRun { results, skipped, latency, ..SoftwareRun::default() })
}

/// Reads one bin after another for as long as events come, and then stops and reads them all.
fn without_frames(
    rig: &mut Rig,
    mut keep: impl FnMut(&[FieldResult]) -> Result<(), Error>,
    mut progress: impl FnMut(&Rig),
) -> Result<SoftwareRun, Error> {
    let (start, bins, fields) = (rig.cycle(), rig.core.spec.universe, rig.core.spec.fields().len());
    let mut live_reads = 0;
    while rig.is_feeding() {
        rig.read_live((live_reads / bins) as usize % fields, (live_reads % bins) as u32)?;
        live_reads += 1;
        progress(rig);
    }
    if rig.last_beat >= start {
        rig.meter.input(rig.last_beat, 0, 0, true);
    }
    let least = rig.cycle() - start;
    rig.run(false)?;
    let (most, elapsed) = (rig.cycle(), rig.elapsed()?);
    rig.require(|| "the elapsed cycles".into(), least..=most, elapsed)?;
    keep(&rig.read_all()?)?;
    Ok(SoftwareRun { results: 1, live_reads, elapsed: Some(elapsed), ..SoftwareRun::default() })
}
