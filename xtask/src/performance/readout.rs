//! The area and the clock of cores that software reads, for docs/readout.md.

use dialsort::toolkit::synth::Device;

use super::{Targets, routed, saved};
use crate::page::{rewrite_table, table};
use testkit::design;

const PAGE: &str = "docs/readout.md";
const CAMERA: &str = "--axi-lite --lanes 1 --key-field 23:16,15:8,7:0 --framing video --frame-lines 1080 \
                      --count-bits 21";
const SPECTRUM: &str = "--axi-lite --lanes 1 --universe 16384 --framing none";

/// A job, its flags and any more, and its most LUTs, BRAM36 and URAM.
const SIZES: [(&str, &str, &str, [f64; 3]); 5] = [
    ("Camera", CAMERA, "", [1400.0, 6.0, 0.0]),
    ("Camera", CAMERA, "--buffers 1", [1400.0, 3.0, 0.0]),
    ("Camera", CAMERA, "--target pynq-z2", [1400.0, 6.0, 0.0]),
    ("Spectrum", SPECTRUM, "", [900.0, 0.0, 4.0]),
    ("Spectrum", SPECTRUM, "--target pynq-z2", [900.0, 16.0, 0.0]),
];

pub fn run(targets: &mut Targets) {
    let rows = SIZES.map(|(job, flags, more, most)| {
        let (label, design) = (format!("{job} {more}"), design(&format!("{flags} {more}")));
        let area = saved::resources(&label, &design);
        for (key, most) in ["/luts", "/bram36", "/uram"].into_iter().zip(most) {
            targets.at_most(&format!("{label}, {key}"), area.get(key), most);
        }
        targets.shallow(&label, &area);
        let cells = ["/luts", "/flip_flops", "/bram36", "/uram", "/deepest_path/lut_levels"];
        let cells = cells.map(|key| area.get(key).to_string()).join(" | ");
        let more = if more.is_empty() { String::new() } else { format!(", `{more}`") };
        format!("{job}{more} | `{}` | {cells}", design.board.family())
    });
    let header = "Design | Family | LUTs | Flip-flops | BRAM36 | URAM | LUT levels";
    rewrite_table(PAGE, "area", &table(header, rows));
}

pub fn route(targets: &mut Targets) {
    let routing = saved::routing(&design(CAMERA), &Device::ecp5());
    rewrite_table(PAGE, "routed", &routed::clocks("Camera", &routing));
    targets.at_least("the camera, MHz", routing.get("/core/median_mhz"), 148.5);
}
