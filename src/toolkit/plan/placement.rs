//! Which kind of RAM holds each of a core's large memories.
//!
//! `--frame-keys` makes a placement. With none, each memory goes by its depth.

use super::Core;
use crate::toolkit::board::RamStyle;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placement {
    /// The counters, or the stores that follow a pass.
    pub(super) main: RamStyle,
    /// The previews, or the first store.
    pub(super) side: RamStyle,
    /// The bits of a record that wait in LUT RAM. With none, they are chosen for the board.
    pub(super) waiting_bits: Option<u32>,
}

impl Placement {
    pub(super) fn new(main: RamStyle, side: RamStyle) -> Self {
        Self { main, side, waiting_bits: None }
    }

    /// The same for a part that has none.
    pub(super) fn without_uram(self) -> Self {
        let plain = |style| if style == RamStyle::Ultra { RamStyle::Block } else { style };
        Self { main: plain(self.main), side: plain(self.side), ..self }
    }
}

impl Core {
    /// Where its large memories are, such as `counters in block RAM`; empty if it has none.
    pub fn memories_in_words(&self) -> String {
        let family = self.spec.board.family();
        let all: Vec<_> = self.pipeline.0.iter().flat_map(|stage| &stage.memories).collect();
        let each = all.chunk_by(|a, b| a.1 == b.1).map(|alike| {
            let names: Vec<_> = alike.iter().map(|memory| memory.0).collect();
            format!("{} in {}", names.join(" and "), alike[0].1.in_words(family))
        });
        each.collect::<Vec<_>>().join(", ")
    }
}
