//! The value of `--key-field`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// The bits of a slot that are its key, as `MSB:LSB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(try_from = "String", into = "String")]
pub struct KeyField {
    pub msb: u32,
    pub lsb: u32,
}

impl KeyField {
    pub fn bits(self) -> u32 {
        self.msb - self.lsb + 1
    }
}

impl FromStr for KeyField {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bit = |text: &str| text.trim().parse().ok().filter(|&bit| bit < 64);
        let bits = text.trim_matches(['[', ']']).split_once(':');
        let field = bits.and_then(|(msb, lsb)| Some(Self { msb: bit(msb)?, lsb: bit(lsb)? }));
        let field = field.filter(|field| field.msb >= field.lsb);
        field.ok_or("a key field is its highest and its lowest bit, from 63 to 0, such as 15:4")
    }
}

impl TryFrom<String> for KeyField {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl fmt::Display for KeyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.msb, self.lsb)
    }
}

impl From<KeyField> for String {
    fn from(field: KeyField) -> Self {
        field.to_string()
    }
}
