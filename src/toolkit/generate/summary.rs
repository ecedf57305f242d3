//! What `gen` says about the design that it built.

use crate::toolkit::design::{Design, Output, Storage};

/// A few lines on what `design` is, why, and how long it takes.
pub fn summary(design: &Design) -> String {
    let Design { name, lanes, key_min, key_bits, count_bits, buffers, storage, .. } = design;
    let pipeline = design.pipeline();
    let usage = pipeline.resources().usage(&design.board);
    let area = usage.iter().filter(|usage| usage.used > 0.0);
    let area: Vec<_> = area.map(|usage| format!("{} {}", usage.used, usage.name)).collect();
    let result = match design.output {
        Output::Keys => "sorted keys",
        Output::Counts => "(key, count) pairs",
    };
    let queries = if design.queries { ", with queries" } else { "" };
    let kernel = if design.kernel { ", in a Vitis kernel" } else { "" };
    [
        format!(
            "{name}: {lanes} lanes, keys {key_min} to {} in {key_bits}-bit slots; \
             gives {result}{queries}{kernel}",
            design.key_max()
        ),
        format!("storage  {storage}: {}", storage.description()),
        format!("why      {}", reason(design)),
        format!("scan     {}", scan(design)),
        format!("buffers  {buffers}, of {count_bits}-bit counters"),
        format!(
            "latency  CRN {} cycles; last beat in to last beat out, about {} and the output's length",
            design.crn_levels(),
            pipeline.latency() + pipeline.map.sweep_words
        ),
        format!("area     {} (projected)", area.join(", ")),
        format!("target   {}, constrained to {} MHz", design.board.title, design.clock_mhz),
    ]
    .join("\n  ")
}

/// Why the design has its storage, with the costs that `--storage auto` weighs.
fn reason(design: &Design) -> String {
    let costs: Vec<_> = (design.candidates())
        .map(|other| format!("{} {:.2}%", other.storage, 100.0 * other.cost()))
        .collect();
    let why = match design.auto_storage() {
        auto if auto != design.storage => format!("as asked; auto would pick {auto}"),
        _ if design.no_crn => "the only one that works without the CRN".into(),
        Storage::Banked => "storage that never stalls costs far more".into(),
        _ => "the cheapest that never stalls".into(),
    };
    format!("{why} (share of the board: {})", costs.join(", "))
}

/// What the scan's width means for the rate.
fn scan(design: &Design) -> String {
    match design.scan_bins {
        1 => "1 bin a clock, so a frame takes a cycle for each different key".into(),
        bins => {
            format!("{bins} bins a clock; --scan-bins 1 is smaller, and slower on short frames")
        }
    }
}
