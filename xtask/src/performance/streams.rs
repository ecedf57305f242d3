//! The smallest histogram, and the depth of the stages for video and converters.

use super::{PAGE, Targets, saved};
use crate::page::{rewrite_table, table};
use testkit::design;

const SMALLEST: &str = "--lanes 1 --output counts --count-bits 20";

/// The stages that no design above has.
const STREAMS: &[&str] = &[
    "--lanes 2 --slot-bits 10 --framing video --frame-lines 1080 --output cumulative",
    "--lanes 3 --key-min -512 --slot-bits 16 --key-field 15:6 --framing fixed \
     --frame-beats 1000000 --output percentiles --percentiles 5,50,99.9",
    // The widest range check
    "--lanes 1 --universe 300000 --count-bits 8 --buffers 1 --output counts",
];

pub fn run(targets: &mut Targets) {
    let columns = ["/luts", "/flip_flops", "/bram36", "/uram", "/deepest_path/lut_levels"];
    let small = saved::area(&design(SMALLEST));
    let cells = columns.map(|column| small.get(column).to_string()).join(" | ");
    let header = "Design | LUTs | Flip-flops | BRAM36 | URAM | LUT levels";
    rewrite_table(PAGE, "small", &table(header, [format!("`{SMALLEST}` | {cells}")]));
    targets.at_most("the smallest histogram, LUTs", small.get("/luts"), 350.0);
    for flags in STREAMS {
        targets.shallow(flags, &saved::area(&design(flags)));
    }
}
