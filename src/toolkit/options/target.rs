//! The value of `--target`: the ways to say which board a design is for.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserializer, MapAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::toolkit::board::Board;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Target {
    BuiltIn(String),
    File(PathBuf),
    /// A board written out in a configuration file.
    Own(Box<Board>),
}

impl From<OsString> for Target {
    /// The text alone decides, so that a file called `u50` cannot change a command's meaning.
    fn from(text: OsString) -> Self {
        match text.to_str() {
            Some(name) if !name.contains(['.', '/', '\\']) => Self::BuiltIn(name.into()),
            _ => Self::File(text.into()),
        }
    }
}

/// `#[serde(untagged)]` would turn every fault in a board into "matches no variant".
impl<'de> Deserialize<'de> for Target {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TargetVisitor)
    }
}

struct TargetVisitor;

impl<'de> Visitor<'de> for TargetVisitor {
    type Value = Target;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a board's name, its file, or its fields")
    }

    fn visit_str<E>(self, text: &str) -> Result<Target, E> {
        Ok(OsString::from(text).into())
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Target, A::Error> {
        Board::deserialize(MapAccessDeserializer::new(map)).map(|board| Target::Own(board.into()))
    }
}
