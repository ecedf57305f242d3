//! The part of `dialsort sim` that is for a design with `--axi-lite`.

use super::SimArgs;
use crate::toolkit::cli::Failure;
use crate::toolkit::cosim::{Picture, Stimulus};
use crate::toolkit::options::Framing;
use crate::toolkit::oracle::Window;
use crate::toolkit::plan::Plan;
use crate::toolkit::spec::Spec;

/// The most lines that software can set, and the columns that a window can tell apart.
const MOST: u64 = 1 << 16;

impl SimArgs {
    /// How `stimulus` goes into `design`. A line of video has `width` pixels.
    pub(super) fn picture(
        &self,
        design: &Plan,
        stimulus: &Stimulus,
        width: u64,
    ) -> Result<Picture, Failure> {
        let spec = &design.spec;
        let slots = match stimulus.channel_bits() {
            Some(bits) => Some(colour_shift(spec, bits).map_err(Failure::usage)?),
            None => (spec.fields().len() > 1).then_some(0),
        };
        let mut picture = Picture { width, lines: spec.frame_length, window: Window::WHOLE, slots };
        if spec.framing != Framing::Video {
            return Ok(picture);
        }
        if let Some((_, height)) = stimulus.picture().filter(|_| self.width.is_none()) {
            picture.lines = height;
        }
        let lines = u64::from(picture.lines);
        let problem = match self.window {
            _ if !(1..=MOST).contains(&lines) || width == 0 => {
                format!(
                    "the picture is {width} x {lines}, and must have pixels in 1 to {MOST} lines"
                )
            }
            Some(window @ Window { last_column, last_line, .. })
                if u64::from(last_column) >= width || u64::from(last_line) >= lines =>
            {
                format!("--window {window} reaches beyond the picture, which is {width} x {lines}")
            }
            Some(window) if window.last_column < u16::MAX || width == MOST => {
                return Ok(Picture { window, ..picture });
            }
            Some(window) => format!("--window {window} must end before column {}", u16::MAX),
            None if width < MOST => {
                let window = Window { last_column: width as u16 - 1, ..Window::WHOLE };
                return Ok(Picture { window, ..picture });
            }
            None if width.is_multiple_of(spec.lanes.into()) => return Ok(picture),
            None => format!(
                "a line of {width} pixels needs padding, and no window can leave that out of one so \
                 long; crop it, or change --lanes"
            ),
        };
        Err(Failure::usage(problem))
    }
}

/// The bits by which a pixel of three `bits`-bit colours is moved up in a slot. It is at the slot's low
/// end, unless some field is above it there.
fn colour_shift(spec: &Spec, bits: u32) -> Result<u32, String> {
    let (pixel, slot, fields) = (3 * bits, spec.slot_bits(), spec.fields());
    let is_low = fields.iter().all(|field| field.lsb + field.bits <= pixel);
    let shift = slot.checked_sub(pixel).map(|spare| if is_low { 0 } else { spare });
    let in_one_colour = |shift: &u32| {
        fields.iter().all(|field| {
            field.lsb.checked_sub(*shift).is_some_and(|lsb| lsb % bits + field.bits <= bits)
        })
    };
    shift.filter(in_one_colour).ok_or_else(|| {
        let each: Vec<_> =
            [3, 2, 1].iter().map(|n| format!("{}:{}", n * bits - 1, (n - 1) * bits)).collect();
        format!(
            "the picture is in colour, with {bits} bits each of red, green and blue, which are not \
             this design's fields; use --slot-bits {} --key-field {}",
            if spec.framing == Framing::Tlast { pixel.next_multiple_of(8) } else { pixel },
            each.join(",")
        )
    })
}
