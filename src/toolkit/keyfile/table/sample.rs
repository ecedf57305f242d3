//! The first rows of a table, from which its layout is judged.

use super::rows::{Row, Rows};
use crate::toolkit::keyfile::{Problem, number};

const MAX_ROWS: usize = 1000;

/// What a cell holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Or what is meant as one, though it may be refused.
    Integer,
    Fraction,
    Missing,
    Text,
}

impl Kind {
    pub fn of(cell: &[u8]) -> Self {
        match number::parse_cell(cell) {
            Ok(_) | Err(Problem::TooLarge | Problem::AmbiguousMark) => Self::Integer,
            Err(Problem::Fraction) => Self::Fraction,
            Err(Problem::Missing) => Self::Missing,
            Err(_) => Self::Text,
        }
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Fraction)
    }
}

pub struct Sample {
    pub delimiter: u8,
    pub first_line: u64,
    pub rows: Vec<Row>,
    /// The commonest number of cells in a row.
    pub width: usize,
}

impl Sample {
    /// The rows of `head` from `first_line` on. A fault ends them; reading the table reports it.
    pub fn new(head: &[u8], first_line: u64, delimiter: u8) -> Self {
        let mut source = Rows::new(head, delimiter);
        let mut rows = Vec::new();
        while rows.len() < MAX_ROWS
            && let Ok(Some(row)) = source.next()
        {
            if row.line >= first_line {
                rows.push(row.compact());
            }
        }
        let mut widths: Vec<_> = rows.iter().map(Row::len).collect();
        widths.sort_unstable();
        let commonest = widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len());
        Self { delimiter, first_line, width: commonest.map_or(1, |same| same[0]), rows }
    }

    /// The rows that have the commonest width.
    pub fn regular_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| row.len() == self.width)
    }
}

pub fn has_number(row: &Row) -> bool {
    row.cells().any(|cell| Kind::of(cell).is_number())
}
