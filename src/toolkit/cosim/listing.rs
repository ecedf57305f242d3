//! Reads the RTL of a generated folder as it is on disk.

use std::fs;
use std::path::Path;

use super::Error;
use crate::toolkit::design::Design;
use crate::toolkit::generate::File;

/// The files that `dir/<name>.f` lists, in order.
pub fn read_rtl(dir: &Path, design: &Design) -> Result<Vec<File>, Error> {
    let read = |name: &str| -> Result<String, Error> {
        let path = dir.join(name);
        let bytes = fs::read(&path).map_err(|source| Error::Rtl { path, source })?;
        // An editor may have added a byte-order mark, or a comment in another encoding.
        Ok(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').to_owned())
    };
    read(&format!("{}.f", design.name))?
        .lines()
        .map(str::trim)
        .filter(|line| !(line.is_empty() || line.starts_with("//") || line.starts_with('#')))
        .map(|path| Ok(File { path: path.into(), text: read(path)? }))
        .collect()
}
