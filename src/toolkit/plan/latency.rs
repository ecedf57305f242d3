//! The latency that `gen`, the top module and the datasheet state.

/// Cycles from the last beat in to the last beat out, for a frame of one run, an idle core and a
/// ready sink: `fixed`, what grows with the run, and one for each beat out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Latency {
    pub fixed: u32,
    pub growth: Growth,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Growth {
    /// Exactly `cycles` for each row of `row_lanes` that the beats in, of `lanes`, reach into.
    EachRowIn { cycles: u32, lanes: u32, row_lanes: u32 },
    /// At most one for each distinct key, besides any wait for a bank or for the drain command.
    EachDistinctKey { banks: bool, queries: bool },
    /// None, but for at most `waits` cycles, which depend on the keys of the last few beats.
    Bounded { waits: u32 },
    /// No beats come out: it is to a result that software can hold. At most `waits` more cycles
    /// depend on where the percentiles fall.
    ToResult { waits: u32 },
    /// No frame ends: it is from an address on the bus to a bin's count. At most `waits` more cycles
    /// depend on when the input is next idle.
    OfRead { waits: u32 },
}

impl Latency {
    /// For a run of `beats_in` beats with `distinct` different keys, which gives `beats_out` beats.
    pub fn cycles(self, beats_in: u64, distinct: u64, beats_out: u64) -> u64 {
        let work = match self.growth {
            Growth::EachRowIn { cycles, lanes, row_lanes } => {
                u64::from(cycles) * (beats_in * u64::from(lanes)).div_ceil(row_lanes.into())
            }
            Growth::EachDistinctKey { .. } => distinct,
            Growth::Bounded { waits } | Growth::ToResult { waits } | Growth::OfRead { waits } => {
                waits.into()
            }
        };
        u64::from(self.fixed) + work + beats_out
    }

    /// Its row in the datasheet's table of cycles.
    pub(super) fn row(self) -> (&'static str, String) {
        match self.growth {
            Growth::EachRowIn { .. } => (
                "Last beat in to last beat out, for a frame of one run with A beats in and B beats \
                 out, an idle core and a ready sink",
                format!("{}, whatever the keys", self.formula("A", "D", "B")),
            ),
            Growth::EachDistinctKey { .. } => (
                "Last beat in to last beat out, for a frame of one run with D distinct keys and B \
                 beats out, an idle core and a ready sink",
                self.formula("A", "D", "B"),
            ),
            Growth::Bounded { .. } => (
                "Last beat in to last beat out, for a run with B beats out, an idle core and a \
                 ready sink",
                self.formula("A", "D", "B"),
            ),
            Growth::ToResult { .. } => {
                ("A frame's last beat in to `ready`, in an idle core", self.formula("", "", ""))
            }
            Growth::OfRead { .. } => ("A bin's address taken to RVALID", self.formula("", "", "")),
        }
    }

    /// As `gen` prints it.
    pub fn in_words(self) -> String {
        let formula = self.formula("beats in", "distinct keys", "beats out");
        match self.growth {
            Growth::ToResult { .. } => {
                format!("a frame's last beat in to its result, {formula} cycles")
            }
            Growth::OfRead { .. } => format!("cycles from a bin's address to its count, {formula}"),
            _ => format!("a run's last beat in to its last out, {formula}"),
        }
    }

    fn formula(self, beats_in: &str, distinct: &str, beats_out: &str) -> String {
        let fixed = self.fixed;
        match self.growth {
            Growth::EachRowIn { cycles, lanes, row_lanes } if lanes == row_lanes => {
                format!("{fixed} + {cycles} x {beats_in} + {beats_out}")
            }
            Growth::EachRowIn { cycles, lanes, row_lanes } => {
                format!(
                    "{fixed} + {cycles} x ceil({beats_in} x {lanes} / {row_lanes}) + {beats_out}"
                )
            }
            Growth::EachDistinctKey { banks, queries } => {
                let banks = if banks { ", and what is still queued for a bank" } else { "" };
                let queries = if queries { ", and any wait for the drain command" } else { "" };
                format!("at most {fixed} + {distinct} + {beats_out}{banks}{queries}")
            }
            Growth::ToResult { waits: 0 } => fixed.to_string(),
            Growth::ToResult { waits } => format!("at most {}", fixed + waits),
            Growth::OfRead { waits } => {
                format!("{fixed}, and at most {waits} more until the input is idle")
            }
            Growth::Bounded { waits: 0 } => format!("{fixed} + {beats_out}"),
            Growth::Bounded { waits } => {
                format!(
                    "{fixed} + {beats_out}, and at most {waits} more for keys that wait their turn"
                )
            }
        }
    }
}
