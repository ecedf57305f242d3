//! `--top`, `--bottom`, `--key-type` and `--drop-nan`, in each command.

use dialsort::toolkit::files;
use dialsort::toolkit::options::Saved;
use dialsort::toolkit::plan::Plan;
use serde_json::{Value, json};
use testkit::desk::Desk;
use testkit::{design, options};

/// Ties, both zeros, an infinity, and a NaN of each sign.
const SCORES: &str = "0.5\nnan\n-0\n2\n-nan\n0\n2\n-inf\n-3\n";

#[test]
fn a_key_type_is_the_options_that_it_stands_for() {
    for (key_type, long) in [
        ("u1", "--universe 2"),
        ("u10 --key-bits 32", "--universe 1024 --key-bits 32"),
        ("I8", "--universe 256 --key-min -128"),
        ("i9 --key-min -256", "--universe 512 --key-min -256 --key-bits 16"),
        ("i32 --top 2", "--universe 4294967296 --key-min -2147483648 --top 2"),
        ("u21 --lanes 2", "--universe 2097152 --lanes 2"),
        ("f16 --drop-nan", "--float --key-bits 16 --drop-nan"),
        ("f32 --lanes 2", "--float --lanes 2"),
    ] {
        let typed = design(&format!("--key-type {key_type}"));
        assert!(files::rtl(&typed) == files::rtl(&design(long)), "{key_type}");
    }
}

#[test]
fn a_design_survives_its_file_and_its_flags() {
    for flags in [
        "--key-type bf16 --top 10 --argsort --drop-nan",
        "--lanes 3 --key-type i5 --bottom 256 --payload-bits 8 --buffers 2",
        "--lanes 1 --key-type u8 --top 1 --framing video --frame-lines 4 --buffers 1",
        "--lanes 1 --key-type bf16 --drop-nan --output counts",
    ] {
        let (desk, own) = (Desk::new(), design(flags));
        desk.run(&format!("gen {flags} --out first")).ok();
        desk.run("gen --config first/dialsort.yaml --out second").ok();
        desk.run(&format!("gen {} --out third", own.flags())).ok();
        for file in files::all(&own) {
            // The third was asked for in other words.
            let third = (file.path != "dialsort.yaml").then_some("third");
            for folder in ["first", "second"].into_iter().chain(third) {
                assert!(desk.read(&format!("{folder}/{}", file.path)) == file.text, "{flags}");
            }
        }
    }
}

#[test]
fn the_output_is_one_slot_and_the_defaults_follow_the_framing() {
    for (flags, bits, buffers, run_beats) in [
        ("--key-type f16 --top 3", 16, 1, u64::MAX),
        ("--key-type f16 --top 3 --argsort", 48, 1, 1 << 28),
        ("--lanes 1 --key-type u8 --top 3 --argsort", 40, 1, 1 << 32),
        ("--lanes 3 --key-type u8 --bottom 3 --argsort --payload-bits 8", 16, 1, 85),
        (
            "--key-type u8 --bottom 3 --payload-bits 24 --framing fixed --frame-beats 9",
            32,
            2,
            u64::MAX,
        ),
    ] {
        let core = design(flags).cores.remove(0);
        assert_eq!(
            (core.spec.out_bits(), core.buffers, core.run_beats),
            (bits, buffers, run_beats)
        );
    }
}

#[test]
fn flags_over_a_saved_design_replace_what_they_stand_for() {
    for (saved, flags, meant) in [
        ("--universe 1000", "--key-type i8", "--key-type i8 --scan-bins 16"),
        (
            "--lanes 2 --key-type u8 --argsort",
            "--top 4",
            "--lanes 2 --key-type u8 --argsort --top 4",
        ),
        ("--key-type u8", "--bottom 4", "--key-type u8 --bottom 4"),
        ("--top 4 --buffers 2", "--bottom 5", "--bottom 5 --buffers 2"),
        ("--key-type bf16 --drop-nan --top 4", "--key-type f32", "--float --drop-nan --top 4"),
        ("--key-type bf16 --drop-nan --top 4", "--key-type u8", "--universe 256 --top 4"),
        ("--key-type bf16 --drop-nan --top 4", "--float=false", "--universe 65536 --top 4"),
        ("--key-type bf16 --top 4", "--lanes 2 --float", "--lanes 2 --key-type bf16 --top 4"),
    ] {
        let mut file = design(saved).options();
        file.saved = Saved::Whole;
        let merged = Plan::new(&options(flags).or(file)).unwrap();
        assert_eq!(merged.options(), design(meant).options(), "{flags} over {saved}");
    }
    let desk = Desk::new();
    desk.write("own.yaml", "key-type: i8\nbuffers: 2\n");
    let said = desk.run("gen --config own.yaml --universe 200 --top 3 --json").ok().json();
    let own = ["key-min", "universe", "buffers"].map(|key| said["options"][key].clone());
    assert_eq!(json!(own), json!([-128, 200, 2]));
}

#[test]
fn what_has_no_meaning_is_refused_with_the_reason() {
    let desk = Desk::new();
    for (line, words) in [
        ("gen --top 0", "--top is 0; choose a value from 1 to 256"),
        ("gen --bottom -1", "--bottom is -1"),
        ("gen --top 257", "from 1 to 256, or sort each frame, with --descending --limit 257"),
        ("gen --top 2 --bottom 2", "opposite ends"),
        ("gen --top 2 --limit 2", "--limit has no meaning with --top"),
        ("gen --bottom 2 --descending", "--descending has no meaning with --bottom"),
        ("gen --top 2 --max-frame 64", "--max-frame is for the record engine"),
        ("gen --top 2 --output counts", "--output counts is for the histogram engine"),
        ("gen --top 2 --output cumulative", "--output cumulative is for the histogram engine"),
        ("gen --top 2 --storage banked", "--top selects the selection engine"),
        ("gen --top 2 --kernel", "--kernel is for the histogram engine"),
        ("gen --top 2 --queries", "--queries is for the histogram engine"),
        ("gen --drop-nan", "integers have no NaN"),
        ("gen --key-type u64", "at most 32 bits"),
        ("gen --key-type i1", "i2 to i32"),
        ("gen --key-type u8 --universe 200", "u8 has other keys than --universe"),
        ("gen --key-type i8 --key-min 0", "other keys than --key-min"),
        ("gen --key-type u16 --float", "other keys than --float"),
        ("gen --key-type bf16 --key-bits 32", "other keys than --key-bits"),
        ("gen --key-type u9 --key-bits 8", "use --key-bits 16"),
        ("gen --key-type u24 --output counts", "a --key-type of over 20 bits selects"),
        ("gen --key-type f16 --queries", "(--key-type f16 stands for --float)"),
        ("view --top 2 --out page.html", "cannot show --top"),
        ("sim --key-type f16 --drop-nan --top 2 --input x --bfloat", "give it --key-type bf16"),
        ("sort x --top 2 --limit 2", "cannot be used with"),
        ("sort x --bottom 0", "1 or more"),
        ("sort x --drop-nan", "integers have no NaN"),
        ("sort x --key-type u8 --float", "says otherwise"),
        ("sort x --key-type f16 --key-bits 32", "says otherwise"),
        ("count x --key-type u8 --universe 4", "cannot be used with"),
        ("count x --key-type f16 --frequency 7e4", "no value of half precision"),
    ] {
        desk.run(line).exits(2, words);
        assert_eq!(desk.files(), 0, "{line}");
    }
    desk.run("gen --descending --limit 257").ok();
}

#[test]
fn the_core_and_sort_give_the_same_answer() {
    let desk = Desk::new();
    desk.write("scores.txt", SCORES);
    let flags = "--key-type f16 --drop-nan --top 6 --argsort";
    let core = "--lanes 3 --payload-bits 8 --buffers 2";
    let sim = desk
        .run(&format!("sim {flags} {core} --input scores.txt --out -"))
        .exits(0, "dropped 2 NaNs");
    assert_eq!(sim.stdout, "2 3\n2 6\n0.5 0\n0 5\n-0 2\n-3 8\n");
    let sort = desk.run(&format!("sort scores.txt {flags}")).exits(0, "dropped 2 NaNs");
    assert_eq!(sort.stdout, "3\n6\n0\n5\n2\n8\n");
}

#[test]
fn sort_and_count_take_a_key_type() {
    let desk = Desk::new();
    desk.write("scores.txt", SCORES);
    desk.write("keys.txt", "3 -8 7 3 257");
    for (line, printed) in [
        ("sort scores.txt --key-type f32 --top 2", "nan 2"),
        ("sort scores.txt --key-type f32 --bottom 2 --drop-nan", "-inf -3"),
        ("sort scores.txt --float --drop-nan", "-inf -3 -0 0 0.5 2 2"),
        ("sort keys.txt --top 1000 --argsort", "4 2 0 3 1"),
        ("sort keys.txt --key-type i10 --bottom 3 --argsort", "1 0 3"),
        ("sort keys.txt --key-type f16 --top 1", "257"),
        ("sort keys.txt --key-type bf16 --top 1", "256"),
        ("count keys.txt --key-type i10 --quantile 1", "quantile 1: 257"),
        ("count scores.txt --key-type f16", "-nan 1 -inf 1 -3 1 -0 1 0 1 0.5 1 2 2 nan 1"),
    ] {
        assert_eq!(desk.run(line).ok().stdout.replace('\n', " ").trim(), printed, "{line}");
    }
    desk.run("sort keys.txt --key-type i9").exits(1, "257");
    desk.run("count keys.txt --key-type u9").exits(1, "-8");
}

/// The projected resources in what `estimate --json` prints.
fn resources(desk: &Desk, flags: &str) -> Value {
    desk.run(&format!("estimate {flags} --json")).ok().json()["projection"]["resources"].clone()
}

#[test]
fn a_small_limit_is_told_what_a_selection_would_take() {
    let desk = Desk::new();
    for (keys, limited, instead) in [
        ("--universe 1000", "--limit 5", "--bottom 5"),
        (
            "--key-type f16 --argsort",
            "--descending --limit 256 --max-frame 512",
            "--top 256 --payload-bits 16",
        ),
    ] {
        let taken = resources(&desk, &format!("{keys} {instead}"));
        let names: Vec<_> = limited.split(' ').filter(|word| word.starts_with("--")).collect();
        let words = format!(
            "{instead} in place of {} gives the same keys, one a beat, in {} LUTs, {} flip-flops and no RAM",
            names.join(" "),
            taken["luts"].as_f64().unwrap(),
            taken["flip_flops"].as_f64().unwrap()
        );
        assert_eq!(taken["bram36"], 0.0);
        for command in ["gen", "estimate"] {
            let said = desk.run(&format!("{command} {keys} {limited}")).ok().stdout;
            assert!(said.contains(&words), "{said}");
        }
    }
    for flags in ["--limit 257", "--limit 5 --output counts", "--top 5"] {
        assert!(!desk.run(&format!("gen {flags}")).ok().stdout.contains("in place of"), "{flags}");
    }

    desk.write("up5k.yaml", include_str!("../fixtures/ice40.yaml"));
    let job = "gen --lanes 1 --key-type i8 --argsort --target up5k.yaml";
    desk.run(&format!("{job} --descending --limit 5"))
        .exits(2, "--top 5 --payload-bits 16 in place");
    desk.run(&format!("{job} --top 5 --payload-bits 16")).ok();
}

#[test]
fn a_list_that_does_not_fit_is_told_one_that_does() {
    let desk = Desk::new();
    desk.write("up5k.yaml", include_str!("../fixtures/ice40.yaml"));
    let job = "gen --lanes 1 --argsort --target up5k.yaml";
    let said = desk.run(&format!("{job} --key-type u16 --top 60")).exits(2, "--top ").stderr;
    let advice: Vec<_> = said.split_once("; use ").unwrap().1.trim().split(", or ").collect();
    assert_eq!(advice.len(), 2, "{said}");
    desk.run(&format!("{job} --top 60 {}", advice[0])).ok();
    desk.run(&format!("{job} --key-type u16 {}", advice[1])).ok();
}

#[test]
fn estimate_gives_the_rate_in_random_order_and_in_the_worst() {
    let desk = Desk::new();
    for (end, order) in [("top", "ascending"), ("bottom", "descending")] {
        let said = desk.run(&format!("estimate --key-type f16 --{end} 10 --keys 4096")).ok().stdout;
        assert!(said.contains("12.1 keys a clock of 16, in random order"), "{said}");
        assert!(said.contains(&format!("1.00 keys a clock, in {order} order")), "{said}");
    }
    for flags in ["--keys 0", "--keys 1e15", "--keys 1e15 --argsort --payload-bits 256 --lanes 1"] {
        let said = desk.run(&format!("estimate --top 256 {flags} --json")).ok().json();
        let [usual, worst] = ["sustained", "sustained_at_worst"]
            .map(|key| said["projection"][key].as_f64().unwrap());
        assert!(worst <= usual && usual <= 16.0, "{flags}: {said}");
    }
}
