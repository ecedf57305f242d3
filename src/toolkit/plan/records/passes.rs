//! The passes, which sort each run a bit at a time.

use serde::Serialize;

use super::intake::Held;
use super::sizes::START_CYCLES;
use super::{Sizes, area};
use crate::toolkit::board::{Board, Resources};
use crate::toolkit::plan::parts::Attributes;
use crate::toolkit::plan::stage::hdl;
use crate::toolkit::plan::{Delay, Pipeline, Placement, Stage};

/// Sorted runs as rows, on the wires `sorted_*`.
pub struct Sorted {
    /// From the last store seeing room to these.
    pub in_flight: Delay,
    /// The bits of a record that waited in LUT RAM on the way.
    pub ram_bits: u32,
}

#[derive(Serialize)]
struct Values {
    ram_bits: u32,
    balanced: bool,
    runs_in_flight: u32,
    in_flight: Delay,
}

/// With a `placement`, they spare whichever of the board's LUTs and flip-flops is scarcer.
pub fn add(
    pipeline: &mut Pipeline,
    sizes: &Sizes,
    board: &Board,
    placement: Option<Placement>,
    held: Held,
) -> Sorted {
    let (family, first) = (sizes.bank.family, sizes.first_group());
    let ways = sizes.groups().map(|group| (group.runs_in_flight(), group.hop()));
    let (runs_in_flight, in_flight) = (ways.chain([(held.in_flight.cycles(), held.in_flight)]))
        .max_by_key(|way| way.0)
        .expect("there is a group");

    let in_flip_flops: Resources = sizes.groups().map(area::group).sum();
    let resources = |ram_bits| in_flip_flops + area::waiting(sizes, ram_bits) * sizes.passes;
    // Only AMD's LUT RAM costs less than the flip-flops that it stands for.
    let placement = placement.filter(|_| family.is_amd());
    let balanced = || {
        let before = pipeline.resources();
        let share = |&bits: &u32| {
            let logic = Resources { bram36: 0.0, uram: 0.0, ..before + resources(bits) };
            logic.scarcest(board).share()
        };
        (0..=sizes.width).min_by(|a, b| share(a).total_cmp(&share(b))).unwrap_or(0)
    };
    let ram_bits = placement.map_or(0, |own| own.waiting_bits.unwrap_or_else(balanced));

    let (attributes, stores, read) =
        (|| Attributes::of(family), sizes.stores - 1, sizes.read_cycles());
    let values = Values { ram_bits, balanced: placement.is_some(), runs_in_flight, in_flight };
    let mut modules = vec![
        hdl!("records/switches.v").with(attributes()),
        hdl!("records/router.v"),
        hdl!("records/shelf.v").with(attributes()),
        hdl!("records/exchange.v"),
        hdl!("records/front_table.v"),
        hdl!("records/front_router.v"),
    ];
    modules.extend((first.passes > 2).then_some(hdl!("records/segment_exchange.v")));
    modules.extend([
        hdl!("records/scatter.v"),
        hdl!("records/surveyor.v"),
        hdl!("records/group.v"),
        hdl!("records/passes.v"),
    ]);
    pipeline.add(Stage {
        name: "passes",
        modules,
        sections: vec![hdl!("records/passes.top.v").with(values)],
        // A store's last row and the next one's first are counted as one cycle each, in `Growth`.
        drain: Delay::of(
            sizes.groups().map(|own| own.exchange_cycles() + own.gap()).sum(),
            "exchanges",
        )
        .then(stores * (sizes.scatter_cycles() + START_CYCLES + read - 1), "stores"),
        in_flight: first.hop().cycles() + sizes.router_stages(),
        memories: vec![("later ones", sizes.bank.kind())],
        resources: resources(ram_bits),
        ..Stage::default()
    });
    Sorted {
        in_flight: Delay::of(sizes.last_group().early_rows() - 1, "last rows").then(read, "store"),
        ram_bits,
    }
}
