//! Counting with no frames, and reading meanwhile.

use dialsort::toolkit::cosim::{Error, Fault};
use dialsort::toolkit::oracle::Beat;
use dialsort::toolkit::plan::readout::READ_PATIENCE;

use super::{BUSY, Check, EVERY_KIND, Keys, Outcome, Trial};

pub const CHECKS: &[(&str, Check)] = &[
    ("reads among events", reads_among_events),
    ("the time of a read", time_of_a_read),
    ("a source with no TREADY", no_tready),
    ("stops", stops),
    ("a clear", clear),
    ("commands among events", commands_among_events),
    ("full counters", full_counters),
    ("a reset at any moment", resets),
];

pub const ONE_READING: (&str, Check) = ("one reading", one_reading);

impl Trial<'_> {
    /// Sends `beats`, and meanwhile reads the bins that they go to most.
    fn send_and_read(&mut self, beats: Vec<Beat>) -> Outcome {
        self.start(beats)?;
        let (first, end) = (self.spec.ranks().start as u32, self.spec.ranks().end as u32);
        while self.rig.is_feeding() {
            let bin = [first, first + 1, end - 1, self.rng.u32(first..end)][self.rng.usize(..4)];
            self.rig.read_live(self.rng.usize(..self.spec.fields().len()), bin)?;
        }
        Ok(())
    }

    /// Of the lowest key, in field 0. Fields that overlap can all hold that one.
    fn count(&mut self) -> Result<u64, Error> {
        let bin = self.spec.ranks().start as u32;
        self.rig.read(self.spec.blocks().address(0, bin)).map(u64::from)
    }

    fn wipe(&mut self) -> Outcome {
        self.rig.set("clear", 1)?;
        self.rig.oracle.clear();
        self.rig.poll("wiping", false)
    }
}

fn one_reading(trial: &mut Trial) -> Outcome {
    trial.rig.run(true)?;
    for keys in EVERY_KIND {
        let beats = trial.beats(100, keys);
        trial.send_and_read(beats)?;
    }
    trial.rig.read_all().map(drop)
}

fn reads_among_events(trial: &mut Trial) -> Outcome {
    trial.rig.run(true)?;
    for (round, keys) in EVERY_KIND.into_iter().cycle().take(8).enumerate() {
        trial.rig.traffic = if round < 4 { Default::default() } else { BUSY };
        let beats = trial.beats(trial.nearly_full().unwrap_or(u64::MAX).clamp(1, 300), keys);
        trial.send_and_read(beats)?;
        trial.rig.read_all()?;
        if round % 2 == 1 || trial.nearly_full().is_some() {
            trial.wipe()?;
        }
    }
    Ok(())
}

fn time_of_a_read(trial: &mut Trial) -> Outcome {
    trial.rig.run(true)?;
    let (bin, least) = (trial.spec.blocks().address(0, 0), trial.stated("A bin's address"));
    assert_eq!(trial.read_cycles(bin)?, least);
    let beats = trial.beats(300, Keys::Uniform);
    trial.start(beats)?;
    for reads in 1..=3 {
        assert_eq!(trial.read_cycles(bin)?, least + u64::from(READ_PATIENCE));
        assert_eq!(trial.stalls(), reads);
    }
    // A register needs no idle cycle.
    trial.rig.elapsed()?;
    assert_eq!(trial.stalls(), 3);
    Ok(())
}

/// It has one idle cycle in each 16, at alternate ends of them.
fn no_tready(trial: &mut Trial) -> Outcome {
    trial.rig.run(true)?;
    trial.rig.never_waits = true;
    let mut beats = trial.beats(3000, Keys::Two);
    beats.iter_mut().step_by(30).for_each(|beat| beat.gap = 2);
    trial.send_and_read(beats)?;
    let mut beats = trial.beats(1500, Keys::Two);
    beats.iter_mut().step_by(15).for_each(|beat| beat.gap = 1);
    trial.send_and_read(beats)?;
    trial.rig.read_all()?;

    let beats = trial.beats(100, Keys::Two);
    assert!(matches!(trial.send_and_read(beats), Err(Error::Fault { fault: Fault::Lost, .. })));
    Ok(())
}

/// Events during a stop are taken at once, even while software reads, and leave no trace.
fn stops(trial: &mut Trial) -> Outcome {
    trial.wake()?;
    let mut elapsed = 0;
    for on in [false, true, false, true, false] {
        trial.rig.run(on)?;
        trial.rig.never_waits = !on;
        let before = trial.rig.elapsed()?;
        let beats = trial.beats(50, if on { Keys::Uniform } else { Keys::Wild });
        let cycles = trial.timed(|own| own.send_and_read(beats))?;
        trial.rig.read_all()?;
        elapsed = trial.rig.elapsed()?;
        assert!(if on { elapsed > before + cycles } else { elapsed == before });
    }
    assert!(elapsed > 100);
    Ok(())
}

fn clear(trial: &mut Trial) -> Outcome {
    trial.rig.run(true)?;
    let cycles = trial.stated("`wiping`") as u32;
    // The last beat of the wipe is ignored, and the one after it is counted.
    for (late, counted) in [(0, 0), (1, 1)] {
        let beats = trial.beats(30, Keys::Wild);
        trial.send(beats)?;
        trial.rig.set("clear", 1)?;
        trial.rig.oracle.clear();
        trial.rig.counting = false;
        let mut beats = trial.beats(cycles.into(), Keys::Wild);
        let last = trial.beats(late, Keys::Equal(0));
        // The wipe starts a cycle after the write has returned.
        beats[0].gap = 1;
        trial.send(beats)?;
        trial.rig.counting = true;
        trial.send(last)?;
        assert_eq!(trial.count()?, counted * u64::from(trial.spec.lanes));
        trial.rig.read_all()?;
    }

    // Bins read as 0 from its start, and a second clear within it does no harm.
    trial.rig.set("clear", 1)?;
    assert_eq!(trial.count()?, 0);
    trial.rig.run(false)?;
    trial.wipe()?;
    assert_eq!((trial.rig.elapsed()?, trial.rig.get("status")?), (0, 0));
    trial.rig.read_all().map(drop)
}

/// A beat is on offer in every cycle, so those counted are the elapsed cycles, less the stalls.
fn commands_among_events(trial: &mut Trial) -> Outcome {
    let lanes = u64::from(trial.spec.lanes);
    trial.rig.poll("wiping", false)?;
    for round in 0..8 {
        let beats = trial.beats(u64::from(trial.engine.clear_cycles) + 150, Keys::Equal(0));
        trial.start(beats)?;
        trial.rig.set("run", 1)?;
        if round > 0 {
            trial.wait(round)?;
            trial.wipe()?;
        }
        let stalls = u64::from(round % 2);
        if stalls > 0 {
            trial.count()?;
        }
        trial.rig.set("run", 0)?;
        trial.rig.poll("counting", false)?;
        assert!(trial.rig.is_feeding());
        let expected = (lanes * (trial.rig.elapsed()? - stalls)).min(trial.engine.largest().into());
        assert_eq!(trial.count()?, expected);
        trial.finish()?;
    }
    Ok(())
}

fn full_counters(trial: &mut Trial) -> Outcome {
    let Some(beats) = trial.nearly_full() else { return Ok(()) };
    trial.rig.set("interrupt_enable", 1)?;
    trial.rig.run(true)?;
    for (beats, full) in [(beats, false), (1, true), (9, true)] {
        let beats = trial.beats(beats, Keys::Equal(0));
        trial.send_and_read(beats)?;
        assert!(trial.rig.read_all()?.iter().all(|field| field.full == full));
        assert_eq!(trial.rig.interrupt(), full);
    }
    trial.rig.set("interrupt_enable", 0)?;
    trial.wait(1)?;
    assert!(!trial.rig.interrupt());
    trial.wipe()?;
    trial.rig.read_all()?;

    // A lane's own counter sets the flag with no read.
    let beats = trial.beats(trial.engine.largest().into(), Keys::Equal(0));
    trial.send(beats)?;
    trial.wait(30)?;
    assert!(trial.rig.flag("flags0", "full")?);
    trial.rig.read_all().map(drop)
}

fn resets(trial: &mut Trial) -> Outcome {
    for round in 0..4 {
        trial.rig.run(true)?;
        let beats = trial.beats(60, Keys::Wild);
        trial.start(beats)?;
        trial.rig.set("clear", round % 2)?;
        let pause = trial.rng.u32(..40);
        trial.wait(pause)?;
        trial.rig.reset(1)?;
        trial.rig.run(true)?;
        let beats = trial.beats(5, Keys::Uniform);
        trial.send(beats)?;
        trial.rig.read_all()?;
    }
    Ok(())
}
