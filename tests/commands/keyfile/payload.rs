//! A column of payloads beside the keys.

use super::npy::array;
use super::{open, refused};

/// Each key with its payload and its position.
fn records(name: &str, text: &str, flags: &str) -> Vec<(i64, i64, u64)> {
    let (mut reader, mut records) = (open(name, text, flags), Vec::new());
    while reader.next_chunk().unwrap().is_some() {
        assert_eq!(reader.keys().len(), reader.payloads().len());
        let pairs = reader.keys().iter().zip(reader.payloads());
        records.extend(pairs.zip(reader.positions()).map(|((&k, &p), at)| (k, p, at)));
    }
    records
}

#[test]
fn payloads_are_chosen_by_name_or_number() {
    for (text, flags) in [
        ("id,key\n0xff,12\n-7,3\n", "--column key --payload-column ID"),
        ("Title\nid;name;key\n255;a;12\n-7;b;3\n", "--payload-column id"),
        ("12,255\n3,-7\n", "--payload-column 2"),
        (",key\n255,12\n-7,3\n", "--payload-column 1"),
        ("2023,2024\n12,255\n3,-7\n", "--column 1 --payload-column 2024"),
        ("2023,2024\n12,255\n3,-7\n", "--column 2023 --payload-column 2"),
    ] {
        assert_eq!(records("k.txt", text, flags), [(12, 255, 0), (3, -7, 1)], "{text}");
    }
    assert_eq!(
        records("k.csv", "s,id\n0.5,9\n", "--float 16 --payload-column id"),
        [(0x3800, 9, 0)]
    );
    let mut plain = open("k.csv", "key\n1\n", "");
    assert_eq!(plain.next_chunk().unwrap(), Some(&[1][..]));
    assert!(plain.payloads().is_empty());
}

#[test]
fn a_row_is_skipped_whole_in_every_chunk() {
    let row = |at: i64| match at % 5 {
        0 => format!("NA,{at}\n"),
        1 => format!("{at},\n"),
        _ => format!("{at},{}\n", -at),
    };
    let text = "key,id\n".to_owned() + &(0..40_000).map(row).collect::<String>();
    let kept = (0..40_000).filter(|at| at % 5 > 1).map(|at| (at, -at, at as u64));
    assert!(records("k.csv", &text, "--payload-column id --skip-missing").into_iter().eq(kept));
}

#[test]
fn a_bad_payload_is_named_with_its_line() {
    for (cell, cause) in [
        ("", "--skip-missing"),
        ("1.5", "not an integer"),
        ("ff", "not an integer"),
        ("0x8000000000000000", "64-bit"),
    ] {
        let text = format!("key,id\n1,2\n3,{cell}\n");
        refused("k.csv", text, "--payload-column id", &["line 3", "payload", cell, cause]);
    }
    refused("k.csv", "key,id\n1,2\n", "--payload-column di", &["no column", "--payload-column"]);
    refused("k.csv", "id\n1\n", "--payload-column id", &["no column is left"]);
    refused("k.npy", array("|u1", "()", &[1]), "--payload-column 1", &["--payload-column", "npy"]);
}
