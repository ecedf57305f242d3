//! The lines and the window, which software sets.

use dialsort::toolkit::oracle::Window;

use super::{BUSY, Check, Keys, Outcome, Trial};

pub const CHECKS: &[(&str, Check)] = &[
    ("the lines after reset", lines_after_reset),
    ("windows", windows),
    ("a change in mid-picture", change_in_mid_picture),
    ("the lock", lock),
    ("broken pictures", broken_pictures),
];

impl Trial<'_> {
    /// One that may be empty, or reach beyond a picture of this size.
    fn window(&mut self, lines: u64, line_beats: u64) -> Window {
        let width = line_beats as u16 * self.spec.lanes as u16;
        let mut edges = |size: u16| {
            let first = self.rng.u16(..size);
            (
                first,
                [self.rng.u16(first..size), self.rng.u16(..=size), u16::MAX][self.rng.usize(..3)],
            )
        };
        let ((first_column, last_column), (first_line, last_line)) =
            (edges(width), edges(lines as u16));
        Window { first_column, last_column, first_line, last_line }
    }
}

fn lines_after_reset(trial: &mut Trial) -> Outcome {
    let mut picture = trial.picture(trial.spec.frame_length.into(), 1, Keys::Uniform);
    let last = picture.split_off(picture.len() - 1);
    trial.send(picture)?;
    trial.settle()?;
    assert_eq!(trial.rig.get("frames")?, 0);
    trial.send(last)?;
    assert_eq!(trial.take()?.fields[0].keys, trial.spec.frame_length * trial.spec.lanes);
    Ok(())
}

fn windows(trial: &mut Trial) -> Outcome {
    for round in 0..if trial.spec.universe > 300 { 8 } else { 40 } {
        trial.rig.traffic = if round % 2 == 0 { Default::default() } else { BUSY };
        let (lines, line_beats) = (trial.rng.u64(1..=6), trial.rng.u64(1..=9));
        let window = trial.window(lines, line_beats);
        trial.rig.set_picture(lines as u32, window)?;
        let picture = trial.picture(lines, line_beats, [Keys::Uniform, Keys::Wild][round / 2 % 2]);
        trial.send(picture)?;
        trial.take()?;
    }
    Ok(())
}

fn change_in_mid_picture(trial: &mut Trial) -> Outcome {
    let mut lines = 3;
    trial.rig.set_picture(lines as u32, Window::WHOLE)?;
    for _ in 0..6 {
        let mut picture = trial.picture(lines, 4, Keys::Uniform);
        let rest = picture.split_off(trial.rng.usize(1..picture.len()));
        trial.send(picture)?;
        lines = trial.rng.u64(1..=5);
        let window = trial.window(lines, 4);
        trial.rig.set_picture(lines as u32, window)?;
        trial.send(rest)?;
        trial.take()?;
    }
    Ok(())
}

fn lock(trial: &mut Trial) -> Outcome {
    let one_pixel = Window { first_column: 1, last_column: 1, first_line: 1, last_line: 1 };
    trial.rig.set("lock", 1)?;
    trial.rig.set_picture(3, one_pixel)?;
    for (window, keys) in [(Window::WHOLE, 9 * trial.spec.lanes), (one_pixel, 1)] {
        trial.rig.oracle.window = window;
        let picture = trial.picture(3, 3, Keys::Equal(0));
        trial.send(picture)?;
        assert_eq!(trial.take()?.fields[0].keys, keys);
        trial.rig.set("lock", 0)?;
    }
    Ok(())
}

/// A stream that is joined in mid-picture, one that is cut short, and one that runs on.
fn broken_pictures(trial: &mut Trial) -> Outcome {
    trial.rig.set_picture(3, Window { first_column: 1, ..Window::WHOLE })?;
    for cut in [1, 2, 5] {
        let [joined, short, long] = [3, 3, 5].map(|lines| trial.picture(lines, 2, Keys::Equal(0)));
        trial.send([&joined[1..], &short[..cut], &long[..1]].concat())?;
        assert!(trial.take()?.fields.iter().all(|field| field.dropped));
        trial.send(long[1..].to_vec())?;
        let keys = 3 * (2 * trial.spec.lanes - 1);
        assert!(trial.take()?.fields.iter().all(|field| !field.dropped && field.keys == keys));
    }
    Ok(())
}
