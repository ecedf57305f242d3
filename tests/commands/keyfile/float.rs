//! Float keys: their formats, and the files that hold them.

use dialsort::toolkit::float::{Float, Unfit};

use super::npy::array;
use super::{open, read, refused};

fn singles(values: &[f32]) -> Result<Vec<i64>, String> {
    Ok(values.iter().map(|value| value.to_bits().into()).collect())
}

fn doubles(values: &[f64]) -> Vec<u8> {
    let bytes: Vec<u8> = values.iter().flat_map(|value| value.to_le_bytes()).collect();
    array("<f8", &format!("({},)", values.len()), &bytes)
}

#[test]
fn known_patterns_have_their_text() {
    for (float, pattern, text) in [
        (Float::Half, 0x3c00, "1"),
        (Float::Half, 0x2e66, "0.1"),
        (Float::Half, 0x3555, "0.3333"),
        (Float::Half, 0x2400, "0.01563"),
        (Float::Half, 0x7bff, "65504"),
        (Float::Half, 0x0001, "6e-8"),
        (Float::Half, 0x8000, "-0"),
        (Float::Half, 0xfc00, "-inf"),
        (Float::Half, 0x7e00, "nan"),
        (Float::Half, 0xfc01, "-nan(0x1)"),
        (Float::Brain, 0x4049, "3.14"),
        (Float::Brain, 0x7f7f, "3.39e38"),
        (Float::Single, 0x3dcc_cccd, "0.1"),
        (Float::Single, 0xffc0_0000, "-nan"),
        (Float::Single, 1, "1e-45"),
        (Float::Single, 0x38d1_b717, "0.0001"),
        (Float::Single, 0x4e6e_6b28, "1e9"),
        (Float::Single, 0x7f80_0000, "inf"),
        (Float::Double, 0x3fd3_3333_3333_3334, "0.30000000000000004"),
        (Float::Double, 0x41d9_54fc_4010_0000, "1700000000.25"),
        (Float::Double, 0x4341_c379_37e0_8000, "1e16"),
        (Float::Double, 1 << 63 | 1, "-5e-324"),
        (Float::Double, 0x7ff0_0001_0000_0001, "nan(0x100000001)"),
    ] {
        assert_eq!((float.text(pattern), float.parse(text)), (text.into(), Ok(pattern)));
    }
}

#[test]
fn every_16_bit_pattern_reads_back_and_ranks_in_order() {
    for float in [Float::Half, Float::Brain] {
        let patterns = (0..1 << 16).map(|rank| float.pattern(rank));
        assert!(patterns.clone().map(|pattern| float.rank(pattern)).eq(0..1 << 16));
        assert!(
            patterns.clone().map(|p| float.value(p)).is_sorted_by(|a, b| a.total_cmp(b).is_le())
        );
        patterns.for_each(|pattern| assert_eq!(float.parse(&float.text(pattern)), Ok(pattern)));
    }
}

#[test]
fn singles_round_as_the_processor_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let pattern = rng.u32(..).into();
        assert_eq!(Float::Single.parse(&Float::Single.text(pattern)), Ok(pattern));
        // Few bits make many ties.
        let value = f64::from(rng.i32(-1 << 26..1 << 26)) * 2_f64.powi(rng.i32(-180..110));
        let expected = Some(value as f32).filter(|single| single.is_finite()).map(f32::to_bits);
        assert_eq!(Float::Single.round(value).ok(), expected.map(u64::from), "{value:e}");
    }
}

#[test]
fn a_float_has_the_digits_of_its_own_text_and_not_those_of_a_longer_one() {
    let has = |float: Float, text: &str| {
        let (pattern, value) = float.parse_beside(text).unwrap();
        float.has_digits(pattern, text, value)
    };
    let mut rng = fastrand::Rng::with_seed(2);
    for float in [Float::Half, Float::Brain, Float::Single, Float::Double] {
        let fraction_bits = float.bits() - 1 - float.exponent_bits();
        let powers = (0..1 << float.exponent_bits()).map(|exponent| exponent << fraction_bits);
        for pattern in (0..3000).map(|_| rng.u64(..) >> (64 - float.bits())).chain(powers) {
            assert_eq!(float.parse(&float.text(pattern)), Ok(pattern));
            // The second is how NumPy's `savetxt` writes it.
            let value = float.value(pattern);
            for text in [float.text(pattern), format!("{value:.18e}")] {
                assert!(!value.is_finite() || has(float, &text), "{text} in {float}");
            }
        }
    }
    for text in ["0.100000000", "1700000100", "-0.0e5", "0.100000001", "12.5E+3"] {
        assert!(has(Float::Single, text), "{text}");
    }
    for text in ["16777217", "1700000000.25", "0.123456789", "-1e-60", "314159265358e-11"] {
        assert!(!has(Float::Single, text), "{text}");
    }
    for text in ["1700000000.1234567", "1700000000.123456789", "1e-400", "4e-324"] {
        assert_eq!(has(Float::Double, text), text.len() == 18, "{text}");
    }
}

#[test]
fn a_value_near_a_tie_is_rounded_once() {
    for (text, pattern) in [
        ("2049", Ok(0x6800)),
        ("2051", Ok(0x6802)),
        ("2049.00000000000000000001", Ok(0x6801)),
        ("-0.205099999999999999999999e4", Ok(0xe801)),
        ("65519.99999999999999999999", Ok(0x7bff)),
        ("65520", Err(Unfit::Overflow)),
        ("1e999", Err(Unfit::Overflow)),
        ("1e-999", Ok(0)),
    ] {
        assert_eq!(Float::Half.parse(text), pattern, "{text}");
    }
    let integer: i64 = (1 << 60) + (1 << 36) + 1;
    assert_eq!(Float::Single.round_integer(integer.into()), Ok((integer as f32).to_bits().into()));
}

#[test]
fn text_gives_bit_patterns() {
    let expected = singles(&[1.125, -0.0, 0.5, -2e-3, 7.0, f32::INFINITY, -f32::INFINITY]);
    let text = "1.125 -0 .5\n\u{2212}2E-3, \"7\" # c\n+Inf -infinity";
    assert_eq!(read("k.txt", text, "--float 32"), expected);
    assert_eq!(read("k.txt", "1 -2 NaN", "--float 16"), Ok(vec![0x3c00, 0xc000, 0x7e00]));
    assert_eq!(read("k.txt", "1 -2 nan", "--float 16 --bfloat"), Ok(vec![0x3f80, 0xc000, 0x7fc0]));
    assert_eq!(read("k.csv", "0.5,1.5\n", "--float 32"), singles(&[0.5, 1.5]));
    for (value, cause) in [("7e4", "65504"), ("NA", "missing"), ("1.5x", "number"), ("0x1", "hex")]
    {
        refused("k.txt", format!("1\n{value}"), "--float 16", &["line 2", value, cause]);
    }
    refused("k.hex", "3c00", "--float 16", &["decimal"]);
    refused("k.txt", "1", "--float 32 --bfloat", &["--key-bits 16"]);
    for value in ["0.5", "1.125", "inf"] {
        refused("k.txt", value, "", &["--float"]);
    }
}

#[test]
fn a_decimal_comma_is_read_in_a_cell_and_never_splits_a_number() {
    for text in ["0,5", "1,5\n-2,25\n3\n", "1,5e-3 2,5", "1.024,5\n2,5\n", "1,024.5\n2.5\n"] {
        refused("k.txt", text, "--float 32", &["line 1", "--split-commas"]);
    }
    assert_eq!(read("k.txt", "1,5\n2,7.5\n", "--float 32"), singles(&[1.0, 5.0, 2.0, 7.5]));
    refused("k.csv", "0,5\n1,25\n", "--float 32 --column 1", &["line 1", "--delimiter"]);
    for text in [
        "key\n1,125\n-0,5\n1024,5\n",
        "name;key\na;1,125\nb;-5,0E-1\nc;1.024,5\n",
        "name,key\na,1.125\nb,-0.5\nc,\"1,024.5\"\n",
    ] {
        assert_eq!(read("k.csv", text, "--float 32"), singles(&[1.125, -0.5, 1024.5]), "{text}");
    }
    refused("k.csv", "n;key\na;0.5\nb;1,024\n", "--float 32", &["line 3", "thousands"]);
    refused("k.csv", "n;key\na;1.024\nb;0,5\n", "--float 32", &["line 2", "thousands"]);
    let late = format!("n;key\n{}b;0,5\n", "a;1.024\n".repeat(2000));
    refused("k.csv", late, "--float 32", &["line 2002", "thousands"]);
}

#[test]
fn a_table_of_floats_has_the_rules_of_any_table() {
    assert_eq!(read("k.csv", "inf\n0.5\n", "--float 32"), singles(&[f32::INFINITY, 0.5]));
    assert_eq!(read("k.csv", "key\nnan\n0.5\n", "--float 16"), Ok(vec![0x7e00, 0x3800]));
    refused("k.csv", "id,key\n1,0.5\n", "--float 32", &["several columns hold numbers"]);
    refused("k.csv", "n,key\na,0.1\nb,0.2\nTotal,0.3\n", "--float 32", &["line 4", "total"]);
    refused("k.csv", "n,key\na,0.5\n", "", &["--float"]);
}

#[test]
fn binary_numbers_of_any_type_are_converted() {
    let halves = Ok(vec![0x3c00, 0xc000]);
    for (descr, name, bytes) in [
        ("<f2", "f16", &[0, 0x3c, 0, 0xc0][..]),
        (">f4", "f32 --big-endian", &[0x3f, 0x80, 0, 0, 0xc0, 0, 0, 0]),
        ("<f8", "f64", &[1_f64.to_le_bytes(), (-2_f64).to_le_bytes()].concat()),
        ("|i1", "i8", &[1, 0xfe]),
    ] {
        assert_eq!(read("k.npy", array(descr, "(2,)", bytes), "--float 16"), halves);
        assert_eq!(read("k", bytes, &format!("--float 16 --type {name}")), halves);
    }
    assert_eq!(read("k", [0x80, 0x3f], "--float 32 --type bf16"), singles(&[1.0]));
    assert_eq!(read("k", array("<V2", "()", &[1, 2]), "--float 16 --bfloat"), Ok(vec![0x201]));
    assert_eq!(read("k", [255; 8], "--float 32 --type u64"), singles(&[u64::MAX as f32]));
    assert_eq!(read("k", [1, 0xfc], "--float 16 --type f16"), Ok(vec![0xfc01]));
    refused("k.npy", doubles(&[f64::NAN, 7e4]), "--float 16 --skip-missing", &["index 1", "65504"]);
    refused("k.npy", doubles(&[1.0]), "", &["--float"]);
    refused("k.npy", array("<c8", "()", &[0; 8]), "--float 32", &["<c8", "float32"]);
    refused("k.bin", [0; 4], "--type f32", &["--float"]);
    refused("k.bin", [0; 4], "--float 32", &["--type"]);
}

#[test]
fn nan_is_skipped_with_the_missing_values_and_keeps_its_position() {
    let nan = f64::NAN;
    for bytes in [b"nan 1 NA -nan 2".to_vec(), doubles(&[nan, 1.0, nan, -nan, 2.0])] {
        let mut reader = open("k", bytes, "--float 16 --skip-missing");
        assert_eq!(reader.next_chunk().unwrap(), Some(&[0x3c00, 0x4000][..]));
        assert_eq!((reader.positions().collect(), reader.skipped().get()), (vec![1, 4], 3));
    }
}

#[test]
fn what_rounding_loses_is_reported() {
    let remark = |bytes: &[u8]| {
        let mut reader = open("k", bytes, "--float 16");
        while reader.next_chunk().unwrap().is_some() {}
        reader.rounded().unwrap().remark()
    };
    assert_eq!(remark(b"0.1 0.10 0.2 nan nan"), None);
    assert_eq!(remark(&doubles(&[0.5, f64::NAN, f64::INFINITY])), None);
    assert_eq!(remark(&doubles(&[0.1, 0.5, 0.2])).unwrap(), "rounded 2 values to half precision");
    assert!(remark(b"1.0001 3 1.0002").unwrap().ends_with("equal, such as 1.0001 and 1.0002"));
}
