//! What can be built, and may yet surprise its user.

use super::{Choice, Plan};
use crate::toolkit::options::Options;
use crate::toolkit::spec::vhdl_problem;
use crate::toolkit::text::plural;

impl Plan {
    pub fn warnings(&self) -> Vec<String> {
        let name = &self.spec.name;
        let vhdl = vhdl_problem(name).map(|problem| {
            format!(
                "--name {name} {problem}, so VHDL can instantiate the core only as \\{name}\\; \
                 choose another name if you use VHDL"
            )
        });
        let kernel =
            self.kernel().into_iter().flat_map(|kernel| kernel.warnings(&self.spec, &self.fit));
        let cut = self.cut_frames().or_else(|| self.cut_pictures()).or_else(|| self.part_beat());
        let fit = &self.fit;
        let fit = (!fit.fits()).then(|| format!("this saved design does not fit: {fit}"));
        let slow = self.choice.as_ref().and_then(Choice::warning);
        fit.into_iter()
            .chain(slow)
            .chain(cut)
            .chain(vhdl)
            .chain(self.board.warning())
            .chain(kernel)
            .collect()
    }

    /// The flags with which a frame of `keys` keys is one run, if that design can be built.
    pub fn flags_for_one_run(&self, keys: u64) -> Option<String> {
        let slots = keys.checked_next_multiple_of(self.spec.lanes.into())?;
        let (mut options, mut flags) = (self.options(), format!("--frame-keys {keys}"));
        match self.choice {
            Some(_) => {
                options = Options { frame_keys: Some(keys.try_into().ok()?), ..self.asked.clone() }
            }
            None => flags = self.core().lengthen(&mut options, slots)?,
        }
        Self::of_any_size(&options).is_ok_and(|design| design.fit.fits()).then_some(flags)
    }

    fn cut_frames(&self) -> Option<String> {
        let keys =
            self.spec.fixed_keys().filter(|_| self.spec.cuts_every_frame(self.core().run_beats))?;
        let fix = self.flags_for_one_run(keys).map_or_else(
            || {
                format!(
                    "no run can be made so long, so use --frame-beats {}",
                    self.core().run_beats
                )
            },
            |flags| format!("for one run, use {flags}"),
        );
        Some(format!(
            "every frame of {} beats is cut into {} runs, each with a result of its own, since a \
             run holds {}; {fix}",
            self.spec.frame_length,
            self.core().runs(keys),
            plural(self.core().run_beats, "beat")
        ))
    }

    /// Without `--frame-keys` a picture's width is unknown, so this warns if one of 16:9 would be cut.
    fn cut_pictures(&self) -> Option<String> {
        let lines = u64::from(self.spec.frame_length);
        let usual = (16 * lines).div_ceil(9).next_multiple_of(self.spec.lanes.into());
        let cut = match self
            .spec
            .widest_picture(self.core().run_beats)
            .filter(|&widest| widest < usual && self.choice.is_none())?
        {
            0 => "every picture".into(),
            widest => format!("a picture more than {} wide", plural(widest, "pixel")),
        };
        let fix = self.flags_for_one_run(usual * lines).map_or_else(
            || format!("no run can be made to hold one of {usual} x {lines}"),
            |flags| format!("for one run of {usual} x {lines}, use {flags}"),
        );
        Some(format!(
            "{cut} is cut into several runs, each with a result of its own, since a run holds {}; \
             {fix}",
            plural(self.core().run_beats, "beat")
        ))
    }

    /// A frame whose length is given has no use for the rest of `--max-frame`, and nor has a kernel.
    fn part_beat(&self) -> Option<String> {
        let has_length = self.spec.fixed_keys().or(self.spec.frame_keys).is_some()
            || self.spec.is_radix_kernel();
        let asked = u64::from(self.core().chosen.max_frame.filter(|_| !has_length)?);
        (asked > self.core().run_keys()).then(|| {
            let fix = self
                .flags_for_one_run(asked)
                .map(|flags| format!("; to hold {asked}, use {flags}"));
            format!(
                "--max-frame {asked} is not whole beats of {} lanes, so a run holds {} slots{}",
                self.spec.lanes,
                self.core().run_keys(),
                fix.unwrap_or_default()
            )
        })
    }
}
