//! What an engine knows of the design around its core, when it makes its choices.

use super::Core;
use crate::toolkit::board::{Board, Resources};
use crate::toolkit::spec::Spec;

pub struct Setting {
    /// How many of the core there are.
    pub copies: u32,
    /// What the rest of the design takes.
    pub beside: Resources,
    /// The core gets one long frame at a time, so it gains nothing by being quick on short ones.
    pub one_frame: bool,
}

impl Setting {
    pub const ALONE: Self = Self { copies: 1, beside: Resources::NONE, one_frame: false };

    /// What the whole design takes of `board`, with a core that takes `core`.
    pub fn total(&self, board: &Board, core: Resources) -> Resources {
        (core * self.copies + self.beside).on(board.family())
    }

    /// The core that `build` gives for `spec` here, and what the whole design then takes.
    pub fn around(
        &self,
        spec: Spec,
        build: impl FnOnce(Spec, &Self) -> Core,
    ) -> (Vec<Core>, Resources) {
        let core = build(spec, self);
        let resources = self.total(&core.spec.board, core.resources);
        (vec![core], resources)
    }

    /// The total, as a share of the scarcest resource.
    pub fn cost(&self, board: &Board, core: Resources) -> f64 {
        self.total(board, core).scarcest(board).share()
    }

    /// A second buffer takes one frame in while the last goes out.
    pub fn usual_buffers(&self) -> u32 {
        if self.one_frame { 1 } else { 2 }
    }
}
