//! What `gen` says about the design that it built.

use crate::toolkit::options::{Framing, Output};
use crate::toolkit::plan::{Core, Plan};
use crate::toolkit::spec::{Feature, Spec};
use crate::toolkit::text::plural;

/// A few lines on what `plan` is, why, and how long it takes.
pub fn summary(plan: &Plan) -> String {
    let (spec, core) = (&plan.spec, plan.core());
    let usage = plan.resources.usage(&plan.board);
    let area = usage.iter().filter(|usage| usage.used > 0.0);
    let area: Vec<_> = area.map(|usage| format!("{} {}", usage.used, usage.name)).collect();
    let title = format!(
        "{}: {}, {} in {}-bit slots; gives {}",
        spec.name,
        plural(spec.lanes.into(), "lane"),
        spec.keys_in_words(),
        spec.slot_bits(),
        result(spec)
    );
    let mut lines = Vec::from_iter(input(core).map(|frames| ("input", frames)));
    lines.extend(spec.key_fields().map(|fields| ("key", format!("bits {fields} of each slot"))));
    lines.extend(plan.radix().map_or_else(|| core.summary(), |radix| radix.summary(core)));
    let memories = core.memories_in_words();
    lines.extend((!memories.is_empty()).then_some(("RAM", memories)));
    lines.push(("area", format!("{} (projected)", area.join(", "))));
    if let Some(choice) = &plan.choice {
        lines.push(("rate", choice.rate_in_words()));
        lines.extend(choice.summary());
        // The cheapest core is often not the one that such a source needs.
        lines.extend(
            (spec.framing != Framing::Tlast).then(|| {
                ("source", format!("with no TREADY: {}", core.without_tready(choice.keys)))
            }),
        );
    }
    lines.extend(plan.instead().map(|instead| ("instead", instead.to_string())));
    lines.push(("target", format!("{}, constrained to {} MHz", plan.board.title, spec.clock_mhz)));
    lines.into_iter().fold(title, |text, (label, line)| format!("{text}\n  {label:<9}{line}"))
}

/// The frames of a stream that has no TLAST to end them, and how they fall into runs.
fn input(&Core { ref spec, run_beats, .. }: &Core) -> Option<String> {
    let length = spec.frame_length.into();
    let frames = match spec.framing {
        Framing::Tlast => return None,
        Framing::Video => format!("video, in pictures of {}", plural(length, "line")),
        Framing::None => "no frames; counts add up until software clears them".into(),
        Framing::Fixed => format!("frames of {}, with no TLAST", plural(length, "beat")),
    };
    let runs = match spec.widest_picture(run_beats) {
        _ if spec.cuts_every_frame(run_beats) => "; each is cut into several runs".into(),
        Some(widest) => format!("; one run if up to {} wide", plural(widest, "pixel")),
        None => String::new(),
    };
    Some(format!("{frames}{runs}"))
}

fn result(spec: &Spec) -> String {
    let items = match spec.output {
        Output::Keys => spec
            .selection_in_words()
            .map_or("sorted keys".into(), |best| format!("the {best} of each frame")),
        Output::Counts if spec.axi_lite => "counts".into(),
        Output::Counts => "(key, count) pairs".into(),
        Output::Cumulative => "running totals".into(),
        Output::Percentiles => format!("the percentiles {}", spec.percentiles),
    };
    let carried = if spec.argsort { "positions" } else { "payloads" };
    let vitis = if spec.board.vitis.is_some() { "Vitis " } else { "" };
    let remarks = [
        (spec.payload_bits > 0, format!(" with their {}-bit {carried}", spec.payload_bits)),
        (spec.drop_nan, ", without NaNs".into()),
        (spec.uses(Feature::Descending).is_some(), ", highest first".into()),
        (
            spec.uses(Feature::Limit).is_some(),
            format!(", at most {} a run", spec.limit.unwrap_or(0)),
        ),
        (spec.fields().len() > 1, format!(" of {} fields", spec.fields().len())),
        (spec.axi_lite, ", read by address".into()),
        (spec.queries, ", with queries".into()),
        (spec.kernel.is_some(), format!(", in a {vitis}kernel")),
        (spec.channels() > 1, format!(" of {} channels", spec.channels())),
    ];
    remarks.into_iter().filter(|remark| remark.0).fold(items, |text, remark| text + &remark.1)
}
