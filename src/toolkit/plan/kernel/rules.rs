//! Which designs can be a kernel.

use crate::toolkit::board::Board;
use crate::toolkit::options::Output;
use crate::toolkit::spec::{Feature, MOST_PAYLOAD_BITS, Refusal, Spec, smallest_key_bits};

/// The widest AXI4 master that Vitis takes.
const MAX_BUS_BITS: u32 = 512;
/// An xclbin has 63 characters for `<name>_kernel:sorter`.
const MAX_NAME: usize = 49;

/// The part of its board that `spec` may use as a kernel, if it can be one.
pub fn check(spec: &Spec) -> Result<Board, Refusal> {
    use Feature::*;
    match spec.fixed.engine.filter(|_| spec.is_radix_kernel()) {
        Some((_, option)) => spec.refuse(
            &[Channels],
            &format!("is not built with {option}, which makes the kernel sort records"),
        )?,
        None => spec.refuse(
            &[Float, Descending],
            "is not built with --kernel on the histogram engine, whose host program checks \
             ascending integers",
        )?,
    }
    for (features, why) in [
        (&[Limit][..], "is not built with --kernel, which would count the rest as dropped"),
        (&[Framing, Field], "describes a stream, and --kernel reads plain keys from memory"),
        (&[FrameKeys], "is about frames back to back, and --kernel sorts one buffer at a time"),
        (&[Totals], "is not built with --kernel; a host can work it out from --output counts"),
        (&[Queries], "is not built with --kernel, which has no streams for them"),
    ] {
        spec.refuse(features, why)?;
    }
    if let Some((option, bins @ 2..)) = spec.uses(Channels).zip(spec.fixed.scan_bins) {
        let problem = format!(
            "add their histograms one pair a clock, so --scan-bins {bins} would gain nothing; \
             use --scan-bins 1"
        );
        return Refusal::of(option, problem);
    }
    let length = spec.name.len();
    if length > MAX_NAME {
        let problem =
            format!("has {length} characters, too many for a kernel; use at most {MAX_NAME}");
        return Refusal::of("--name", problem);
    }
    if spec.is_radix_kernel() {
        check_record_width(spec)?;
        // With no platform it is a block of the user's own design.
        if spec.board.vitis.is_none() {
            return Ok(spec.board.clone());
        }
    } else {
        check_width(spec)?;
    }
    region(&spec.board, spec.channels())
}

fn region(board: &Board, channels: u32) -> Result<Board, Refusal> {
    let Some(free) = &board.vitis else {
        let problem = format!(
            "needs a Vitis platform, and the {} has none; \
             add `vitis:` with `platform:` and `memory:` to its board file",
            board.title
        );
        return Refusal::of("--kernel", problem);
    };
    if free.memories(channels).is_none() {
        let most = (1..channels).rfind(|&count| free.memories(count).is_some()).unwrap_or(1);
        let problem = format!(
            "{channels} needs memory of its own for each master, and the {} has {most}; \
             lower it, or add `channels:` with `banks:` under `vitis:` in the board file",
            board.title
        );
        return Refusal::of("--channels", problem);
    }
    Ok(Board {
        luts: free.luts.unwrap_or(board.luts),
        flip_flops: free.flip_flops.unwrap_or(board.flip_flops),
        bram36: free.bram36.or(board.bram36),
        uram: free.uram.unwrap_or(board.uram),
        ..board.clone()
    })
}

fn check_width(spec: &Spec) -> Result<(), Refusal> {
    let Spec { lanes, key_bits, .. } = *spec;
    // A beat holds at least one pair.
    let min = if spec.output == Output::Counts { 64 } else { 32 };
    let works = |bus: u32| bus.is_power_of_two() && (min..=MAX_BUS_BITS).contains(&bus);
    if works(lanes * key_bits) {
        return Ok(());
    }
    let fewer = (1..lanes).rev().find(|lanes| works(lanes * key_bits));
    let more = (lanes..=MAX_BUS_BITS).find(|lanes| works(lanes * key_bits));
    let holds = |bits: u32| smallest_key_bits(spec.key_min, spec.key_max()) <= Some(bits);
    let slots = [8, 16, 32].into_iter().filter(|&bits| holds(bits) && works(lanes * bits));
    let slot = slots.min_by_key(|bits| bits.abs_diff(key_bits));
    let nearest: Vec<_> = [("lanes", fewer), ("lanes", more), ("key-bits", slot)]
        .into_iter()
        .filter_map(|(option, value)| Some(format!("--{option} {}", value?)))
        .collect();
    let problem = format!(
        "needs a bus that is a power of two from {min} to {MAX_BUS_BITS} bits, and --lanes {lanes} \
         with --key-bits {key_bits} make {}; use {}",
        lanes * key_bits,
        nearest.join(" or ")
    );
    Refusal::of("--kernel", problem)
}

fn check_record_width(spec: &Spec) -> Result<(), Refusal> {
    let Spec { lanes, key_bits, payload_bits, .. } = *spec;
    let works = |bus: u32| bus.is_power_of_two() && (32..=MAX_BUS_BITS).contains(&bus);
    let slot = spec.record_bits();
    if works(lanes * slot) {
        return Ok(());
    }
    // A slot is padded, and never cut.
    let padded = slot.next_power_of_two().min(MOST_PAYLOAD_BITS as u32);
    let wider_key = padded - payload_bits.min(padded);
    let mut fixes = Vec::from_iter(match padded == slot {
        true => None,
        false if padded > slot && [16, 32].contains(&wider_key) && !spec.float => {
            Some(format!("--key-bits {wider_key}"))
        }
        false => Some(format!("--payload-bits {}", padded - key_bits)),
    });
    let nearest = (1 << lanes.ilog2()).clamp(32u32.div_ceil(padded), MAX_BUS_BITS / padded);
    fixes.extend((nearest != lanes).then(|| format!("--lanes {nearest}")));
    let problem = format!(
        "needs a bus that is a power of two from 32 to {MAX_BUS_BITS} bits, and --lanes {lanes} \
         with slots of {key_bits} + {payload_bits} bits make {}; use {}",
        lanes * slot,
        fixes.join(" ")
    );
    Refusal::of("--kernel", problem)
}
