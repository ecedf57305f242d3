//! A number of cycles that remembers what it is made of, so that the RTL can say.

use std::fmt;
use std::iter::Sum;

use serde::ser::{Serialize, SerializeStruct, Serializer};

#[derive(Clone, Debug, Default)]
pub struct Delay(Vec<(u32, &'static str)>);

impl Delay {
    pub fn of(cycles: u32, cause: &'static str) -> Self {
        Self::default().then(cycles, cause)
    }

    pub fn then(mut self, cycles: u32, cause: &'static str) -> Self {
        self.0.extend((cycles > 0).then_some((cycles, cause)));
        self
    }

    pub fn and(mut self, later: &Self) -> Self {
        self.0.extend(&later.0);
        self
    }

    pub fn cycles(&self) -> u32 {
        self.0.iter().map(|(cycles, _)| cycles).sum()
    }
}

impl<'a> Sum<&'a Delay> for Delay {
    fn sum<I: Iterator<Item = &'a Delay>>(parts: I) -> Self {
        parts.fold(Self::default(), Self::and)
    }
}

impl fmt::Display for Delay {
    /// Such as `2 lanes + 4 CRN`.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms: Vec<_> = self.0.iter().map(|(n, cause)| format!("{n} {cause}")).collect();
        f.write_str(&terms.join(" + "))
    }
}

impl Serialize for Delay {
    /// Templates read `cycles` and `why`.
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Delay", 2)?;
        fields.serialize_field("cycles", &self.cycles())?;
        fields.serialize_field("why", &self.to_string())?;
        fields.end()
    }
}
