//! NumPy arrays.

use dialsort::toolkit::keyfile::KeyReader;

use super::{options, read, refused};

fn file(version: u8, dictionary: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{dictionary:<117}\n");
    let size = (header.len() as u32).to_le_bytes();
    let size = &size[..if version == 1 { 2 } else { 4 }];
    [b"\x93NUMPY", &[version, 0][..], size, header.as_bytes(), data].concat()
}

pub fn array(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    file(1, &format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': {shape}, }}"), data)
}

#[test]
fn every_integer_type_byte_order_and_shape_is_read() {
    let bytes = [1, 0, 0, 0, 0xfe, 0xff, 0xff, 0xff];
    for (descr, shape, keys) in [
        ("|u1", "(2, 2, 2)", &[1, 0, 0, 0, 254, 255, 255, 255][..]),
        ("|i1", "(8,)", &[1, 0, 0, 0, -2, -1, -1, -1]),
        ("<u2", "(4, 1)", &[1, 0, 65534, 65535]),
        (">i2", "(2L, 2L)", &[256, 0, -257, -1]),
        ("<u4", "(2,)", &[1, 4294967294]),
        (">i4", "(2,)", &[1 << 24, -(1 << 24) - 1]),
        ("<i8", "()", &[(-2 << 32) + 1]),
        (">u8", "(1,)", &[0x0100_0000_feff_ffff]),
    ] {
        assert_eq!(read("k", array(descr, shape, &bytes), "").unwrap(), keys, "{descr}");
    }
    assert_eq!(read("k.npy", array("<i4", "(3, 0)", &[]), ""), Ok(vec![]));
    let long = array("<u2", "(65536,)", &[1, 2].repeat(65536));
    assert_eq!(read("k.npy", long, ""), Ok(vec![513; 65536]));
    for version in [2, 3] {
        let fortran = r#"{"shape": (2,2), "fortran_order": True, "descr": "|u1"}"#;
        assert_eq!(read("k.npy", file(version, fortran, &[4, 3, 2, 1]), ""), Ok(vec![4, 3, 2, 1]));
    }
}

#[test]
fn a_header_that_claims_too_much_is_refused_before_any_key() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("k.npy");
    std::fs::write(&path, array("<i4", "(1000000000000,)", &[0; 8])).unwrap();
    let message = KeyReader::open(&path, &options("")).err().unwrap().to_string();
    assert!(message.contains("claims 4000000000000 bytes of keys, and it holds 8"), "{message}");
}

#[test]
fn anything_but_one_whole_integer_array_is_refused() {
    let whole = array("<i2", "(2,)", &[1, 0, 2, 0]);
    for length in 0..whole.len() {
        refused("k.npy", &whole[..length], "", &["truncated"]);
    }
    refused("k.npy", whole.repeat(2), "", &["first array"]);
    refused("k.npy", &whole, "--type u16", &["--type", "i16"]);
    refused("k.npy", &whole, "--column 1", &["--column"]);
    refused("k.npy", array("<f8", "(1,)", &[0; 8]), "", &["<f8", "--float"]);
    refused("k.npy", file(1, "{'descr': [('a', '<i4')], 'shape': (0,)}", &[]), "", &["records"]);
    refused("k.npy", array("<u8", "(1,)", &[255; 8]), "", &["byte 128", "64-bit"]);
    for shape in ["(-1,)", "(4294967296, 4294967296)"] {
        refused("k.npy", array("|u1", shape, &[]), "", &["shape"]);
    }
    refused("k.npz", b"PK\x03\x04\0\0", "", &["archive"]);
}
