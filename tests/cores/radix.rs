//! `--kernel` with records: its suite, its exact cycles, its host, and what it refuses.

use dialsort::toolkit::cosim::{Job, Stimulus};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::workload::Distribution;
use testkit::{Folder, design, options, radix};

use crate::host::Host;

fn check(flags: &str) {
    let design = design(&format!("--kernel {flags}"));
    Folder::of(&design).lint(&["-f", "dialsort.f"]);
    radix::check(&testkit::kernel(&design));
}

#[test]
fn payloads_follow_their_keys() {
    check("--lanes 2 --universe 3000 --key-min -900 --payload-bits 16 --max-frame 100");
}

#[test]
#[ignore = "`make test-all` runs it"]
fn floats_are_numbered_highest_first_without_their_nans() {
    check(
        "--lanes 1 --key-type f32 --drop-nan --descending --argsort --max-frame 64 --target kv260",
    );
}

#[test]
#[ignore = "`make test-all` runs it"]
fn eight_lanes_number_as_many_keys_as_the_payload_can() {
    check("--lanes 8 --universe 200 --argsort --payload-bits 8 --max-frame 136 --buffers 1");
}

/// With the defaults, of which a chunk is 4,096 records.
#[test]
#[ignore = "`make test-all` runs it"]
fn a_run_takes_exactly_these_cycles() {
    let design = design("--kernel --lanes 2 --key-type u32 --payload-bits 32 --target kv260");
    let (kernel, job) = (testkit::kernel(&design), Job { frames: 1, seed: 1, ..Job::default() });
    let cases = [
        (Distribution::Uniform, 0),
        (Distribution::AllEqual, 1 << 16),
        (Distribution::Uniform, 1 << 16),
    ];
    let cycles = cases.map(|(distribution, keys)| {
        let stimulus = Stimulus::Generated { distribution, keys };
        job.sort_records(&kernel, stimulus, radix::FAST, None, |_| ()).unwrap().cycles
    });
    assert_eq!(cycles, [4, 72_415, 199_086]);
}

#[test]
fn what_it_cannot_be_is_refused_with_a_fix_that_works() {
    let plan = |flags: &str| Plan::new(&options(&format!("--kernel {flags}")));
    for (flags, said) in [
        ("--lanes 2 --key-type u32 --argsort --channels 2", "sort records"),
        ("--lanes 2 --key-type u32 --argsort --limit 5", "the rest as dropped"),
        ("--lanes 2 --key-type u32 --argsort --frame-keys 500", "one buffer at a time"),
        ("--lanes 2 --key-type u32 --argsort --output counts", "has no histogram"),
        ("--lanes 2 --key-type u32 --argsort --top 5", "--kernel"),
    ] {
        let refusal = plan(flags).unwrap_err().to_string();
        assert!(refusal.contains(said), "{flags}: {refusal}");
    }
    for (lanes, universe, payload) in [1, 3, 8, 16, 100]
        .into_iter()
        .flat_map(|lanes| [200, 5000, 1 << 20].map(|universe| (lanes, universe)))
        .flat_map(|(lanes, universe)| [8, 16, 32, 64, 200, 256].map(|bits| (lanes, universe, bits)))
    {
        let flags = format!("--lanes {lanes} --universe {universe} --payload-bits {payload}");
        let Err(refusal) = plan(&flags).map_err(|refusal| refusal.to_string()) else { continue };
        let fix = options(refusal.rsplit_once("; use ").unwrap().1);
        let fixed = Plan::new(&fix.and(&options(&format!("--kernel {flags}"))));
        assert!(fixed.is_ok(), "{flags}: {refusal}");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_host_sorts_keys_with_their_payloads_and_reports_every_fault() {
    let host =
        Host::new("--lanes 1 --universe 600 --key-min -300 --payload-bits 112 --max-frame 8");
    let most = (1_u128 << 112) - 1;
    let raw = [&[9, 0, 7][..], &[0; 13], &[0xfe, 0xff, 0, 1], &[0; 12]].concat();
    let raw = host.sort("a.bin", raw, "");
    assert_eq!((raw.0, &*raw.1), (0, "-2 256\n9 7\n"), "{}", raw.2);
    for (file, text, fault, code, result, said) in [
        ("a.txt", "\u{feff}3 9\r\n-4,8\r\n\r\n3\t0", "", 0, "-4 8\n3 9\n3 0\n", "PASS"),
        ("a.txt", &format!("1 {most}\n0 -1"), "", 0, &*format!("0 {most}\n1 {most}\n"), "PASS"),
        ("a.txt", "", "", 0, "", "PASS"),
        ("a.txt", "300 1\n2 2", "", 1, "2 2\n", "left out: 1"),
        ("a.txt", &format!("1 {}", most + 1), "", 1, "", "payload of 112 bits"),
        ("a.txt", &format!("1 -{}", most / 2 + 2), "", 1, "", "payload of 112 bits"),
        ("a.txt", "1 2\n3", "", 1, "", "line 2: give one key, and then"),
        ("a.txt", "1 2 3 4", "", 1, "", "line 1: give one key, and then"),
        ("a.txt", "1 -", "", 1, "", "line 1: give one key, and then"),
        ("a.txt", "40000 1", "", 1, "", "from -32768 to 32767"),
        ("a.bin", "12345", "", 1, "", "ends inside a record"),
        ("a.txt", "1 2", "read", 1, "", "a read failed"),
        ("a.txt", "1 2", "flip", 1, "", "differs from std::stable_sort's"),
        ("a.txt", "1 2", "busy", 1, "", "xrt-smi reset"),
    ] {
        let got = host.sort(file, text, fault);
        assert!(got.0 == code && got.1 == result && got.2.contains(said), "{text}: {got:?}");
    }
}

#[test]
#[ignore = "`make test-all` runs it"]
fn the_host_numbers_floats() {
    let host = Host::new(
        "--lanes 1 --key-type f16 --drop-nan --descending --argsort --payload-bits 16 --max-frame 8",
    );
    let sorted =
        "inf 5\n65504 6\n0.0999755859 0\n0.0999755859 4\n5.96046448e-08 7\n0 3\n-0 1\n-2 2\n";
    for (text, code, result, said) in [
        ("0.1 -0 -2 0\n0.09998 inf 65519 6e-8", 0, sorted, "PASS"),
        ("nan 1 -nan", 1, "1 1\n", "NaNs were left out: 2"),
        ("65520", 1, "", "float of 16 bits"),
        ("1,5", 1, "", "float of 16 bits"),
        (&"1 ".repeat(65_537), 1, "", "at most 65536 records"),
    ] {
        let got = host.sort("a.txt", text, "");
        assert!(got.0 == code && got.1 == result && got.2.contains(said), "{got:?}");
    }
}
