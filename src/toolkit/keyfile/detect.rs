//! Chooses a file's format: by the flags, else by its first bytes, else by its extension.

use std::path::Path;

use super::{Cause, Format, ReadOptions, npy};
use crate::toolkit::text;

pub fn format(path: &Path, head: &[u8], options: &ReadOptions) -> Result<Format, Cause> {
    let says_table = options.says_table();
    match stated_or_seen(path, head, options)? {
        format @ (Format::Csv | Format::Tsv) => Ok(format),
        Format::Text if says_table && options.format.is_none() => Ok(Format::Csv),
        format if options.payload_column.is_some() => Err(Cause::NoPayloads(format)),
        format if says_table => Err(Cause::NotTable(format)),
        Format::Hex if options.float.is_some() => Err(Cause::HexFloats),
        Format::Raw if options.float.is_some() && options.key_type.is_none() => Err(Cause::NoType),
        format => Ok(format),
    }
}

fn stated_or_seen(path: &Path, head: &[u8], options: &ReadOptions) -> Result<Format, Cause> {
    let says_raw = options.key_type.is_some() || options.big_endian;
    match options.format {
        Some(format) if says_raw && format != Format::Raw => return Err(Cause::NotRaw),
        Some(format) => return Ok(format),
        None => {}
    }
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_png = head.starts_with(b"\x89PNG\r\n\x1a\n");
    let is_npy = head.starts_with(npy::MAGIC);
    // Control characters in a table's other columns do no harm.
    let is_table = options.says_table() || matches!(extension.as_str(), "csv" | "tsv" | "tab");
    let judged = head.split(|&byte| is_table && byte == b'\n').next().unwrap_or(head);
    match extension.as_str() {
        // `--type` alone must not turn a header or compressed pixels into keys.
        _ if (is_png || is_npy) && says_raw => Err(Cause::NotRaw),
        _ if is_png => Ok(Format::Png),
        _ if is_npy => Ok(Format::Npy),
        _ if says_raw => Ok(Format::Raw),
        "png" => Ok(Format::Png),
        "npy" => Ok(Format::Npy),
        "bin" | "raw" => Ok(Format::Raw),
        _ if head.starts_with(b"PK\x03\x04") => Err(Cause::Archive),
        _ if text::is_binary(judged) => Err(Cause::Unsupported("not text, a PNG or a NumPy array")),
        "hex" => Ok(Format::Hex),
        _ if options.split_commas => Ok(Format::Text),
        "csv" => Ok(Format::Csv),
        "tsv" | "tab" => Ok(Format::Tsv),
        _ => Ok(Format::Text),
    }
}
