//! Intel HEX, with addresses of bytes and of words.

use super::positions::placed;
use super::{lines, open, read, refused, remarks, samples};

fn record(address: u16, kind: u8, data: &[u8]) -> String {
    let bytes = [&[data.len() as u8][..], &address.to_be_bytes(), &[kind], data].concat();
    let checksum = bytes.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte));
    let digits: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    format!(":{digits}{checksum:02X}\r\n")
}

fn file(records: &[(u16, &[u8])]) -> String {
    let data: String = records.iter().map(|&(address, data)| record(address, 0, data)).collect();
    data + &record(0, 1, &[])
}

#[test]
fn quartus_addresses_words() {
    let desk = samples();
    let ran = desk.run("sort quartus16.hex").ok();
    assert_eq!((ran.stderr.clone(), lines(ran)), (String::new(), vec![3, 515, 1000, 40000]));
    assert_eq!(lines(desk.run("sort quartus16.hex --argsort")), [1, 2, 0, 3]);
    assert_eq!(lines(desk.run("sort quartus16.hex --type i16")), [-25536, 3, 515, 1000]);
    desk.run("sort quartus16.hex --type u8").exits(1, "16 bits");

    let odd = file(&[(9, &[0xff, 0xff, 0xfe]), (0, &[1, 0, 2]), (1, &[0, 0, 3])]);
    assert_eq!(placed(open("k.hex", &odd, "--signed 24")), [(0, 65538), (1, 3), (9, -2)]);
    let several = file(&[(0, &[0, 1, 0, 2]), (2, &[1, 3, 0, 4])]);
    assert_eq!(read("k.hex", &several, ""), Ok(vec![1, 2, 259, 4]));
    assert!(remarks("k.hex", &several, "").contains("words of 2 bytes"));

    let words = (0..=u16::MAX).map(|address| record(address, 0, &address.to_be_bytes()));
    let deep = words.collect::<String>() + &record(0, 2, &[0x10, 0]) + &file(&[(0, &[0, 7])]);
    let expected = (0..1 << 16).map(|at| (at, at as i64)).chain([(1 << 16, 7)]);
    assert!(placed(open("k.hex", deep, "")).into_iter().eq(expected));
}

#[test]
fn bytes_are_keys_unless_a_type_joins_them() {
    let text = record(0, 4, &[0xff, 0xff]) + &file(&[(4, &[1, 2, 3]), (7, &[4])]);
    assert_eq!(read("k.bin", &text, ""), Ok(vec![1, 2, 3, 4]));
    assert!(remarks("k.hex", &text, "").contains("--type"));
    let joined = open("k.hex", &text, "--type u16 --big-endian");
    assert_eq!(placed(joined), [(0x7fff_8002, 0x102), (0x7fff_8003, 0x304)]);
    refused("k.hex", &text, "--type u64", &["line 2", "8-byte key"]);
    refused("k.hex", file(&[(0, &[1, 2, 3])]), "--type u16", &["line 1", "2-byte key"]);
    refused("k.hex", &text, "--float 32", &["--type"]);
}

#[test]
fn a_damaged_file_is_refused_with_its_line() {
    let text = file(&[(0, &[1, 2]), (1, &[3, 4])]);
    refused("k.hex", text.replace("0304", "0305"), "", &["line 2", "checksum"]);
    refused("k.hex", text.replace(":00000001FF", ""), "", &["truncated"]);
    refused("k.hex", text.repeat(2), "", &["line 4", "nothing after"]);
    refused("k.hex", record(0, 9, &[]) + &text, "", &["line 1", "known type"]);
    refused("k.hex", file(&[(5, &[1]), (5, &[2])]), "", &["line 2", "twice"]);
    refused("k.hex", file(&[(0, &[1; 9]), (1, &[2; 9])]), "", &["72 bits"]);
}
