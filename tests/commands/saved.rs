//! `dialsort.yaml`: what was asked for, what was chosen, and the files of earlier releases.

use std::fs;
use std::path::{Path, PathBuf};

use dialsort::toolkit::files;
use dialsort::toolkit::options::file;
use dialsort::toolkit::plan::Plan;
use serde_json::Value;
use testkit::desk::Desk;
use testkit::{Folder, design, random};

const SAVED: &str = "core/dialsort.yaml";

/// The files in `format-1/` and `format-2/` are as 2a4d89f and 8a7891a saved them, or in one case
/// read them. Beside each are the lines of that release's datasheet that must still hold.
fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)
}

/// Every option of the design that `gen` builds with `args`.
fn all_options(desk: &Desk, args: &str) -> Value {
    desk.run(&format!("gen {args} --out made --json")).ok().json()["options"].take()
}

#[test]
fn every_released_file_gives_the_ports_and_guarantees_that_it_did() {
    let files = ["format-1", "format-2"].map(|format| fixture(format).read_dir().unwrap());
    let files = files.into_iter().flatten().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|path| path.extension().unwrap() == "yaml").collect();
    assert_eq!(files.len(), 15);
    for path in files {
        let desk = Desk::new();
        fs::copy(&path, desk.path("old.yaml")).unwrap();
        desk.run("gen --config old.yaml --out core").ok();
        let (datasheet, saved) = (desk.read("core/DATASHEET.md"), desk.read(SAVED));
        let design = Plan::new(&file::read(&desk.path(SAVED)).unwrap()).unwrap();
        let promises = fs::read_to_string(path.with_extension("txt")).unwrap();
        for line in promises.lines() {
            match line.strip_prefix("Fixed latency: ") {
                Some(most) => {
                    assert!(design.core().latency.fixed <= most.parse().unwrap(), "{path:?}")
                }
                None => assert!(datasheet.contains(line), "{path:?}: {line}"),
            }
        }
        let ports =
            |text: &str| text.matches("` | in | ").count() + text.matches("` | out | ").count();
        assert_eq!(ports(&datasheet), ports(&promises), "{path:?}");

        // It opens whole, and gives the same again from the file of today.
        let old = desk.read("old.yaml");
        for line in
            old.lines().filter(|line| !line.starts_with(['#']) && !line.starts_with("format"))
        {
            assert!(saved.lines().any(|own| own.trim() == line.trim()), "{path:?}: {line}");
        }
        assert!(saved.contains("\nformat: 3\n"));
        desk.run(&format!("gen --config {SAVED} --out again")).ok();
        assert_eq!(desk.read("again/.dialsort.sha256"), desk.read("core/.dialsort.sha256"));
    }
}

#[test]
fn any_design_comes_back_from_its_file_byte_for_byte() {
    for design in random::designs(4)
        .take(20)
        .chain(random::jobs(4).take(20))
        .chain(random::readouts(4).take(20))
        .chain(random::kernels(4).take(20))
    {
        let folder = Folder::of(&design);
        let again = Plan::new(&file::read(&folder.path().join(file::NAME)).unwrap()).unwrap();
        assert!(files::all(&again) == files::all(&design), "{}", design.flags());
    }
}

#[test]
fn a_flag_or_an_edit_changes_what_was_asked_and_the_rest_is_chosen_again() {
    let argsort = "--lanes 2 --universe 256 --argsort --max-frame 64";
    for (asked, name, value, meant) in [
        (argsort, "argsort", "false", "--lanes 2 --universe 256 --max-frame 64"),
        (argsort, "max-frame", "100000", "--lanes 2 --universe 256 --argsort --max-frame 100000"),
        ("--frame-keys 4096", "frame-keys", "256", "--frame-keys 256"),
        ("--frame-keys 4096", "universe", "200", "--frame-keys 4096 --universe 200"),
        ("--frame-keys 4096", "scan-bins", "16", "--frame-keys 4096 --scan-bins 16"),
        ("--lanes 1", "target", "icebreaker", "--lanes 1 --target icebreaker"),
        ("--storage banked", "frame-keys", "99999", "--storage banked --frame-keys 99999"),
        ("--key-type u8 --top 3", "key-type", "f16", "--key-type f16 --top 3"),
    ] {
        let desk = Desk::new();
        desk.run(&format!("gen {asked} --out core")).ok();
        let meant = all_options(&desk, meant);
        assert_eq!(all_options(&desk, &format!("--config {SAVED} --{name}={value}")), meant);

        let saved = desk.read(SAVED);
        let others = saved.lines().filter(|line| !line.starts_with(&format!("{name}:")));
        desk.write(SAVED, others.fold(format!("{name}: {value}"), |text, line| text + "\n" + line));
        assert_eq!(all_options(&desk, &format!("--config {SAVED}")), meant, "{name}");
    }
}

#[test]
fn an_edit_to_what_was_chosen_is_not_lost() {
    let desk = Desk::new();
    desk.run("gen --frame-keys 4096 --out core").ok();
    desk.write(SAVED, desk.read(SAVED).replace("  scan-bins: 8", "  scan-bins: 32 # mine"));
    for flags in ["", "--name other", "--descending", "--frame-keys 4000"] {
        assert_eq!(all_options(&desk, &format!("--config {SAVED} {flags}"))["scan-bins"], 32);
    }
    desk.run(&format!("gen --config {SAVED} --out core")).exits(0, "kept your dialsort.yaml");

    desk.run("gen --key-type u8 --top 3 --out best").ok();
    let edited = desk.read("best/dialsort.yaml").replace("  buffers: 1", "  buffers: 2");
    desk.write("best.yaml", edited.replace("  key-bits: 8", "  key-bits: 16"));
    let meant = all_options(&desk, "--key-type u8 --top 3 --buffers 2 --key-bits 16");
    assert_eq!(all_options(&desk, "--config best.yaml"), meant);

    desk.write(SAVED, desk.read(SAVED).replace("  scan-bins", "  scan-bin"));
    desk.run(&format!("gen --config {SAVED}")).exits(2, "scan-bin: 32 # mine");
}

/// As if another release had saved it.
#[test]
fn saved_choices_stand_where_others_would_be_made_today() {
    let desk = Desk::new();
    let (asked, then) = (design("--frame-keys 4096"), design("--frame-keys 4096 --scan-bins 32"));
    let text = file::text(&asked.asked, &then.options());
    desk.write("then.yaml", &text);
    desk.run("gen --config then.yaml --out core").ok();
    assert_eq!(desk.read(SAVED), text);
    assert!(desk.read("core/DATASHEET.md").contains("--scan-bins 32"));
    for (flags, bins) in [("--name other --clock-mhz 200", 32), ("--descending", 8)] {
        assert_eq!(all_options(&desk, &format!("--config then.yaml {flags}"))["scan-bins"], bins);
    }
}

#[test]
fn flags_over_a_file_of_format_2_keep_its_choices_unless_they_have_no_use() {
    for (name, flags, meant) in [
        ("argsort", "--argsort=false", "--lanes 2 --universe 256 --max-frame 64"),
        ("argsort", "--max-frame 100000", "--lanes 2 --universe 256 --argsort --max-frame 100000"),
        (
            "default",
            "--lanes 4 --universe 256",
            "--lanes 4 --universe 256 --key-bits 16 --scan-bins 16",
        ),
        ("default", "--frame-keys 4096", "--frame-keys 4096"),
        ("default", "--frame-keys 4096 --scan-bins 16", "--frame-keys 4096 --scan-bins 16"),
        (
            "tuned",
            "--frame-keys 90000",
            "--lanes 8 --universe 5000 --key-bits 32 --storage banked --scan-bins 2 --frame-keys 90000",
        ),
    ] {
        let desk = Desk::new();
        fs::copy(fixture(&format!("format-2/{name}.yaml")), desk.path("old.yaml")).unwrap();
        let meant = all_options(&desk, meant);
        assert_eq!(all_options(&desk, &format!("--config old.yaml {flags}")), meant, "{flags}");

        // Once it has been saved again, the first two need no exception.
        desk.run("gen --config old.yaml --out core").ok();
        let again = all_options(&desk, &format!("--config {SAVED} {flags}"));
        assert_eq!(again == meant, !flags.contains("--universe"), "{flags}");
    }
}
