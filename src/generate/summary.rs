//! What `gen` says about the design that it built.

use crate::design::Design;

/// Why the design has the storage that it has.
pub(super) fn reason(_design: &Design) -> String {
    "a RAM a lane takes every beat without a stall".into()
}

/// A few lines on what `design` is, why, and how long it takes.
pub fn summary(design: &Design) -> String {
    let Design { name, lanes, key_min, key_bits, count_bits, buffers, clock_mhz, .. } = design;
    let geometry = design.geometry();
    let latency = geometry.fixed_cycles + geometry.sweep_words;
    format!(
        "{name}: {lanes} lanes, keys {key_min} to {key_max} in {key_bits}-bit slots\n\
         \x20 storage  replicated, {buffers} x {count_bits}-bit counters: {reason}\n\
         \x20 latency  CRN {crn} cycles; last beat in to last beat out, at most {latency} cycles \
         and one for each beat and distinct key\n\
         \x20 target   {board}, constrained to {clock_mhz} MHz\n",
        key_max = design.key_max(),
        reason = reason(design),
        crn = design.crn_levels(),
        board = design.board.title,
    )
}
