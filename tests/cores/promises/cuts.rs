//! Frames that are cut into runs: the warnings, and each value that they advise, tried.

use testkit::desk::Desk;

/// Requires `warning` of `gen` and `estimate`, and leaves the design in `cut/`. Gives the flags
/// that it advises, and leaves the design with those in `whole/`.
fn mend(desk: &Desk, flags: &str, warning: &str) -> String {
    let said = desk.run(&format!("gen {flags} --out cut --json")).exits(0, warning);
    let projected = desk.run(&format!("estimate {flags} --json")).ok();
    assert_eq!(projected.stderr, said.stderr);
    assert!(said.json().is_object() && projected.json().is_object());

    let advice = said.stderr.rsplit_once("use ").unwrap().1.trim();
    let mended = desk.run(&format!("gen --config cut/dialsort.yaml {advice} --out whole"));
    assert_eq!(mended.ok().stderr, "", "{flags} {advice}");
    advice.into()
}

/// The runs that the design in `folder` makes of one frame.
fn runs(desk: &Desk, folder: &str, flags: &str) -> u64 {
    let sim = format!("sim --config {folder}/dialsort.yaml --distribution uniform --frames 1");
    desk.run(&format!("{sim} {flags} --json")).ok().json()["results"][0]["runs"].as_u64().unwrap()
}

#[test]
fn a_source_with_no_tready_is_safe_only_once_its_frames_are_one_run() {
    let desk = Desk::new();
    let flags = "--lanes 1 --universe 64 --framing fixed --frame-beats 260 --count-bits 8 \
                 --output counts";
    let advice = mend(&desk, flags, "every frame of 260 beats is cut into 2 runs");
    assert_eq!(advice, "--count-bits 9");
    for (folder, verdict, code, fault) in [
        ("cut", "may lose beats", 1, "how far apart its frames must be"),
        ("whole", "safe with 0 idle cycles", 0, ""),
    ] {
        let config = format!("--config {folder}/dialsort.yaml");
        assert!(desk.run(&format!("estimate {config}")).ok().stdout.contains(verdict));
        let sheet = desk.read(&format!("{folder}/DATASHEET.md"));
        assert_eq!(sheet.contains("loses nothing"), code == 0);
        desk.run(&format!("sim {config} --source-never-waits")).exits(code, fault);
    }
    assert_eq!([runs(&desk, "cut", ""), runs(&desk, "whole", "")], [2, 1]);
}

#[test]
fn a_fixed_frame_of_records_is_one_run_with_the_advised_max_frame() {
    let desk = Desk::new();
    let flags = "--lanes 1 --universe 4 --framing fixed --frame-beats 10000 --argsort --limit 3";
    assert_eq!(mend(&desk, flags, "is cut into 3 runs"), "--max-frame 10000");
    assert_eq!(runs(&desk, "whole", ""), 1);
}

#[test]
fn a_selection_is_one_run_with_the_advised_positions() {
    let desk = Desk::new();
    let flags = "--lanes 1 --universe 4 --framing fixed --frame-beats 257 --top 1 --argsort \
                 --payload-bits 8";
    assert_eq!(mend(&desk, flags, "is cut into 2 runs"), "--payload-bits 16");
    assert_eq!(runs(&desk, "whole", ""), 1);
    let said = desk.run("estimate --top 1 --argsort --keys 5e9").ok().stdout;
    assert!(said.contains("2 separate") && said.contains("use --payload-bits 40."), "{said}");
}

#[test]
fn a_max_frame_of_part_of_a_beat_is_rounded_up_by_the_advice() {
    let desk = Desk::new();
    let flags = "--lanes 4 --universe 4 --argsort --max-frame 10";
    assert_eq!(mend(&desk, flags, "a run holds 8 slots"), "--max-frame 12");
    assert_eq!(runs(&desk, "whole", "--keys 10"), 1);
    assert_eq!(runs(&desk, "whole", "--keys 13"), 2);
    let said = desk.run("estimate --config cut/dialsort.yaml --keys 10").ok().stdout;
    assert!(said.contains("For one run, use --max-frame 12."), "{said}");
}

#[test]
fn the_widest_picture_is_one_run_and_a_wider_one_is_not() {
    let desk = Desk::new();
    let flags = "--lanes 2 --universe 4 --framing video --frame-lines 16 --count-bits 8 \
                 --output counts";
    assert_eq!(mend(&desk, flags, "a picture more than 14 pixels wide is cut"), "--count-bits 9");
    let said = desk.run("gen --config whole/dialsort.yaml --out whole").ok().stdout;
    assert!(said.contains("one run if up to 30 pixels wide"), "{said}");
    assert_eq!([30, 32].map(|width| runs(&desk, "whole", &format!("--width {width}"))), [1, 2]);
}

/// `mend` requires that each advised design is built, with no warning left.
#[test]
fn advice_keeps_within_what_can_be_built() {
    for (flags, warning, advice) in [
        (
            "--lanes 2 --universe 4 --argsort --framing fixed --frame-beats 40000",
            "cut into 20 runs",
            "--max-frame 80000 --payload-bits 32",
        ),
        ("--framing fixed --frame-beats 4294967295", "no run can", "--frame-beats 268435455"),
        ("--argsort --framing fixed --frame-beats 65537", "no run can", "--frame-beats 256"),
        // The options allow it, but the board has too little RAM.
        (
            "--float --payload-bits 64 --framing fixed --frame-beats 65536",
            "no run can",
            "--frame-beats 256",
        ),
        (
            "--lanes 1 --universe 256 --framing video --frame-lines 1080 --count-bits 10",
            "every picture is cut",
            "--count-bits 21",
        ),
        ("--lanes 1 --framing fixed --frame-beats 256 --count-bits 8", "2 runs", "--count-bits 9"),
    ] {
        assert_eq!(mend(&Desk::new(), flags, warning), advice);
    }
}

#[test]
fn frames_that_just_fit_get_no_warning() {
    for flags in [
        "--lanes 1 --framing fixed --frame-beats 255 --count-bits 8",
        "--lanes 4 --argsort --max-frame 10 --framing fixed --frame-beats 2",
        "--lanes 1 --framing video --frame-lines 720 --count-bits 20",
    ] {
        assert_eq!(Desk::new().run(&format!("gen {flags}")).ok().stderr, "", "{flags}");
    }
}
