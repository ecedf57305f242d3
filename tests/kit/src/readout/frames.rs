//! Holding and releasing results, with any framing that has frames.

use dialsort::toolkit::cosim::{Error, Fault, Held};
use dialsort::toolkit::options::{Framing, Output};
use dialsort::toolkit::oracle::Beat;

use super::{BUSY, Check, EVERY_KIND, Keys, Outcome, Trial};

pub const CHECKS: &[(&str, Check)] = &[
    ("each kind of frame", each_kind),
    ("the latency", latency),
    ("full counters", full_counters),
    ("frames during a hold", frames_during_a_hold),
    ("a hold that comes first", hold_that_comes_first),
    ("holds at any moment", holds_at_any_moment),
    ("the spacing", spacing),
    ("a reset at any moment", resets),
];

impl Trial<'_> {
    /// Holds the newest result, checks all of it, and releases it.
    pub fn take(&mut self) -> Result<Held, Error> {
        let frame = self.rig.hold()?;
        let held = self.rig.read_held(frame)?;
        self.rig.release()?;
        Ok(held)
    }

    /// Until the sweep of every frame that has gone in is over.
    pub(super) fn settle(&mut self) -> Outcome {
        self.finish()?;
        self.wait(3 * self.engine.sweep_cycles + 2)
    }

    fn frames(&mut self, count: usize, most_beats: u64) -> Vec<Beat> {
        let frame = |_| {
            let (beats, keys) = (self.rng.u64(1..=most_beats), EVERY_KIND[self.rng.usize(..4)]);
            self.frame(beats, keys)
        };
        (0..count).flat_map(frame).collect()
    }
}

fn each_kind(trial: &mut Trial) -> Outcome {
    trial.wake()?;
    for (round, keys) in EVERY_KIND.into_iter().cycle().take(8).enumerate() {
        trial.rig.traffic = if round < 4 { Default::default() } else { BUSY };
        let frame = trial.frame([150, 1, 60][round % 3], keys);
        trial.send(frame)?;
        assert_eq!(trial.take()?.frame, round as u64 + 1);
    }
    if trial.spec.framing == Framing::Tlast {
        trial.send(vec![Beat { last: true, ..Beat::default() }])?;
        assert_eq!(trial.take()?.fields[0].keys, 0);
    }
    assert_eq!(trial.rig.get("skipped")?, 0);
    Ok(())
}

fn latency(trial: &mut Trial) -> Outcome {
    trial.wake()?;
    trial.rig.set("interrupt_enable", 1)?;
    let (most, exact) =
        (trial.stated("A frame's last beat"), trial.spec.output != Output::Percentiles);
    for keys in EVERY_KIND {
        let frame = trial.frame(20, keys);
        trial.send(frame)?;
        // That ended a cycle after the last beat, and `interrupt` is a cycle behind `ready`.
        let mut cycles = 0;
        while !trial.rig.interrupt() && cycles <= most {
            trial.rig.tick()?;
            cycles += 1;
        }
        assert_eq!(cycles, if exact { most } else { cycles.min(most) });

        let word = trial.spec.blocks().address(0, 0);
        assert_eq!(trial.rig.read(word)?, 0, "nothing is held");
        trial.rig.set("interrupt_enable", 0)?;
        assert!(trial.rig.flag("status", "ready")? && !trial.rig.interrupt());
        trial.rig.set("interrupt_enable", 1)?;
        trial.rig.hold()?;
        assert!(!trial.rig.interrupt());
        assert_eq!(trial.read_cycles(word)?, trial.stated("A word's address"));
        trial.rig.release()?;
        assert_eq!(trial.rig.get("status")?, 0);
    }
    Ok(())
}

/// The flag belongs to its own frame alone.
fn full_counters(trial: &mut Trial) -> Outcome {
    let Some(beats) = trial.nearly_full().filter(|_| trial.spec.fixed_keys().is_none()) else {
        return Ok(());
    };
    trial.wake()?;
    let lanes = u64::from(trial.spec.lanes);
    // With the third, each lane's own counter is full too.
    for (beats, full) in
        [(beats, false), (beats + 1, true), ((beats + 9) * lanes, true), (1, false)]
    {
        let frame = trial.frame(beats, Keys::Equal(0));
        trial.send(frame)?;
        for field in trial.take()?.fields {
            assert_eq!(field.full, full, "{beats} beats");
        }
    }
    let frame = trial.frame(2 * beats + 20, Keys::Two);
    trial.send(frame)?;
    trial.take().map(drop)
}

fn frames_during_a_hold(trial: &mut Trial) -> Outcome {
    trial.wake()?;
    let mut skipped = 0;
    for during in [1, 2, 5] {
        let first = trial.frames(1, 30);
        trial.send(first)?;
        let held = trial.rig.hold()?;
        let more = trial.frames(during, 30);
        trial.start(more)?;
        trial.rig.read_held(held)?;
        trial.settle()?;
        // A second hold changes nothing.
        trial.rig.set("hold", 1)?;
        trial.rig.read_held(held)?;
        trial.rig.release()?;

        skipped += during as u32 - 1;
        assert!(trial.rig.flag("status", "ready")?);
        assert_eq!(trial.take()?.frame, held + during as u64);
        assert_eq!(trial.rig.get("skipped")?, skipped);
    }
    Ok(())
}

fn hold_that_comes_first(trial: &mut Trial) -> Outcome {
    trial.wake()?;
    trial.rig.set("hold", 1)?;
    trial.settle()?;
    assert_eq!(trial.rig.get("status")?, 0);
    let frames = trial.frames(3, 5);
    trial.send(frames)?;
    trial.settle()?;
    assert_eq!((trial.rig.get("frame")?, trial.rig.get("skipped")?), (1, 1));
    trial.rig.read_held(1).map(drop)
}

/// On frames that follow as fast as they can. The input waits for just as long as with no software.
fn holds_at_any_moment(trial: &mut Trial) -> Outcome {
    let (sweep, words) = (trial.engine.sweep_cycles, trial.spec.blocks().words);
    let frames = trial.frames(if words > 300 { 40 } else { 150 }, 20);
    trial.wake()?;
    trial.send(frames.clone())?;
    let alone = trial.stalls();

    trial.rig.reset(1)?;
    trial.wake()?;
    trial.start(frames)?;
    let mut taken = 0;
    while trial.rig.is_feeding() {
        let pause = trial.rng.u32(..sweep + 10);
        trial.wait(pause)?;
        if trial.rig.flag("status", "ready")? {
            // Once it is asked for: a write, two polls and a read.
            let (most, mut held) = (trial.stated("BVALID of a hold") + 20, 0);
            let cycles = trial.timed(|own| own.rig.hold().map(|frame| held = frame))?;
            assert!(cycles <= most);
            if taken % 3 == 0 {
                trial.rig.read_held(held)?;
            }
            trial.rig.release()?;
            taken += 1;
        }
    }
    assert!(taken > 1);
    assert_eq!(trial.stalls(), alone);
    trial.settle()?;
    taken += u64::from(trial.rig.flag("status", "ready")?);
    assert_eq!(u64::from(trial.rig.get("skipped")?) + taken, trial.rig.frames());
    assert_eq!(u64::from(trial.rig.get("frames")?), trial.rig.frames());
    Ok(())
}

/// A source that cannot wait loses nothing at the stated spacing. Where that is exact, it does a cycle closer.
fn spacing(trial: &mut Trial) -> Outcome {
    let rule = trial.core.spacing.expect("it has frames");
    for closer in [0, 1] {
        trial.rig.reset(1)?;
        trial.wake()?;
        let blanking =
            rule.blanking(trial.frame(5, Keys::Two).len() as u64).expect("it cuts no frame");
        let is_exact = trial.spec.output != Output::Percentiles;
        if closer > 0 && !(is_exact && (1..300).contains(&blanking)) {
            break;
        }
        // Two buffers fall behind by a cycle a frame, until that has used up the blanking.
        let kinds = EVERY_KIND.into_iter().cycle().take(4 + (closer * blanking) as usize);
        let mut frames: Vec<_> = kinds.map(|keys| trial.frame(5, keys)).collect();
        frames.iter_mut().for_each(|frame| frame[0].gap = blanking - closer);
        trial.rig.never_waits = true;
        match (trial.send(frames.concat()), closer) {
            (Err(Error::Fault { fault: Fault::Lost, .. }), 1) => {}
            (outcome, _) => {
                assert_eq!(outcome.map(|()| closer)?, 0, "the spacing is not the least")
            }
        }
    }
    Ok(())
}

fn resets(trial: &mut Trial) -> Outcome {
    for round in 0..6 {
        trial.wake()?;
        trial.rig.set("interrupt_enable", 1)?;
        trial.rig.set("hold", round % 2)?;
        let frames = trial.frames(4, 12);
        trial.start(frames)?;
        let pause = trial.rng.u32(..2 * trial.engine.sweep_cycles);
        trial.wait(pause)?;
        trial.rig.reset(1)?;
        // Now and then again, while it empties its counters
        if round % 3 == 2 {
            let pause = trial.rng.u32(..trial.core.reset_cycles);
            trial.wait(pause)?;
            trial.rig.reset(1)?;
        }
        trial.wake()?;
        assert_eq!(trial.rig.get("status")?, 0);
        for number in [1, 2] {
            let frame = trial.frame(8, Keys::Uniform);
            trial.send(frame)?;
            assert_eq!(trial.take()?.frame, number);
        }
        trial.rig.reset(1)?;
    }
    Ok(())
}
