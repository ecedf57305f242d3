//! `dialsort.yaml`: design options in a file, under the names of their flags.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, IntoDeserializer, MapAccess, Visitor};

use crate::design::{Design, Options};
use crate::text;

/// The name of the file in a generated folder.
pub const FILE_NAME: &str = "dialsort.yaml";

/// Raise this when an existing key changes its meaning, and keep reading the older formats.
const FORMAT: u32 = 1;

/// Far more than any list of options; stops a data file given by mistake from filling memory.
const MAX_BYTES: u64 = 1 << 20;

/// Why a configuration file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read {path}: {source}")]
    Read { path: PathBuf, source: io::Error },
    #[error("{path} is not a YAML file of design options; `dialsort gen` writes one to start from")]
    NotYaml { path: PathBuf },
    #[error("{path}: {message}")]
    Invalid { path: PathBuf, message: String },
    #[error("{path} has format {found}, and this dialsort reads up to {FORMAT}; upgrade dialsort")]
    Newer { path: PathBuf, found: u32 },
}

/// The options in the file at `path`.
pub fn read(path: &Path) -> Result<Options, Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(text::decode)
        .and_then(|reader| reader.take(MAX_BYTES).read_to_end(&mut bytes))
        .map_err(|source| Error::Read { path: path.into(), source })?;
    if bytes.len() as u64 == MAX_BYTES || text::is_binary(&bytes) {
        return Err(Error::NotYaml { path: path.into() });
    }
    let yaml = String::from_utf8_lossy(&bytes);
    let yaml = yaml.trim_end_matches('\x1a');
    let invalid = |error| Error::Invalid { path: path.into(), message: explain(&error, yaml) };

    // The version comes first: a newer file may well hold keys that are unknown here.
    let version: Option<Version> = serde_saphyr::from_str(yaml).map_err(invalid)?;
    if let Some(found) = version.and_then(|version| version.format).filter(|&n| n > FORMAT) {
        return Err(Error::Newer { path: path.into(), found });
    }
    let body: Option<Body> = serde_saphyr::from_str(yaml).map_err(invalid)?;
    Ok(body.map(|body| body.0).unwrap_or_default())
}

/// The file that gives `design` again. It leaves nothing to a default, since those may change.
pub fn to_yaml(design: &Design) -> String {
    let options = serde_saphyr::to_string(&design.options()).expect("options are plain scalars");
    format!(
        "# The options of this design. To build it again, edited or not, run in this folder:\n\
         #   dialsort gen --config {FILE_NAME} --out .\n\
         format: {FORMAT}\n{options}"
    )
}

/// Whether the file at `path`, with no flag beside it, gives `design`.
pub fn describes(path: &Path, design: &Design) -> bool {
    path.is_file()
        && read(path).is_ok_and(|options| Design::new(&options).is_ok_and(|own| own == *design))
}

/// The parser's complaint in a user's terms, with the line that it is about.
fn explain(error: &serde_saphyr::Error, yaml: &str) -> String {
    use serde_saphyr::Error::{InvalidScalar, Unexpected};
    let error = error.without_snippet();
    let number = error.location().map_or(0, |location| location.line() as usize);
    let message = match error {
        InvalidScalar { ty: "i64" | "u32", .. } => {
            format!("line {number} needs a whole number, with no quotes, point or leading zero")
        }
        InvalidScalar { ty: "f64" | "floating point", .. } => {
            format!("line {number} needs a number such as 312.5, with no quotes or unit")
        }
        Unexpected { .. } => format!("line {number} needs a name and one value, like `lanes: 16`"),
        _ => error.render_with_formatter(&serde_saphyr::UserMessageFormatter),
    };
    match number.checked_sub(1).and_then(|index| yaml.lines().nth(index)) {
        Some(line) => format!("{message}\n  {number} | {line:.100}"),
        None => message,
    }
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
