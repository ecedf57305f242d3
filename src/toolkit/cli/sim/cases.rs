//! The stimuli that the flags of `dialsort sim` ask for.

use super::SimArgs;
use crate::toolkit::cli::{Failure, quote};
use crate::toolkit::cosim::{Picture, Records, Shape, Stimulus};
use crate::toolkit::keyfile::ReadOptions;
use crate::toolkit::options::Framing;
use crate::toolkit::plan::Plan;
use crate::toolkit::workload::Distribution;

const DEFAULT_KEYS: u64 = 102_400;
/// A waveform takes kilobytes a cycle, so its frames are short unless `--keys` says otherwise.
const WAVEFORM_BEATS: u64 = 16;

/// A stimulus, its name in the report, and the flags that ask for it alone.
pub struct Case {
    pub name: String,
    pub flags: String,
    pub stimulus: Stimulus,
    pub shape: Shape,
    /// With `--axi-lite`.
    pub picture: Option<Picture>,
}

impl SimArgs {
    pub(super) fn cases(&self, design: &Plan, read: &ReadOptions) -> Result<Vec<Case>, Failure> {
        if design.spec.framing != Framing::Video && (self.width.is_some() || self.line_blanking > 0)
        {
            let problem =
                "--width and --line-blanking describe video; add --framing video, or drop them";
            return Err(Failure::usage(problem));
        }
        if let Some(path) = &self.input {
            let word = |flag: String| shlex::try_quote(&flag).map_or(flag.clone(), Into::into);
            let options = self.read.flags().into_iter().map(word).collect();
            // A whole slot is an integer, even if the key in it is a float.
            let read = match read.whole_slots {
                true => &ReadOptions { float: None, bfloat: false, ..read.clone() },
                false => read,
            };
            let stimulus = Stimulus::file(path, read).map_err(Failure::run)?;
            let flags = [vec!["--input".into(), quote(path)], options].concat().join(" ");
            let width = self.file_width(design, stimulus.picture())?;
            return Ok(vec![self.case(
                design,
                path.display().to_string(),
                flags,
                stimulus,
                width,
            )?]);
        }
        let distributions = match self.distribution.as_slice() {
            [] if self.saves() => &[Distribution::Uniform],
            [] => &Distribution::STANDARD[..],
            given => given,
        };
        let keys = self.generated_keys(design)?;
        if design.spec.is_radix_kernel() {
            Records::check_count(design, keys).map_err(Failure::run)?;
        }
        let width = keys / u64::from(design.spec.frame_length.max(1));
        let case = |&distribution: &Distribution| {
            let flags = format!("--distribution {distribution} --keys {keys}");
            let stimulus = Stimulus::Generated { distribution, keys };
            self.case(design, distribution.to_string(), flags, stimulus, width)
        };
        distributions.iter().map(case).collect()
    }

    /// A line of video has `width` keys.
    fn case(
        &self,
        design: &Plan,
        name: String,
        flags: String,
        stimulus: Stimulus,
        width: u64,
    ) -> Result<Case, Failure> {
        let picture = design.spec.axi_lite.then(|| self.picture(design, &stimulus, width));
        Ok(Case {
            name,
            flags,
            picture: picture.transpose()?,
            shape: self.shape(design, width)?,
            stimulus,
        })
    }

    /// The keys of a frame, which its framing may settle.
    fn generated_keys(&self, design: &Plan) -> Result<u64, Failure> {
        let (lanes, length) = (u64::from(design.spec.lanes), u64::from(design.spec.frame_length));
        let usual = design.spec.usual_keys().unwrap_or(DEFAULT_KEYS);
        let usual = if self.traces() { WAVEFORM_BEATS * lanes } else { usual };
        let alone = design.kernel().filter(|kernel| kernel.channels > 1 || kernel.radix.is_some());
        let stated = match (design.spec.framing, self.width) {
            (Framing::Tlast | Framing::None, _) => {
                let usual = alone.map_or(usual, |kernel| usual.min(kernel.host_keys));
                return Ok(self.keys.unwrap_or(usual));
            }
            (Framing::Fixed, _) => length * lanes,
            (Framing::Video, Some(width)) => width.saturating_mul(length),
            (Framing::Video, None) => {
                // Software can leave the padding of a line out.
                let is_padded = design.spec.axi_lite && self.keys.is_some();
                let unit = if is_padded { length } else { length * lanes };
                let keys = self.keys.unwrap_or(usual).max(1);
                keys.checked_next_multiple_of(unit).unwrap_or(keys / unit * unit)
            }
        };
        match self.keys.filter(|&keys| keys != stated) {
            None => Ok(stated),
            Some(keys) => Err(Failure::usage(format!(
                "--keys is {keys}, which is not one whole frame of this design; \
                 use --keys {stated}, or drop it"
            ))),
        }
    }

    /// The keys in a line of a file that goes in as video.
    fn file_width(&self, design: &Plan, picture: Option<(u32, u32)>) -> Result<u64, Failure> {
        let lines = design.spec.frame_length;
        match (self.width, picture) {
            _ if design.spec.framing != Framing::Video => Ok(0),
            (Some(width), _) => Ok(width),
            (None, Some((width, height))) if height == lines || design.spec.axi_lite => {
                Ok(width.into())
            }
            (None, Some((width, height))) => Err(Failure::usage(format!(
                "the picture has {height} lines, and the design takes {lines}; use --frame-lines \
                 {height}, or add --width {width} to cut it into frames"
            ))),
            (None, None) => Err(Failure::usage(
                "this file does not say how long its lines are; add --width, or give a PNG or PGM",
            )),
        }
    }

    fn shape(&self, design: &Plan, width: u64) -> Result<Shape, Failure> {
        let lanes = u64::from(design.spec.lanes);
        let is_ragged = width == 0 || !width.is_multiple_of(lanes);
        if design.spec.framing == Framing::Video && is_ragged && !design.spec.axi_lite {
            return Err(Failure::usage(format!(
                "a line of {width} keys is not whole beats of {lanes}, and video has no TKEEP; \
                 crop it, or change --lanes"
            )));
        }
        let SimArgs { line_blanking, blanking, .. } = *self;
        Ok(Shape { line_beats: width.div_ceil(lanes), line_blanking, blanking })
    }
}
