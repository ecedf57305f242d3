//! The designs that are mutated, and how many mutants each part of them gets.

use dialsort::toolkit::cosim::Dut;

use testkit::{contract, radix, readout, streams};

pub struct Subject {
    pub name: &'static str,
    pub flags: &'static str,
    pub suite: fn(&Dut),
    pub samples: &'static [Sample],
}

/// A template, with the modules inside it, and how many mutants to draw from there.
pub type Sample = (&'static str, usize);

/// In place of a template: the whole design.
pub const ANYWHERE: &str = "anywhere";

/// Counters have 8 bits, so that a suite can fill them. A run of `records` is longer than the rows
/// that a store gives up early, or it would give up every run at once.
pub const SUBJECTS: &[Subject] = &[
    Subject {
        name: "registers",
        flags: "--storage registers --lanes 3 --universe 24 --key-min -7 --count-bits 8",
        suite: contract::check,
        samples: &[(ANYWHERE, 40)],
    },
    Subject {
        name: "rows",
        flags: "--storage replicated --lanes 2 --universe 64 --scan-bins 4 --queries --count-bits 8",
        suite: contract::check,
        samples: &[(ANYWHERE, 40), ("previewed.v", 10), ("splitter.v", 10)],
    },
    Subject {
        name: "banked",
        flags: "--storage banked --lanes 4 --universe 200 --output counts --count-bits 8",
        suite: contract::check,
        samples: &[(ANYWHERE, 40), ("picker.v", 10)],
    },
    Subject {
        name: "two-levels",
        flags: "--storage replicated --lanes 2 --universe 2048 --buffers 1 --scan-bins 1 \
                --count-bits 8",
        suite: contract::check,
        samples: &[(ANYWHERE, 30)],
    },
    Subject {
        name: "records",
        flags: "--lanes 4 --universe 7 --payload-bits 8 --max-frame 128",
        suite: contract::check,
        samples: &[(ANYWHERE, 60)],
    },
    Subject {
        name: "segments",
        flags: "--lanes 4 --universe 16 --payload-bits 8 --frame-keys 128 --store-passes 5",
        suite: contract::check,
        samples: &[
            ("segment_exchange.v", 30),
            ("scatter.v", 25),
            ("surveyor.v", 15),
            ("store.v", 10),
        ],
    },
    Subject {
        name: "limit",
        flags: "--storage replicated --lanes 2 --universe 16 --descending --limit 5 --count-bits 8",
        suite: contract::check,
        samples: &[("limiter.v", 15)],
    },
    Subject {
        name: "first-records",
        flags: "--lanes 3 --universe 4 --argsort --limit 5 --max-frame 24",
        suite: contract::check,
        samples: &[("outlet.v", 20), ("positions.v", 5), ("gatherer.v", 10)],
    },
    Subject {
        name: "video",
        flags: "--lanes 2 --universe 50 --slot-bits 10 --key-field 8:3 --framing video \
                --frame-lines 3 --output cumulative --count-bits 8",
        suite: streams::check,
        samples: &[("lanes.v", 10), ("video.v", 15), ("totals.v", 15), ("tabulator.v", 15)],
    },
    Subject {
        name: "percentiles",
        flags: "--lanes 2 --universe 50 --framing video --frame-lines 1 --output percentiles \
                --percentiles 0,5,50,99.9 --count-bits 8",
        suite: streams::check,
        samples: &[("census.v", 15), ("selector.v", 20), ("sender.v", 10)],
    },
    Subject {
        name: "fixed",
        flags: "--lanes 1 --universe 40 --framing fixed --frame-beats 11 --output counts \
                --count-bits 8",
        suite: streams::check,
        samples: &[("cutter.v", 10), ("marks.v", 15)],
    },
    Subject {
        name: "selection",
        flags: "--lanes 3 --universe 24 --key-min -7 --top 5 --argsort --payload-bits 8 --buffers 2",
        suite: contract::check,
        samples: &[
            (ANYWHERE, 40),
            ("gate.v", 15),
            ("feeder.v", 10),
            ("list.v", 15),
            ("reader.v", 10),
        ],
    },
    Subject {
        name: "floats",
        flags: "--lanes 2 --key-type bf16 --drop-nan --bottom 3 --payload-bits 8",
        suite: contract::check,
        samples: &[(ANYWHERE, 20), ("lanes.v", 10), ("filter.v", 15)],
    },
    Subject {
        name: "camera",
        flags: "--axi-lite --lanes 2 --key-field 7:4,2:0 --universe 12 --framing video --frame-lines 3 \
                --output cumulative --count-bits 8",
        suite: readout::check,
        samples: &[
            ("capped_counters.v", 15),
            ("swapper.v", 15),
            ("accumulator.v", 10),
            ("results.v", 10),
        ],
    },
    Subject {
        name: "spectrum",
        flags: "--axi-lite --lanes 1 --universe 12 --framing none --count-bits 8",
        suite: readout::check,
        samples: &[("acquirer.v", 20), ("tallies.v", 10)],
    },
    Subject {
        name: "passes",
        flags: "--kernel --lanes 2 --universe 40000 --argsort --payload-bits 16 --max-frame 48",
        suite: radix::check,
        samples: &[
            ("radix_sequencer.v", 20),
            ("radix_numberer.v", 15),
            ("radix_feeder.v", 10),
            ("radix_summer.v", 10),
        ],
    },
    Subject {
        name: "bursts",
        flags: "--kernel --lanes 8 --universe 200 --payload-bits 8 --max-frame 256",
        suite: radix::check,
        samples: &[
            ("radix_slicer.v", 20),
            ("radix_placer.v", 15),
            ("radix_burster.v", 20),
            ("radix_ring.v", 15),
            ("radix_rotator.v", 10),
        ],
    },
];
