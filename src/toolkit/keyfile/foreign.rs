//! Formats that are known by their first bytes and not read, and how to convert each.
//!
//! Raw keys may start with anything, so a short signature counts only with the fields after it.

use super::convert::Conversion;
use super::{Cause, gzip, pgm};

/// What to do, and the command that does it.
type Fix = (&'static str, Option<Conversion>);

const TO_GRAY: Fix = ("save its first picture in 8-bit gray", Some(Conversion::PICTURE));
const TO_NPY: Fix = ("load the array in Python, and save it as .npy", None);
const TO_CSV: Fix = ("load the table with pandas or DuckDB and save it as CSV", None);
const UNPACK: Fix = ("unpack it first, or compress the keys once with gzip", None);
const TO_WAV: Fix = ("export it as WAV, with the same bits a sample and no change of level", None);
const FROM_FLAC: Fix =
    ("make it a WAV file, which adds 128 to samples of 8 bits,", Some(Conversion::FLAC));

/// `text` is `head` decoded. The first line of a `table` may be any word. With `colour`, a PPM is read.
pub fn check(head: &[u8], text: &[u8], table: bool, colour: bool) -> Result<(), Cause> {
    let netpbm = || other_netpbm(pgm::netpbm(head).filter(|_| !table)?, colour);
    match binary(head).or_else(netpbm).or_else(|| textual(text)) {
        Some((name, (fix, conversion))) => Err(Cause::Foreign { name, fix, conversion }),
        None => Ok(()),
    }
}

type Known = Option<(&'static str, Fix)>;

fn binary(head: &[u8]) -> Known {
    let at = |offset: usize, bytes: &[u8]| head.get(offset..).is_some_and(|h| h.starts_with(bytes));
    let word = |offset: usize| head.get(offset..).and_then(<[u8]>::first_chunk::<4>).copied();
    // The first directory of a TIFF file comes after its header.
    let tiff = at(0, b"II*\0") && word(4).is_some_and(|w| u32::from_le_bytes(w) >= 8)
        || at(0, b"MM\0*") && word(4).is_some_and(|w| u32::from_be_bytes(w) >= 8)
        || at(0, b"II+\0\x08\0\0\0")
        || at(0, b"MM\0+\0\x08\0\0");
    let bitmap_header = matches!(word(14), Some([12 | 40 | 52 | 56 | 64 | 108 | 124, 0, 0, 0]));
    let jpeg_segment =
        matches!(head, [0xff, 0xd8, 0xff, 0xc0 | 0xc4 | 0xdb | 0xe0..=0xef | 0xfe, ..]);
    Some(match () {
        () if at(0, b"PAR1") && head.get(4).is_some_and(|&byte| byte == 0x15 || byte == 0) => {
            ("a Parquet file", TO_CSV)
        }
        () if at(0, b"ARROW1\0\0") || at(0, b"FEA1\0") => ("an Arrow or Feather file", TO_CSV),
        () if at(0, b"SQLite format 3\0") => {
            ("an SQLite database", ("export the table NAME", Some(Conversion::SQLITE)))
        }
        () if tiff => ("a TIFF image", ("save its samples", Some(Conversion::TIFF))),
        () if at(0, b"BM") && bitmap_header => ("a BMP image", TO_GRAY),
        () if jpeg_segment => ("a JPEG image", TO_GRAY),
        () if at(0, b"GIF87a") || at(0, b"GIF89a") => ("a GIF image", TO_GRAY),
        () if at(0, b"RIFF") && at(8, b"WEBP") => ("a WebP image", TO_GRAY),
        () if at(0, b"PK\x03\x04") || at(0, b"PK\x05\x06\0\0") => (
            "a zip archive, such as an .xlsx workbook or an .npz file",
            ("unpack it, or save the keys as CSV or .npy", None),
        ),
        () if at(0, b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1") => {
            ("an .xls workbook", ("save it as CSV", None))
        }
        () if at(0, b"\x89HDF\r\n\x1a\n") => ("an HDF5 file", TO_NPY),
        () if at(0, b"MATLAB ") && at(10, b" MAT-file") => {
            ("a MATLAB MAT-file", ("save the array as CSV or raw binary", None))
        }
        () if at(0, b"SIMPLE  =") => ("a FITS file", TO_NPY),
        () if at(0, b"BZh") && (at(4, b"1AY&SY") || at(4, b"\x17rE8P\x90")) => {
            ("compressed with bzip2", ("unpack it", Some(Conversion::BZIP2)))
        }
        () if at(0, b"\xfd7zXZ\0") => ("compressed with xz", ("unpack it", Some(Conversion::XZ))),
        () if at(0, b"\x28\xb5\x2f\xfd") => {
            ("compressed with zstd", ("unpack it", Some(Conversion::ZSTD)))
        }
        () if at(0, b"7z\xbc\xaf\x27\x1c") => ("a 7z archive", UNPACK),
        () if at(257, b"ustar\0") || at(257, b"ustar  \0") => ("a tar archive", UNPACK),
        () if gzip::starts(head) => ("gzip inside gzip", UNPACK),
        () if at(0, b"fLaC\0") || at(0, b"fLaC\x80") => ("FLAC audio", FROM_FLAC),
        () if at(0, b"OggS\0") => ("Ogg audio", TO_WAV),
        () if at(0, b"FORM") && at(8, b"AIF") => ("AIFF audio", TO_WAV),
        () => return None,
    })
}

fn other_netpbm(kind: u8, colour: bool) -> Known {
    match kind {
        b'3' | b'6' if !colour => Some(("a colour PPM image", TO_GRAY)),
        b'1' | b'4' => Some(("a 1-bit PBM image", TO_GRAY)),
        _ => None,
    }
}

fn textual(text: &[u8]) -> Known {
    match first_word(text) {
        [b'S', b'0'..=b'9', record @ ..] if is_record(record, 1) => {
            Some(("a Motorola S-record file", ("make it Intel HEX", Some(Conversion::S_RECORDS))))
        }
        b"$date" | b"$version" | b"$timescale" | b"$comment" | b"$scope" => Some((
            "a VCD waveform",
            ("export the signal as CSV, or have the testbench print its values", None),
        )),
        _ => None,
    }
}

/// Intel HEX is read, but is known in the same way as S-records.
pub fn is_intel_hex(text: &[u8]) -> bool {
    first_word(text).strip_prefix(b":").is_some_and(|record| is_record(record, 5))
}

fn first_word(text: &[u8]) -> &[u8] {
    text.trim_ascii_start().split(u8::is_ascii_whitespace).next().unwrap_or_default()
}

/// Whether `digits` are hex bytes, as many as the first one says and `uncounted` more.
fn is_record(digits: &[u8], uncounted: usize) -> bool {
    // The longest records run past the bytes that are judged.
    const CUT: usize = 500;
    let count =
        digits.get(..2).and_then(|two| usize::from_str_radix(str::from_utf8(two).ok()?, 16).ok());
    digits.len() >= 8
        && digits.iter().all(u8::is_ascii_hexdigit)
        && count.is_some_and(|count| digits.len().min(CUT) == (2 * (count + uncounted)).min(CUT))
}
