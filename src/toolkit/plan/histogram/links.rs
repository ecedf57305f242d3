//! What one stage of the histogram engine hands to the next. A stage takes the link of the one
//! before it and gives its own, so two can be joined only if their wires agree.
//!
//! `in_flight` is the time from the last stage that waits for room to this link. A queue that takes
//! the link must have space for all that is sent in that time.

use serde::{Serialize, Serializer};

use crate::toolkit::plan::Delay;

/// A count to add for each lane, on the wires `add_*`.
pub struct Additions {
    /// From the beat to these.
    pub delay: Delay,
}

/// Addresses to read, in order.
pub struct Reads {
    /// What the names of its wires start with. The stage that takes it drives `<wires>_room`.
    pub wires: &'static str,
    pub in_flight: Delay,
    /// Whether only the columns in `read_mask` are wanted.
    pub masked: bool,
}

/// Rows of whole counters, on the wires `row_*`.
pub struct Rows {
    pub in_flight: Delay,
    /// From a read to its row.
    pub read: Delay,
    pub masked: bool,
}

/// The occupied bins, or spans of them, with their counts. The end of a scan has a cycle of its own.
pub struct Counts {
    pub wires: &'static str,
    pub in_flight: Delay,
}

/// The same with the last one marked, on the wires `pair_*`.
pub struct Pairs {
    pub in_flight: Delay,
}

/// The number of keys in each run, on the wires `census_*`.
pub struct Census;

/// Pairs with running totals, on the wires `total_*`, which wait for `total_ready`.
pub struct Totals;

/// A bin and a number for each beat, on the wires `beat_*`, which wait for `beat_ready`.
pub struct Numbers;

impl Serialize for Reads {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.wires)
    }
}

impl Serialize for Counts {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.wires)
    }
}
