//! Words in two's complement.

use super::npy::array;
use super::{lines, read, refused, remarks, samples};

#[test]
fn any_integers_can_be_given_a_sign() {
    let desk = samples();
    let sort = |flags: &str| lines(desk.run(&format!("sort {flags}")).ok());
    assert_eq!(sort("signed.hex"), [2, 3, 65532, 65535]);
    assert_eq!(sort("signed.hex --signed 16"), [-4, -1, 2, 3]);
    assert_eq!(sort("signed.hex --signed 16 --key-min -4 --universe 8"), [-4, -1, 2, 3]);
    assert_eq!(sort("ila_stream.csv --column 4 --signed 4"), [-7, -7, 5, 5]);
    assert_eq!(desk.run("count signed.hex --signed 16 --range -9 -1").stdout, "range -9 -1: 2\n");

    // The input's own type is unsigned, and could not hold the output.
    desk.write("k.npy", array("<u2", "(2,)", &[0xff, 0x0f, 1, 0]));
    sort("k.npy --signed 12 --out sorted.npy");
    assert_eq!(sort("sorted.npy"), [-1, 1]);

    let mif = "WIDTH=64; DEPTH=1; DATA_RADIX=HEX; CONTENT BEGIN 0 : fffffffffffffffe; END;";
    for (name, text, flags) in [
        ("k.hex", &b"fffffffffffffffe"[..], ""),
        ("k.csv", b"key,id\n18446744073709551614,1\n", "--payload-column id"),
        ("k.mif", mif.as_bytes(), ""),
        ("k.hex", b":08000000FEFFFFFFFFFFFFFF01\n:00000001FF\n", "--type u64"),
        ("k.bin", &(-2_i64).to_le_bytes(), "--type u64"),
    ] {
        refused(name, text, flags, &["64-bit"]);
        assert_eq!(read(name, text, &format!("{flags} --signed 64")), Ok(vec![-2]), "{name}");
    }
    assert_eq!(read("k.txt", "127 128 255 -128", "--signed 8"), Ok(vec![127, -128, -1, -128]));
    for beyond in ["256", "-129"] {
        refused("k.txt", format!("1\n{beyond}"), "--signed 8", &["line 2", "8 bits"]);
    }
    refused("k.bin", [1, 16], "--signed 4", &["index 1", "4 bits"]);
}

#[test]
fn coefficients_with_a_width_are_signed() {
    let ran = samples().run("sort signed.coe").ok();
    assert_eq!((ran.stderr.clone(), lines(ran)), (String::new(), vec![-117, -3, 0, 15, 2047]));
    let coe = |settings: &str, words: &str| format!("{settings};\ncoefdata={words};\n");
    for (text, flags) in [
        (coe("radix=2;\ncoefficient_width=4", "1101,0111"), ""),
        (coe("radix=16;\ncoefficient_width=10", "ffd,007"), ""),
        (coe("radix=16;\ncoefficient_width=10", "3fd,007"), "--signed 10"),
        (coe("radix=10;\ncoefficient_width=3", "-3,7"), ""),
        (coe("radix=16", "fd,07"), "--signed 8"),
    ] {
        assert_eq!(read("k.coe", &text, flags), Ok(vec![-3, 7]), "{text}");
        assert_eq!(remarks("k.coe", &text, flags), "");
    }
    let (eight, unknown) = ("radix=16;\ncoefficient_width=8", coe("radix=16", "fd,07"));
    assert!(remarks("k.coe", &unknown, "").contains("--signed"));
    assert_eq!(remarks("k.coe", coe("radix=16", "0d,07"), ""), "");
    refused("k.coe", unknown + "coefficient_width=8;", "", &["line 3", "--signed 8"]);
    refused("k.coe", coe(eight, "1fd"), "", &["line 3", "8 bits"]);
    refused("k.coe", coe(eight, "1"), "--signed 9", &["8, not 9"]);
}
