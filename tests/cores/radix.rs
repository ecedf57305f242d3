//! `--kernel` with records: its suite, its exact cycles, and what it refuses.

use dialsort::toolkit::cosim::{Job, Stimulus};
use dialsort::toolkit::plan::Plan;
use dialsort::toolkit::workload::Distribution;
use testkit::{Folder, design, options, radix};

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
