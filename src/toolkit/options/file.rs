//! `dialsort.yaml`: design options in a file, under the names of their flags.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, IntoDeserializer, MapAccess, Visitor};

use super::{Options, Target};
use crate::toolkit::yaml::{self, Document, Kind};

/// The name of the file in a generated folder.
pub const NAME: &str = "dialsort.yaml";

/// Raise this when an existing key changes its meaning, and keep reading the older formats.
///
/// Format 1 had no `scan-bins`, and its cores read one bin a clock.
const FORMAT: u32 = 2;

const KIND: Kind = Kind {
    holds: "design options",
    start: "`dialsort gen` writes one to start from",
    example_line: "lanes: 16",
};

/// Why a configuration file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Yaml(#[from] yaml::Error),
    #[error("{path} has format {found}, and this dialsort reads up to {FORMAT}; upgrade dialsort")]
    Newer { path: PathBuf, found: u32 },
}

/// The options in the file at `path`.
pub fn read(path: &Path) -> Result<Options, Error> {
    let document = Document::read(path, &KIND)?;

    // The version comes first: a newer file may well hold keys that are unknown here.
    let version: Option<Version> = document.parse()?;
    let format = version.and_then(|version| version.format);
    if let Some(found) = format.filter(|&n| n > FORMAT) {
        return Err(Error::Newer { path: path.into(), found });
    }
    let mut options = document.parse::<Body>()?.map(|body| body.0).unwrap_or_default();
    options.saved = format.is_some();
    if format == Some(1) {
        options.scan_bins.get_or_insert(1);
    }
    // A board file is found from the file that names it, wherever the command runs.
    if let (Some(Target::File(board)), Some(dir)) = (&mut options.target, path.parent()) {
        *board = dir.join(&board);
    }
    Ok(options)
}

/// What to say of the file at `path`, which gave `options`. An empty one is more often a mistake
/// than a wish for the defaults.
pub fn remark(path: &Path, options: &Options) -> Option<String> {
    (*options == Options { saved: options.saved, ..Options::default() }).then(|| {
        format!("{} sets nothing, so each option without a flag has its default", path.display())
    })
}

/// The text of a file that holds `options`.
pub fn text(options: &Options) -> String {
    let options = serde_saphyr::to_string(options).expect("options are plain scalars");
    format!(
        "# The options of this design. To build it again, edited or not, run in this folder:\n\
         #   dialsort gen --config {NAME} --out .\n\
         format: {FORMAT}\n{options}"
    )
}

#[derive(Deserialize)]
struct Version {
    format: Option<u32>,
}

/// Every key but `format`. `#[serde(flatten)]` would accept unknown keys and lose positions.
struct Body(Options);

impl<'de> Deserialize<'de> for Body {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(BodyVisitor)
    }
}

struct BodyVisitor;

impl<'de> Visitor<'de> for BodyVisitor {
    type Value = Body;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("lines such as `lanes: 16`")
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Body, A::Error> {
        Options::deserialize(MapAccessDeserializer::new(WithoutFormat(map))).map(Body)
    }
}

struct WithoutFormat<A>(A);

impl<'de, A: MapAccess<'de>> MapAccess<'de> for WithoutFormat<A> {
    type Error = A::Error;

    fn next_key_seed<K: DeserializeSeed<'de>>(
        &mut self,
        seed: K,
    ) -> Result<Option<K::Value>, A::Error> {
        match self.0.next_key::<String>()? {
            Some(key) if key == "format" => {
                self.0.next_value::<IgnoredAny>()?;
                self.next_key_seed(seed)
            }
            key => key.map(|key| seed.deserialize(key.into_deserializer())).transpose(),
        }
    }

    fn next_value_seed<V: DeserializeSeed<'de>>(&mut self, seed: V) -> Result<V::Value, A::Error> {
        self.0.next_value_seed(seed)
    }
}
