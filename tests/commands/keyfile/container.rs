//! gzip, PGM and WAV, and the formats that are refused by name.

use std::io::{Cursor, Write};

use hound::{SampleFormat, WavSpec, WavWriter};
use png::{BitDepth, ColorType};

use super::{npy, open, png, read, refused};

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn wav<S: hound::Sample + Copy>(
    channels: u16,
    bits: u16,
    sample_format: SampleFormat,
    samples: &[S],
) -> Vec<u8> {
    let spec = WavSpec { channels, sample_rate: 8000, bits_per_sample: bits, sample_format };
    let mut bytes = Cursor::new(Vec::new());
    let mut writer = WavWriter::new(&mut bytes, spec).unwrap();
    samples.iter().for_each(|&sample| writer.write_sample(sample).unwrap());
    writer.finalize().unwrap();
    bytes.into_inner()
}

#[test]
fn gzip_is_read_through() {
    assert_eq!(read("k.txt.gz", gzip("16\n37\n9\n"), ""), Ok(vec![16, 37, 9]));
    assert_eq!(read("k", [gzip("16\n3"), gzip("7\n")].concat(), ""), Ok(vec![16, 37]));
    assert_eq!(read("k.HEX.GZ", gzip("10"), ""), Ok(vec![16]));
    assert_eq!(read("k.bin.gz", gzip([1, 2]), "--type u16"), Ok(vec![513]));
    assert_eq!(read("k.gz", gzip(npy::array("|u1", "(1,)", &[7])), ""), Ok(vec![7]));
    let whole = gzip("1 2 3");
    assert_eq!(read("k.gz", &whole, "--format raw").unwrap().len(), whole.len());
    for length in 0..whole.len() {
        refused("k.gz", &whole[..length], "", &["truncated"]);
    }
}

#[test]
fn zeros_may_pad_a_gzip_file_but_nothing_else_may() {
    for zeros in [1, 9, 512, 70_000] {
        let padded = [gzip("16 37 "), vec![0; zeros]].concat();
        assert_eq!(read("k.gz", &padded, ""), Ok(vec![16, 37]));
        assert_eq!(read("k.gz", [&padded[..], &gzip("9")].concat(), ""), Ok(vec![16, 37, 9]));
        refused("k.gz", [&padded[..], b"and some more text"].concat(), "", &["damaged"]);
    }
}

#[test]
fn pgm_pixels_are_keys() {
    for image in [
        &b"P5\n3 1\n255\n\x10%\t"[..],
        b"P5 # a\n3#\n1 256\n\0\x10\0%\0\t",
        b"P2\r\n3 1 99\n16 37 # 1\n9",
    ] {
        assert_eq!(read("k", image, ""), Ok(vec![16, 37, 9]));
        assert_eq!(open("k", image, "").picture(), Some((3, 1)));
        refused("k.pgm", &image[..image.len() - 1], "", &["truncated"]);
        refused("k.pgm", [image, b" 1"].concat(), "", &["more follows"]);
    }
    refused("k.pgm", "P2 1 1 9 10", "", &["largest"]);
    refused("k.pgm", "P5 4000000000 4000000000 255 ", "", &["truncated"]);
    refused("k.pgm", "P2 1 1 9 1", "--format csv", &["pgm, not csv"]);
    assert_eq!(read("k.csv", "P2\n1\n2\n", ""), Ok(vec![1, 2]));
}

#[test]
fn a_wide_png_row_comes_in_pieces() {
    let image = png(200_000, 2, ColorType::Grayscale, BitDepth::Eight, &[7; 400_000]);
    assert_eq!(open("k", &image, "").picture(), Some((200_000, 2)));
    assert_eq!(read("k", image, ""), Ok(vec![7; 400_000]));
}

#[test]
fn wav_samples_are_keys() {
    for bits in [16, 24, 32] {
        assert_eq!(read("k", wav(1, bits, SampleFormat::Int, &[16, -37]), ""), Ok(vec![16, -37]));
    }
    assert_eq!(read("k", wav(1, 8, SampleFormat::Int, &[-128, 127]), ""), Ok(vec![0, 255]));
    let floats = wav(1, 32, SampleFormat::Float, &[0.5_f32]);
    assert_eq!(read("k", &floats, "--float 32"), Ok(vec![0.5_f32.to_bits().into()]));
    refused("k.wav", floats, "", &["--float"]);
    let stereo = wav(2, 16, SampleFormat::Int, &[1, 2].repeat(70_000));
    assert_eq!(read("k", &stereo, "--column 2"), Ok(vec![2; 70_000]));
    for flags in ["", "--column 3", "--column left"] {
        refused("k.wav", &stereo, flags, &["1 to 2", "--column"]);
    }
    refused("k.wav", &stereo[..999], "--column 1", &["truncated"]);
}

#[test]
fn a_stated_type_must_be_the_container_s_own() {
    for (bytes, own) in [
        (wav(1, 16, SampleFormat::Int, &[7]), "i16"),
        (b"P5 1 1 255 \x07".to_vec(), "u8"),
        (png(1, 1, ColorType::Grayscale, BitDepth::Sixteen, &[0, 7]), "u16"),
        (npy::array("|i1", "(1,)", &[7]), "i8"),
    ] {
        assert_eq!(read("k.bin", &bytes, ""), Ok(vec![7]));
        assert_eq!(read("k.bin", &bytes, &format!("--type {own}")), Ok(vec![7]));
        refused("k.bin", &bytes, "--type u32", &[own, "--format raw"]);
    }
    refused("k.bin", [1, 2], "--big-endian", &["--type wider"]);
}

#[test]
fn other_formats_are_refused_by_name() {
    for (start, name) in [
        (&b"PAR1\x15\x04"[..], "Parquet"),
        (b"II*\0\x08\0\0\0", "TIFF"),
        (b"MM\0*\0\0\0\x08", "TIFF"),
        (b"BM\x3a\0\0\0\0\0\0\0\x36\0\0\0\x28\0\0\0", "BMP"),
        (b"\xff\xd8\xff\xe0", "JPEG"),
        (b"GIF89a", "GIF"),
        (b"PK\x03\x04", "xlsx"),
        (b"\x89HDF\r\n\x1a\n", "HDF5"),
        (b"MATLAB 5.0 MAT-file", "MAT-file"),
        (b"SIMPLE  =   T", "FITS"),
        (b"ARROW1\0\0", "Arrow"),
        (b"SQLite format 3\0", "SQLite"),
        (b"BZh91AY&SY", "bzip2"),
        (b"\xfd7zXZ\0", "xz"),
        (b"\x28\xb5\x2f\xfd", "zstd"),
        (b"fLaC\0", "FLAC"),
        (b"OggS\0", "Ogg"),
        (b"P6\n1 1\n255\nabc", "PPM"),
        (b"S1060000102509BB\n", "S-record"),
        (b"$date\n today $end", "VCD"),
    ] {
        for (file, flags) in [("k.hex", ""), ("k.bin", ""), ("k.dat", "--type u8")] {
            refused(file, start, flags, &[name]);
        }
        assert_eq!(read("k", start, "--format raw").unwrap().len(), start.len());
    }
    for keys in [&b"BM and so on, at length"[..], b"P5 x", b"\x1f\x8b\x08\xff", b":0", b"BZh9"] {
        assert_eq!(read("k.bin", keys, "").unwrap().len(), keys.len());
    }
}
