//! Key files as people and programs save them.

mod advice;
mod capture;
mod container;
mod float;
mod guess;
mod ihex;
mod memory;
pub mod npy;
mod payload;
mod positions;
mod signed;
mod table;
mod wav;

use std::path::Path;

use clap::Parser;
use dialsort::toolkit::keyfile::{KeyReader, ReadOptions};
use png::{BitDepth, ColorType};
use testkit::desk::{Desk, Ran};

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Flags {
    #[command(flatten)]
    options: ReadOptions,
    /// The bits of a float key.
    #[arg(long = "float")]
    bits: Option<u32>,
}

fn options(flags: &str) -> ReadOptions {
    let Flags { options, bits } = Flags::parse_from(flags.split_whitespace());
    bits.map(|bits| options.with_float(bits)).unwrap_or(options)
}

fn open(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> KeyReader {
    let dir = tempfile::tempdir().unwrap();
    std::fs::write(dir.path().join(name), bytes).unwrap();
    KeyReader::open(&dir.path().join(name), &options(flags)).unwrap()
}

fn read_path(path: &Path, flags: &str) -> Result<Vec<i64>, String> {
    let mut reader = KeyReader::open(path, &options(flags)).map_err(|error| error.to_string())?;
    let mut keys = Vec::new();
    while let Some(chunk) = reader.next_chunk().map_err(|error| error.to_string())? {
        assert!((1..=1 << 16).contains(&chunk.len()), "a chunk of {} keys", chunk.len());
        keys.extend(chunk);
    }
    Ok(keys)
}

fn read(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> Result<Vec<i64>, String> {
    let dir = tempfile::tempdir().unwrap();
    std::fs::write(dir.path().join(name), bytes).unwrap();
    read_path(&dir.path().join(name), flags)
}

/// All that the reader says of a file that it reads.
fn remarks(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> String {
    let mut reader = open(name, bytes, flags);
    while reader.next_chunk().unwrap().is_some() {}
    reader.remark().unwrap_or_default().to_owned() + &reader.afterword().get().concat()
}

/// A scratch folder with the files of `tests/fixtures/files`.
fn samples() -> Desk {
    let desk = Desk::new();
    for file in
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/files").read_dir().unwrap()
    {
        let file = file.unwrap();
        std::fs::copy(file.path(), desk.0.path().join(file.file_name())).unwrap();
    }
    desk
}

/// The integers that a command printed.
fn lines(ran: Ran) -> Vec<i64> {
    ran.stdout.lines().map(|line| line.parse().unwrap()).collect()
}

#[track_caller]
fn refused(name: &str, bytes: impl AsRef<[u8]>, flags: &str, words: &[&str]) {
    let message = read(name, bytes, flags).expect_err(words[0]);
    assert!(message.contains(name) && words.iter().all(|w| message.contains(w)), "{message}");
}

fn png(width: u32, height: u32, color: ColorType, depth: BitDepth, data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(color);
    encoder.set_depth(depth);
    encoder.write_header().unwrap().write_image_data(data).unwrap();
    bytes
}

#[test]
fn every_spelling_gives_the_same_keys() {
    for text in [
        "12\n-3\n0\n255\n",
        "12 -3\t0   255",
        "12,-3,0,255",
        "12, -3,\n0, 255,\n",
        "12;-3;;\r\n;;;\r\n\r\n0;255;;\r\n\x1a",
        "12\r-3\r0\r255\r",
        "0xC -0x3 0X0 0xff",
        "+12 \u{2212}3 -0 000000000000000000000255",
        "12.0 -3.00 0.000 255.",
        "1.200000000000000000e+01 -3E0 0e0 2550e-1",
        "# keys, 4 of them\n12 -3 # 99\n0\u{a0}\n\u{feff}255",
        r#""12","-3","0","255""#,
    ] {
        assert_eq!(read("k.txt", text, ""), Ok(vec![12, -3, 0, 255]), "{text:?}");
    }
    assert_eq!(read("k.txt", "", ""), Ok(vec![]));
    assert_eq!(read("k", format!("{} {}", i64::MIN, i64::MAX), ""), Ok(vec![i64::MIN, i64::MAX]));
}

#[test]
fn every_encoding_gives_the_same_keys() {
    let text = "# clés\r\n7\r\n300\r\n";
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        text.chars().map(|latin1| latin1 as u8).collect(),
    ] {
        assert_eq!(read("k.txt", &bytes, ""), Ok(vec![7, 300]), "{bytes:?}");
    }
    refused("k.txt", b"\xff\xfe1\x002", "", &["line 1"]);
}

#[test]
fn bare_hex_must_be_declared() {
    assert_eq!(read("k.txt", "10 ff 0x1", "--format hex"), Ok(vec![16, 255, 1]));
    assert_eq!(read("k.hex", "10 1e3", ""), Ok(vec![16, 0x1e3]));
    refused("k.txt", "10\nff", "", &["line 2", "--format hex"]);
}

#[test]
fn a_bad_value_is_named_with_its_line() {
    for (value, cause) in [
        ("NA", "missing value"),
        ("#DIV/0!", "not an integer"),
        ("-", "missing value"),
        ("0x", "not an integer"),
        ("1-2", "not an integer"),
        ("12.5", "not a whole number"),
        ("1.00000000000000000001", "not a whole number"),
        ("1.000", "thousands"),
        ("9223372036854775808", "64-bit"),
        ("1e400", "64-bit"),
    ] {
        refused("k.txt", format!("1\r\n\r\n2 {value}\r\n"), "", &[value, "line 3", cause]);
    }
    refused("k.txt", "1,2,3\n4,,6\n", "", &["line 2", "missing"]);
    refused("k.txt", "7".repeat(1 << 20), "", &["line 1"]);
}

#[test]
fn a_comma_that_may_be_inside_a_number_is_not_guessed() {
    for text in ["7\n1,234\n", "\n1,024", "\n12,0\n5,0\n", "\n1,5;2,5\n", "7\n-1,234.00\n"] {
        refused("k.txt", text, "", &["line 2", "--split-commas"]);
    }
    assert_eq!(read("k.txt", "7\n1,234\n", "--split-commas"), Ok(vec![7, 1, 234]));
    assert_eq!(read("k.txt", "100,200,300\n", ""), Ok(vec![100, 200, 300]));
    assert_eq!(read("k.txt", "1,234\n5,6\n", ""), Ok(vec![1, 234, 5, 6]));
}

#[test]
fn block_boundaries_split_no_word_comment_or_line_end() {
    let row = "-123,0x2d # 6\r\n";
    for shift in 0..row.len() {
        let text = " ".repeat(shift) + &row.repeat(5000);
        assert_eq!(read("k.txt", &text, ""), Ok([-123, 45].repeat(5000)));
        refused("k.txt", text + "oops", "", &["line 5001"]);
    }
    assert_eq!(read("k.txt", format!("1 # {}\n2", "9".repeat(200_000)), ""), Ok(vec![1, 2]));
}

#[test]
fn raw_files_are_read_as_the_stated_type() {
    let bytes = [1, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff];
    for (flags, keys) in [
        ("--format raw", &[1, 0, 0, 0, 254, 255, 255, 255][..]),
        ("--type i8", &[1, 0, 0, 0, -2, -1, -1, -1]),
        ("--type u16", &[1, 0, 65534, 65535]),
        ("--type i16 --big-endian", &[256, 0, -257, -1]),
        ("--type u32", &[1, 4294967294]),
        ("--type i32", &[1, -2]),
        ("--type i64", &[(-2 << 32) + 1]),
    ] {
        assert_eq!(read("k", bytes, flags).unwrap(), keys, "{flags}");
    }
    assert_eq!(read("k.BIN", "12", ""), Ok(vec![49, 50]));
    assert_eq!(read("k", [1, 2].repeat(100_000), "--type u16"), Ok(vec![513; 100_000]));
    refused("k.dat", bytes, "--type u64", &["byte 0"]);
    refused("k.dat", &bytes[1..], "--type u16", &["truncated", "7 bytes"]);
    refused("k.dat", bytes, "", &["--format raw"]);
    refused("k.dat", "1", "--format text --type u8", &["--type"]);
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read_and_checked_like_a_file() {
    use std::io::Write;
    use std::os::fd::AsRawFd;
    let piped = |bytes: &[u8], flags| {
        let (reader, mut writer) = std::io::pipe().unwrap();
        writer.write_all(bytes).unwrap();
        drop(writer);
        read_path(Path::new(&format!("/dev/fd/{}", reader.as_raw_fd())), flags)
    };
    let image = png(2, 1, ColorType::Grayscale, BitDepth::Eight, &[3, 1]);
    assert_eq!(piped(&image, ""), Ok(vec![3, 1]));
    assert_eq!(piped(b"3 1", ""), Ok(vec![3, 1]));
    assert_eq!(piped(b"a,b\n3,1\n", "--column b"), Ok(vec![1]));
    let array = npy::array("|u1", "(2,)", &[3, 1]);
    assert_eq!(piped(&array, ""), Ok(vec![3, 1]));
    assert!(piped(&array[..array.len() - 1], "").unwrap_err().contains("truncated"));
    assert!(piped(b"abc", "--type u16").unwrap_err().contains("truncated"));
}

#[test]
fn grayscale_pixels_are_keys() {
    let data = [0, 1, 128, 255, 7, 9];
    let narrow = png(3, 2, ColorType::Grayscale, BitDepth::Eight, &data);
    assert_eq!(read("no-extension", &narrow, ""), Ok(vec![0, 1, 128, 255, 7, 9]));
    assert_eq!(read("k.png", &narrow, "--format raw").unwrap().len(), narrow.len());
    let wide = png(1, 3, ColorType::Grayscale, BitDepth::Sixteen, &data);
    assert_eq!(read("k.png", wide, ""), Ok(vec![1, 0x80ff, 0x0709]));
    refused("k.png", png(2, 1, ColorType::Rgb, BitDepth::Eight, &data), "", &["colour"]);
    refused("k.png", "1 2 3 4 5 6 7 8", "", &["valid PNG"]);
}

#[test]
fn a_png_cut_anywhere_is_refused() {
    let image = png(3, 2, ColorType::Grayscale, BitDepth::Eight, &[1, 2, 3, 4, 5, 6]);
    for length in 0..image.len() {
        refused("k.png", &image[..length], "", &["truncated"]);
    }
}

#[test]
fn flags_give_the_options_again() {
    for flags in [
        "",
        "--format raw --type i16 --big-endian",
        "--format hex --split-commas",
        "--column Key --delimiter tab --skip-missing",
        "--column 2 --payload-column id --bfloat",
        "--type bf16",
        "--when valid --when 3 --signed 12 --whole-slots",
        "--delimiter space --radix 8",
    ] {
        assert_eq!(options(flags).flags().join(" "), flags);
    }
}

#[test]
fn missing_values_are_skipped_only_on_request_and_are_counted() {
    for (name, text, line, skipped) in [
        ("k.txt", "3\nNA nan\n1\n", "line 2", 2),
        ("k.txt", "3,,,1,,\n", "line 1", 2),
        ("k.csv", "NA\n3\n\n1\n", "line 1", 1),
        ("k.csv", "key\n\"\"\n3\n \n#N/A\n1\n", "line 2", 2),
        ("k.csv", "name,key\na,\nb,3\n,\nc\nd,NULL\ne,1\n", "line 2", 3),
        ("k.csv", "a,\nb,3\nc,1\n", "line 1", 1),
    ] {
        refused(name, text, "", &[line, "--skip-missing"]);
        let mut reader = open(name, text, "--skip-missing");
        assert_eq!(reader.next_chunk().unwrap(), Some(&[3, 1][..]), "{text:?}");
        assert_eq!(reader.skipped().get(), skipped, "{text:?}");
    }
    refused("k.txt", "1 oops", "--skip-missing", &["oops"]);
}
