//! The shape of the generator, as docs/architecture.md gives it.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use dialsort::toolkit::files;
use testkit::{Folder, design};

/// Each may import those before it.
const STEPS: [&str; 5] = ["board", "options", "spec", "plan", "files"];
/// What reads a plan, and so comes after every step.
const READERS: [&str; 5] = ["cli", "cosim", "estimate", "synth", "view"];

/// The first name of each path in `source` that starts from the toolkit or from a parent module.
fn imports(source: &str) -> BTreeSet<String> {
    let name =
        |path: &str| path.trim().split(|c: char| !c.is_alphanumeric()).next().map(Into::into);
    let paths = ["toolkit::", "super::"].into_iter().flat_map(|root| source.split(root).skip(1));
    let each = paths.flat_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![path],
    });
    each.filter_map(name).collect()
}

fn imports_under(path: &Path) -> BTreeSet<String> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| imports_under(&entry.unwrap().path())).collect(),
        Err(_) => imports(&fs::read_to_string(path).unwrap()),
    }
}

fn imports_of(module: &str) -> BTreeSet<String> {
    imports_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/toolkit").join(module))
}

#[test]
fn no_import_runs_back() {
    let found = imports("use crate::toolkit::{spec::Spec, plan};\nsuper::super::files::all(x)");
    assert!(["spec", "plan", "files"].iter().all(|name| found.contains(*name)), "{found:?}");
    for (index, step) in STEPS.iter().enumerate() {
        let found = imports_of(step);
        assert!(index == 0 || found.contains(STEPS[index - 1]), "{step} has {found:?}");
        for later in STEPS[index + 1..].iter().chain(&READERS) {
            assert!(!found.contains(*later), "{step} imports {later}");
        }
    }
}

#[test]
fn the_oracle_knows_the_spec_and_nothing_of_an_engine() {
    let found = imports_of("oracle");
    assert!(found.contains("spec"));
    for other in ["plan", "files"].iter().chain(&READERS) {
        assert!(!found.contains(*other), "the oracle imports {other}");
    }
}

/// They differ in their engines, and in every parameter of the modules that both use.
#[test]
fn one_design_can_hold_two_different_cores() {
    let mut both = design("--lanes 2 --universe 300 --output counts");
    let other =
        design("--name second --lanes 3 --universe 16 --key-min -8 --argsort --max-frame 48");
    let alone = [files::rtl(&both), files::rtl(&other)].concat();
    both.cores.push(other.core().clone());

    let code = |text: &str| text.lines().filter(|line| !line.starts_with("//")).collect::<String>();
    let together = files::rtl(&both);
    assert_eq!(together.len(), alone.len());
    for (file, own) in together.iter().zip(&alone) {
        assert!(file.path == own.path && code(&file.text) == code(&own.text), "{}", file.path);
    }
    let folder = Folder::of(&both);
    for top in ["dialsort", "second"] {
        folder.lint(&["--top-module", top, "-f", "dialsort.f"]);
    }
}
