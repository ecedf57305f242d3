//! The format that the name of an output file asks for.

use std::path::{Path, PathBuf};

use crate::toolkit::float::Float;
use crate::toolkit::keyfile::gzip;

/// Names that promise a format which is not written. Any other name gets text.
const UNWRITTEN: &str = "mem vmem coe mif ihex mcs srec s19 vcd fst png pgm ppm pbm pnm tif tiff bmp \
    jpg jpeg gif webp wav flac ogg mp3 xlsx xls ods parquet arrow feather npz h5 hdf5 mat fits \
    sqlite db pkl zip tar tgz 7z bz2 xz zst json jsonl xml yaml yml html pdf";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Encoding {
    Text,
    Hex,
    /// With a header row and this delimiter.
    Table(u8),
    Raw,
    Npy,
}

#[derive(Debug, thiserror::Error)]
#[error("cannot write {}: {why}; use {names}", path.display())]
pub struct Unwritable {
    path: PathBuf,
    why: String,
    names: &'static str,
}

const FOR_KEYS: &str = ".txt, .csv, .tsv, .hex, .bin, .raw or .npy (all but .npy may end in .gz)";
const FOR_SIGNED: &str = ".txt, .csv, .tsv, .bin, .raw or .npy";
const FOR_PAIRS: &str = ".txt, .csv, .tsv or .npy";

/// What an output file will hold, and in which format. Make it before the work starts.
#[derive(Clone, Debug)]
pub struct Target {
    path: PathBuf,
    pub(super) encoding: Encoding,
    pub(super) gzip: bool,
    pub(super) columns: &'static [&'static str],
    /// Of the keys. The other columns are integers.
    pub(super) float: Option<Float>,
}

impl Target {
    /// For rows with these `columns`, such as `["key"]` or `["key", "count"]`.
    pub fn new(
        path: &Path,
        columns: &'static [&'static str],
        float: Option<Float>,
    ) -> Result<Self, Unwritable> {
        let extension = gzip::inner_extension(path);
        let encoding = match extension.as_str() {
            "hex" => Encoding::Hex,
            "csv" => Encoding::Table(b','),
            "tsv" | "tab" => Encoding::Table(b'\t'),
            "bin" | "raw" => Encoding::Raw,
            "npy" => Encoding::Npy,
            _ => Encoding::Text,
        };
        let target =
            Self { path: path.into(), encoding, gzip: gzip::is_named(path), columns, float };
        let pairs = columns.len() > 1;
        let names = match float {
            _ if pairs => FOR_PAIRS,
            Some(_) => FOR_SIGNED,
            None => FOR_KEYS,
        };
        let is_stream = || path.metadata().is_ok_and(|m| !m.is_file() && !m.is_dir());
        let why = match encoding {
            _ if UNWRITTEN.split(' ').any(|name| name == extension) => {
                format!("dialsort does not write keys as .{extension}")
            }
            Encoding::Hex | Encoding::Raw if pairs => {
                format!(".{extension} has no columns to keep {} apart", columns.join(" and "))
            }
            Encoding::Hex if float.is_some() => "hex does not hold floats".into(),
            // The header counts the rows, so it is written last.
            Encoding::Npy if target.gzip || is_stream() => {
                return Err(
                    target.refuse(".npy cannot go through gzip or a pipe", "a plain .npy file")
                );
            }
            _ => return Ok(target),
        };
        Err(target.refuse(why, names))
    }

    /// For text that is no list of keys, such as answers, or `json`.
    pub fn report(path: &Path, json: bool) -> Result<Self, Unwritable> {
        let text = Self {
            path: path.into(),
            encoding: Encoding::Text,
            gzip: gzip::is_named(path),
            columns: &[],
            float: None,
        };
        if Self::is_json(path)
            || Self::new(path, &[], None).is_ok_and(|t| t.encoding == Encoding::Text)
        {
            return Ok(text);
        }
        let why = if json { "--json writes JSON" } else { "answers to queries are text or JSON" };
        Err(text.refuse(why, ".txt or .json"))
    }

    pub fn is_json(path: &Path) -> bool {
        gzip::inner_extension(path) == "json"
    }

    /// Refuses hex, if keys may be `negative`.
    pub fn check_sign(&self, negative: bool) -> Result<(), Unwritable> {
        match self.encoding {
            Encoding::Hex if negative => {
                Err(self.refuse("hex does not hold negative keys", FOR_SIGNED))
            }
            _ => Ok(()),
        }
    }

    /// Refuses an array, if the second column has more `bits` than its elements.
    pub fn check_payload(&self, bits: u32) -> Result<(), Unwritable> {
        match self.encoding {
            Encoding::Npy if bits > 64 => {
                Err(self.refuse(".npy does not hold payloads over 64 bits", ".txt, .csv or .tsv"))
            }
            _ => Ok(()),
        }
    }

    fn refuse(&self, why: impl Into<String>, names: &'static str) -> Unwritable {
        Unwritable { path: self.path.clone(), why: why.into(), names }
    }
}
