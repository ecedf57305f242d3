//! `dialsort view` as a user runs it. `tests/commands/view/page.py` reads the pages in headless Chromium.

use dialsort::toolkit::tool;
use dialsort::toolkit::workload::Distribution;
use serde_json::json;
use testkit::desk::Desk;
use testkit::{design, venv};

const BROWSER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/commands/view/page.py");
const SMALL: &str = "--lanes 3 --universe 12 --key-min -4 --count-bits 8 --storage registers";
/// Markup, a template tag, and what would keep a script element from ending.
const FILE: &str = "<!--<script><img src=x> <{ data }> &amp; é.txt";

/// Makes a page of `keys`, and has the browser run `checks` on it, against what `sim` gives for
/// the same keys.
fn browse(
    flags: &str,
    keys: &[i64],
    checks: &[&str],
    tamper: impl Fn(String) -> String,
) -> Result<String, tool::Error> {
    let desk = Desk::new();
    desk.write(FILE, keys.iter().map(|key| format!("{key}\n")).collect::<String>());
    desk.run(&format!("view {flags} --input '{FILE}' --out page.html")).ok();
    desk.write("page.html", tamper(desk.read("page.html")));

    // A waveform, so that `sim` finds the model that `view` built.
    let ask = if design(flags).spec.queries { "--ask 0" } else { "" };
    let sim = format!("sim {flags} {ask} --input '{FILE}' --out sorted.txt --vcd sim.vcd --json");
    let report = desk.run(&sim).ok().json();
    let facts =
        json!({"file": FILE, "keys": keys, "sim": report, "sorted": desk.read("sorted.txt")});
    desk.write("facts.json", facts.to_string());
    venv::tool("python").run(desk.0.path(), [&[BROWSER], checks].concat())
}

fn passes(flags: &str, keys: &[i64], checks: &[&str]) {
    browse(flags, keys, checks, |page| page).unwrap_or_else(|error| panic!("{error}"));
}

fn zipf(universe: u64, len: u64) -> Vec<i64> {
    Distribution::Zipf.keys(universe, 0, len, 1).map(i64::from).collect()
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_default_design_is_shown_truly_and_works_by_keyboard() {
    passes("", &zipf(1024, 100), &["values", "controls", "looks", "fit"]);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn other_designs_are_shown_truly() {
    passes(SMALL, &[7, -4, 7, 8, -5, 0, 0, 0, 0, -4], &["values"]);
    passes(SMALL, &[], &["values"]);
    passes("--lanes 1 --universe 2 --buffers 1", &[1, 0, 1], &["values"]);
    passes("--lanes 1 --universe 100 --output counts --count-bits 8", &[99, 0, 99], &["values"]);
    passes("--lanes 4 --universe 300 --no-crn", &zipf(300, 21), &["values"]);
    let banked = "--lanes 2 --universe 40 --storage banked --output counts --queries";
    passes(banked, &zipf(40, 128), &["values"]);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_frame_past_the_counter_limit_is_shown_as_two_runs() {
    let flags = "--lanes 8 --universe 4 --count-bits 8 --storage replicated";
    passes(flags, &zipf(4, 300), &["values"]);
}

#[test]
#[ignore = "`make test-all` runs it"]
fn a_page_with_one_wrong_count_fails_here() {
    let tamper = |page: String| page.replacen(r#""count":2"#, r#""count":3"#, 1);
    let error = browse(SMALL, &[5, 5, 1], &["values"], tamper).unwrap_err().to_string();
    assert!(error.contains("AssertionError"), "{error}");
}

#[test]
fn a_long_frame_is_refused_unless_cut() {
    let desk = Desk::new();
    desk.write("keys.txt", "1\n".repeat(193));
    let view = |flags: &str| desk.run(&format!("view {SMALL} --out page.html {flags}"));
    view("--keys 193").exits(2, "at most 64 beats, which hold 192 keys");
    view("--input keys.txt").exits(1, "add --keys 192");
    assert_eq!(desk.files(), 1);
    view("--input keys.txt --keys 192").exits(0, "of 192 keys to page.html");
}

#[test]
fn bad_input_writes_nothing_and_a_file_is_kept() {
    let desk = Desk::new();
    desk.write("wide.txt", "1 128");
    desk.write("bad.txt", "1\nx\n");
    let view = |flags: &str| desk.run(&format!("view {SMALL} {flags}"));
    view("--out page.html --input wide.txt").exits(1, "128");
    view("--out page.html --input bad.txt").exits(1, "line 2");
    view("--out page.html --column 2").exits(2, "add --input");
    view("--out bad.txt").exits(1, "--force");
    assert_eq!((desk.files(), desk.read("bad.txt").as_str()), (2, "1\nx\n"));
    view("--out bad.txt --force").ok();
    assert_eq!(desk.read("bad.txt"), view("--out -").ok().stdout);
}
