//! WAV files as recorders, editors and pipes leave them.

use std::fs::File;
use std::process::Command;

use super::{lines, read, refused, remarks, samples};
use testkit::desk::{Desk, run};

pub fn chunk(name: &[u8; 4], body: &[u8]) -> Vec<u8> {
    [name, &(body.len() as u32).to_le_bytes(), body, &[0][..body.len() % 2]].concat()
}

pub fn riff(chunks: &[Vec<u8>]) -> Vec<u8> {
    chunk(b"RIFF", &[&b"WAVE"[..], &chunks.concat()].concat())
}

fn fields(encoding: u16, channels: u16, slot_bytes: u16, bits: u16) -> Vec<u8> {
    let frame = channels * slot_bytes;
    let words = [encoding, channels, 8000, 0, 8000 * frame, 0, frame, bits];
    words.into_iter().flat_map(u16::to_le_bytes).collect()
}

pub fn format(encoding: u16, channels: u16, slot_bytes: u16, bits: u16) -> Vec<u8> {
    chunk(b"fmt ", &fields(encoding, channels, slot_bytes, bits))
}

fn data(samples: &[i64], slot_bytes: usize) -> Vec<u8> {
    let slots = samples.iter().flat_map(|sample| sample.to_le_bytes()[..slot_bytes].to_vec());
    chunk(b"data", &slots.collect::<Vec<_>>())
}

/// A mono file whose header gives `length` for its samples, and what follows from that for itself.
fn stating(length: u32, slot_bytes: u16, samples: &[i64]) -> Vec<u8> {
    let mut file =
        riff(&[format(1, 1, slot_bytes, 8 * slot_bytes), data(samples, slot_bytes.into())]);
    file[4..8].copy_from_slice(&length.saturating_add(36).to_le_bytes());
    file[40..44].copy_from_slice(&length.to_le_bytes());
    file
}

#[test]
fn ordinary_files_are_read_from_a_pipe_too() {
    let desk = samples();
    for (name, keys) in [
        ("24in32.wav", [-5, 1, 300, 70000]),
        ("piped.wav", [-1, 0, 2, 3]),
        ("odd_chunk.wav", [-1, 1, 3, 4]),
    ] {
        for file in [name, "-"] {
            let input = File::open(desk.path(name)).unwrap();
            let ran = run(desk.command(&format!("sort {file}")).stdin(input)).ok();
            assert_eq!((ran.stderr.clone(), lines(ran)), (String::new(), keys.into()));
        }
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn every_kind_that_libsndfile_writes_is_read() {
    let desk = samples();
    for (flags, name, keys) in [
        ("", "k.rf64", [-5, 1, 300, 70000]),
        ("", "k.wavex", [-5, 1, 300, 70000]),
        ("-endian=big", "k.wav", [-5, 1, 300, 70000]),
        ("-pcm32", "32.rf64", [-5, 1, 300, 70000].map(|sample| sample << 8)),
    ] {
        let mut convert = Command::new("sndfile-convert");
        convert.args(flags.split_whitespace()).args(["s24.flac", name]);
        run(convert.current_dir(desk.path(""))).ok();
        let ran = desk.run(&format!("sort {name}")).ok();
        assert_eq!((ran.stderr.clone(), lines(ran)), (String::new(), keys.into()), "{name}");
    }
    let doubles = riff(&[format(3, 1, 8, 64), chunk(b"data", &0.5_f64.to_le_bytes())]);
    assert_eq!(read("k", doubles, "--float 32"), Ok(vec![0.5_f32.to_bits().into()]));
}

#[test]
fn a_sample_is_found_at_either_end_of_a_wider_slot() {
    for (bits, slot_bytes) in [(12, 2), (20, 3), (24, 4)] {
        let keys = [vec![0; 40_000], vec![-1 << (bits - 1), -5, 1, (1 << (bits - 1)) - 1]].concat();
        let file = |place: &dyn Fn(i64) -> i64| {
            let slots: Vec<i64> = keys.iter().map(|&key| place(key)).collect();
            riff(&[format(1, 1, slot_bytes, bits), data(&slots, slot_bytes.into())])
        };
        let top = file(&|key| key << (8 * slot_bytes - bits));
        assert_eq!(
            (read("k", &top, ""), remarks("k", &top, "")),
            (Ok(keys.clone()), String::new())
        );
        for bottom in [file(&|key| key), file(&|key| key & ((1 << bits) - 1))] {
            assert_eq!(read("k", &bottom, ""), Ok(keys.clone()));
            assert!(remarks("k", &bottom, "").contains(&format!("low {bits} bits")));
        }
    }
    refused("k.wav", riff(&[format(1, 1, 2, 12), data(&[0x4001], 2)]), "", &["12 bits"]);
}

#[test]
fn chunks_of_any_length_are_passed_over() {
    let (plain, samples) = (format(1, 1, 2, 16), data(&[3, -1], 2));
    let mut unpadded = chunk(b"note", b"odd");
    unpadded.pop();
    let mut files = vec![riff(&[plain.clone(), unpadded, samples.clone()])];
    for more in [0, 1, 2, 4, 8, 24, 99] {
        let long = chunk(b"fmt ", &[fields(1, 1, 2, 16), vec![0; more]].concat());
        let fact = chunk(b"fact", &vec![2; more]);
        files.push(riff(&[fact.clone(), long, fact.clone(), samples.clone(), fact]));
    }
    for file in files {
        assert_eq!(
            (read("k", &file, ""), remarks("k", &file, "")),
            (Ok(vec![3, -1]), String::new())
        );
    }
    assert_eq!(read("k", riff(&[plain, data(&[], 2), chunk(b"LIST", b"INFO")]), ""), Ok(vec![]));
}

#[test]
fn samples_of_no_known_length_run_to_the_end() {
    for length in [0, 0x7fff_efff, 0x7fff_f000, 0x7fff_ffff, 0x8000_0000, u32::MAX] {
        let file = stating(length, 3, &[7, -70000, 1]);
        assert_eq!(read("k", &file, ""), Ok(vec![7, -70000, 1]), "{length:#x}");
        refused("k.wav", &file[..file.len() - 2], "", &["truncated"]);
    }
    assert!(remarks("k", stating(u32::MAX, 1, &[7]), "").contains("may be padding"));
}

#[test]
fn a_wrong_length_loses_no_sample_unsaid() {
    assert!(remarks("k", stating(2, 2, &[1; 9]), "").contains("last 16 bytes"));
    refused("k.wav", stating(20, 2, &[1; 9]), "", &["truncated"]);
    refused("k.wav", stating(3, 2, &[1; 9]), "", &["inside a frame"]);
    let mut uncounted = riff(&[format(1, 1, 2, 16), data(&[1; 9], 2)]);
    uncounted[40] = 0;
    refused("k.wav", uncounted, "", &["counts no samples"]);

    let desk = Desk::new();
    desk.write("long.wav", stating(4, 2, &[1, 2]));
    let sparse = File::options().write(true).open(desk.path("long.wav")).unwrap();
    sparse.set_len(48 + (1 << 32)).unwrap();
    desk.run("count long.wav").exits(1, "4 GiB more");
}

#[test]
fn a_damaged_header_is_an_error_or_gives_keys() {
    let whole = std::fs::read(samples().path("24in32.wav")).unwrap();
    for length in 0..whole.len() {
        refused("k.wav", &whole[..length], "", &["truncated"]);
    }
    for (at, byte) in (12..68).flat_map(|at| [0, 1, 64, 255].map(|byte| (at, byte))) {
        let mut file = whole.clone();
        file[at] = byte;
        match read("k.wav", file, "") {
            Ok(keys) => assert!(keys.len() <= 16),
            Err(message) => assert!(message.contains("WAV"), "{message}"),
        }
    }
}
