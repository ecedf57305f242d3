//! Chooses a file's format: by the flags, else by its first bytes, else by its extension.

use std::io::Read;

use super::{Cause, Format, ReadOptions, foreign, memory, npy, pgm, wav};
use crate::toolkit::text;

/// `Text` is a table too, if the options say so.
pub fn format(extension: &str, head: &[u8], options: &ReadOptions) -> Result<Format, Cause> {
    let format = stated_or_seen(extension, head, options)?;
    let is_table = matches!(format, Format::Csv | Format::Tsv)
        || format == Format::Text && options.format.is_none();
    let picks_channel = format == Format::Wav && !options.says_rows();
    match format {
        _ if options.says_raw() && !format.is_binary() => Err(Cause::NotRaw),
        _ if options.radix.is_some() && format.is_binary() => Err(Cause::NotDigits(format)),
        _ if options.payload_column.is_some() && !is_table => Err(Cause::NoPayloads(format)),
        _ if options.says_table() && !is_table && !picks_channel => Err(Cause::NotTable(format)),
        Format::Raw if options.key_type.is_some() => Ok(format),
        Format::Raw if options.float.is_some() => Err(Cause::NoType),
        Format::Raw if options.big_endian => Err(Cause::ByteOrder),
        Format::Text if options.radix.is_some() && !options.says_table() => Ok(Format::Mem),
        format => Ok(format),
    }
}

fn stated_or_seen(extension: &str, head: &[u8], options: &ReadOptions) -> Result<Format, Cause> {
    if options.format == Some(Format::Raw) {
        return Ok(Format::Raw);
    }
    let mut decoded = Vec::new();
    text::decode(head)?.read_to_end(&mut decoded)?;
    let named_table = matches!(extension, "csv" | "tsv" | "tab");
    foreign::check(head, &decoded, named_table, options.colour)?;
    let mif = if memory::is_intel_mif(&decoded) { Format::Mif } else { Format::Mem };
    match (options.format, signed(head, &decoded, named_table)) {
        (Some(stated), Some(seen)) if stated != seen => {
            return Err(Cause::OtherFormat { stated, seen });
        }
        (_, Some(seen)) => return Ok(seen),
        (Some(Format::Mif), None) => return Ok(mif),
        (Some(stated), None) => return Ok(stated),
        (None, None) => {}
    }
    // Control characters in a table's other columns do no harm.
    let is_table = options.says_table() || named_table;
    let judged = head.split(|&byte| is_table && byte == b'\n').next().unwrap_or(head);
    match extension {
        _ if options.says_raw() => Ok(Format::Raw),
        "png" => Ok(Format::Png),
        "npy" => Ok(Format::Npy),
        "pgm" => Ok(Format::Pgm),
        "ppm" if options.colour => Ok(Format::Pgm),
        "wav" => Ok(Format::Wav),
        "bin" | "raw" => Ok(Format::Raw),
        _ if text::is_binary(judged) => {
            Err(Cause::Unsupported("not text or a known binary format"))
        }
        "hex" if options.radix.is_none() => Ok(Format::Hex),
        "mem" | "vmem" if !options.says_table() => Ok(Format::Mem),
        "coe" => Ok(Format::Coe),
        "mif" => Ok(mif),
        _ if options.split_commas => Ok(Format::Text),
        "csv" => Ok(Format::Csv),
        "tsv" | "tab" => Ok(Format::Tsv),
        _ => Ok(Format::Text),
    }
}

/// The format that the file itself shows. A table's first column may be named `P2`.
fn signed(head: &[u8], decoded: &[u8], named_table: bool) -> Option<Format> {
    if head.starts_with(b"\x89PNG\r\n\x1a\n") {
        Some(Format::Png)
    } else if head.starts_with(npy::MAGIC) {
        Some(Format::Npy)
    } else if wav::starts(head) {
        Some(Format::Wav)
    } else if pgm::netpbm(head).is_some() && !named_table {
        Some(Format::Pgm)
    } else if foreign::is_intel_hex(decoded) {
        Some(Format::Ihex)
    } else {
        memory::declared_format(decoded)
    }
}

/// What the user should know of a file that is read as raw without `--format raw`.
pub fn raw_remark(head: &[u8], options: &ReadOptions) -> Option<String> {
    let body = head.strip_prefix(b"\xef\xbb\xbf").unwrap_or(head);
    let marked_utf16 = head.starts_with(b"\xff\xfe") && head.len() > 2 && !text::is_binary(head);
    let is_text = (marked_utf16
        || body.iter().all(|b| b.is_ascii_graphic() || b.is_ascii_whitespace()))
        && body.iter().any(u8::is_ascii_digit)
        && body.iter().any(|byte| b"\r\n ,".contains(byte));
    match options.key_type {
        _ if options.format.is_some() => None,
        Some(key_type) if is_text => Some(format!(
            "this looks like text, but its bytes are read as {key_type}; \
             to read its numbers, use --format text without --type"
        )),
        None if is_text => Some(
            "this looks like text, but its bytes are read as u8; \
             to read its numbers, add --format text"
                .into(),
        ),
        Some(_) => None,
        None => Some("reading each byte as a u8 key; for wider keys, add --type".into()),
    }
}
