//! The record engine as a user meets it: its options, its rate, and `sim` on files.

use dialsort::toolkit::estimate::cycles;
use dialsort::toolkit::workload::Distribution::{self, Uniform};
use testkit::desk::Desk;
use testkit::{core, design, on_family, simulate};

const NARROW: &str = "--universe 256 --payload-bits 16";
const SMALL: &str = "--lanes 2 --universe 16 --max-frame 4";

#[test]
fn frames_of_4096_take_the_same_cycles_whatever_the_keys() {
    let core = core(&design(NARROW));
    for distribution in Distribution::STANDARD {
        let rate = simulate(&core, distribution, 4096, 22).sustained_out.unwrap();
        assert_eq!(rate.cycles, 5130, "{distribution}");
        assert!(rate.keys_per_clock >= 12.0);
    }
}

#[test]
fn each_further_pass_to_a_store_costs_a_frame_its_gap() {
    for (passes, gap) in [(3, 2), (5, 14)] {
        let flags = "--lanes 4 --universe 256 --payload-bits 8 --max-frame 256 --store-passes";
        let core = core(&design(&format!("{flags} {passes}")));
        for (distribution, beats) in Distribution::STANDARD.into_iter().zip([1, 2, 9, 24]) {
            let cycles = simulate(&core, distribution, 4 * beats, 22).sustained_out.unwrap().cycles;
            assert_eq!(cycles, 20 * (beats + gap), "{passes}: {beats} beats of {distribution}");
        }
    }
}

/// These are the designs whose synthesized cost `make performance` holds to its limits.
#[test]
fn frames_of_4096_share_each_store_among_more_passes() {
    for (key_bits, payload_bits, passes, blocks) in
        [(8, 16, 3, 36.0), (16, 16, 4, 56.0), (32, 32, 4, 174.0)]
    {
        let flags = format!("--key-type u{key_bits} --payload-bits {payload_bits}");
        let [plain, chosen] =
            ["", "--frame-keys 4096"].map(|job| design(&format!("{flags} {job}")));
        assert_eq!(
            [&plain, &chosen].map(|own| own.core().chosen.store_passes),
            [Some(2), Some(passes)]
        );
        assert_eq!(chosen.resources.bram36 + 2.0 * chosen.resources.uram, blocks, "{flags}");
        assert!(chosen.cost() < 0.65 * plain.cost(), "{flags}");
    }
}

#[test]
fn fewer_lanes_never_take_more_ram() {
    for job in
        ["--max-frame 4096", "--max-frame 1024 --buffers 1", "--max-frame 65536 --store-passes 4"]
    {
        for family in ["7series", "ecp5"] {
            let plan = |lanes| on_family(family, &format!("--lanes {lanes} {NARROW} {job}"));
            for lanes in [1_u32, 3, 5, 6, 7, 9, 12, 15, 17] {
                let [fewer, more] = [lanes, lanes.next_power_of_two().max(2)].map(plan);
                assert!(fewer.resources.bram36 <= more.resources.bram36, "{}", fewer.flags());
            }
        }
    }
    // Where LUTs are scarcest, one lane adds the multiplexer that takes a beat from a row.
    for (job, most) in [
        ("", 1.0),
        ("--frame-keys 4096", 1.0),
        ("--max-frame 64", 1.02),
        ("--frame-keys 100 --target ulx3s-85", 1.02),
    ] {
        let [one, two] = [1, 2].map(|lanes| design(&format!("--lanes {lanes} {NARROW} {job}")));
        assert!(one.cost() <= most * two.cost(), "{job}: {} and {}", one.cost(), two.cost());
    }
}

/// Beats of 5 lanes go into rows of 8, and come out of them.
#[test]
fn beats_that_are_not_rows_cost_no_cycles() {
    let core = core(&design("--lanes 5 --universe 50 --key-min -20 --argsort --max-frame 203"));
    assert_eq!(simulate(&core, Uniform, 200, 22).sustained_out.unwrap().cycles, 20 * 40);
}

#[test]
fn the_estimate_agrees_with_the_simulation() {
    let design = design(NARROW);
    let core = core(&design);
    for keys in [16, 64, 1000, 3000, 4096, 4100, 20_000] {
        let one = simulate(&core, Uniform, keys, 1);
        let total = (one.ingest.cycles + one.latency.unwrap().last_beat) as f64;
        let rate = simulate(&core, Uniform, keys, 40).sustained_out.unwrap().keys_per_clock;
        let estimated = [cycles::of(&design, keys, 256).total, design.core().sustained(keys, 256)];
        let ratios = [estimated[0] / total, estimated[1] / rate];
        assert!(ratios.iter().all(|ratio| (0.98..1.02).contains(ratio)), "{keys}: {ratios:?}");
    }
}

#[test]
fn gen_says_what_selected_the_engine_and_saves_it() {
    for (flags, why, bits) in [
        ("--payload-bits 24", "--payload-bits", [640, 640]),
        ("--argsort", "--argsort", [256, 512]),
        ("--argsort --max-frame 65537 --universe 4", "--argsort", [128, 640]),
        ("--max-frame 100", "--max-frame", [256, 256]),
        ("--store-passes 4", "--store-passes", [256, 256]),
        ("--universe 1048577", "a universe above 2^20", [512, 512]),
        ("--float", "--float with 32-bit keys", [512, 512]),
        ("--float --key-bits 16 --argsort --descending --limit 10", "--argsort", [256, 512]),
    ] {
        let desk = Desk::new();
        let said = desk.run(&format!("gen {flags} --out a")).ok().stdout;
        assert!(said.contains(&format!("the record engine, selected by {why}")), "{said}");
        let report = desk.run("gen --config a/dialsort.yaml --out b --json").ok().json();
        assert_eq!(desk.read("a/rtl/dialsort.v"), desk.read("b/rtl/dialsort.v"), "{flags}");
        assert_eq!([2, 7].map(|port| report["ports"][port]["bits"].as_u64().unwrap()), bits);
        assert_eq!(design(&design(flags).flags()).options(), design(flags).options());
        desk.run(&format!("estimate {flags} --keys 1000")).ok();
    }
}

#[test]
fn a_saved_histogram_can_be_turned_into_a_record_sorter() {
    let desk = Desk::new();
    desk.run("gen --out a").ok();
    desk.run("gen --config a/dialsort.yaml --argsort --out a").ok();
    assert!(desk.read("a/DATASHEET.md").contains("bits of position"));
}

#[test]
fn what_has_no_meaning_is_refused_with_the_reason() {
    let desk = Desk::new();
    for (line, said) in [
        ("gen --payload-bits 12", "multiple of 8 up to 256"),
        ("gen --payload-bits 264", "multiple of 8 up to 256"),
        ("gen --argsort --payload-bits 8", "cannot number the 4096 slots"),
        ("gen --max-frame 15", "from 16 to 1048576"),
        ("gen --store-passes 1", "from 2 to 5"),
        ("gen --store-passes 6", "from 2 to 5"),
        ("gen --store-passes 3 --top 2", "--store-passes is for the record engine"),
        ("gen --store-passes 3 --scan-bins 4", "and --store-passes selects the record engine"),
        ("gen --universe 4294967297", "to 4294967296"),
        ("gen --universe 4294967296 --key-min 1", "do not fit"),
        ("gen --argsort --storage banked", "--storage is for the histogram engine, and --argsort"),
        ("gen --argsort --scan-bins 4", "--scan-bins is for the histogram"),
        ("gen --max-frame 64 --count-bits 16", "--count-bits is for the histogram"),
        ("gen --payload-bits 8 --output counts", "--output counts is for the histogram"),
        ("gen --payload-bits 8 --queries", "--queries is for the histogram"),
        ("gen --float --kernel --channels 2", "makes the kernel sort records"),
        ("gen --payload-bits 256 --float --max-frame 1048576", "with the record engine"),
        ("gen --float --key-bits 8", "16 or 32"),
        ("gen --float --key-bits 16 --universe 1024", "drop --universe"),
        ("gen --float --key-min -4", "drop --key-min"),
        ("gen --limit 0", "--limit is 0"),
        ("gen --descending --queries", "not built with --queries"),
        ("gen --descending --kernel", "not built with --kernel"),
        ("gen --limit 3 --kernel", "not built with --kernel"),
        ("view --argsort --out page.html", "cannot show --argsort"),
        ("view --descending --out page.html", "cannot show --descending"),
        ("sim --input t.csv --payload-column 2 --argsort", "add --payload-bits"),
        ("sim --input t.txt --bfloat", "--float --key-bits 16"),
    ] {
        desk.run(line).exits(2, said);
    }
    assert_eq!(desk.files(), 0);
}

#[test]
fn a_table_is_sorted_by_one_column_with_another_in_runs() {
    let desk = Desk::new();
    desk.write("t.csv", "id,depth\n70,3\n71,1\n72,3\n73,1\n74,9\n-1,0\n");
    let sim = |flags: &str| {
        desk.run(&format!("sim {SMALL} --input t.csv --column depth --out - {flags}"))
    };
    let ran = sim("--payload-bits 8 --payload-column id").exits(0, "2 sorted runs, not one");
    assert_eq!(ran.stdout, "1 71\n1 73\n3 70\n3 72\n0 255\n9 74\n");
    // With no column, a key's payload is its number in the file; --argsort counts from each run.
    assert_eq!(sim("--payload-bits 8").ok().stdout, "1 1\n1 3\n3 0\n3 2\n0 5\n9 4\n");
    assert_eq!(sim("--argsort --descending --limit 3").ok().stdout, "3 0\n3 2\n1 1\n9 0\n0 1\n");
    desk.write("t.csv", "id,depth\n256,3\n");
    sim("--payload-bits 8 --payload-column id").exits(1, "payload 256 does not fit 8 bits");
}

#[test]
fn the_highest_float_scores_come_with_their_indices() {
    let desk = Desk::new();
    desk.write("scores.txt", "0.5 -inf 2.25 -0 0 2.25 -1.5 inf\n");
    let flags = "--lanes 2 --max-frame 16 --float --key-bits 16 --argsort --descending --limit 7";
    let ran = desk.run(&format!("sim {flags} --input scores.txt --out -")).ok();
    assert_eq!(ran.stdout, "inf 7\n2.25 2\n2.25 5\n0.5 0\n0 4\n-0 3\n-1.5 6\n");
}

#[test]
fn sim_notices_one_wrong_payload_bit_and_an_unstable_sort() {
    for (file, old, new) in [
        (
            "rtl/dialsort_payloads.v",
            "payload_s2 <= payload_s1;",
            "payload_s2 <= payload_s1 | 8'h80;",
        ),
        ("rtl/dialsort.v", ".STABLE       (STABLE)", ".STABLE       (0)"),
    ] {
        let desk = Desk::new();
        desk.run(&format!("gen {SMALL} --payload-bits 8 --out core")).ok();
        let path = format!("core/{file}");
        assert!(desk.read(&path).contains(old), "{file} has no {old}");
        desk.write(&path, desk.read(&path).replace(old, new));
        desk.run("sim --rtl core --keys 400").exits(1, "the payload of");
    }
}
