//! The boards that a design can target, described by the files in `constraints/boards/`.

use serde::{Deserialize, Serialize};

use super::DesignError;

const BUILT_IN: &[&str] = &[include_str!("../../constraints/boards/u50.yaml")];

/// A board and the resources of its FPGA.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Board {
    /// The value of `--target`.
    pub name: String,
    pub title: String,
    /// The Vivado part name.
    pub part: String,
    pub luts: u64,
    pub flip_flops: u64,
    pub bram36: u64,
    pub uram: u64,
}

impl Board {
    /// The board that `--target` names.
    pub fn find(target: &str) -> Result<Self, DesignError> {
        let boards: Vec<Self> = BUILT_IN
            .iter()
            .map(|text| serde_saphyr::from_str(text).expect("built-in board files are valid"))
            .collect();
        let known: Vec<&str> = boards.iter().map(|board| board.name.as_str()).collect();
        boards
            .iter()
            .find(|board| board.name.eq_ignore_ascii_case(target))
            .cloned()
            .ok_or_else(|| DesignError::Target { target: target.into(), known: known.join(", ") })
    }
}
