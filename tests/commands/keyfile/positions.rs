//! A position is the index that the user would use on their own data.

use std::cmp::Reverse;
use std::process::Command;

use dialsort::toolkit::keyfile::KeyReader;

use super::{lines, open, options, refused, samples};
use testkit::desk::{Desk, run};
use testkit::venv;

const BEST: &str = "--argsort --descending --limit 1";

#[test]
#[ignore = "`make test-all` runs it"]
fn every_format_is_numbered_as_an_independent_reader_numbers_it() {
    let desk = Desk::new();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/commands/keyfile/reference.py");
    let written = run(Command::new(venv::path("python")).arg(script).current_dir(desk.path("")));
    let files: Vec<(String, String, Vec<Option<i64>>)> =
        serde_json::from_str(&written.ok().stdout).unwrap();
    assert!(files.len() > 30);
    for (name, flags, values) in files {
        let mut present: Vec<(u64, i64)> =
            (0..).zip(values).filter_map(|(at, value)| Some((at, value?))).collect();
        if !flags.contains("--float") {
            // This is how `sim` takes them.
            let reader = KeyReader::open(&desk.path(&name), &options(&flags)).unwrap();
            assert!(placed(reader.in_order()) == present, "{name}");
        }
        present.sort_by_key(|&(_, value)| Reverse(value));
        for limit in [3, usize::MAX] {
            let ran =
                desk.run(&format!("sort {name} {flags} --argsort --descending --limit {limit}"));
            let expected = present.iter().take(limit).map(|&(at, _)| at as i64);
            assert!(lines(ran.ok()).into_iter().eq(expected), "{name} {flags}, {limit}");
        }
    }
}

/// Each position with its key.
pub fn placed(mut reader: KeyReader) -> Vec<(u64, i64)> {
    let mut placed = Vec::new();
    while reader.next_chunk().unwrap().is_some() {
        placed.extend(reader.positions().zip(reader.keys().iter().copied()));
    }
    placed
}

#[test]
fn the_best_key_is_where_the_user_would_look() {
    let desk = samples();
    for (file, best) in
        [("c22.npy", 1), ("f22.npy", 1), ("adam7.png", 5), ("jump.mem --radix 16", 2)]
    {
        assert_eq!(lines(desk.run(&format!("sort {file} {BEST}")).ok()), [best], "{file}");
    }
    desk.run("sort f22.npy --universe 9").exits(1, "index 1: key 9");
}

#[test]
fn a_blank_line_in_a_column_is_remarked_on_when_positions_are_shown() {
    let desk = samples();
    desk.write("k.txt", "\n5\r\n\r\n# a comment\n1\n \n9\n\n");
    desk.write("spaced.txt", "id level\n1 5\n#\n# a comment\n2 1\n3 9\n\n");
    for (file, remark) in [
        ("blank_cell.csv --column level", "the blank line 3 was not counted"),
        ("k.txt", "2 blank lines, from line 3 on, were not counted"),
        ("spaced.txt --column level", ""),
    ] {
        let ran = desk.run(&format!("sort {file} {BEST}")).exits(0, remark);
        assert_eq!((ran.stderr.is_empty(), lines(ran)), (remark.is_empty(), vec![2]), "{file}");
        assert_eq!(desk.run(&format!("sort {file}")).ok().stderr, "");
    }
}

#[test]
fn addresses_keep_all_their_bits() {
    let high = open("k.hex", "@7ffffffffffffffe 1 2 @100000000 3,,4", "--skip-missing");
    let last = i64::MAX as u64;
    assert_eq!(placed(high), [(last - 1, 1), (last, 2), (1 << 32, 3), ((1 << 32) + 2, 4)]);
    refused("k.hex", "@7fffffffffffffff 1\n2", "", &["line 2", "2^63"]);
    refused("k.hex", "1,,2\n@2 3", "--skip-missing", &["line 2", "twice"]);
}
