//! Turns a design into the files of its folder.

use crate::design::Design;

/// A generated file. `path` is relative to the design's folder, with `/` between its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct File {
    pub path: String,
    pub text: String,
}

/// The Verilog of `design`, in compile order.
pub fn rtl(_design: &Design) -> Vec<File> {
    Vec::new()
}

/// Every file of the design's folder.
pub fn files(design: &Design) -> Vec<File> {
    rtl(design)
}
