//! A kernel on its card: the room that it has there, and the memory.

use crate::toolkit::board::{Board, Die, Resources, Vitis};
use crate::toolkit::options::Output;
use crate::toolkit::plan::Fit;
use crate::toolkit::spec::Spec;

/// What the HBM subsystem that v++ adds takes for each master. AMD gives no figure; this is what
/// the AutoBridge and RapidStream floorplanners reserve for a port of 512 bits.
const HBM_PORT: Resources = Resources { luts: 5000.0, flip_flops: 6500.0, ..Resources::NONE };

/// XRT gives out memory in pages of this size.
const PAGE_BYTES: u64 = 4096;

/// What Vitis adds to a kernel, to join its masters to HBM.
pub fn hbm_subsystem(spec: &Spec) -> Option<Resources> {
    let memories = spec.board.vitis.as_ref()?.memories(spec.kernel?)?;
    memories[0].starts_with("HBM").then(|| HBM_PORT * spec.channels())
}

/// How a kernel that takes `resources` fits `region`. One of a single channel may spill into other
/// dies. Several would send every beat across, so they must also fit the die that the memory joins.
pub(in crate::toolkit::plan) fn fit(
    spec: &Spec,
    region: &Board,
    resources: Resources,
    what: String,
) -> Fit {
    let hbm = hbm_subsystem(spec);
    let what = what + if hbm.is_some() { " and the HBM subsystem," } else { "" };
    let resources = resources + hbm.unwrap_or_default();
    let part = if region.vitis.is_some() { "'s kernel region" } else { "" };
    let whole = Fit::of(what.clone(), resources, region, format!("the {}{part}", region.title));
    let in_die = die(spec).filter(|_| spec.channels() > 1).map(|(name, die)| {
        let place = format!("{name}, the only die of the {} that the memory joins,", die.title);
        Fit::of(what, resources, &die, place)
    });
    in_die.filter(|die| die.usage.share() > whole.usage.share()).unwrap_or(whole)
}

/// The one die that the card's memory joins, and whether a kernel that takes `resources` fits in it.
pub(super) fn memory_die(spec: &Spec, resources: Resources) -> Option<(String, bool)> {
    let resources = resources + hbm_subsystem(spec).unwrap_or_default();
    die(spec).map(|(name, die)| (name.into(), resources.scarcest(&die).share() <= 1.0))
}

fn die(spec: &Spec) -> Option<(&str, Board)> {
    let die = spec.board.vitis.as_ref()?.channels.as_ref()?.die.as_ref()?;
    let &Die { ref name, luts, flip_flops, bram36, uram } = die;
    Some((name, Board { luts, flip_flops, bram36: Some(bram36), uram, ..spec.board.clone() }))
}

/// The banks of a radix sort's source, destination and scratch buffer. A pass reads one and writes
/// another, so each has a third of the kernel's banks, if there are three.
pub(super) fn buffer_memories(spec: &Spec) -> Option<[String; 3]> {
    let vitis = spec.board.vitis.as_ref()?;
    Some(vitis.thirds().unwrap_or_else(|| [(); 3].map(|()| vitis.memory.clone())))
}

/// The most records that those three buffers hold, if the size of their memory is known.
fn card_records(spec: &Spec, vitis: &Vitis) -> Option<u64> {
    let (source, slot) = (spec.slot_bits() / 8, spec.record_bits() / 8);
    // Each buffer is padded to whole pages.
    Some(match vitis.thirds() {
        Some([own, ..]) => vitis.bytes(&own)?.saturating_sub(PAGE_BYTES) / u64::from(slot),
        None => {
            vitis.bytes(&vitis.memory)?.saturating_sub(3 * PAGE_BYTES)
                / u64::from(source + 2 * slot)
        }
    })
}

/// The most keys that fit in the card's memory beside their result, if its size is known.
pub fn card_keys(spec: &Spec) -> Option<u64> {
    let vitis = spec.board.vitis.as_ref()?;
    if spec.is_radix_kernel() {
        return card_records(spec, vitis);
    }
    let smallest =
        vitis.memories(spec.channels())?.iter().map(|banks| vitis.bytes(banks)).min()??;
    // Each of the two buffers is padded to whole pages.
    let room = smallest.saturating_sub(2 * PAGE_BYTES);
    let slot = u64::from(spec.slot_bits().div_ceil(8));
    let each = match spec.output {
        Output::Keys => room / (slot + u64::from(spec.record_bits() / 8)),
        _ => room.saturating_sub(8 * spec.universe) / slot,
    };
    Some(each / u64::from(spec.lanes) * u64::from(spec.lanes * spec.channels()))
}
