//! Chooses a file's format: by the flags, else by its first bytes, else by its extension.

use std::path::Path;

use super::{Cause, Format, ReadOptions};
use crate::text;

pub fn format(path: &Path, head: &[u8], options: &ReadOptions) -> Result<Format, Cause> {
    let says_raw = options.key_type.is_some() || options.big_endian;
    match options.format {
        Some(format) if says_raw && format != Format::Raw => return Err(Cause::NotRaw),
        Some(format) => return Ok(format),
        None => {}
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_png = head.starts_with(b"\x89PNG\r\n\x1a\n");
    match extension.as_str() {
        // `--type` alone must not turn a header or compressed pixels into keys.
        _ if is_png && says_raw => Err(Cause::NotRaw),
        _ if is_png => Ok(Format::Png),
        _ if head.starts_with(b"\x93NUMPY") => {
            Err(Cause::Unsupported("a NumPy file, which must be saved with `tofile` or `savetxt`"))
        }
        _ if says_raw => Ok(Format::Raw),
        "png" => Ok(Format::Png),
        "bin" | "raw" => Ok(Format::Raw),
        _ if text::is_binary(head) => Err(Cause::Unsupported("neither text nor a PNG")),
        "hex" => Ok(Format::Hex),
        _ => Ok(Format::Text),
    }
}
