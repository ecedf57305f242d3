//! `sort` and `count` on `u64`, `i64` and `f64`, and what they say of a value that its type lacks.

use std::fs;

use serde_json::{Value, json};

use crate::keyfile::npy::array;
use crate::sort::Desk;

fn lines(words: &str) -> String {
    words.replace(' ', "\n") + "\n"
}

fn npy(descr: &str, words: &[u64]) -> Vec<u8> {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    array(descr, &format!("({},)", words.len()), &bytes)
}

/// The type and the elements of an array of 64-bit numbers.
fn written(desk: &Desk, name: &str) -> (String, Vec<u64>) {
    let bytes = fs::read(desk.dir.path().join(name)).unwrap();
    let (header, data) = bytes.split_at(128);
    let descr = String::from_utf8_lossy(header).split('\'').nth(3).unwrap().into();
    (descr, data.as_chunks().0.iter().map(|&word| u64::from_le_bytes(word)).collect())
}

const TOP: u64 = 1 << 63;

#[test]
fn unsigned_keys_keep_their_order_across_the_top_bit_in_every_format() {
    let keys = [u64::MAX, 7, TOP, TOP - 1, 0, TOP];
    let each = |row: fn(usize, u64) -> String| -> String {
        keys.iter().enumerate().map(|(at, &key)| row(at, key)).collect()
    };
    let settings = "WIDTH=64;DEPTH=6;ADDRESS_RADIX=UNS;DATA_RADIX=UNS;";
    let mif = format!("{settings}CONTENT BEGIN {} END;", each(|at, key| format!("{at}:{key};")));
    let sorted = format!("0 7 {} {TOP} {TOP} {}", TOP - 1, u64::MAX);
    for (desk, file) in [
        (Desk::with("k.txt", each(|_, key| format!("{key}\n"))), "k.txt"),
        (Desk::with("k.hex", each(|_, key| format!("{key:x}\n"))), "k.hex"),
        (
            Desk::with("k.csv", "n,id\n".to_owned() + &each(|_, key| format!("a,{key}\n"))),
            "k.csv --column id",
        ),
        (Desk::with("k.mif", mif), "k.mif"),
        (Desk::with("k.npy", npy("<u8", &keys)), "k.npy"),
        (Desk::with("k.bin", keys.map(u64::to_be_bytes).concat()), "k.bin --type u64 --big-endian"),
    ] {
        let sort = |flags| desk.ok(&format!("sort {file} --key-type u64{flags}"));
        assert_eq!(sort(""), lines(&sorted), "{file}");
        assert_eq!(sort(" --argsort"), lines("4 1 3 2 5 0"), "{file}");
        assert_eq!(sort(" --argsort --top 3"), lines("0 2 5"), "{file}");
        sort(" --out o.npy");
        assert_eq!(
            written(&desk, "o.npy"),
            ("<u8".into(), vec![0, 7, TOP - 1, TOP, TOP, u64::MAX])
        );
        for flags in ["", " --key-type i64", " --key-type u32"] {
            desk.run(&format!("sort {file}{flags}"), 1, "--key-type u64");
        }
    }
}

#[test]
fn unsigned_keys_are_counted_and_asked_about() {
    let (most, desk) = (u64::MAX, Desk::with("k.txt", format!("{0} 3 {0} {TOP}", u64::MAX)));
    let count = |flags: &str| desk.ok(&format!("count k.txt --key-type u64{flags}"));
    assert_eq!(count(""), format!("3 1\n{TOP} 1\n{most} 2\n"));
    assert_eq!(
        count(&format!(" --frequency {most} --presence -1 --range -5 {TOP} --quantile 0.5")),
        format!(
            "frequency {most}: 2\npresence -1: false\nrange -5 {TOP}: 2\nquantile 0.5: {TOP}\n"
        )
    );
    let report: Value = serde_json::from_str(&count(" --json")).unwrap();
    assert_eq!(report["counts"], json!([[3, 1], [TOP, 1], [most, 2]]));
    count(" --out c.npy");
    assert_eq!(written(&desk, "c.npy"), ("<u8".into(), vec![3, 1, TOP, 1, most, 2]));

    let signed = Desk::with("k.txt", "-1");
    assert_eq!(
        signed.ok(&format!("count k.txt --frequency {most}")),
        format!("frequency {most}: 0\n")
    );
    signed.run("count k.txt --frequency 0.5", 2, "not an integer");
}

#[test]
fn signed_keys_reach_both_ends_and_are_written_in_their_type() {
    let desk = Desk::with("k.txt", format!("{} -1 {}", i64::MAX, i64::MIN));
    assert_eq!(desk.ok("sort k.txt --key-type i64 --argsort"), lines("2 1 0"));
    let small = Desk::with("k.txt", "3 1");
    small.ok("sort k.txt --key-type i64 --out o.npy");
    assert_eq!(written(&small, "o.npy"), ("<i8".into(), vec![1, 3]));
}

#[test]
fn a_narrow_stated_type_is_written_whole_too() {
    for (key_type, descr) in [("u1", "u1"), ("i5", "i1"), ("u10", "u2"), ("i17", "i4")] {
        let desk = Desk::with("k.txt", "1 0");
        desk.ok(&format!("sort k.txt --key-type {key_type} --out o.npy"));
        assert_eq!(&written(&desk, "o.npy").0[1..], descr, "{key_type}");
    }
}

#[test]
fn doubles_come_back_with_every_bit() {
    let mut rng = fastrand::Rng::with_seed(1);
    let odd = [0.0, 0.1, f64::NAN, f64::INFINITY, f64::MAX, 5e-324, 1.7e18, 2_f64.powi(63)];
    let odd = odd.into_iter().flat_map(|key| [key, -key, key]).map(f64::to_bits);
    let keys: Vec<u64> = (0..5000).map(|_| rng.u64(..)).chain(odd).chain([u64::MAX]).collect();
    let mut order: Vec<u64> = (0..keys.len() as u64).collect();
    let value = |&at: &u64| f64::from_bits(keys[at as usize]);
    order.sort_by(|a, b| value(a).total_cmp(&value(b)));
    let sorted = ("<f8".into(), order.iter().map(|&at| keys[at as usize]).collect());

    let desk = Desk::with("k.npy", npy("<f8", &keys));
    let sort = |rest: &str| desk.run(&format!("sort {rest} --key-type f64 --force"), 0, "NaN");
    for file in ["o.npy", "o.txt", "o.csv --column key"] {
        sort(&format!("k.npy --out {}", &file[..5]));
        sort(&format!("{file} --out again.npy"));
        assert!(written(&desk, "again.npy") == sorted, "{file}");
    }
    sort("k.npy --argsort --out at.txt");
    assert!(desk.read("at.txt").lines().map(|at| at.parse::<u64>().unwrap()).eq(order));
}

#[test]
fn times_that_singles_would_merge_stay_apart_as_doubles() {
    let desk =
        Desk::with("k.csv", "t,id\n1700000000.5,1\n1700000000.25,2\n-inf,3\n1700000000.5,4\n");
    let run =
        |command, flags| desk.ok(&format!("{command} k.csv --column t --key-type f64{flags}"));
    assert_eq!(run("sort", " --payload-column id --top 2"), "1700000000.5 1\n1700000000.5 4\n");
    assert_eq!(run("count", ""), "-inf 1\n1700000000.25 1\n1700000000.5 2\n");
    assert_eq!(
        run("count", " --frequency 1700000000.5 --range -inf 1700000000.3 --quantile 0.5"),
        "frequency 1700000000.5: 2\nrange -inf 1700000000.3: 2\nquantile 0.5: 1700000000.25\n"
    );
    let report: Value = serde_json::from_str(&run("count", " --json")).unwrap();
    assert_eq!(report["counts"], json!([["-inf", 1], [1_700_000_000.25, 1], [1_700_000_000.5, 2]]));
    desk.run("sort k.csv --column t --float", 0, "--key-type f64");
}

/// Each piece of advice is then taken, and must give the value back with nothing more to say.
#[test]
fn a_value_that_its_type_lacks_names_the_type_that_holds_it() {
    for (value, flags, code, holder) in [
        ("300", "--key-type u8", 1, "u16"),
        ("-1", "--key-type u8", 1, "i16"),
        ("-1", "--key-type u32", 1, "i64"),
        ("5000000000", "--key-type u32", 1, "u64"),
        ("5000000000", "--key-type i32", 1, "i64"),
        ("-1", "--key-type u64", 1, "i64"),
        ("9223372036854775808", "--key-type i64", 1, "u64"),
        ("1e30", "--key-type u64", 1, "f64"),
        ("-1e30", "--key-type i64", 1, "f64"),
        ("0.5", "--key-type i64", 1, "f64"),
        ("0.5", "--limit 1", 1, "f64"),
        ("1e39", "--float", 1, "f64"),
        ("70000", "--key-type f16", 1, "f64"),
        ("16777217", "--float", 0, "f64"),
        ("1700000000.25", "--key-type f32", 0, "f64"),
        ("1e-60", "--key-type f32", 0, "f64"),
        ("1700000000123456789", "--float", 0, "i64"),
        ("-9007199254740993", "--key-type f64", 0, "i64"),
        ("18446744073709551615", "--key-type f64", 0, "u64"),
    ] {
        let desk = Desk::with("k.txt", value);
        desk.run(&format!("sort k.txt {flags}"), code, &format!("--key-type {holder}"));
        assert_eq!(desk.ok(&format!("sort k.txt --key-type {holder}")), lines(value), "{flags}");
    }
    for (descr, word, key_type, code, holder) in [
        ("<i8", u64::MAX, "u64", 1, "i64"),
        ("<i8", (1 << 53) + 1, "f64", 0, "i64"),
        ("<u8", u64::MAX, "f64", 0, "u64"),
        ("<f8", 0.1_f64.to_bits(), "f32", 0, "f64"),
        ("<f8", 1e300_f64.to_bits(), "f32", 1, "f64"),
        ("<f8", 0.5_f64.to_bits(), "i64", 1, "f64"),
    ] {
        let desk = Desk::with("k.npy", npy(descr, &[word]));
        desk.run(
            &format!("count k.npy --key-type {key_type}"),
            code,
            &format!("--key-type {holder}"),
        );
        desk.ok(&format!("sort k.npy --key-type {holder} --out o.npy"));
        assert_eq!(written(&desk, "o.npy"), (descr.into(), vec![word]));
    }
    Desk::with("k.txt", "1700000000.123456789").run(
        "sort k.txt --key-type f64",
        0,
        "no type holds",
    );
    Desk::with("k.txt", "1e400").run("sort k.txt --float", 1, "beyond double precision");
    Desk::with("k.txt", "1").run("sort k.txt --key-type u64 --signed 8", 2, "u64 has none");
}

#[test]
fn the_commands_that_build_hardware_refuse_them_with_the_reason() {
    for key_type in ["u64", "i64", "f64"] {
        let desk = Desk::with("d.yaml", format!("format: 3\nkey-type: {key_type}\n"));
        for command in ["gen", "sim", "synth", "estimate", "view --out v.html"] {
            desk.run(&format!("{command} --key-type {key_type}"), 2, "run in software");
            desk.run(&format!("{command} --config d.yaml"), 2, "run in software");
        }
    }
}
