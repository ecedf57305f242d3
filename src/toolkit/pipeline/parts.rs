//! What several stages share: modules, their latencies, and lines of the documents.

use super::Module;
use super::stage::module;
use crate::toolkit::design::{Design, clog2};

pub const COMMON: [Module; 3] =
    [module!("common", "ram"), module!("common", "delay"), module!("common", "fifo")];

pub const BUFFERS: Module = module!("common", "buffers");
pub const TREE: Module = module!("common", "tree");
pub const DECODER: Module = module!("output", "decoder");
pub const CUTTER: Module = module!("common", "cutter");
pub const WALKER: Module = module!("common", "walker");

/// Cycles through a queue.
pub const QUEUE_CYCLES: u32 = 2;
/// Cycles from a walker seeing room to its output.
pub const WALKER_CYCLES: u32 = 2;

/// Bits of the address of a queue into which `in_flight` items can come after its room falls.
pub fn queue_addr_bits(in_flight: u32) -> u32 {
    clog2(2 * in_flight + 8)
}

/// `value` as a Verilog number.
pub fn literal(bits: u32, value: i64) -> String {
    format!("{}{bits}'d{}", if value < 0 { "-" } else { "" }, value.abs())
}

/// Cycles through a tree that ORs `inputs` values.
pub fn or_tree(inputs: u32) -> u32 {
    clog2(inputs).div_ceil(2).max(1)
}

/// Cycles through a tree that adds `inputs` values.
pub fn adder_tree(inputs: u32) -> u32 {
    clog2(inputs).max(1)
}

pub fn runs_header(design: &Design) -> Vec<String> {
    let beats = design.run_beats();
    vec![
        format!(
            "Runs: A frame of more than {beats} beats comes out as several sorted runs, each ending in"
        ),
        "      TLAST. On a TLAST beat, m_axis_tuser is {more, dropped}.".into(),
    ]
}

pub fn runs_rules() -> Vec<String> {
    vec![
        "`m_axis_tuser` is read on the TLAST beat. Bit 0, `dropped`: the run had a key out of \
         range or a slot only partly kept, which was left out. Bit 1, `more`: the frame was too \
         long for one run, and its next sorted run follows."
            .into(),
        "`aresetn` is synchronous and active low. One cycle is enough, at any moment.".into(),
    ]
}

/// The header and the rules of an output of full beats.
pub fn packed_output(design: &Design) -> (Vec<String>, Vec<String>) {
    let order = design.order_in_words();
    let header = vec![
        format!(
            "Out:  In {order} order. Every beat is full but the last, which fills from lane 0."
        ),
        "      A frame with no keys gives one beat with TKEEP low.".into(),
    ];
    let rule = format!(
        "Output is {order}. Every beat is full but the last, which fills from lane 0. \
         A frame with no keys gives one beat with TKEEP low."
    );
    (header, vec![rule])
}

/// The header and the rules of `--limit`.
pub fn limited_output(design: &Design) -> (Vec<String>, Vec<String>) {
    let rule = design.limit.map(|n| {
        format!("Only the first {n} of each run come out. No flag says that there were more.")
    });
    (rule.iter().map(|rule| format!("Top:  {rule}")).collect(), rule.into_iter().collect())
}
