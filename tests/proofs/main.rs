//! Formal proofs on freshly generated RTL, each with faults that it must find.
//!
//! `docs/verification.md` states what they show. `make prove` also runs the ignored ones.

mod comparisons;
mod crn;
mod crn_equivalence;
mod modules;
mod prover;
mod readout;
mod records;
mod rows;
mod selection;
mod whole_core;
