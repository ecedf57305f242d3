//! Whether a design fits its board.

use std::fmt;

use crate::toolkit::board::{Board, Resources, Usage};

/// The resource of which a design needs the largest share, in the place where it must fit.
#[derive(Clone, Debug, PartialEq)]
pub struct Fit {
    pub usage: Usage,
    /// What takes most of that, in a few words.
    what: String,
    place: String,
}

impl Fit {
    pub(super) fn of(what: String, resources: Resources, board: &Board, place: String) -> Self {
        Self { usage: resources.scarcest(board), what, place }
    }

    pub fn fits(&self) -> bool {
        self.usage.share() <= 1.0
    }
}

impl fmt::Display for Fit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { usage: Usage { name, used, available }, what, place } = self;
        write!(f, "with {what} the design needs about {used} {name}, and {place} has {available}")
    }
}
