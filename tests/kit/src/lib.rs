//! What the tests and xtask share: designs and frames in a line each, the contract suites, and
//! scratch folders to run commands and tools in.

pub mod contract;
mod cores;
pub mod desk;
mod folder;
pub mod radix;
pub mod random;
pub mod readout;
pub mod streams;
pub mod venv;

pub use cores::*;
pub use folder::Folder;

/// Designs that between them use every module, at its narrowest and at an odd size.
pub const EVERY_MODULE: &[&str] = &[
    "--lanes 1 --universe 2 --count-bits 8 --buffers 1 --storage replicated",
    "--lanes 5 --universe 5000 --key-min -500 --storage replicated",
    "--lanes 2 --universe 3 --storage replicated --buffers 1 --scan-bins 4 --queries",
    "--lanes 3 --universe 40 --storage replicated --scan-bins 1",
    "--lanes 2 --universe 3 --storage registers --scan-bins 1",
    "--lanes 3 --universe 40 --storage registers --count-bits 8 --queries",
    "--lanes 1 --universe 2 --storage banked --buffers 1 --output counts",
    "--lanes 3 --universe 9000 --storage banked --count-bits 8 --queries",
    "--lanes 2 --float --key-bits 16 --descending --limit 3",
    "--lanes 1 --universe 2 --max-frame 1",
    "--lanes 5 --universe 20 --key-min -3 --argsort --descending --limit 9",
    "--lanes 4 --universe 9 --payload-bits 24 --max-frame 70",
    "--lanes 2 --universe 200 --payload-bits 8 --frame-keys 100 --store-passes 5",
    "--lanes 1 --universe 2 --bottom 1",
    "--lanes 5 --key-type bf16 --drop-nan --top 7 --argsort --buffers 2",
    "--lanes 2 --universe 20 --key-min -3 --bottom 18 --payload-bits 8",
    "--lanes 1 --key-type i8 --top 2 --argsort --payload-bits 72 --framing fixed --frame-beats 40",
    "--lanes 1 --universe 40 --slot-bits 10 --framing video --frame-lines 3 --output cumulative",
    "--lanes 3 --universe 9 --framing fixed --frame-beats 5 --output percentiles --percentiles 1,50",
    "--lanes 1 --universe 20000 --count-bits 9 --buffers 1",
    "--lanes 1 --universe 256 --output counts --target tests/fixtures/ice40.yaml",
    "--lanes 3 --universe 300 --frame-keys 900 --storage replicated --scan-bins 4 --buffers 1 \
     --target tests/fixtures/no-blocks.yaml",
    "--lanes 1 --universe 2 --axi-lite --count-bits 8 --buffers 1",
    "--lanes 3 --axi-lite --key-field 15:11,10:5,4:0 --framing video --frame-lines 3 --output cumulative",
    "--lanes 2 --key-type i5 --axi-lite --framing fixed --frame-beats 9 --output percentiles --percentiles 50",
    "--lanes 5 --universe 5000 --axi-lite --slot-bits 13 --framing none",
    "--lanes 1 --universe 10 --key-bits 32 --kernel",
    "--lanes 2 --universe 60 --key-min 70000 --output counts --kernel --channels 2",
    "--lanes 4 --universe 12 --kernel --channels 3",
    "--lanes 4 --universe 600 --key-min -300 --no-crn --output counts --kernel",
    "--lanes 1 --universe 300 --key-min -7 --payload-bits 16 --max-frame 40 --kernel",
    "--lanes 8 --universe 3 --argsort --payload-bits 8 --max-frame 16 --descending --kernel",
];
