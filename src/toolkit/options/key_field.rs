//! The value of `--key-field`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::Value;

const MOST: usize = 4;

/// The bits of a slot that are a key, as `MSB:LSB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyField {
    pub msb: u32,
    pub lsb: u32,
}

/// From one to four of them, in the order given.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeyFields(pub Vec<KeyField>);

impl KeyField {
    pub fn bits(self) -> u32 {
        self.msb - self.lsb + 1
    }
}

impl FromStr for KeyField {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bit = |text: &str| text.trim().parse().ok().filter(|&bit| bit < 64);
        let bits = text.trim().trim_matches(['[', ']']).split_once(':');
        let field = bits.and_then(|(msb, lsb)| Some(Self { msb: bit(msb)?, lsb: bit(lsb)? }));
        let field = field.filter(|field| field.msb >= field.lsb);
        field.ok_or("a key field is its highest and its lowest bit, from 63 to 0, such as 15:4")
    }
}

impl FromStr for KeyFields {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let list: Vec<KeyField> = text.split(',').map(str::parse).collect::<Result<_, _>>()?;
        match list.len() {
            ..=MOST => Ok(Self(list)),
            count => Err(format!("there are {count} key fields; give at most {MOST}")),
        }
    }
}

impl fmt::Display for KeyField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.msb, self.lsb)
    }
}

impl fmt::Display for KeyFields {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(KeyField::to_string).collect::<Vec<_>>().join(","))
    }
}

impl Serialize for KeyFields {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for KeyFields {
    /// `23:16,15:8` as for the flag, or a YAML list.
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = Value::deserialize(deserializer)?.to_string();
        text.replace(['[', ']', '"'], "").parse().map_err(de::Error::custom)
    }
}
